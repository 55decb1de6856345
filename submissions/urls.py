from django.urls import include, path

from submissions.views import analyses, attachments, claims, home, overview, resources, revisions, sections, sending

app_name = "submissions"

_submission = [
    path("", overview.detail, name="detail"),
    path("rename/", overview.change_title, name="rename"),
    path("comments/", overview.comment, name="comment"),
    path("sections/<slug:key>/", sections.section, name="section"),
    path("resources/", claims.claim_list, name="claims"),
    path("resources/<int:resource>/", claims.claim, name="claim"),
    path("resources/<int:resource>/remove/", claims.remove, name="remove_claim"),
    path("calculations/new/", analyses.add, name="add_analysis"),
    path("calculations/<int:analysis>/", analyses.analysis, name="analysis"),
    path("calculations/<int:analysis>/result/", analyses.result, name="analysis_result"),
    path("calculations/<int:analysis>/retry/", analyses.run_again, name="run_again"),
    path("calculations/<int:analysis>/remove/", analyses.remove, name="remove_analysis"),
    path("tables/<int:calculation>/<slug:name>.csv", analyses.table, name="table"),
    path("workbooks/<slug:name>.xlsx", analyses.workbook, name="workbook"),
    path("files/<int:attachment>/", attachments.file, name="file"),
    path("check/", sending.check, name="check"),
    path("certify/", sending.certify, name="certify"),
    path("return-to-draft/", sending.return_to_draft, name="return_to_draft"),
    path("withdraw/", sending.withdraw, name="withdraw"),
    path("reopen/<slug:way>/", sending.reopen, name="reopen"),
]

_revision = [
    path("", revisions.revision, name="revision"),
    path("documents/", revisions.documents, name="documents"),
    path("documents/<name>", revisions.document, name="document"),
    path("files/<slug:sha256>/", revisions.file, name="revision_file"),
    path("tables/<int:calculation>/<slug:name>.csv", revisions.table, name="revision_table"),
]

urlpatterns = [
    path("home/", home.home, name="home"),
    path("resources/", resources.resource_list, name="resources"),
    path("resources/new/<int:organisation>/<slug:programme>/", resources.create, name="add_resource"),
    path("resources/<int:resource>/", resources.detail, name="resource"),
    path("resources/<int:resource>/edit/", resources.edit, name="edit_resource"),
    path("resources/<int:resource>/delete/", resources.delete, name="delete_resource"),
    path("submissions/", home.submission_list, name="list"),
    path("submissions/new/", home.choose_kind, name="choose_kind"),
    path("submissions/new/<int:organisation>/<slug:programme>/<slug:kind>/", home.start, name="start"),
    path("submissions/<slug:reference>/", include(_submission)),
    path("submissions/<slug:reference>/revisions/<int:number>/", include(_revision)),
]

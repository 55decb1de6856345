from django.urls import path

from reviews.audits.views import acting, reading

app_name = "audits"
urlpatterns = [
    path("", reading.audits, name="list"),
    path("new/<slug:reference>/", acting.open_audit, name="open"),
    path("<int:audit>/", reading.detail, name="detail"),
    path("<int:audit>/field-sheet.xlsx", reading.field_sheet, name="field_sheet"),
    path("<int:audit>/tables/<slug:name>.csv", reading.table, name="table"),
    path("<int:audit>/files/<int:file>/", reading.file, name="file"),
    path("<int:audit>/assign/", acting.assign, name="assign"),
    path("<int:audit>/accept/", acting.accept, name="accept"),
    path("<int:audit>/record-requests/new/", acting.ask, name="ask"),
    path("<int:audit>/record-requests/<int:asked>/", acting.reply, name="reply"),
    path("<int:audit>/draw/", acting.draw, name="draw"),
    path("<int:audit>/enlarge/", acting.enlarge, name="enlarge"),
    path("<int:audit>/upload/", acting.upload, name="upload"),
    path("<int:audit>/photographs/", acting.photographs, name="photographs"),
    path("<int:audit>/share/", acting.share, name="share"),
    path("<int:audit>/report/", acting.stated, name="stated"),
    path("<int:audit>/retry/", acting.run_again, name="run_again"),
    path("<int:audit>/finalise/", acting.finalise, name="finalise"),
    path("<int:audit>/cancel/", acting.cancel, name="cancel"),
    path("<int:audit>/cost/", acting.cost, name="cost"),
    path("<int:audit>/charge/", acting.charge, name="charge"),
]

from django.urls import include, path, register_converter

from calculations.methods.isone.months import Month
from programmes.isone.views import approvals, assets, audits, certifiers, month, obligations, overview, system_load

app_name = "isone"


class MonthConverter:
    regex = "20[0-9]{2}-(?:0[1-9]|1[0-2])"

    def to_python(self, text: str) -> Month:
        return Month.parse(text)

    def to_url(self, month: Month | str) -> str:
        return str(month)


register_converter(MonthConverter, "isone_month")

_audit = [
    path("", audits.detail, name="audit"),
    path("approve/", audits.approve, name="approve_audit"),
    path("deny/", audits.deny, name="deny_audit"),
    path("cancel/", audits.cancel, name="cancel_audit"),
    path("withdraw/", audits.withdraw, name="withdraw_audit"),
    path("fieldwork/", audits.assign, name="assign_fieldwork"),
    path("hold/", audits.hold, name="hold_audit"),
    path("evaluate/", audits.evaluate, name="evaluate_audit"),
    path("complete/", audits.complete, name="complete_audit"),
    path("tables/<int:calculation>/<slug:name>.csv", audits.table, name="audit_table"),
]

urlpatterns = [
    path("", overview.overview, name="overview"),
    path("performance.csv", overview.export, name="export"),
    path("waiting-reports/", overview.accept, name="accept"),
    path("months/", month.months, name="months"),
    path("months/<int:organisation>/<isone_month:month>/", month.month, name="month"),
    path("months/<int:organisation>/<isone_month:month>/send/", month.send, name="send_month"),
    path("resources/<int:resource>/", overview.resource_record, name="resource"),
    path("resources/<int:resource>/obligations/", obligations.obligations, name="obligations"),
    path("resources/<int:resource>/assets/new/", assets.register, name="register_asset"),
    path("resources/<int:resource>/audits/new/", audits.open_new, name="open_audit"),
    path("assets/<int:asset>/edit/", assets.change, name="change_asset"),
    path("waiting-assets/", approvals.waiting, name="waiting_assets"),
    path("assets/<int:asset>/decide/", approvals.decide, name="decide_asset"),
    path("assets/<int:asset>/delete/", assets.delete, name="delete_asset"),
    path("assets/<int:asset>/meter-notices/new/", assets.report_meter, name="report_meter"),
    path("meter-notices/<int:notice>/mend/", assets.report_mended, name="report_mended"),
    path("certifications/<slug:reference>/invite/", certifiers.invite, name="invite_certifier"),
    path("certifier-invitations/<slug:token>/", certifiers.account, name="certifier_account"),
    path("to-certify/", certifiers.invitations, name="to_certify"),
    path("to-certify/<slug:reference>/", certifiers.certify, name="certify"),
    path("audits/", audits.audit_list, name="audits"),
    path("audits/<int:audit>/", include(_audit)),
    path("system-loads/", system_load.load_list, name="system_loads"),
    path("system-loads/new/", system_load.upload, name="upload_system_load"),
    path("system-loads/<int:load>/", system_load.detail, name="system_load"),
    path("system-loads/<int:load>/publish/", system_load.publish, name="publish_system_load"),
    path("system-loads/<int:load>/hourly.csv", system_load.table, name="system_load_table"),
]

from django.urls import path

from programmes.pjm_ee.views import addback, commitments, compliance, restrictions, timelines

app_name = "pjm_ee"
urlpatterns = [
    path("", compliance.overview, name="overview"),
    path("compliance.csv", compliance.compliance_csv, name="compliance_csv"),
    path("seasonal-values.csv", compliance.seasonal_csv, name="seasonal_csv"),
    path("add-back/", addback.addback, name="addback"),
    path("add-back.csv", addback.addback_csv, name="addback_csv"),
    path("auctions/<int:auction>/", commitments.results, name="auction"),
    path("auctions/<int:auction>/commitments.csv", commitments.results_csv, name="auction_csv"),
    path("auctions/<int:auction>/resources/<int:resource>/", commitments.commit, name="commit"),
    path("resources/<int:resource>/", timelines.timeline, name="timeline"),
    path("resources/<int:resource>/replacements/new/", compliance.replace, name="replace"),
    path("resources/<int:resource>/relief/", restrictions.relief, name="relief"),
    path("replacements/<int:replacement>/undo/", compliance.undo, name="undo_replacement"),
    path("restrictions/", restrictions.posting, name="restrictions"),
    path("restriction-checks/", restrictions.referrals, name="referrals"),
    path("restriction-checks/<int:referral>/", restrictions.referral, name="referral"),
]

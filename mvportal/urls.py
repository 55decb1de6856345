from django.contrib import admin
from django.urls import include, path

from mvportal.manifests import installed

handler500 = "mvportal.web.outages.server_error"

urlpatterns = [
    path("", include("mvportal.web.urls")),
    path("", include("submissions.urls")),
    path("", include("reviews.urls")),
    path("", include("submissions.reading.urls")),
    path("", include("submissions.evidence.urls")),
    path("", include("submissions.mappings.urls")),
    path("", include("submissions.libraries.urls")),
    path("", include("submissions.standing.urls")),
    path("", include("submissions.register.urls")),
    path("tables/", include("submissions.table_loads.urls")),
    path("", include("reviews.reports.urls")),
    path("", include("reviews.values.urls")),
    path("", include("reviews.years.urls")),
    path("", include("mvportal.operations.urls")),
    path("submissions/<slug:reference>/", include("submissions.changes.urls")),
    path("submissions/<slug:reference>/", include("submissions.draft_copies.urls")),
    path("submissions/<slug:reference>/", include("submissions.loggers.urls")),
    path("submissions/<slug:reference>/", include("submissions.scenarios.urls")),
    path("submissions/<slug:reference>/", include("submissions.own_plans.urls")),
    path("submissions/<slug:reference>/", include("submissions.unused.urls")),
    path("submissions/<slug:reference>/", include("reviews.coverage.urls")),
    path("privacy/", include("reviews.privacy.urls")),
    path("audits/", include("reviews.audits.urls")),
    path("brought-in/", include("reviews.brought_in.urls")),
    path("double-claims/", include("reviews.double_claims.urls")),
    path("impact/", include("reviews.impact.urls")),
    path("portfolio/", include("reviews.positions.urls")),
    path("packages/verify/", include("reviews.verifying.urls")),
    path("packages/", include("reviews.packages.urls")),
    path("reviews/<slug:reference>/proposal/", include("reviews.second_review.urls")),
    *(route for manifest in installed() for route in manifest.routes),
    path("api/v1/", include("api.urls")),
    path("account/tokens/", include("api.tokens.urls")),
    path("account/", include("mvportal.accounts.urls")),
    path("notices/", include("mvportal.notices.urls")),
    path("demo/", include("mvportal.demo.urls")),
    path("set-up/", admin.site.urls),
]

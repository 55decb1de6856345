from mvportal.accounts.models import FILING_ROLES
from mvportal.web.navigation import add_link

add_link("Home", "submissions:home", order=10, roles=FILING_ROLES)
add_link("Submissions", "submissions:list", order=11, roles=FILING_ROLES)
add_link("Resources", "submissions:resources", order=12, roles=FILING_ROLES)

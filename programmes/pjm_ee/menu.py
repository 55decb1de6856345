from mvportal.accounts.models import FILING_ROLES, Role
from mvportal.web.navigation import add_link
from programmes.pjm_ee.programme import PROGRAMME

add_link("PJM efficiency", "pjm_ee:overview", order=50, roles=FILING_ROLES, programme=PROGRAMME)
add_link("PJM efficiency", "pjm_ee:overview", order=50, roles=(Role.REVIEWER,), programme=PROGRAMME, operator=True)
add_link("Restriction checks", "pjm_ee:referrals", order=20, roles=(Role.DISTRIBUTOR,))

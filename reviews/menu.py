from mvportal.accounts.models import Role
from mvportal.web.navigation import add_link

add_link("Queue", "reviews:queue", order=20, roles=(Role.REVIEWER,))
add_link("Records", "reviews:records", order=40, roles=(Role.AUDITOR,))

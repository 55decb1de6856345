from decimal import Decimal

from reviews.positions.selectors import Total, positions_for
from tests.programmes.pjm_ee.lifecycle import commit, standing


def test_the_portfolio_has_the_ledgers_shortfall_and_charge_with_the_revenue(world, committed):
    commit(world, committed.auction, committed.east, 2, price=50, product="summer")
    summer, winter = found = positions_for(world.a.preparer)
    assert (summer.obligation_mw, winter.obligation_mw) == (10, 8)
    assert (summer.revenue, winter.revenue) == ((8 * 100 + 2 * 50) * 184, 8 * 100 * 181)
    own = standing(committed.east)
    assert [float(each.approved_mw) for each in found] == [round(each.ucap_mw, 3) for each in own.positions]
    assert (Total(found).obligation_mw, Total(found).charge) == (10, Decimal(f"{own.charge:.2f}"))
    assert (len(positions_for(world.reviewer)), positions_for(world.b.preparer)) == (2, [])

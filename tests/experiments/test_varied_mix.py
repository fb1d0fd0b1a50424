import numpy as np
import pytest

from mtjd_core import Customer, Depot, InputError, Orders
from mtjd_core.experiments.varied_mix import with_varied_mix


def even(*quantities):
    customers = (Customer(str(n), (n, 0), (0.1 * q, 0.65 * q, 0.25 * q), 10, 50) for n, q in enumerate(quantities))
    return Orders(tuple(customers), Depot((0, 0)))


def demands(orders):
    return np.array([customer.demand for customer in orders.customers])


@pytest.mark.parametrize("seed", "abcde")
def test_the_totals_stay_and_every_order_fits_every_layout(seed):
    quantities = [0, *[10, 30, 50] * 20]
    varied = demands(with_varied_mix(even(*quantities), 200, seed))
    assert varied.sum(axis=1) == pytest.approx(quantities, abs=1e-9)
    assert varied.sum(axis=0) == pytest.approx([180, 1170, 450], abs=1e-9)
    # The least room is b's 10% frozen, a's 34% refrigerated and d's 20% ambient.
    assert (varied.max(axis=0) <= [20, 68, 40]).all()


def test_the_shares_spread_as_a_dirichlet_draw_does():
    # A share p has the variance p(1 - p) / (3 + 1).
    shares = demands(with_varied_mix(even(*[10] * 2000), 200, "a")) / 10
    assert shares.std(axis=0) == pytest.approx([0.150, 0.238, 0.217], abs=0.015)


def test_a_seed_gives_the_same_orders_at_the_same_places_and_times():
    first, again, other = (with_varied_mix(even(10, 20, 30), 200, seed) for seed in "aab")
    assert first == again != other
    assert [(c.point, c.window_start, c.window_end) for c in first.customers] == [((n, 0), 10, 50) for n in range(3)]


def test_orders_that_some_layout_cannot_carry_are_refused():
    with pytest.raises(InputError, match="too large for one of them"):
        with_varied_mix(even(150, 150), 200, "a")

"""The anytime method and its pieces: search, bounds, plans and pruning."""

from itertools import pairwise

import pytest

from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.anytime.method import best_faces
from nof_web.solve.anytime.search import Annealer
from nof_web.solve.bounds.cost_sharing import UNIT, Split, least_payment, split_bound, whole_faces
from nof_web.solve.bounds.deals import Deals
from nof_web.solve.bounds.windows import window_bound, window_bound_with_deals
from nof_web.solve.problem import greedy, hubs_of, patterns
from nof_web.solve.tables.exact import Exact
from nof_web.solve.tables.plan import elimination_plan, greedy_plan, predicted_work, sweep_plan
from tests.support.plane_graphs import flipped_tube, integer_program_optimum, random_plane, triangulated_tube

PLENTY = 10**7


class Impatient(Monitor):
    """Asks to stop from a given question on, and keeps what it hears."""

    def __init__(self, patience):
        super().__init__()
        self.patience, self.heard = patience, []

    def should_stop(self):
        self.patience -= 1
        return self.patience < 0

    def report(self, phase, done=None, best=None, bound=None):
        self.heard.append((best, bound))


@pytest.fixture(scope="module", params=range(6))
def case(request):
    seed = request.param
    plane = flipped_tube(seed, 5, 4, removed=1) if seed % 2 else random_plane(seed, 50, pendant=0.1 + seed / 20)
    return plane, hubs_of(plane), integer_program_optimum(plane)


def good_shares(hubs):
    split = Split(hubs)
    split.improve(30, Monitor())
    return split.shares()


def test_a_hub_keeps_any_two_faces_or_three_in_a_row():
    (hub,) = hubs_of(triangulated_tube(5, 3), {5})
    assert [sum(len(pattern) == size for pattern in patterns(hub.shape)) for size in range(5)] == [1, 6, 15, 6, 0]


def test_bounds_grow_up_to_the_optimum(case):
    _, hubs, optimum = case
    shares = good_shares(hubs)
    alone = whole_faces(sum(map(least_payment, hubs, shares)))
    assert split_bound(hubs, 0, Monitor()) <= alone <= window_bound(hubs, shares, 8, PLENTY, Monitor()) <= optimum
    assert window_bound(hubs, shares, 8, 0, Monitor()) == alone
    assert alone >= 0.85 * optimum


def test_deals_keep_the_bound_true_and_the_tables_exact(case):
    plane, hubs, optimum = case
    deals, exact = Deals(hubs, good_shares(hubs)), Exact(hubs, Monitor())
    deals.improve(30, Monitor())
    assert whole_faces(deals.paid()) <= window_bound_with_deals(deals, 8, PLENTY, Monitor()) <= optimum
    costs = deals.costs_of(range(len(hubs)), set())
    assert exact.tables_with_deals(PLENTY, PLENTY, costs, optimum * UNIT - 1).rows() == {}
    tables = exact.tables_with_deals(PLENTY, PLENTY, costs, optimum * UNIT)
    assert tables.rows() == {(): optimum * UNIT}
    assert not plane.overloaded(tables.choice().faces)


@pytest.mark.parametrize("seed", range(2))
def test_deals_close_half_the_gap_of_a_triangulation(seed):
    hubs = hubs_of(flipped_tube(seed, 8, 6))
    exact, deals = Exact(hubs, Monitor()), Deals(hubs, good_shares(hubs))
    exact.replan()
    optimum, alone = exact.tables(PLENTY, PLENTY).rows()[()] * UNIT, deals.paid()
    deals.improve(60, Monitor())
    assert (alone + optimum) / 2 < deals.paid() <= optimum
    tables = exact.tables_with_deals(PLENTY, PLENTY, deals.costs_of(range(len(hubs)), set()), optimum)
    assert tables.rows() == {(): optimum}


def test_pruning_by_a_limit_keeps_exactly_the_solutions_within_it(case):
    plane, hubs, optimum = case
    exact, shares = Exact(hubs, Monitor()), good_shares(hubs)
    assert exact.pruned_tables(PLENTY, PLENTY, shares, optimum * UNIT - 1).rows() == {}
    tables = exact.pruned_tables(PLENTY, PLENTY, shares, optimum * UNIT)
    assert len(tables.choice().faces) == optimum
    assert not plane.overloaded(tables.choice().faces)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("max_states", [5_000, PLENTY])
def test_the_outlook_of_a_sweep_drops_many_rows_and_no_optimal_one(seed, max_states):
    hubs = hubs_of(flipped_tube(seed, 7, 6, removed=seed))
    exact, shares = Exact(hubs, Monitor()), good_shares(hubs)
    exact.replan()
    unpruned = exact.tables(PLENTY, PLENTY)
    optimum = unpruned.rows()[()]
    pruned = exact.pruned_tables(max_states, PLENTY, shares, optimum * UNIT)
    assert pruned.rows() == {(): optimum * UNIT}
    assert pruned.steps < unpruned.steps / 2


@pytest.mark.parametrize("seed", [0, 2])
def test_the_outlook_also_holds_where_hubs_are_broken_into_their_edges(seed, monkeypatch):
    hubs = hubs_of(flipped_tube(seed, 8, 6))
    optimum = Exact(hubs, Monitor()).tables(PLENTY, PLENTY).rows()[()]
    monkeypatch.setattr("nof_web.solve.tables.exact.MAX_WHOLE", 8)
    exact = Exact(hubs, Monitor())
    exact.replan()
    assert max(len(hub.faces) for hub in hubs) > 8
    assert exact.pruned_work(0) < exact.plan.work
    assert len(exact.pruned_tables(PLENTY, PLENTY, good_shares(hubs), optimum * UNIT).choice().faces) == optimum


def test_every_plan_gives_the_optimum(case):
    _, hubs, optimum = case
    hubs = [hub for hub in hubs if len(hub.faces) <= 12]
    exact, scopes = Exact(hubs, Monitor()), [hub.faces for hub in hubs]
    found = set()
    for exact.plan in (
        greedy_plan(scopes, Monitor()),
        elimination_plan(scopes, Monitor()),
        sweep_plan(scopes, 4, Monitor()),
    ):
        assert exact.plan.work == predicted_work(scopes, exact.plan.merges, Monitor())
        found.add(exact.tables(PLENTY, PLENTY).rows()[()])
    assert len(found) == 1
    assert found.pop() <= optimum


def test_annealing_comes_within_one_face(case):
    plane, hubs, optimum = case
    faces = Annealer(hubs, greedy(hubs)).run(300, Monitor())
    assert not plane.overloaded(faces)
    assert optimum <= len(faces) <= optimum + 1


def test_an_infeasible_start_is_repaired(case):
    plane, hubs, optimum = case
    answer = best_faces(hubs, Options(effort="quick"), Monitor(), start=set(range(0, plane.face_count, 2)))
    assert not plane.overloaded(answer.faces)
    assert answer.bound <= optimum


def test_stopping_at_any_time_leaves_a_solution_and_a_true_bound():
    plane = flipped_tube(1, 9, 7)
    hubs = hubs_of(plane)
    final = best_faces(hubs, Options(), Monitor())
    assert len(final.faces) == final.bound
    for patience in (0, 3, 10, 30, 100, 200):
        monitor = Impatient(patience)
        answer = best_faces(hubs, Options(), monitor)
        assert not plane.overloaded(answer.faces)
        assert answer.bound <= final.bound
        assert all(bound <= answer.bound <= len(answer.faces) <= best for best, bound in monitor.heard)


def test_a_goal_is_settled_on_either_side_of_the_optimum():
    hubs = hubs_of(flipped_tube(1, 9, 7))
    optimum = best_faces(hubs, Options(), Monitor()).bound
    for goal in (optimum - 2, optimum - 1):
        assert goal < best_faces(hubs, Options(), Monitor(), goal=goal).bound <= optimum
    assert len(best_faces(hubs, Options(), Monitor(), goal=optimum).faces) == optimum


def test_a_graph_too_wide_for_tables_gets_a_close_bound_and_the_same_answer_each_time():
    plane = flipped_tube(0, 20, 10)
    answer = best_faces(hubs_of(plane), Options(), Monitor())
    assert not plane.overloaded(answer.faces)
    assert answer.bound < len(answer.faces) <= 1.08 * answer.bound
    assert best_faces(hubs_of(plane), Options(), Monitor()) == answer


def test_a_time_limit_buys_more_rounds_until_the_monitor_stops():
    hubs = hubs_of(flipped_tube(0, 20, 10))
    monitor = Impatient(1200)
    monitor.limit(1000)
    best_faces(hubs, Options(method="search", time_limit=1000), monitor)
    assert monitor.patience < 0


def test_a_later_stop_is_never_worse_whatever_the_limit():
    hubs, runs = hubs_of(flipped_tube(0, 12, 8)), []
    for patience, limit in ((5, 1), (15, 3), (40, 10), (150, 100), (1800, 1000)):
        monitor = Impatient(patience)
        monitor.limit(limit)
        runs.append((best_faces(hubs, Options(time_limit=limit, max_states=300), monitor), monitor.heard))
    for (answer, heard), (later, heard_later) in pairwise(runs):
        assert answer.bound <= later.bound <= len(later.faces) <= len(answer.faces)
        assert heard[:-1] == heard_later[: len(heard[:-1])]  # the same work in the same order, up to the stop
    assert runs[-1][0].bound > best_faces(hubs, Options(max_states=300), Monitor()).bound

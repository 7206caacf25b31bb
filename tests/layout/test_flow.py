"""The three ways to price a network, against networkx's min-cost flow."""

import random

import networkx as nx
import pytest

from nof_web.layout.compact import settle as settling
from nof_web.layout.network.flow import UNLIMITED, Network
from nof_web.layout.network.simplex import cheapest_prices
from nof_web.monitor import Monitor


def random_problem(seed, size):
    """Surplus per node, and arcs as tail, head, cost and capacity. A chain both ways makes it feasible."""
    draw = random.Random(seed)
    surplus = [draw.randint(-4, 4) for _ in range(size - 1)]
    arcs = [(*ends, draw.randint(0, 9), UNLIMITED) for v in range(1, size) for ends in ((v - 1, v), (v, v - 1))]
    for _ in range(3 * size):
        u = draw.randrange(size)
        v = draw.choice([v for v in range(max(0, u - 6), min(size, u + 7)) if v != u])
        arcs.append((u, v, draw.randint(-5, 9), draw.randint(1, 6)))
    return [*surplus, -sum(surplus)], arcs


def network_of(surplus, arcs):
    network = Network([0] * len(surplus))
    network.surplus[:] = surplus
    for arc in arcs:
        network.add_arc(*arc)
    return network


def least_cost(surplus, arcs):
    graph = nx.MultiDiGraph()
    graph.add_nodes_from((v, {"demand": -amount}) for v, amount in enumerate(surplus))
    graph.add_edges_from((u, v, {"weight": cost, "capacity": capacity}) for u, v, cost, capacity in arcs)
    return nx.network_simplex(graph)[0]


def dual_value(surplus, arcs, prices):
    """At most the least cost, with equality exactly for the best prices."""
    overrun = sum(capacity * max(0, prices[v] - prices[u] - cost) for u, v, cost, capacity in arcs)
    return -overrun - sum(amount * price for amount, price in zip(surplus, prices))


@pytest.mark.parametrize("seed", range(40))
def test_shortest_paths_and_the_simplex_method_reach_the_optimum(seed):
    surplus, arcs = random_problem(seed, 2 + 3 * seed)
    best, network = least_cost(surplus, arcs), network_of(surplus, arcs)
    assert dual_value(surplus, arcs, cheapest_prices(network, Monitor())) == best
    network.balance(Monitor())
    assert dual_value(surplus, arcs, network.price) == best
    assert sum(cost * network.flow(2 * i) for i, (_, _, cost, _) in enumerate(arcs)) == best


@pytest.mark.parametrize("seed", range(5))
def test_strips_keep_every_bound_and_gain_most_of_what_there_is(seed, monkeypatch):
    monkeypatch.setattr(settling, "STRIP", 60)
    surplus, arcs = random_problem(seed, 250)
    prices = settling.settle(network_of(surplus, arcs), range(250), Monitor())
    assert all(prices[v] - prices[u] <= cost for u, v, cost, capacity in arcs if capacity == UNLIMITED)
    start, best = dual_value(surplus, arcs, [0] * 250), least_cost(surplus, arcs)
    assert 0.9 * (best - start) <= dual_value(surplus, arcs, prices) - start <= best - start

"""Certificates confirm the optimum, and no damaged or forged one proves more than brute force finds."""

import ast
import json
import subprocess
import sys
from copy import deepcopy
from dataclasses import replace
from functools import cache
from pathlib import Path
from random import Random

import networkx
import pytest

from nof_web import Edge, Graph, Monitor, Options, Vertex, draw, examine, minimize
from nof_web.formats.write.drawing_json import to_json
from nof_web.layout.direct import layout_of
from nof_web.proof import checker
from nof_web.proof.certify import certify
from nof_web.proof.shares import shares_certificate
from nof_web.proof.witness import checked_witness
from tests.support.all_embeddings import optimum_of_all_embeddings
from tests.support.plane_graphs import (
    as_embedded,
    brute_force_optimum,
    flipped_tube,
    integer_program_optimum,
    random_plane,
)


def graph_of(plane):
    return replace(as_embedded(plane).graph, rotation=[list(around) for around in plane.rotation])


def drawn(plane, embedding):
    return draw(graph_of(plane), embedding=embedding, effort="quick", certify=True)


@cache
def small_cases(embedding):
    """Certified drawings as a file would hold them, each with its optimum by brute force."""
    if embedding == "keep":
        planes = [random_plane(seed, 13, pendant=0.35) for seed in range(20)]
        optima = map(brute_force_optimum, planes)
    else:  # few graphs that are small enough need two faces, so those are looked for
        planes = [random_plane(seed, 8, pendant=0.3, loops=seed % 2) for seed in range(60)]
        planes = planes[:5] + [p for p in planes[5:] if minimize(graph_of(p), embedding="any").lower_bound > 1][:8]
        optima = (optimum_of_all_embeddings(plane, limit=800) for plane in planes)
    cases = [(plane, optimum) for plane, optimum in zip(planes, optima) if optimum is not None]
    return [(json.loads(drawn(plane, embedding).to("json")), optimum) for plane, optimum in cases]


def proved(drawing, certificate, **fields):
    try:
        return checker.check(drawing | {"certificate": certificate} | fields)[0]
    except checker.RefusedError:
        return 0


@pytest.mark.parametrize(("embedding", "scope"), [("keep", "this embedding"), ("any", "every embedding")])
def test_the_optimum_of_small_multigraphs_is_confirmed(embedding, scope):
    cases = small_cases(embedding)
    assert sum(optimum > 1 for _, optimum in cases) >= 4
    for drawing, optimum in cases:
        assert checker.check(drawing) == (optimum, scope)
        assert examine(drawing).checked_bound == optimum


def mutated(certificate, random):
    """Change, drop, repeat or move a few entries, anywhere."""
    certificate = deepcopy(certificate)
    for _ in range(random.randint(1, 3)):
        places, holders = [], [certificate]
        for holder in holders:
            for key in holder if isinstance(holder, dict) else range(len(holder)):
                places.append((holder, key))
                holders += [holder[key]] * isinstance(holder[key], list | dict)
        (holder, key), (other, other_key) = random.choice(places), random.choice(places)
        value, move = holder[key], random.randrange(6)
        if move == 0:
            del holder[key]
        elif move == 1 and isinstance(holder, list):
            holder.insert(random.randrange(len(holder) + 1), deepcopy(value))
        elif move == 2:
            holder[key] = deepcopy(other[other_key])
        elif type(value) is int:
            holder[key] = random.choice([value + 1, value - 1, value ^ 1, 0, -value, 2 * value, value // 2, 4096])
        else:
            holder[key] = random.choice([None, [], {}, "0", 0.5, True, float("inf")])
    return certificate


@pytest.mark.parametrize("embedding", ["keep", "any"])
def test_no_mutant_proves_more_than_the_optimum(embedding):
    random, survivors = Random(0), 0
    for drawing, optimum in small_cases(embedding):
        for _ in range((20 if embedding == "keep" else 80) * (optimum > 0)):
            mutant = mutated(drawing["certificate"], random)
            assert proved(drawing, mutant | {"bound": optimum + 1}) == 0
            survivors += proved(drawing, mutant) > 0
    assert survivors > 2  # so the mutants get past the checks of their form


def test_a_foreign_certificate_proves_no_more_than_the_optimum():
    cases = small_cases("keep")[:12] + small_cases("any")[:12]
    for drawing, optimum in cases:
        for other, _ in cases:
            assert proved(drawing, other["certificate"] | {"bound": optimum + 1}) == 0


def test_forged_deals_and_groups_prove_no_more_than_the_optimum():
    random = Random(1)
    for drawing, optimum in small_cases("keep"):
        plane = checker.Plane(drawing, list(range(len(drawing["edges"]))))
        names, faces = sorted(set(plane.origin)), sorted(set(plane.face.values()))
        for _ in range(10):
            forged = deepcopy(drawing["certificate"]) | {"bound": optimum + 1}
            parties = list(forged.get("shares", names))
            amounts = {name: [random.randint(-3000, 3000) for _ in range(8)] for name in parties[:3]}
            forged |= {"deals": [[random.choices(faces, k=3), amounts]], "groups": [[random.choices(parties, k=2)]]}
            assert proved(drawing, forged) == proved(drawing, forged | {"groups": []}) == 0


def test_a_whole_graph_as_a_witness_proves_what_the_solver_finds_and_no_more():
    for seed in range(60):
        plane = random_plane(seed, 14, components=1 + seed % 2, pendant=0.5)
        optimum, edges = minimize(graph_of(plane), embedding="any").lower_bound, list(range(plane.edge_count))
        assert checked_witness(plane, edges, optimum)
        assert not checked_witness(plane, edges, optimum + 1)


def test_the_proof_for_one_embedding_does_not_pass_for_all():
    cheaper = 0
    for drawing, _ in small_cases("keep"):
        best = minimize([(edge["source"], edge["target"]) for edge in drawing["edges"]]).non_orthogonal_faces
        cheaper += best < drawing["certificate"]["bound"]
        assert proved(drawing, drawing["certificate"] | {"bound": best + 1}, embedding="any") == 0
    assert cheaper >= 3


@pytest.mark.parametrize("seed", range(6))
def test_a_peripheral_face_is_a_cycle_with_one_bridge(seed):
    drawing = drawn(flipped_tube(seed, 4, 3, removed=seed), "keep").to_json()
    plane = checker.Plane(drawing, list(range(len(drawing["edges"]))))
    graph = networkx.Graph((a, (a, b) if a < b else (b, a)) for a, b in plane.face)  # with a point on each piece
    for walk in plane.walks if len(plane.outlines) == 1 else ():
        rest = graph.subgraph(graph.nodes - {point for a, b in walk for point in (a, (a, b), (b, a))})
        expected = len({a for a, _ in walk}) == len(walk) and networkx.is_connected(rest)
        assert plane.is_peripheral(plane.face[walk[0]], checker.Budget(10**6)) == expected


@pytest.mark.parametrize(
    ("graph", "bound", "scope"),
    [
        (networkx.icosahedral_graph(), 10, "every embedding"),
        (networkx.wheel_graph(60), 56, "every embedding"),
        (networkx.complete_bipartite_graph(2, 7), 4, "every embedding"),
        (networkx.disjoint_union_all([networkx.wheel_graph(6)] * 3), 4, "every embedding"),
        (networkx.balanced_tree(6, 3), 1, "every embedding"),
        (networkx.Graph(), 0, "every embedding"),
    ],
)
def test_known_graphs(graph, bound, scope):
    drawing = draw(graph, certify=True, effort="quick")
    verdict = examine(drawing)
    assert (verdict.faults, verdict.checked_bound, verdict.scope) == ([], bound, scope)
    assert drawing.lower_bound == bound


def test_a_long_chain_of_blocks_is_its_own_witness():
    graph = networkx.MultiGraph([(i, i + 1) for i in range(120)] * 3)
    drawing = draw(graph, certify=True, effort="quick")
    assert examine(drawing).checked_bound == drawing.lower_bound > 50


def test_a_certificate_that_falls_short_says_so():
    drawing = draw(networkx.complete_bipartite_graph(2, 11), certify=True, effort="quick")
    bound = examine(drawing).checked_bound
    assert 4 <= bound < drawing.lower_bound == 8
    assert drawing.notes == [f"The certificate confirms a bound of {bound}, and the solver's is 8."]


def test_components_inside_a_face_share_it():
    """Two stars inside a square need one face between them, and a star outside needs another."""
    places = [(0, 0), (40, 0), (40, 20), (0, 20)]
    edges = [Edge(v, (v + 1) % 4) for v in range(4)]
    for x in (10, 30, 60):
        hub = len(places)
        places += [(x, 10), (x - 3, 10), (x + 3, 10), (x, 7), (x, 13), (x + 3, 13)]
        edges += [Edge(hub, hub + leaf) for leaf in range(1, 6)]
    graph = Graph([Vertex(v, position=place) for v, place in enumerate(places)], edges)
    routes = [[places[edge.source], places[edge.target]] for edge in edges]
    drawing = to_json(layout_of(graph, Options(), places, routes, Monitor()))
    assert (drawing["non_orthogonal_faces"], proved(drawing, certify(drawing))) == (2, 1)
    drawing |= {"embedding": "keep", "lower_bound": 3}
    assert proved(drawing, certify(drawing)) == 2


@pytest.mark.parametrize("seed", range(4))
def test_slanted_edges_may_cross_between_grid_points(seed):
    random = Random(seed)
    places = [(random.randrange(10**5), random.randrange(10**5)) for _ in range(9)]
    edges = [Edge(u, v) for u, v in networkx.gnm_random_graph(9, 24, seed).edges]
    routes = [[places[edge.source], places[edge.target]] for edge in edges]
    layout = layout_of(Graph([Vertex(v) for v in range(9)], edges), Options(), places, routes, Monitor())
    drawing = to_json(layout)
    drawing["certificate"] = certify(drawing)
    optimum = integer_program_optimum(layout.solution.embedded.plane)
    assert checker.check(drawing) == (optimum, "this planarization")
    assert 0 < optimum < drawing["non_orthogonal_faces"]


def test_an_invisible_edge_is_no_part_of_the_proof():
    graph = Graph([Vertex(v) for v in range(6)], [Edge(0, v, invisible=v == 1) for v in range(1, 6)])
    assert examine(draw(graph, certify=True)).checked_bound == 0


def test_deals_and_windows_prove_more_than_shares_where_one_group_is_too_wide():
    plane = flipped_tube(1, 9, 7)
    drawing = draw(graph_of(plane), effort="quick").to_json()
    read = checker.Plane(drawing, list(range(plane.edge_count)))
    optimum = minimize(graph_of(plane)).non_orthogonal_faces
    plain, _ = shares_certificate(read, (), 0, 0, Monitor())
    bound, fields = shares_certificate(read, (), optimum, 60_000, Monitor())
    assert fields["deals"]
    assert plain < bound == proved(drawing, fields | {"version": 1, "bound": bound}) <= optimum


def test_what_would_take_long_is_refused():
    drawing = draw(networkx.complete_bipartite_graph(2, 30), effort="quick").to_json()
    paths = [[2 * i, 2 * (30 + i) + 1] for i in range(30)]
    ears = [paths[0] + [d ^ 1 for d in reversed(paths[1])], *paths[2:]]
    with pytest.raises(checker.RefusedError, match="too long"):
        checker.check(drawing | {"certificate": {"version": 1, "bound": 27, "blocks": [ears]}}, steps=100_000)
    drawing = draw(networkx.wheel_graph(7), effort="quick").to_json() | {"embedding": "keep"}
    deal = {"version": 1, "bound": 1, "unit": 1, "shares": {}, "deals": [[list(range(100)), {}]]}
    with pytest.raises(checker.RefusedError, match="too long"):
        checker.check(drawing | {"certificate": deal})


@pytest.mark.parametrize("name", ["witness", "shares"])
def test_a_stored_certificate_of_version_1_passes(name):
    drawing = json.loads((Path(__file__).parent / "fixtures" / f"{name}-1.json").read_text())
    assert checker.check(drawing)[0] == drawing["non_orthogonal_faces"] > 2


def test_the_checker_runs_alone(tmp_path):
    source = Path(checker.__file__).read_text()
    imports = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Import | ast.ImportFrom)]
    assert {getattr(node, "module", None) or node.names[0].name for node in imports} <= sys.stdlib_module_names
    assert len(source.splitlines()) <= 300
    (tmp_path / "checker.py").write_text(source)
    draw(networkx.wheel_graph(7), certify=True).save(tmp_path / "wheel.json")
    (tmp_path / "bad.json").write_text("[]")
    command = [sys.executable, "-I", "-S", "checker.py", "wheel.json", "bad.json"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.stdout == "wheel.json: at least 3 non-orthogonal faces in every embedding\n"
    assert (run.returncode, run.stderr.split(": ")[:2]) == (1, ["bad.json", "the certificate is refused"])

import highspy
import networkx
import pytest

from nof_web import minimize
from nof_web.options import Options
from nof_web.proof.integer_program import integer_program
from tests.support.plane_graphs import as_embedded, integer_program_optimum, random_plane


def optimum_of(text, tmp_path):
    (tmp_path / "model.lp").write_text(text)
    model = highspy.Highs()
    model.silent()
    model.setOptionValue("threads", 1)
    assert model.readModel(str(tmp_path / "model.lp")) == highspy.HighsStatus.kOk
    model.run()
    assert model.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return round(model.getObjectiveValue())


@pytest.mark.parametrize("seed", range(5))
def test_highs_finds_the_optimum_in_the_file(seed, tmp_path):
    plane = random_plane(seed, 30, components=1 + seed % 2)
    assert optimum_of(integer_program(as_embedded(plane), Options()), tmp_path) == integer_program_optimum(plane)


@pytest.mark.parametrize(
    ("graph", "optimum"),
    [(networkx.wheel_graph(50), 46), (networkx.path_graph(3), 0), ([("a\nEnd", leaf) for leaf in "βcdef"], 1)],
)
def test_a_crowded_hub_no_hub_and_odd_names(graph, optimum, tmp_path):
    assert optimum_of(minimize(graph).to_lp(), tmp_path) == optimum


def test_pins_and_constrained_vertices_are_part_of_it(tmp_path):
    wheel = networkx.wheel_graph(7)
    pos = {0: (0, 0), 1: (2, 0), 2: (1, 2), 3: (-1, 2), 4: (-2, 0), 5: (-1, -2), 6: (1, -2)}
    assert optimum_of(minimize(wheel, pos=pos, orthogonal=[(0, 1, 2), (0, 4, 5)]).to_lp(), tmp_path) == 4
    assert optimum_of(minimize(wheel, pos=pos, constrained=[1]).to_lp(), tmp_path) == 0

import networkx as nx
import pytest

from nof_web import InputError
from nof_web.app.playground.generators import GENERATORS, generate
from nof_web.app.playground.script import MAX_OUTPUT, run_script


@pytest.mark.parametrize("generator", GENERATORS.values(), ids=GENERATORS)
def test_each_generator_gives_the_same_graph_each_time_and_survives_its_least_values(generator):
    call = ",".join([generator.name, *(str(parameter.usual) for parameter in generator.parameters)])
    assert generate(call).edges and generate(call) == generate(call)
    try:
        generate(",".join([generator.name, *(str(parameter.least) for parameter in generator.parameters)]))
    except InputError as error:
        assert str(error).startswith(generator.name)


def test_a_generator_is_that_of_networkx():
    assert generate("gnm_random_graph, 9, 14, 5").ends == list(nx.gnm_random_graph(9, 14, seed=5).edges)
    assert generate("random_labeled_tree,9") == generate("random_labeled_tree,9,1")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("read_gml,1", "no generator 'read_gml'"),
        ("wheel_graph", "takes vertices, as in wheel_graph,7"),
        ("petersen_graph,1", "takes no numbers"),
        ("complete_graph,100000", "from 1 to 100"),
        ("wheel_graph,2.5", "whole number"),
        ("random_regular_graph,3,7", "must be even"),
    ],
)
def test_a_bad_call_is_named(call, message):
    with pytest.raises(InputError, match=message):
        generate(call)


@pytest.mark.parametrize(
    "code",
    [
        "G = nx.path_graph(3)\nH = nx.Graph()",
        "mine = nx.path_graph(3)\nraise SystemExit",
        "G = nx.Graph()\nnx.path_graph(3)",
    ],
)
def test_the_graph_of_a_script_is_found(code):
    assert run_script(code, print).ends == [(0, 1), (1, 2)]


def test_output_is_handed_on_up_to_a_limit():
    shown = []
    graph = run_script("G = nx.path_graph(1)\npos = {0: (3, 0)}\nfor i in range(99999): print(i)", shown.append)
    assert "".join(shown).startswith("0\n1\n") and len("".join(shown)) < MAX_OUTPUT + 50
    assert graph.vertices[0].position == (3, 0)


@pytest.mark.parametrize(
    ("code", "line", "message"),
    [
        ("G = 1\nG = (", 2, "SyntaxError"),
        ("def f():\n    nx.Graph().remove_node(1)\nf()", 2, "NetworkXError: The node 1"),
        ("import no_such_module", 1, "but not no_such_module"),
        ("G = [1]", None, "type list"),
        ("", None, "must put a networkx graph into G"),
    ],
)
def test_a_fault_in_a_script_has_its_line(code, line, message):
    with pytest.raises(InputError, match=message) as caught:
        run_script(code, print)
    assert caught.value.line == line

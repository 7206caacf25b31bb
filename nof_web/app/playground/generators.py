"""The graphs of networkx that the gallery offers and that `#nx=wheel_graph,7` links may name.

A link picks from this list and gives whole numbers within fixed limits. It can run nothing else.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from importlib import import_module

from nof_web.errors import InputError
from nof_web.formats.read.from_networkx import from_networkx
from nof_web.graph.model import Graph


@dataclass(frozen=True, slots=True)
class Parameter:
    name: str
    usual: int
    least: int
    most: int


@dataclass(frozen=True, slots=True)
class Generator:
    name: str  # of the function in networkx
    title: str
    parameters: tuple[Parameter, ...] = ()


_SEED = Parameter("seed", 1, 0, 10**9)


def _family(name: str, title: str, *parameters: tuple[str, int, int, int] | Parameter) -> Generator:
    return Generator(name, title, tuple(p if isinstance(p, Parameter) else Parameter(*p) for p in parameters))


_FAMILIES = (
    _family("wheel_graph", "Wheel", ("vertices", 7, 1, 2000)),
    _family("path_graph", "Path", ("vertices", 6, 1, 5000)),
    _family("cycle_graph", "Cycle", ("vertices", 8, 1, 5000)),
    _family("star_graph", "Star", ("leaves", 6, 0, 2000)),
    _family("complete_graph", "Complete graph", ("vertices", 5, 1, 100)),
    _family("complete_bipartite_graph", "Complete bipartite graph", ("left", 3, 1, 70), ("right", 3, 1, 70)),
    _family("grid_2d_graph", "Square grid", ("rows", 4, 1, 100), ("columns", 5, 1, 100)),
    _family("triangular_lattice_graph", "Triangular lattice", ("rows", 3, 1, 60), ("columns", 6, 1, 120)),
    _family("hexagonal_lattice_graph", "Hexagonal lattice", ("rows", 2, 1, 50), ("columns", 3, 1, 50)),
    _family("ladder_graph", "Ladder", ("rungs", 5, 1, 2000)),
    _family("circular_ladder_graph", "Prism", ("rungs", 6, 2, 2000)),
    _family("hypercube_graph", "Hypercube", ("dimension", 4, 1, 9)),
    _family("balanced_tree", "Balanced tree", ("children", 3, 1, 6), ("height", 2, 0, 5)),
    _family("full_rary_tree", "Full tree", ("children", 5, 1, 100), ("vertices", 20, 1, 5000)),
    _family("binomial_tree", "Binomial tree", ("order", 5, 0, 12)),
    _family("barbell_graph", "Barbell", ("bell", 4, 2, 50), ("bar", 2, 0, 1000)),
    _family("lollipop_graph", "Lollipop", ("head", 4, 2, 50), ("stick", 3, 0, 1000)),
    _family("windmill_graph", "Windmill", ("cliques", 4, 2, 100), ("size", 3, 2, 10)),
    _family("connected_caveman_graph", "Ring of cliques", ("cliques", 4, 2, 100), ("size", 4, 2, 10)),
    _family("turan_graph", "Turán graph", ("vertices", 6, 1, 100), ("parts", 3, 1, 100)),
    _family("dorogovtsev_goltsev_mendes_graph", "Dorogovtsev–Goltsev–Mendes graph", ("generation", 3, 0, 8)),
    _family("mycielski_graph", "Mycielski graph", ("colours", 4, 1, 8)),
    _family("random_labeled_tree", "Random tree", ("vertices", 30, 1, 5000), _SEED),
    _family("gnm_random_graph", "Random graph", ("vertices", 15, 1, 2000), ("edges", 22, 0, 6000), _SEED),
    _family("random_regular_graph", "Random regular graph", ("degree", 3, 0, 8), ("vertices", 12, 1, 1500), _SEED),
    _family("barabasi_albert_graph", "Preferential attachment", ("vertices", 25, 2, 2000), ("links", 2, 1, 5), _SEED),
)
_NAMED = {
    "karate_club": "Karate club",
    "les_miserables": "Les Misérables",
    "florentine_families": "Florentine families",
    "davis_southern_women": "Southern women",
    "krackhardt_kite": "Krackhardt's kite",
    "tetrahedral": "Tetrahedron",
    "cubical": "Cube",
    "octahedral": "Octahedron",
    "dodecahedral": "Dodecahedron",
    "icosahedral": "Icosahedron",
    "truncated_tetrahedron": "Truncated tetrahedron",
    "truncated_cube": "Truncated cube",
    "bull": "Bull",
    "diamond": "Diamond",
    "house": "House",
    "house_x": "House with a cross",
    "sedgewick_maze": "Sedgewick's maze",
    "chvatal": "Chvátal",
    "desargues": "Desargues",
    "frucht": "Frucht",
    "heawood": "Heawood",
    "hoffman_singleton": "Hoffman–Singleton",
    "moebius_kantor": "Möbius–Kantor",
    "pappus": "Pappus",
    "petersen": "Petersen",
    "tutte": "Tutte",
}
GENERATORS = {
    generator.name: generator
    for generator in (*_FAMILIES, *(Generator(f"{name}_graph", title) for name, title in _NAMED.items()))
}


def generate(call: str) -> Graph:
    """The graph for a name and its arguments, with commas between them. A seed may be left off.

    >>> generate("wheel_graph,7").name
    'Wheel (7)'
    """
    name, *words = (word.strip() for word in call.split(","))
    if name not in GENERATORS:
        raise InputError(f"there is no generator {name!r:.40}; the gallery lists those that there are")
    generator = GENERATORS[name]
    values = _arguments(generator, words)
    networkx = import_module("networkx")
    seed = {"seed": values[-1]} if _SEED in generator.parameters else {}
    try:
        graph = from_networkx(getattr(networkx, name)(*values[: len(values) - len(seed)], **seed))
    except networkx.NetworkXException as error:
        raise InputError(f"{name}: {error}") from None
    graph.name = generator.title + (f" ({', '.join(map(str, values))})" if values else "")
    return graph


def _arguments(generator: Generator, words: list[str]) -> list[int]:
    parameters = generator.parameters
    if _SEED in parameters and len(words) == len(parameters) - 1:
        words = [*words, str(_SEED.usual)]
    if len(words) != len(parameters):
        example = ",".join([generator.name, *(str(parameter.usual) for parameter in parameters)])
        wanted = ", ".join(parameter.name for parameter in parameters) or "no numbers"
        raise InputError(f"{generator.name} takes {wanted}, as in {example}")
    for word, parameter in zip(words, parameters):
        if not re.fullmatch("[0-9]{1,10}", word) or not parameter.least <= int(word) <= parameter.most:
            limits = f"a whole number from {parameter.least} to {parameter.most:,}"
            raise InputError(f"for {generator.name}, {parameter.name} must be {limits}, not {word!r:.40}")
    return list(map(int, words))

"""What the user asks for. One object travels through the whole pipeline, and is stored with a drawing."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal, get_args

from nof_web.errors import InputError
from nof_web.graph.model import Direction, Graph, Position

Embedding = Literal["auto", "keep", "any"]
Method = Literal["auto", "sphere-cut", "ptas", "search"]
Decomposition = Literal["auto", "bfs", "series-parallel", "ratcatcher"]
Slants = Literal["shortcuts", "forced"]
Effort = Literal["full", "quick"]
Goal = Literal["fewest", "readable"]
Flow = Literal["auto", "down", "up", "left", "right", "none"]
Vertices = Literal["auto", "boxes", "dots"]
Side = Literal["left", "right"]
PinKind = Literal["orthogonal", "slanted"]

CHOICES: dict[str, tuple[str, ...]] = {
    "embedding": get_args(Embedding),
    "method": get_args(Method),
    "decomposition": get_args(Decomposition),
    "slants": get_args(Slants),
    "effort": get_args(Effort),
    "goal": get_args(Goal),
    "flow": get_args(Flow),
    "vertices": get_args(Vertices),
    "side": get_args(Side),
    "kind": get_args(PinKind),
}


@dataclass(frozen=True, slots=True)
class Pin:
    """A face that must stay "orthogonal", or that may be "slanted" at no cost.

    The face is the one on `side` of the graph's edge number `edge`, as seen on screen when going from its source to
    its target. If the edge is crossed, `piece` counts the crossings passed first.
    """

    edge: int
    side: Side
    kind: PinKind
    piece: int = 0

    def __post_init__(self) -> None:
        _check_choices(self, "side", "kind")
        _check_count("a pin's edge", self.edge)
        _check_count("a pin's piece", self.piece)


@dataclass(frozen=True, slots=True)
class Guide:
    """An earlier drawing to stay close to. Vertices go by their ids as text, so the graph may have changed since."""

    positions: tuple[tuple[str, Position], ...]
    routes: tuple[tuple[str, str, tuple[Position, ...]], ...] = ()  # per edge its source, its target and its bends
    held: tuple[str, ...] = ()  # vertices that the user has put in their place, and that stay even if it costs a face


@dataclass(frozen=True, slots=True)
class Options:
    """The problem to solve, the method for it, and the style of the drawing."""

    embedding: Embedding = "auto"
    method: Method = "auto"
    epsilon: float = 0.5  # the error that the PTAS may make
    at_most: int | None = None  # h of the decision problem
    time_limit: float | None = None  # in seconds; without one, budgets count steps and the result is reproducible
    constrained: tuple[str, ...] | None = None  # the starred problem: ids of the only vertices that are constrained
    pins: tuple[Pin, ...] = ()
    decomposition: Decomposition = "auto"
    max_states: int = 2_000_000  # the memory budget of an exact method, in table rows
    max_crossings: int = 10_000
    planar_subgraph: bool = False  # leave edges out in place of crossing them
    slants: Slants = "shortcuts"  # whether an edge is also slanted to save a bend
    effort: Effort = "full"  # "quick" gives a valid first picture with little search and no polish
    goal: Goal = "fewest"  # the fewest non-orthogonal faces, or the picture that is easiest to read
    flow: Flow = "auto"  # the way that arrows should point; "auto" takes it from the file
    vertices: Vertices = "auto"  # text inside a shape, or beside a dot
    like: Guide | None = None
    certify: bool = False  # whether the drawing JSON gets a certificate of the bound

    def __post_init__(self) -> None:
        _check_choices(self, "embedding", "method", "decomposition", "slants", "effort", "goal", "flow", "vertices")
        _check_positive("epsilon", self.epsilon)
        _check_count("max_states", self.max_states)
        _check_count("max_crossings", self.max_crossings)
        if self.like is not None and not isinstance(self.like, Guide):
            raise InputError(f"like must be a Guide, not {self.like!r:.40}; draw(like=...) also takes a drawing")
        if self.at_most is not None:
            _check_count("at_most", self.at_most)
        if self.time_limit is not None:
            _check_positive("time_limit", self.time_limit)

    def direction(self, graph: Graph) -> Direction | None:
        """The way that the arrows of `graph` should point, if any."""
        return graph.flow if self.flow == "auto" else None if self.flow == "none" else self.flow


def _check_choices(record: object, *names: str) -> None:
    for name in names:
        value = getattr(record, name)
        if value not in CHOICES[name]:
            raise InputError(f"{name} must be one of {', '.join(CHOICES[name])}, not {value!r}")


def _check_count(name: str, value: object) -> None:
    if type(value) is not int or value < 0:
        raise InputError(f"{name} must be a whole number from 0 up, not {value!r}")


def _check_positive(name: str, value: object) -> None:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 < value < math.inf:
        raise InputError(f"{name} must be a number above 0, not {value!r}")

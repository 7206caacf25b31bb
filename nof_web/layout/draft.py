"""One part of a drawing on its way through the phases of `pipeline`."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from nof_web.graph.model import Position
from nof_web.layout.compact.cages import Caged
from nof_web.layout.figure import Figure
from nof_web.layout.prepare.parts import Part
from nof_web.layout.shape.bundles import Shape
from nof_web.monitor import Monitor
from nof_web.options import Options


class Anchor(NamedTuple):
    """Where a vertex was in an earlier drawing, in units, and what each grid step away from there costs."""

    x: float
    y: float
    pull: int


@dataclass(slots=True)
class Draft:
    """`shape`, `caged` and `figure` do not exist until a phase has left them."""

    part: Part
    options: Options
    monitor: Monitor
    steered: Part | None = None  # `part` with the directions of a placement as its sketch, for the shape to follow
    anchors: dict[int, Anchor] = field(default_factory=dict)  # per vertex of the part, if there is an earlier drawing
    held: frozenset[int] = frozenset()  # the vertices of the part that the user has put in their place
    arcs: list[tuple[int, int]] = field(default_factory=list)  # the ends of the arrows that should follow a flow
    ahead: Position = (0, 1)  # the direction of that flow
    shape: Shape = field(init=False)  # angles and bends
    caged: Caged = field(init=False)  # the shape as an orthogonal graph, with a cage around each hub
    figure: Figure = field(init=False)  # coordinates
    is_by_formula: bool = False  # whether `figure` is the known best drawing of a star or a wheel
    turned: bool = False  # whether the rough picture is shown turned by a quarter

    @property
    def shortcuts(self) -> bool:
        """Whether an edge is also slanted to save a bend."""
        return self.options.slants == "shortcuts"

    @property
    def may_turn(self) -> bool:
        return not (self.anchors or self.arcs or self.part.sketch)

    @property
    def quick(self) -> bool:
        return self.options.effort == "quick"

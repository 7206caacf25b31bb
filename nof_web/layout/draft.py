"""One part of a drawing on its way through the phases of `pipeline`."""

from __future__ import annotations

from dataclasses import dataclass, field

from nof_web.layout.compact.cages import Caged
from nof_web.layout.figure import Figure
from nof_web.layout.prepare.parts import Part
from nof_web.layout.shape.bundles import Shape
from nof_web.monitor import Monitor
from nof_web.options import Options


@dataclass(slots=True)
class Draft:
    """`shape`, `caged` and `figure` do not exist until a phase has left them."""

    part: Part
    options: Options
    monitor: Monitor
    shape: Shape = field(init=False)  # angles and bends
    caged: Caged = field(init=False)  # the shape as an orthogonal graph, with a cage around each hub
    figure: Figure = field(init=False)  # coordinates
    turned: bool = False  # whether the rough picture is shown turned by a quarter

    @property
    def shortcuts(self) -> bool:
        """Whether an edge is also slanted to save a bend."""
        return self.options.slants == "shortcuts"

    @property
    def quick(self) -> bool:
        return self.options.effort == "quick"

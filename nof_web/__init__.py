"""Near-orthogonal graph drawings with provably few slanted faces.

>>> import networkx, nof_web
>>> drawing = nof_web.draw(networkx.wheel_graph(7))
>>> drawing.non_orthogonal_faces, drawing.proved, nof_web.verify(drawing)
(3, True, [])

The names below are the public interface. Each is imported on first use, so the browser and the command load only what
they need.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from nof_web import released_paths
from nof_web.errors import InfeasibleError, InputError, NofError, TooManyCrossingsError, TooWideError
from nof_web.graph.model import Edge, Graph, Group, Vertex
from nof_web.monitor import Monitor
from nof_web.options import Guide, Options, Pin

if TYPE_CHECKING:
    from nof_web.api import Drawing, Result, draw, minimize, read, read_all
    from nof_web.examples.registry import example
    from nof_web.verification import Verdict, examine, verify

__version__ = "0.1.0"
__all__ = [
    "Drawing",
    "Edge",
    "Graph",
    "Group",
    "Guide",
    "InfeasibleError",
    "InputError",
    "Monitor",
    "NofError",
    "Options",
    "Pin",
    "Result",
    "TooManyCrossingsError",
    "TooWideError",
    "Verdict",
    "Vertex",
    "draw",
    "examine",
    "example",
    "minimize",
    "read",
    "read_all",
    "verify",
]

released_paths.install()

_HOMES = {
    "example": "nof_web.examples.registry",
    **dict.fromkeys(("Verdict", "examine", "verify"), "nof_web.verification"),
}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'nof_web' has no attribute {name!r}")
    return getattr(import_module(_HOMES.get(name, "nof_web.api")), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

"""Import paths that the docs of a release showed, and that keep working although the code has moved."""

from __future__ import annotations

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Each old module with the modules that now hold its names, all below `nof_web`.
MOVED: dict[str, tuple[str, ...]] = {
    "graph.planarity": ("graph.embedding.left_right", "graph.embedding.kuratowski"),
    "graph.sketch": ("place.sketch",),
    "graph.spqr_split": ("graph.spqr.split",),
    "solve.noose_tables": ("solve.tables.noose_tables",),
    "solve.ratcatcher": ("solve.decompositions.ratcatcher",),
    "solve.series_parallel": ("solve.decompositions.series_parallel",),
    "solve.spherecut": ("solve.decompositions.spherecut",),
    "solve.variable": ("solve.embeddings",),
    **{
        f"solve.variable.{name}": (f"solve.embeddings.{name}",)
        for name in ("best", "block_cut", "block_embedding", "cut_vertices", "edge_tables", "rigid")
    },
}


def forwarding_to(*homes: str) -> Callable[[str], Any]:
    """A module's `__getattr__` that looks a name up in these modules. A module that became a folder uses it too."""

    def look_up(name: str) -> Any:
        if not name.startswith("__"):
            for home in homes:
                module = import_module(f"nof_web.{home}")
                if hasattr(module, name):
                    return getattr(module, name)
        raise AttributeError(f"nof_web.{homes[0]} has no attribute {name!r}")

    return look_up


class _MovedModules:
    """An import hook, asked last, that makes each old path a module that forwards."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        package, _, rest = name.partition(".")
        if package != "nof_web" or rest not in MOVED:
            return None
        return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]  # a loader by its two methods

    def create_module(self, spec: ModuleSpec) -> None:
        """Python's own way of making a module will do."""

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = forwarding_to(*MOVED[module.__name__.partition(".")[2]])


def install() -> None:
    sys.meta_path.append(_MovedModules())

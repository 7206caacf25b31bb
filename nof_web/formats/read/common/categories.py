"""Finds the attribute that sorts the vertices into a few kinds, so that they can be coloured by it."""

from __future__ import annotations

from collections.abc import Sequence

from nof_web.graph.model import Vertex

# The names that authors give such an attribute, the likeliest first. Under any other name, only words count.
NAMES = (
    *("category", "group", "community", "modularityclass", "cluster", "club", "faction", "party", "team", "class"),
    *("classes", "kind", "type", "nodetype", "role", "department", "conference", "partition", "bipartite", "color"),
    *("gt", "value"),
)
MOST = 20  # kinds: more colours cannot be told apart
MOST_UNNAMED = 8
_LONGEST = 60  # characters of a kind's name


class Categories:
    def __init__(self) -> None:
        self._values: dict[str, dict[int, str]] = {}
        self._kinds: dict[str, set[str]] = {}
        self._unfit: set[str] = set()

    def offer(self, name: str, v: int, value: object) -> None:
        if name in self._unfit or value is None or value == "":
            return
        text = str(value).removesuffix(".0") if isinstance(value, str | int | float) else None
        kinds = self._kinds.setdefault(name, set())
        if text is None or len(text) > _LONGEST or _is_measure(name, text) or len(kinds | {text}) > MOST:
            self._unfit.add(name)
            self._values.pop(name, None)
        else:
            kinds.add(text)
            self._values.setdefault(name, {})[v] = text

    def best(self, vertices: Sequence[Vertex]) -> tuple[str, dict[int, str]] | None:
        """The name of the most fitting attribute, and its value by vertex."""
        named = [name for name in NAMES if name in self._values]
        for name in named + [name for name in self._values if name not in NAMES]:
            values, kinds = self._values[name], len(self._kinds[name])
            if name in ("category", "group"):
                fits = name == "category" or kinds > 1 or len(values) < len(vertices)
            elif name in NAMES:
                fits = 1 < kinds <= len(values) / (3 if name == "value" else 1.5) and 2 * len(values) >= len(vertices)
            else:
                fits = 1 < kinds <= min(MOST_UNNAMED, len(values) / 4) and len(values) == len(vertices)
            if fits:
                return name, values
        return None


def _is_measure(name: str, text: str) -> bool:
    """Whether a value is an amount or a switch, and names no kind."""
    if text.lower() in ("true", "false"):
        return name not in NAMES
    digits = text.lstrip("-")
    return digits.replace(".", "", 1).isdigit() and (name not in NAMES or not digits.isdigit())

"""Rooted trees that lie on their side, with the root on the left and a row for each leaf."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from nof_web.formats.write.scene import Disc, Item, Paint, PaintedPath, Scene, Text, polyline
from nof_web.lessons.figures import palette
from nof_web.lessons.figures.board import HEIGHT, MARGIN, plate
from nof_web.lessons.figures.places import position
from nof_web.measure.text import text_width

TALLEST_ROW, WIDEST_COLUMN = 52, 62
COLUMNS = 4  # more of them get narrower


class Look(NamedTuple):
    text: str
    paint: Paint
    boxed: bool = False


class Tree:
    """With `flush`, all leaves stand in the last column."""

    def __init__(
        self, root: int, children: Mapping[int, Sequence[int]], flush: bool = False, column: float = WIDEST_COLUMN
    ) -> None:
        self.children, self.top_down = children, []
        depth, stack = {root: 0}, [root]
        while stack:
            self.top_down.append(node := stack.pop())
            depth.update(dict.fromkeys(children.get(node, ()), depth[node] + 1))
            stack += reversed(children.get(node, ()))
        leaves = [node for node in self.top_down if not children.get(node)]
        last = max(depth.values())
        row = min(TALLEST_ROW, (HEIGHT + MARGIN) / len(leaves))
        column *= min(1, COLUMNS / max(1, last))
        self.size = min(15, 0.62 * row, 0.62 * column if not flush else 15)
        self.at = {leaf: complex(column * (last if flush else depth[leaf]), row * i) for i, leaf in enumerate(leaves)}
        for node in reversed(self.top_down):
            if below := [self.at[child] for child in children.get(node, ())]:
                self.at[node] = complex(min(p.real for p in below) - column, (below[0].imag + below[-1].imag) / 2)

    def bottom_up(self) -> list[int]:
        """Each subtree in one run, from the top of the figure down, with its root last."""
        order, stack = [], self.top_down[:1]
        while stack:
            order.append(stack.pop())
            stack += self.children.get(order[-1], ())
        return order[::-1]

    def area(self, node: int, look: Look) -> PaintedPath:
        return plate(self._centre(node, look), look.text if look.boxed else "M", self.size, Paint())

    def scene(self, title: str, looks: Mapping[int, Look], bold: Collection[int] = ()) -> Scene:
        """The links from the nodes `bold` to their children stand out."""
        items: list[Item] = []
        for node in sorted(self.children, key=lambda node: node in bold):
            x, y = position(self.at[node])
            links = [[(x, y), (x, self.at[child].imag), position(self.at[child])] for child in self.children[node]]
            items.append(polyline(links, palette.EDGE if node in bold else palette.FAINT_EDGE))
        for node, look in looks.items():
            centre = self._centre(node, look)
            radius = self.size * (0.9 if look.text else 0.36)
            items.append(
                plate(centre, look.text, self.size, look.paint)
                if look.boxed
                else Disc(position(centre), radius, look.paint)
            )
            if look.text:
                items.append(Text(look.text, position(centre), self.size, palette.text_on(look.paint)))
        left = min(self.at[node].real - self.size * (1 + text_width(look.text) / 2) for node, look in looks.items())
        right = max(self.at[node].real + self.size * text_width(look.text) for node, look in looks.items())
        return Scene((left - 12, -20, right + 22, max(p.imag for p in self.at.values()) + 20), items, title)

    def _centre(self, node: int, look: Look) -> complex:
        """The box of a leaf starts at its place, and may be long."""
        is_long = look.boxed and not self.children.get(node)
        return self.at[node] + is_long * self.size * text_width(look.text) / 2

"""Rooted trees that lie on their side, with the root on the left and a row for each leaf."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from nof_web.formats.write.scene import Disc, Item, Paint, PaintedPath, Scene, Text, polyline
from nof_web.lessons.figures import palette
from nof_web.lessons.figures.board import HEIGHT, MARGIN, plate
from nof_web.lessons.figures.figure import FONT
from nof_web.lessons.figures.places import position
from nof_web.measure.text import text_width

TALLEST_ROW, LOWEST_ROW = 52, 26  # the lowest holds a line of text
MOST_NAMED_LEAVES = 1 + (HEIGHT + MARGIN) // LOWEST_ROW  # that fit beside a graph
SMALL_NODE = 5.0  # the radius of one without text


class Look(NamedTuple):
    text: str
    paint: Paint
    boxed: bool = False


class Tree:
    """With `flush`, all leaves stand in the last column. Unless it is `named`, its rows may be too low for text."""

    def __init__(
        self, root: int, children: Mapping[int, Sequence[int]], column: float, flush: bool = False, named: bool = True
    ) -> None:
        self.children, self.top_down = children, []
        depth, stack = {root: 0}, [root]
        while stack:
            self.top_down.append(node := stack.pop())
            depth.update(dict.fromkeys(children.get(node, ()), depth[node] + 1))
            stack += reversed(children.get(node, ()))
        leaves = [node for node in self.top_down if not children.get(node)]
        last = max(depth.values())
        row = max(LOWEST_ROW * named, min(TALLEST_ROW, (HEIGHT + MARGIN) / len(leaves)))
        self._small = min(SMALL_NODE, 0.4 * row)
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
        if look.text:
            return plate(self._centre(node, look), look.text, FONT, Paint())
        return Disc(position(self.at[node]), 2.2 * self._small, Paint()).as_path()

    def scene(self, title: str, looks: Mapping[int, Look], bold: Collection[int] = ()) -> Scene:
        """The links from the nodes `bold` to their children stand out."""
        items: list[Item] = []
        for node in sorted(self.children, key=lambda node: node in bold):
            x, y = position(self.at[node])
            links = [[(x, y), (x, self.at[child].imag), position(self.at[child])] for child in self.children[node]]
            items.append(polyline(links, palette.EDGE if node in bold else palette.FAINT_EDGE))
        for node, look in sorted(looks.items(), key=lambda item: bool(item[1].text)):
            centre = self._centre(node, look)
            radius = 0.66 * FONT if look.text else self._small
            items.append(
                plate(centre, look.text, FONT, look.paint) if look.boxed else Disc(position(centre), radius, look.paint)
            )
            if look.text:
                items.append(Text(look.text, position(centre), FONT, palette.text_on(look.paint)))
        left = min(self.at[node].real - FONT * text_width(look.text) / 2 for node, look in looks.items())
        right = max(self.at[node].real + FONT * text_width(look.text) for node, look in looks.items())
        return Scene((left - 10, -20, right + 10, max(p.imag for p in self.at.values()) + 20), items, title)

    def _centre(self, node: int, look: Look) -> complex:
        """The box of a leaf starts at its place, and may be long."""
        is_long = look.boxed and not self.children.get(node)
        return self.at[node] + is_long * FONT * text_width(look.text) / 2

"""A chart with a row for each outer layer, from the outside down, and bars that span some of them."""

from __future__ import annotations

from collections.abc import Iterable

from nof_web.formats.write.scene import Item, Paint, PaintedPath, Scene, Text, rounded_box
from nof_web.lessons.figures import palette
from nof_web.lessons.figures.board import HEIGHT, MARGIN
from nof_web.lessons.figures.figure import FONT

TALLEST_ROW, LOWEST_ROW = 46, 24
LABELS, COLUMN, HEAD = 88, 104, 30  # the widths of the row names and of a column, and the height of its name
COLUMNS = 4


class Strata:
    def __init__(self, depth: int, columns: int = 1) -> None:
        self.depth, self.width = depth, LABELS + COLUMN * COLUMNS
        self._column = COLUMN * COLUMNS / max(2, columns)
        self._left = LABELS + (COLUMN * COLUMNS - columns * self._column) / 2
        self._row = max(LOWEST_ROW, min(TALLEST_ROW, (HEIGHT + 2 * MARGIN - 2 * HEAD) / depth))

    def area(self, column: int, layers: range, paint: Paint) -> PaintedPath:
        left, gap = self._left + column * self._column, self._row / 12
        top, bottom = self._row * (layers[0] - 1), self._row * layers[-1]
        return rounded_box((left + 6, top + gap, left + self._column - 6, bottom - gap), 8, paint)

    def bar(self, column: int, layers: range, text: str, paint: Paint) -> list[Item]:
        words = self._words(column, self._row * (layers[0] - 1 + layers[-1]) / 2, text, palette.text_on(paint))
        return [self.area(column, layers, paint), words]

    def ends(self, column: int, above: str, below: str, color: str) -> list[Item]:
        """The words over and under a column."""
        return [
            self._words(column, y, text, color) for y, text in ((-HEAD / 2, above), (self._height + HEAD / 2, below))
        ]

    def scene(self, title: str, items: Iterable[Item]) -> Scene:
        rows: list[Item] = []
        for i in range(self.depth):
            if i % 2 == 0:
                rows.append(rounded_box((0, self._row * i, self.width, self._row * (i + 1)), 4, Paint(palette.MIST)))
            rows.append(Text(f"layer {i + 1}", (LABELS / 2, self._row * (i + 0.5)), FONT, palette.MUTED))
        return Scene((0, -HEAD, self.width, self._height + HEAD), [*rows, *items], title)

    @property
    def _height(self) -> float:
        return self._row * self.depth

    def _words(self, column: int, y: float, text: str, color: str) -> Text:
        return Text(text, (self._left + (column + 0.5) * self._column, y), FONT, color)

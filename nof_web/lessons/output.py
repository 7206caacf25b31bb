"""A step for the page, and a step for a slide. Both show the same scenes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace

from nof_web.errors import InputError
from nof_web.formats.document import Json
from nof_web.formats.write.scene import Contour, Disc, Item, Paint, Scene, Text, polyline, rounded_box
from nof_web.formats.write.svg import to_svg
from nof_web.formats.write.tikz import to_tikz
from nof_web.graph.model import Position
from nof_web.lessons.figures import palette
from nof_web.lessons.figures.figure import FONT, Figure, Key
from nof_web.lessons.steps import EMPHASIS, Question, Step, Table
from nof_web.measure.text import text_width

SAMPLE = -18, -12, 18, 12
GAP, ROW = 24, 28
ROWS_ON_A_SLIDE = 14


def step_json(step: Step) -> Json:
    """Every second piece of the text is a term. Target i of a figure is the shape with the class "target-i"."""
    return {
        "title": step.title,
        "text": step.text.split(EMPHASIS),
        "figures": [_figure_json(figure) for figure in step.figures],
        "legend": [{"text": key.text, "svg": to_svg(Scene(SAMPLE, key.sample)).decode()} for key in step.legend],
        "tables": [asdict(table) for table in step.tables],
        "question": step.question and _question_json(step.question),
        "sliders": [slider._asdict() for slider in step.sliders],
        "buttons": step.buttons,
        "solved": step.solved,
        "unfinished": step.finish is not None,
        "dark": palette.IN_THE_DARK,
    }


def _question_json(question: Question) -> Json:
    return {
        "text": question.text,
        "answers": [{"text": text, "why": why, "isRight": is_right} for text, why, is_right in question.answers],
    }


def _figure_json(figure: Figure) -> Json:
    shapes = [replace(target.shape, role=f"target-{i}") for i, target in enumerate(figure.targets)]
    return {
        "svg": to_svg(replace(figure.scene, items=[*figure.scene.items, *shapes])).decode(),
        "caption": figure.caption,
        "targets": [{"label": t.label, "sets": t.sets, "member": t.member} for t in figure.targets],
    }


def step_file(step: Step, format: str) -> bytes:
    if format not in ("svg", "tikz"):
        raise InputError(f"a step is exported as svg or tikz, not as {format!r}")
    return to_svg(slide(step)) if format == "svg" else to_tikz(slide(step))


def slide(step: Step) -> Scene:
    """The figures and the tables side by side, between their captions and the legend. The words are left out."""
    figures = [*step.figures, *(Figure(_table_scene(table), table.caption) for table in step.tables)]
    height, x, items = max(figure.scene.height for figure in figures), 0.0, list[Item]()
    for figure in figures:
        scene, room = figure.scene, max(figure.scene.width, FONT * text_width(figure.caption))
        dx, dy = x + (room - scene.width) / 2 - scene.bounds[0], (height - scene.height) / 2 - scene.bounds[1]
        items += _moved(scene.items, dx, dy)
        items += [Text(figure.caption, (x + room / 2, -ROW / 2), FONT, palette.MUTED)] if figure.caption else []
        x += room + GAP
    width, x, y = x - GAP, 0, height + ROW
    for key in step.legend:
        if x and x + _key_width(key) > width:
            x, y = 0, y + ROW + 4
        label = Text(key.text, (SAMPLE[2] + 2 + FONT * text_width(key.text) / 2, 0), FONT, palette.MUTED)
        items += _moved([*key.sample, label], x - SAMPLE[0], y)
        x += _key_width(key)
        width = max(width, _key_width(key))
    bounds = -8, -8 - ROW, width + 8, y + ROW if step.legend else height + 8
    return Scene(bounds, [rounded_box(bounds, 0, Paint(fill=palette.PAPER), "paper"), *items], step.title)


def _key_width(key: Key) -> float:
    return SAMPLE[2] - SAMPLE[0] + FONT * (text_width(key.text) + 1)


def _table_scene(table: Table) -> Scene:
    """Of a long table, the rows around the marked one."""
    first = max(0, min((table.marked or 0) - ROWS_ON_A_SLIDE // 2, len(table.rows) - ROWS_ON_A_SLIDE))
    shown, dots = table.rows[first : first + ROWS_ON_A_SLIDE], [["…"] * len(table.columns)]
    rows = [table.columns, *dots * (first > 0), *shown, *dots * (first + len(shown) < len(table.rows))]
    widths = [FONT * (max(map(text_width, column)) + 1.3) for column in zip(*rows)]
    width = sum(widths)
    items: list[Item] = [polyline([[(0, ROW), (width, ROW)]], Paint(stroke=palette.INK))]
    if table.marked is not None:
        top = ROW * (1 + (first > 0) + table.marked - first)
        items.append(rounded_box((0, top + 1, width, top + ROW), 4, Paint(palette.PALE_BLUE, stroke=palette.BLUE)))
    for y, row in enumerate(rows):
        for x, cell in enumerate(row):
            if cell:
                items.append(Text(cell, (sum(widths[:x]) + widths[x] / 2, ROW * (y + 0.5)), FONT, palette.INK))
    return Scene((0, 0, width, ROW * len(rows)), items)


def _moved(items: Sequence[Item], dx: float, dy: float) -> Iterator[Item]:
    def at(point: Position) -> Position:
        return point[0] + dx, point[1] + dy

    for item in items:
        if isinstance(item, Text | Disc):
            yield replace(item, centre=at(item.centre))
        else:
            contours = [Contour(at(c.start), [tuple(map(at, s)) for s in c.steps], c.closed) for c in item.contours]
            yield replace(item, contours=contours)

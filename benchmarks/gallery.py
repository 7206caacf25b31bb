"""Writes docs/gallery.md and its pictures: each graph under both goals, beside Graphviz and OGDF.

It needs Graphviz and librsvg's rsvg-convert on the PATH. The verdicts are opinions on the pictures, so look at those
again after a change to the layout.
"""

from __future__ import annotations

import argparse
import io
import json
import shutil
import subprocess
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import networkx
from PIL import Image, ImageDraw, ImageFont

from benchmarks.portraits import graphviz_engine, graphviz_svg, ogdf_svg
from nof_web import Drawing, Graph, draw, example, read
from nof_web.formats.document import from_document
from nof_web.formats.read.from_networkx import from_networkx

ROOT = Path(__file__).parent.parent
DOCS = ROOT / "docs"
PANEL, CAPTION, MARGIN = (700, 470), 34, 14  # in pixels
PANEL_ZOOM, ROW_ZOOM = 1.6, 2.4  # the most, so that a small graph is not blown up
COLOURS = 64
INK, RULE = "#1d2433", "#d5d8de"

INTRODUCTION = """# Gallery

Each graph is drawn under both [goals](reference/drawings.md), by Graphviz (`dot` if it has a flow, else `neato` without
overlaps), and by OGDF's orthogonal `PlanarizationLayout`, which is given no groups, flow, loops or edge labels. All
choose their own embedding. `python build.py gallery` writes this page, and needs Graphviz and `rsvg-convert`.
"""


@dataclass(frozen=True)
class Entry:
    name: str
    title: str
    graph: Callable[[], Graph]
    verdict: str


def _file(name: str) -> Callable[[], Graph]:
    return lambda: read(DOCS / "examples" / name)


def _networkx(generator: str, *arguments: int) -> Callable[[], Graph]:
    return lambda: from_networkx(getattr(networkx, generator)(*arguments), None)


def _of_the_page(name: str) -> Callable[[], Graph]:
    return lambda: from_document(json.loads((ROOT / "static" / "gallery" / name).read_text("utf-8"))["document"])[0]


ENTRIES = [
    Entry(
        "shop",
        "A system with groups",
        _file("shop.mmd"),
        "Only `readable` and `dot` frame both groups. Without groups, OGDF does as well.",
    ),
    Entry(
        "job",
        "A state machine",
        _file("job.gv"),
        "`fewest` is compact, but has a poor loop. `readable` and `dot` are a draw.",
    ),
    Entry(
        "courses",
        "Prerequisites",
        _file("courses.gv"),
        "`dot` is better for levels: it accepts crossings and stays flat. `readable` avoids them by long detours.",
    ),
    Entry(
        "south-america",
        "Borders in South America",
        _of_the_page("4-south-america.json"),
        "`neato` looks most like the map. `fewest` squeezes Brazil's neighbours into a fan.",
    ),
    Entry(
        "florentine",
        "Florentine families",
        _networkx("florentine_families_graph"),
        "A sparse graph with one hub is what nof is best at.",
    ),
    Entry(
        "karate",
        "Zachary's karate club",
        _networkx("karate_club_graph"),
        "`readable` and `neato` show the two clubs. `fewest` and OGDF trade that for few crossings.",
    ),
    Entry(
        "miserables",
        "Les Misérables",
        _networkx("les_miserables_graph"),
        "Too dense for anything orthogonal. `readable` keeps the names apart; `neato` is far quicker.",
    ),
    Entry(
        "tree",
        "A tree with hubs",
        _networkx("barabasi_albert_graph", 50, 1, 3),
        "A tree has one face, so slants are free. OGDF is the choice if no edge may slant.",
    ),
    Entry(
        "wheel", "A wheel", _networkx("wheel_graph", 9), "`neato` shows the symmetry that the fewest faces must break."
    ),
    Entry(
        "tutte",
        "Tutte's graph",
        _networkx("tutte_graph"),
        "Without a hub, nof and OGDF solve the same problem, and OGDF is faster.",
    ),
    Entry(
        "petersen",
        "Petersen's graph",
        _networkx("petersen_graph"),
        "Two crossings are the least possible. No tool finds the pentagram.",
    ),
    Entry(
        "mesh",
        "A triangulation",
        lambda: example("triangulation", 30),
        "Nearly every vertex is a hub. Take `neato`, unless crossings are forbidden.",
    ),
]
# Rows of drawings for the README and the guide, each given by its entry and its goal.
ROWS = {
    "opening": [("wheel", "fewest"), ("florentine", "fewest"), ("karate", "readable")],
    "shop": [("shop", "readable")],
}


def page() -> str:
    sections = (
        f"## {one.title}\n\n{one.verdict}\n\n![{one.title}](images/gallery/{one.name}.png)\n" for one in ENTRIES
    )
    return "\n".join([INTRODUCTION, *sections])


@cache
def drawn(name: str, goal: str) -> Drawing:
    (entry,) = (entry for entry in ENTRIES if entry.name == name)
    graph = entry.graph()
    return draw(replace(graph, vertices=[replace(vertex, position=None) for vertex in graph.vertices]), goal=goal)


def comparison(entry: Entry) -> Image.Image:
    graph, fewest, readable = entry.graph(), drawn(entry.name, "fewest"), drawn(entry.name, "readable")
    ours = {"both goals": fewest} if fewest.routes == readable.routes else {"fewest": fewest, "readable": readable}
    panels = [(f"nof, {goal}: {_counts(drawing)}", drawing.to("svg")) for goal, drawing in ours.items()]
    return _sheet([*panels, (f"Graphviz {graphviz_engine(graph)}", graphviz_svg(graph)), ("OGDF", ogdf_svg(graph))])


def row(drawings: list[Drawing]) -> Image.Image:
    pictures = [_rendered(drawing.to("svg"), 2 * PANEL[0], PANEL[1], ROW_ZOOM) for drawing in drawings]
    strip = Image.new("RGB", (sum(one.width + 2 * MARGIN for one in pictures), PANEL[1]), "white")
    left = MARGIN
    for picture in pictures:
        strip.paste(picture, (left, (strip.height - picture.height) // 2))
        left += picture.width + 2 * MARGIN
    return strip


def _counts(drawing: Drawing) -> str:
    faces, crossings = drawing.non_orthogonal_faces, drawing.crossings
    return f"{faces} slanted face{'s' * (faces != 1)}, {crossings} crossing{'s' * (crossings != 1)}"


def _sheet(panels: list[tuple[str, bytes]]) -> Image.Image:
    """Two panels in a row, each with its caption."""
    width, height = PANEL
    sheet = Image.new("RGB", (2 * width, 2 * height), "white")
    pen = ImageDraw.Draw(sheet)
    for index, (caption, svg) in enumerate(panels):
        left, top = index % 2 * width, index // 2 * height
        picture = _rendered(svg, width - 2 * MARGIN, height - CAPTION - MARGIN, PANEL_ZOOM)
        middle = left + (width - picture.width) // 2, top + (height + CAPTION - MARGIN - picture.height) // 2
        sheet.paste(picture, middle)
        pen.text((left + MARGIN, top + 8), caption, INK, ImageFont.load_default(18))
        pen.rectangle((left, top, left + width - 1, top + height - 1), outline=RULE)
    return sheet


def _rendered(svg: bytes, width: int, height: int, zoom: float) -> Image.Image:
    """The picture, as large as fits."""

    def convert(*flags: str) -> Image.Image:
        png = subprocess.check_output(["rsvg-convert", "--background-color=white", *flags], input=svg)
        return Image.open(io.BytesIO(png)).convert("RGB")

    natural = convert()
    return convert(f"--zoom={min(zoom, width / natural.width, height / natural.height)}")


def _save(picture: Image.Image, path: Path) -> None:
    """With a small palette, in which the paper stays pure white."""
    indexed = picture.quantize(COLOURS, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
    palette = indexed.getpalette() or []
    paper = max(range(COLOURS), key=indexed.histogram().__getitem__)
    palette[3 * paper : 3 * paper + 3] = 255, 255, 255
    indexed.putpalette(palette)
    indexed.save(path, optimize=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python build.py gallery", description=__doc__)
    parser.parse_args()
    if missing := [program for program in ("dot", "neato", "rsvg-convert") if not shutil.which(program)]:
        parser.error(f"{missing[0]} is not on the PATH")
    for entry in ENTRIES:
        print(entry.title, flush=True)
        _save(comparison(entry), DOCS / "images" / "gallery" / f"{entry.name}.png")
    for name, members in ROWS.items():
        _save(row([drawn(*member) for member in members]), DOCS / "images" / f"{name}.png")
    (DOCS / "gallery.md").write_text(page(), "utf-8")


if __name__ == "__main__":
    main()

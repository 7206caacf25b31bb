r"""TikZ. The file compiles on its own, and can also be \input into a document that has loaded the tikz package."""

from __future__ import annotations

import math
from collections.abc import Iterator

from nof_web.formats.write.latex import CHARACTER_MACRO, LINE_MACRO, latex_text
from nof_web.formats.write.scene import HATCH_GAP, HATCH_WIDTH, Disc, PaintedPath, Scene, Text, numbers
from nof_web.graph.model import Position
from nof_web.measure.text import printable

_LARGEST_PICTURE = 7_000  # in points; sums of two lengths must stay under TeX's limit of 16,384
_FONT_ADVICE = (
    "% Some labels need a Unicode font: compile with lualatex or xelatex. Without one, their codes are shown."
)
_FONT_SEARCH = r"""  \ifdefined\Umathcode\usepackage{fontspec}
    \foreach\name in {Noto Sans CJK JP,Hiragino Sans,Microsoft YaHei,WenQuanYi Micro Hei,Arial,DejaVu Sans}
      {\IfFontExistsTF{\name}{\xdef\noffont{\name}\breakforeach}{}}
    \ifdefined\noffont\newfontfamily\nofunicode{\noffont}\fi
  \fi"""


def to_tikz(scene: Scene) -> bytes:
    scene = scene.in_points()
    picture = _Picture(scene)
    body = [line for item in scene.items for line in picture.commands(item)]
    width, height = (picture.length(side) for side in (scene.width, scene.height))
    needs_font = any(r"\nofchar{" in line for line in body)
    lines = [
        f"% {printable(scene.title)}" if scene.title else "",
        r"% Compile this file as it is, or \input it into a document that has \usepackage{tikz}.",
        _FONT_ADVICE * needs_font,
        r"\ifdefined\tikzpicture\else",
        r"  \documentclass{article}\usepackage{tikz}",
        rf"  \usepackage[papersize={{{width},{height}}},margin=0pt]{{geometry}}",
        r"  \pagestyle{empty}\parindent0pt\topskip0pt\def\nofend{\end{document}}",
        _FONT_SEARCH * needs_font,
        r"  \begin{document}",
        r"\fi",
        r"\begin{tikzpicture}[x=1bp,y=1bp,line cap=round,line join=round,even odd rule,",
        r"  every node/.style={anchor=base,inner sep=0pt,font=\sffamily\fontsize{10}{12}\selectfont}]",
        LINE_MACRO,
        CHARACTER_MACRO * needs_font,
        _hatch_pattern() if scene.hatches() else "",
        *(rf"\definecolor{{{_name(color)}}}{{HTML}}{{{color[1:].upper()}}}" for color in scene.colors()),
        rf"\useasboundingbox (0,0) rectangle ({width},{height});",
        *body,
        r"\end{tikzpicture}\csname nofend\endcsname" + "\n",
    ]
    return "\n".join(filter(None, lines)).encode()


def _hatch_pattern() -> str:
    """A tile that the PDF repeats, so that a large face costs TeX no more than a small one.

    It needs no TikZ library, and is declared once however many pictures a document has.
    """
    side = round(HATCH_GAP * math.sqrt(2))

    def point(x: float, y: float) -> str:
        return rf"{{\pgfqpoint{{{x}bp}}{{{y}bp}}}}"

    lines = "".join(
        rf"\pgfpathmoveto{point(x - 1, -1)}\pgfpathlineto{point(x + side + 1, side + 1)}" for x in (-side, 0, side)
    )
    return (
        r"\ifdefined\nofhatched\else\gdef\nofhatched{}"
        rf"\pgfdeclarepatternformonly{{nofhatch}}{point(0, 0)}{point(side, side)}{point(side, side)}%" + "\n"
        rf"  {{\pgfsetlinewidth{{{HATCH_WIDTH}bp}}{lines}\pgfusepath{{stroke}}}}\fi"
    )


class _Picture:
    def __init__(self, scene: Scene) -> None:
        self._scene, self._shrink = scene, scene.shrink_to(_LARGEST_PICTURE)

    def commands(self, item: PaintedPath | Disc | Text) -> Iterator[str]:
        if isinstance(item, Text):
            scale = numbers(item.size * self._shrink / 10, digits=3)
            options = (
                f"text={_name(item.color)}" + f",scale={scale}" * (scale != "1") + ",anchor=base west" * item.flush_left
            )
            yield rf"\node[{options}] at {self._point(item.anchor)} {{{latex_text(item.text)}}};"
            return
        paint, path = item.paint, self._path(item)
        fill = [f"fill={_name(paint.fill)}"] if paint.fill else []
        fill += [f"fill opacity={numbers(paint.opacity)}"] * (paint.opacity < 1)
        stroke = [f"draw={_name(paint.stroke)}", f"line width={self.length(paint.width)}"] if paint.stroke else []
        if paint.stroke and paint.dash:
            pattern = (
                f"{word} {self.length(size)}" for word, size in zip(("on", "off") * len(paint.dash), paint.dash * 2)
            )
            stroke.append(f"dash pattern={' '.join(pattern)}")
        if paint.hatch and path:
            if fill:
                yield rf"\path[{','.join(fill)}] {path};"
            fill = []
            yield rf"\begin{{scope}}\pgfsetfillpattern{{nofhatch}}{{{_name(paint.hatch)}}}\fill {path};\end{{scope}}"
        if path and (fill or stroke):
            yield rf"\path[{','.join(fill + stroke)}] {path};"

    def length(self, points: float) -> str:
        return numbers(points * self._shrink) + "bp"

    def _path(self, item: PaintedPath | Disc) -> str:
        if isinstance(item, Disc):
            return f"{self._point(item.centre)} circle[radius={self.length(item.radius)}]"
        parts = []
        for contour in item.contours:
            parts.append(self._point(contour.start))
            for step in contour.steps:
                *controls, end = map(self._point, step)
                parts.append(f".. controls {' and '.join(controls)} .. {end}" if controls else f"-- {end}")
            parts += ["-- cycle"] * contour.closed
        return "\n  ".join(" ".join(parts[start : start + 8]) for start in range(0, len(parts), 8))

    def _point(self, point: Position) -> str:
        x, y = self._scene.upward(point)
        return f"({numbers(x * self._shrink, y * self._shrink, between=',')})"


def _name(color: str) -> str:
    return f"nof{color[1:]}"

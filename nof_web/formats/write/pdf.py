"""PDF: one page of the size of the picture, with text that can be searched and copied."""

from __future__ import annotations

import math

from nof_web.formats.write.pdf_file import PdfFile, utf16_hex
from nof_web.formats.write.pdf_fonts import Fonts
from nof_web.formats.write.scene import (
    HATCH_GAP,
    HATCH_WIDTH,
    Disc,
    PaintedPath,
    Scene,
    Text,
    channels,
    numbers,
    postfix_path,
)
from nof_web.measure.text import printable, text_width

_OVERHANG = 0.3  # in ems, by which a line may be wider than measured
_LARGEST_PAGE = 14_400  # in points; viewers cut off a larger one


def to_pdf(scene: Scene) -> bytes:
    scene = scene.in_points()
    shrink = scene.shrink_to(_LARGEST_PAGE)
    fonts = Fonts(printable(item.text) for item in scene.items if isinstance(item, Text))
    content = [f"{numbers(shrink, 0, 0, shrink, 0, 0, digits=6)} cm 1 J 1 j"]
    for item in scene.items:
        if isinstance(item, Text):
            content.append(_text(scene, item, fonts))
        else:
            content.append(_shape(scene, item.as_path() if isinstance(item, Disc) else item))
    states = "".join(f"/O{percent}<</ca {percent / 100}>>" for percent in scene.opacities())

    file = PdfFile()
    patterns = "".join(f"/H{color[1:]} {_pattern(file, color)}" for color in scene.hatches())
    resources = f"/Font<<{fonts.add_to(file)}>>/ExtGState<<{states}>>/Pattern<<{patterns}>>"
    stream = file.add_stream("\n".join(content).encode())
    page = file.add(
        f"/Type/Page/Parent {file.reference(ahead=2)}/Contents {stream}/Resources<<{resources}>>"
        f"/MediaBox[0 0 {numbers(scene.width * shrink, scene.height * shrink)}]"
    )
    pages = file.add(f"/Type/Pages/Kids[{page}]/Count 1")
    root = file.add(f"/Type/Catalog/Pages {pages}")
    return file.finish(root, file.add(f"/Title<feff{utf16_hex(scene.title)}>/Producer(nof)"))


def _pattern(file: PdfFile, color: str) -> str:
    """A square tile of diagonal lines. It is large, as viewers may show its seams."""
    step = round(HATCH_GAP * math.sqrt(2))
    side = 16 * step
    lines = " ".join(f"{x - 1} -1 m {x + side + 1} {side + 1} l" for x in range(-side, side + 1, step))
    return file.add_stream(
        f"{_color(color)} RG {HATCH_WIDTH} w {lines} S".encode(),
        f"/PatternType 1/PaintType 1/TilingType 1/BBox[0 0 {side} {side}]/XStep {side}/YStep {side}/Resources<<>>",
    )


def _shape(scene: Scene, shape: PaintedPath) -> str:
    paint, path = shape.paint, " ".join(postfix_path(scene, shape))
    if not path:
        return ""
    parts = []
    if paint.fill:
        parts.append(f"q {f'/O{paint.percent} gs ' * (paint.percent < 100)}{_color(paint.fill)} rg {path} f* Q")
    if paint.hatch:
        parts.append(f"q /Pattern cs /H{paint.hatch[1:]} scn {path} f* Q")
    if paint.stroke:
        parts.append(f"q {_color(paint.stroke)} RG {numbers(paint.width)} w [{numbers(*paint.dash)}] 0 d {path} S Q")
    return "\n".join(parts)


def _text(scene: Scene, text: Text, fonts: Fonts) -> str:
    line = printable(text.text)
    width = min(fonts.width(line), _OVERHANG + text_width(line))  # a wider line is squeezed to its room
    x, y = text.anchor
    start = scene.upward((x if text.flush_left else x - width * text.size / 2, y))
    matrix = numbers(text.size * width / (fonts.width(line) or 1) or text.size, 0, 0, text.size, *start)
    return f"BT {_color(text.color)} rg {matrix} Tm {fonts.show(line)} ET"


def _color(color: str) -> str:
    return numbers(*channels(color), digits=3)

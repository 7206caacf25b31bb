"""SVG. It has no style sheet and no script, so it can stand inside a page, next to others of its kind."""

from __future__ import annotations

import unicodedata
import zlib

from nof_web.formats.write.markup import xml_attribute, xml_text
from nof_web.formats.write.scene import HATCH_GAP, HATCH_WIDTH, Disc, Item, Paint, PaintedPath, Scene, Text, numbers
from nof_web.measure.text import has_known_width, printable, text_width

_FONTS = "Helvetica, Arial, 'Liberation Sans', Arimo, sans-serif"
_PIXELS_PER_POINT = 4 / 3


def to_svg(scene: Scene, metadata: str = "") -> bytes:
    """`metadata` is the drawing JSON that lets the file be opened again."""
    # Ids are global in a notebook, so they carry a checksum of the picture.
    prefix = f"nof-{zlib.crc32(repr((scene.bounds, len(scene.items), scene.items[:20], metadata)).encode()):08x}"
    width, height = (numbers(length * scene.unit * _PIXELS_PER_POINT) for length in (scene.width, scene.height))
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        f' viewBox="{numbers(*scene.bounds[:2], scene.width, scene.height)}" role="img"'
        f' font-family="{_FONTS}" text-anchor="middle" fill-rule="evenodd"'
        ' stroke-linecap="round" stroke-linejoin="round">',
        f"<title>{xml_text(scene.title)}</title>" if scene.title else "",
        f'<metadata id="nof-drawing">{xml_text(metadata)}</metadata>' if metadata else "",
        *(_pattern(color, prefix, scene.unit) for color in scene.hatches()),
        *(_element(item, prefix) for item in scene.items),
        "</svg>\n",
    ]
    return "\n".join(filter(None, lines)).encode()


def _pattern(color: str, prefix: str, unit: float) -> str:
    gap = numbers(HATCH_GAP / unit)
    return (
        f'<defs><pattern id="{prefix}-{color[1:]}" width="{gap}" height="{gap}" patternUnits="userSpaceOnUse"'
        f' patternTransform="rotate(45)"><path d="M{numbers(HATCH_GAP / unit / 2)} 0v{gap}" stroke="{color}"'
        f' stroke-width="{numbers(HATCH_WIDTH / unit)}"/></pattern></defs>'
    )


def _element(item: Item, prefix: str) -> str:
    role = f' class="{xml_attribute(item.role)}"' if item.role else ""
    if isinstance(item, Text):
        return _text(item, role)
    if isinstance(item, Disc):
        x, y = item.centre
        geometry = f'circle cx="{numbers(x)}" cy="{numbers(y)}" r="{numbers(item.radius)}"'
    else:
        geometry = f'path d="{_path_data(item)}"'
    paint = item.paint
    fill = f' fill="{paint.fill or "none"}"' + (f' fill-opacity="{numbers(paint.opacity)}"' * (paint.opacity < 1))
    if not paint.hatch:
        return f"<{geometry}{role}{fill}{_stroke(paint)}/>"
    return f'<{geometry}{role}{fill}/><{geometry} fill="url(#{prefix}-{paint.hatch[1:]})"{_stroke(paint)}/>'


def _path_data(shape: PaintedPath) -> str:
    parts = []
    for contour in shape.contours:
        parts.append("M" + numbers(*contour.start))
        parts += [("L" if len(step) == 1 else "C") + " ".join(numbers(*p) for p in step) for step in contour.steps]
        parts.append("Z" * contour.closed)
    return "".join(parts)


def _stroke(paint: Paint) -> str:
    if not paint.stroke:
        return ""
    dash = f' stroke-dasharray="{numbers(*paint.dash)}"' if paint.dash else ""
    return f' stroke="{paint.stroke}" stroke-width="{numbers(paint.width)}"{dash}'


def _text(item: Text, role: str) -> str:
    """A stated length keeps the line within its room when the viewer has only a wider font."""
    text = printable(item.text)
    length = f' textLength="{numbers(text_width(text) * item.size)}" lengthAdjust="spacingAndGlyphs"'
    x, y = item.anchor
    flush = ' text-anchor="start"' * item.flush_left
    if _runs_from_the_right(text):
        flush = ' direction="rtl"' + ' text-anchor="end"' * item.flush_left
    return (
        f'<text x="{numbers(x)}" y="{numbers(y)}"{flush}{role} font-size="{numbers(item.size)}"'
        f' fill="{item.color}"{length * (len(text) > 1 and has_known_width(text))}>{xml_text(text)}</text>'
    )


def _runs_from_the_right(text: str) -> bool:
    """Whether its first letter is of a script like Arabic. That decides on which side punctuation and numbers stand."""
    kinds = () if text.isascii() else map(unicodedata.bidirectional, text)
    return next((kind for kind in kinds if kind in ("L", "R", "AL")), "L") != "L"

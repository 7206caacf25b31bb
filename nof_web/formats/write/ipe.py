"""Ipe's XML. Faces, edges, vertices and labels lie in layers of their own, and the page has the size of the picture."""

from __future__ import annotations

import re
from collections.abc import Iterator

from nof_web.formats.write.latex import CHARACTER_MACRO, LINE_MACRO, latex_text
from nof_web.formats.write.markup import xml_attribute, xml_text
from nof_web.formats.write.scene import (
    HATCH_GAP,
    HATCH_WIDTH,
    Disc,
    Item,
    Scene,
    Text,
    channels,
    numbers,
    postfix_path,
)


def to_ipe(scene: Scene) -> bytes:
    scene = scene.in_points()
    objects = [element for item in scene.items for element in _elements(scene, item)]
    layers = list(dict.fromkeys(map(_layer, scene.items))) or ["alpha"]
    size = numbers(scene.width, scene.height)
    lines = [
        '<?xml version="1.0"?>',
        '<ipe version="70218" creator="nof">',
        f'<info title="{xml_attribute(scene.title)}"/>',
        rf"<preamble>\usepackage{{fix-cm,graphicx}}{xml_text(LINE_MACRO + CHARACTER_MACRO)}</preamble>",
        '<ipestyle name="nof">',
        f'<layout paper="{size}" origin="0 0" frame="{size}"/>',
        '<pathstyle cap="1" join="1" fillrule="eofill"/>',
        r'<textstyle name="normal" type="label" begin="\sffamily{}" end=""/>',
        f'<tiling name="hatch" angle="45" step="{HATCH_GAP}" width="{HATCH_WIDTH}"/>',
        *(f'<opacity name="o{percent}" value="{percent / 100}"/>' for percent in scene.opacities()),
        "</ipestyle>",
        "<page>",
        *(f'<layer name="{layer}"/>' for layer in layers),
        f'<view layers="{" ".join(layers)}" active="{layers[-1]}"/>',
        *objects,
        "</page>",
        "</ipe>\n",
    ]
    return "\n".join(lines).encode()


def _elements(scene: Scene, item: Item) -> Iterator[str]:
    layer = f'layer="{_layer(item)}"'
    if isinstance(item, Text):
        yield (
            f'<text {layer} type="label" transformations="translations" valign="baseline"'
            f' halign="{"left" if item.flush_left else "center"}"'
            f' pos="{numbers(*scene.upward(item.anchor))}" size="{numbers(item.size)}"'
            f' stroke="{_color(item.color)}">{xml_text(latex_text(item.text))}</text>'
        )
        return
    if isinstance(item, Disc):
        path = f"{numbers(item.radius, 0, 0, item.radius, *scene.upward(item.centre))} e"
    else:
        path = "\n".join(postfix_path(scene, item))
    paint, coats = item.paint, []
    if paint.fill:
        coats.append(f' fill="{_color(paint.fill)}"' + f' opacity="o{paint.percent}"' * (paint.percent < 100))
    if paint.hatch:
        coats.append(f' fill="{_color(paint.hatch)}" tiling="hatch"')
    if paint.stroke:
        dash = f' dash="[{numbers(*paint.dash)}] 0"' if paint.dash else ""
        below = coats.pop() if coats and paint.percent == 100 else ""
        coats.append(f'{below} stroke="{_color(paint.stroke)}" pen="{numbers(paint.width)}"{dash}')
    yield from (f"<path {layer}{coat}>\n{path}\n</path>" for coat in coats if path)


def _layer(item: Item) -> str:
    return re.sub(r"[^A-Za-z0-9]+", "-", item.role) or "alpha"


def _color(color: str) -> str:
    return numbers(*channels(color), digits=3)

"""The formats that a drawing can be written in. A writer is imported on first use, so that the page starts sooner."""

from __future__ import annotations

from dataclasses import dataclass, replace

from nof_web.errors import InputError
from nof_web.formats.write.drawing_json import to_json_text
from nof_web.formats.write.paint.style import style_for
from nof_web.formats.write.picture import Picture, to_scene
from nof_web.graph.collector import collector_paused
from nof_web.layout.geometry import Layout
from nof_web.layout.labels.lettering import lettering_of


@dataclass(frozen=True, slots=True)
class Writer:
    """How a format is known to people and to their systems."""

    title: str
    extension: str  # without the dot
    media_type: str


WRITERS = {
    "svg": Writer("SVG", "svg", "image/svg+xml"),
    "pdf": Writer("PDF", "pdf", "application/pdf"),
    "tikz": Writer("TikZ", "tex", "application/x-tex"),
    "ipe": Writer("Ipe", "ipe", "application/xml"),
    "graphml": Writer("GraphML for yEd", "graphml", "application/graphml+xml"),
    "drawio": Writer("draw.io", "drawio", "application/vnd.jgraph.mxfile"),
    "json": Writer("Drawing JSON", "json", "application/json"),
}


@collector_paused()
def write(layout: Layout, format: str, style: str | None = None, labels: bool = True) -> bytes:
    """Without a `style`, the faces are marked if their number was the goal."""
    from nof_web.formats.write import drawio, graphml, ipe, pdf, svg, tikz

    if format not in WRITERS:
        raise InputError(f"the format must be one of {', '.join(WRITERS)}, not {format!r}")
    style_for(style, layout.options)  # a wrong one is an error even where it has no effect
    if format == "json":
        return to_json_text(layout).encode()
    if labels:
        layout = replace(layout, lettering=lettering_of(layout))  # once for the picture and the JSON in it
    if format in ("graphml", "drawio"):
        return {"graphml": graphml.to_graphml, "drawio": drawio.to_drawio}[format](Picture(layout, style, labels))
    scene = to_scene(layout, style, labels)
    if format == "svg":
        return svg.to_svg(scene, to_json_text(layout))
    return {"pdf": pdf.to_pdf, "tikz": tikz.to_tikz, "ipe": ipe.to_ipe}[format](scene)

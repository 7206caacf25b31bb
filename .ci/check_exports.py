"""Open every export with the real program, and check that the picture and its text come out.

    python .ci/check_exports.py [FOLDER]

TikZ goes through pdflatex, alone and within a document. Ipe goes through ipetoipe, and SVG through rsvg-convert. Each
result is compared with our own PDF, as Poppler renders it. The files stay in FOLDER, if one is given. Missing programs
are installed with apt.
"""

import math
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import networkx as nx
from PIL import Image, ImageChops, ImageDraw, ImageFilter

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from nof_web import api
from nof_web.formats.write.ipe import to_ipe
from nof_web.formats.write.pdf import to_pdf
from nof_web.formats.write.picture import to_scene
from nof_web.formats.write.scene import Disc, Paint, Scene, Text, curve, polygon, polyline
from nof_web.formats.write.svg import to_svg
from nof_web.formats.write.tikz import to_tikz
from nof_web.graph.model import Graph
from nof_web.measure.text import text_width
from tests.support.labelled import MARKUP, SCRIPTS, SHAPED, showcase
from tests.support.sampler import sampler

PACKAGES = [
    "texlive-latex-base",
    "texlive-pictures",
    "ipe",
    "poppler-utils",
    "poppler-data",
    "librsvg2-bin",
    "fonts-wqy-microhei",
]
HOST = r"""\documentclass{article}\usepackage{tikz}
\begin{document}Before\par\input{picture}\par\input{picture}\par After\end{document}"""
WIDTH = 600  # of the pictures that are compared, in pixels
MOST_DIFFERENT = 0.002  # the share of pixels that may differ, outside the text


def main() -> None:
    install()
    with tempfile.TemporaryDirectory() as scratch:
        for name, (scene, in_pdf, in_latex) in samples().items():
            folder = Path(sys.argv[1] if sys.argv[1:] else scratch) / name
            folder.mkdir(parents=True, exist_ok=True)
            check(folder, scene, in_pdf, in_latex)
            print(f"{name}: PDF, SVG, TikZ and Ipe agree")


def install() -> None:
    if not shutil.which("dpkg-query"):
        return  # elsewhere, `run` names the program that is missing
    states = subprocess.run(["dpkg-query", "-Wf", "${Status}\n", *PACKAGES], capture_output=True, text=True).stdout
    if states.count("ok installed") < len(PACKAGES):
        apt = [*(["sudo"] if os.geteuid() else []), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
        run(Path(), *apt, "update")
        run(Path(), *apt, "-o", "DPkg::Lock::Timeout=600", "install", "-y", "--no-install-recommends", *PACKAGES)


def samples() -> dict[str, tuple[Scene, list[str], list[str]]]:
    """Each scene, with words that must be found in our PDF, and in what LaTeX makes."""
    markup, scripts = showcase(MARKUP).layout, showcase(SCRIPTS).layout
    literal = ["<img", "onerror=x>", r"\input{x}", "a_b", "50%", "<script>", "$x^2$", "#1", "--", "[c]", r"\x07"]
    square = [(10, 10), (90, 10), (90, 90), (10, 90)]
    shapes = [
        polygon([square, [(30, 30), (70, 30), (50, 70)]], Paint("#99ccff", "#003366", "#000000")),
        curve([(70, 50), (130, 15), (190, 50), (130, 85)], Paint("#ff0000", None, "#006600", 2, (6, 4), 0.3)),
        polyline([[(100, 95), (190, 95), (190, 70)]], Paint(stroke="#0000ff", width=3)),
        Disc((150, 50), 12, Paint(hatch="#000000", stroke="#000000")),
        Text("noose", (115, 50), 7),
    ]
    huge = [polyline([[(0, 0), (40_000, 9_000)]], Paint(stroke="#000000", width=200)), Text("far", (30_000, 900), 400)]
    return {
        "markup": (to_scene(markup), literal, literal),
        "print": (to_scene(markup, "print"), literal, literal),
        "scripts": (to_scene(scripts), [word for text in SCRIPTS for word in text.split()], ["αβγ", "Nam"]),
        "shaped": (
            to_scene(showcase(SHAPED).layout),
            SHAPED,
            [],
        ),
        "looks": (to_scene(sampler()), ["Outer", "Kind", "<date>"], ["Outer", "Kind", "<date>"]),
        "wheel": (to_scene(api.draw(nx.wheel_graph(301)).layout, labels=False), [], []),
        "numbers": (to_scene(api.draw([(0, v) for v in range(1, 13)] + [(1, 2), (3, 4)]).layout), ["12"], ["12"]),
        "empty": (to_scene(api.draw(Graph()).layout), [], []),
        "shapes": (Scene((0, 0, 200, 100), shapes), ["noose"], ["noose"]),
        "huge": (Scene((0, 0, 40_000, 9_000), huge), ["far"], ["far"]),
    }


def check(folder: Path, scene: Scene, in_pdf: list[str], in_latex: list[str]) -> None:
    for name, writer in {
        "own.pdf": to_pdf,
        "picture.svg": to_svg,
        "picture.tex": to_tikz,
        "picture.ipe": to_ipe,
    }.items():
        (folder / name).write_bytes(writer(scene))
    (folder / "host.tex").write_text(HOST)
    for source in ("picture.tex", "host.tex"):
        run(folder, "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", source)
    run(folder, "ipetoipe", "-pdf", "picture.ipe", "ipe.pdf")
    run(folder, "rsvg-convert", "-b", "white", "-a", "-w", str(2 * WIDTH), "-o", "svg.png", "picture.svg")

    expected = {"own": in_pdf, "picture": in_latex, "ipe": in_latex, "host": ["Before", "After"]}
    for name, words in expected.items():
        text = "".join(run(folder, "pdftotext", "-raw", "-enc", "UTF-8", f"{name}.pdf", "-").split())
        if missing := [word for word in words if word not in text]:
            sys.exit(f"{folder.name}: {name}.pdf lacks {missing}")
        run(folder, *f"pdftoppm -png -singlefile -scale-to-x {2 * WIDTH} -scale-to-y -1 {name}.pdf {name}".split())
    # Poppler paints no line thinner than a pixel, and librsvg does, so the two cannot agree on many hairlines.
    strokes = [item.paint.width for item in scene.items if item.role == "edge"]
    has_hairlines = max(strokes, default=math.inf) * 2 * WIDTH / scene.width < 0.5
    for name in ("picture", "ipe") if has_hairlines else ("picture", "ipe", "svg"):
        if (
            share := difference(*(without_text(folder / f"{one}.png", scene) for one in ("own", name)))
        ) > MOST_DIFFERENT:
            sys.exit(f"{folder.name}: {share:.1%} of {name}.png differs from own.png")


def without_text(file: Path, scene: Scene) -> Image.Image:
    """The picture in grey, with each line of text blotted out, since the fonts differ. Each must have left ink."""
    image = Image.open(file).convert("L")
    scale, blots = image.width / scene.width, []
    for text in (item for item in scene.items if isinstance(item, Text)):
        x, y = (at - origin for at, origin in zip(text.centre, scene.bounds))
        across, down = (text_width(text.text) / 2 + 0.15) * text.size, 0.6 * text.size
        blots.append([round(scale * side) for side in (x - across, y - down, x + across, y + down)])
        darkest, lightest = image.crop(blots[-1]).getextrema()
        if lightest - darkest < 60:
            sys.exit(f"{file.parent.name}: {file.name} shows nothing in the place of {text.text!r}")
    for blot in blots:
        ImageDraw.Draw(image).rectangle(blot, fill=255)
    return image


def difference(first: Image.Image, second: Image.Image) -> float:
    """The share of pixels that differ clearly, once the hatching is blurred."""
    size = (WIDTH, first.height // 2)
    blurred = [image.resize(size).filter(ImageFilter.GaussianBlur(4)) for image in (first, second)]
    return sum(ImageChops.difference(*blurred).histogram()[32:]) / (size[0] * size[1])


def run(folder: Path, *command: str) -> str:
    if not shutil.which(command[0]):
        sys.exit(f"{command[0]} is missing; on Debian the programs come with {' '.join(PACKAGES)}")
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", errors="replace", timeout=900)
    if done.returncode or "Syntax Error" in done.stderr:
        sys.exit(f"{folder.name}: {' '.join(command)} failed\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return done.stdout


if __name__ == "__main__":
    main()

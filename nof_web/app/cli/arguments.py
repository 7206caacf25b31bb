"""The commands and their flags."""

from __future__ import annotations

import argparse
from dataclasses import fields
from typing import Any, NoReturn

from nof_web import __version__
from nof_web.api import as_guide
from nof_web.errors import InputError
from nof_web.formats.read.hints import Hints, flag
from nof_web.formats.write.paint.style import STYLES
from nof_web.formats.write.registry import WRITERS
from nof_web.options import CHOICES, Options

DEFAULT = Options()


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def parser() -> argparse.ArgumentParser:
    top = _Parser(prog="nof", description="Draw a graph so that as few faces as possible have a slanted side.")
    top.add_argument("--version", action="version", version=f"nof {__version__}")
    commands = top.add_subparsers(dest="command", metavar="COMMAND")

    def command(name: str, meaning: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=meaning, description=meaning.capitalize() + ".", allow_abbrev=False)

    draw = command("draw", "draw each graph")
    _add_output(draw)
    _add_problem(draw)
    _add_input(draw)

    solve = command("solve", "find the face set and draw nothing")
    solve.add_argument("--json", action="store_true", help="print a line of JSON per graph")
    solve.add_argument("--lp", metavar="FILE", help="also write the integer program of the embedding, in LP format")
    _add_problem(solve)
    _add_input(solve)

    info = command("info", "say what was read")
    info.add_argument("--json", action="store_true", help="print a line of JSON per graph")
    _add_input(info)

    verify = command("verify", "recount a drawing from its geometry, check its certificate, and say what is wrong")
    verify.add_argument("--json", action="store_true", help="print a line of JSON per drawing")
    verify.add_argument(
        "files", nargs="+", metavar="FILE", help="drawing JSON, an SVG that nof wrote, or - for standard input"
    )

    example = command("example", "write a graph of a family as node-link JSON")
    example.add_argument("name", nargs="?", metavar="NAME", help="the family; without it, list them")
    example.add_argument("-n", "--size", type=int, metavar="N", help="the number of vertices")
    example.add_argument("--of", metavar="FILE", help="for hardness: the graph H to reduce, in place of a wheel")
    example.add_argument("--seed", type=int, default=0, help="for the random families")
    example.add_argument("-o", "--output", metavar="FILE", help="default: standard output")

    serve = command("serve", "serve the app on 127.0.0.1")
    serve.add_argument("--port", type=_port, default=8000, metavar="N", help="default: %(default)s")

    site = command("site", "write the app as static files")
    site.add_argument("folder", metavar="DIR")
    return top


def choices(args: argparse.Namespace) -> dict[str, Any]:
    """The keyword arguments of `api.draw` that were given."""
    names = [*(field.name for field in fields(Options)), "orthogonal", "slanted"]
    given = {name: value for name in names if (value := getattr(args, name, None)) is not None}
    if "like" in given:
        given["like"] = as_guide(given["like"])
    Options(**{name: value for name, value in given.items() if hasattr(DEFAULT, name)})  # refuse bad values only once
    return given


def hints(args: argparse.Namespace) -> Hints:
    return Hints(**{field.name: getattr(args, f"hint_{field.name}") for field in fields(Hints)})


def _add_output(command: argparse.ArgumentParser) -> None:
    add = command.add_argument_group("output").add_argument
    add("-o", "--output", metavar="PATH", help="a file, or a folder for PATH/<stem>.<format>; default: standard output")
    add("--to", choices=list(WRITERS), help="default: by the extension of PATH, else svg")
    add(
        "--style",
        choices=STYLES,
        help="print is black and white; plain marks no face, and is the default of --goal readable",
    )
    add("--no-labels", action="store_true", help="show no labels")
    add("--goal", choices=CHOICES["goal"], help="fewest non-orthogonal faces (the default), or the clearest picture")
    add("--flow", choices=CHOICES["flow"], help="the way that arrows should point; default: as the file says")
    add("--like", metavar="DRAWING", help="stay close to an earlier drawing, as JSON or SVG; vertices match by id")
    add("--vertices", choices=CHOICES["vertices"], help="text inside a shape, or beside a dot")
    add("--certify", action="store_true", default=None, help="add a proof of the lower bound, for nof verify")
    add("--slants", choices=CHOICES["slants"], help="forced: slant no edge just to save a bend")


def _add_problem(command: argparse.ArgumentParser) -> None:
    add = command.add_argument_group("problem").add_argument
    add(
        "--embedding",
        choices=CHOICES["embedding"],
        help="keep: that of the input's positions; any: the best of all; auto: keep if nothing crosses, else any",
    )
    add("--at-most", type=int, metavar="H", help="decide whether H non-orthogonal faces are enough")
    add("--constrained", type=_names, metavar="A,B", help="limit the residual degree of these vertices only")
    face = "pin the face that has these vertices, or the face 'outer':"
    add("--orthogonal", type=_face, action="append", metavar="A,B,C", help=f"{face} it must stay orthogonal")
    add("--slanted", type=_face, action="append", metavar="A,B,C", help=f"{face} it may be slanted at no cost")
    add("--planar-subgraph", action="store_true", default=None, help="leave edges out in place of crossing them")
    add("--max-crossings", type=int, metavar="N", help=f"give up past N crossings; default: {DEFAULT.max_crossings}")

    add = command.add_argument_group("method").add_argument
    add("--method", choices=CHOICES["method"], help="sphere-cut is exact or says that it cannot be; default: auto")
    add("--epsilon", type=float, metavar="E", help=f"the error that ptas may make; default: {DEFAULT.epsilon}")
    add("--time-limit", type=float, metavar="S", help="stop solving after S seconds with the best answer so far")
    add("--effort", choices=CHOICES["effort"], help="quick: little search and no polish")
    add("--decomposition", choices=CHOICES["decomposition"], help="the sphere-cut decomposition to solve on")
    add(
        "--max-states",
        type=int,
        metavar="N",
        help=f"table rows an exact method may hold; default: {DEFAULT.max_states}",
    )


def _add_input(command: argparse.ArgumentParser) -> None:
    command.add_argument("files", nargs="+", metavar="FILE", help="a graph file, or - for standard input")
    command.add_argument("-j", "--jobs", type=_jobs, default=1, metavar="N", help="use N processes; 0 for one per core")
    add = command.add_argument_group("input").add_argument
    for field in fields(Hints):
        allowed = field.metadata["choices"] or None
        metavar = None if allowed else field.name.upper()
        add(flag(field.name), dest=f"hint_{field.name}", choices=allowed, metavar=metavar, help=field.metadata["help"])
    add("--restore", action="store_true", help="of an exported SVG or JSON, take the sketch and options stored in it")


def _names(text: str) -> list[str]:
    return text.split(",") if text else []


def _face(text: str) -> str | list[str]:
    return text if text == "outer" else _names(text)


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) < 2**16):
        raise argparse.ArgumentTypeError(f"a port is a number from 0 to 65535, not {text!r}")
    return int(text)


def _jobs(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"must be a whole number from 0 up, not {text!r}")
    return int(text)

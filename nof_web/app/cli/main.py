"""Runs one command. A bad file costs one line on standard error and exit status 2; the other files are still done."""

from __future__ import annotations

import json
import os
import sys
from argparse import Namespace
from collections.abc import Callable, Sequence
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Any

from nof_web import api
from nof_web.app.cli import arguments, tasks
from nof_web.app.cli.destination import Destination, is_folder
from nof_web.app.cli.inputs import Failure, Source, inputs
from nof_web.app.cli.jobs import outcomes
from nof_web.app.cli.terminal import printable, say
from nof_web.errors import InputError, NofError
from nof_web.formats.write.registry import WRITERS
from nof_web.options import Options

WRONG_DRAWING, BAD_INPUT, INTERRUPTED, CLOSED_PIPE = 1, 2, 130, 141


def main(argv: Sequence[str] | None = None) -> int:
    parser = arguments.parser()
    try:
        args, rest = parser.parse_known_args(argv)
        if unknown := [word for word in rest if "files" not in args or (word.startswith("-") and word != "-")]:
            parser.error(f"unrecognized arguments: {' '.join(unknown)}")
        if rest:  # argparse stops collecting files at the first option
            args.files += rest
        if args.command is None:
            parser.print_help()
            return BAD_INPUT
        return COMMANDS[args.command](args)
    except BrokenPipeError:  # the reader has enough, as `head` does; Python must not flush into the pipe at exit
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return CLOSED_PIPE
    except (NofError, OSError) as error:
        say(str(getattr(error, "filename", None) or ""), Failure.of(Source(""), error).cause)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED


def _draw(args: Namespace) -> int:
    named = args.output and Path(args.output).suffix and not is_folder(args.output, args.files)
    format = args.to or (api.format_of(args.output) if named else "svg")
    task = partial(tasks.draw, arguments.choices(args), format, args.style, not args.no_labels)
    return _each_graph(args, task, Destination(args.output, args.files, WRITERS[format].extension))


def _solve(args: Namespace) -> int:
    programs = None if args.lp is None else Destination(args.lp, args.files, "lp")
    if programs and (not args.lp or args.lp == "-" or os.path.realpath(args.lp) in programs.inputs):
        raise InputError(f"--lp needs a file or a folder that is no input, not {args.lp!r}")
    task = partial(tasks.solve, arguments.choices(args), args.json, programs is not None)
    return _each_graph(args, task, Destination(), programs)


def _info(args: Namespace) -> int:
    return _each_graph(args, partial(tasks.info, args.json), Destination())


def _each_graph(
    args: Namespace, task: tasks.Task, destination: Destination, programs: Destination | None = None
) -> int:
    status = 0
    items = inputs(args.files, arguments.hints(args), args.restore)
    for outcome in outcomes(task, items, args.jobs or os.cpu_count() or 1):
        failure = outcome if isinstance(outcome, Failure) else _deliver(outcome, destination, programs)
        if failure:
            say(str(failure.source), failure.cause)
            status = BAD_INPUT
    return status


def _deliver(success: tasks.Success, destination: Destination, programs: Destination | None) -> Failure | None:
    try:
        if programs:
            programs.write(success.source, success.program)
        path = destination.write(success.source, success.content)
    except BrokenPipeError:
        raise
    except OSError as error:
        return Failure(success.source, f"cannot write {error.filename or 'the output'}: {error.strerror}")
    except NofError as error:
        return Failure.of(success.source, error)
    for note in success.notes:
        say(str(success.source), f"note: {note}")
    if path and sys.stderr.isatty():
        print(printable(f"{path}: {success.summary}"), file=sys.stderr)
    return None


def _verify(args: Namespace) -> int:
    from nof_web.verification import examine

    status = 0
    for file in args.files:
        try:
            drawing = _load_drawing(file)
            verdict = examine(drawing)
        except (NofError, OSError) as error:
            say(file, Failure.of(Source(file), error).cause)
            status = BAD_INPUT
            continue
        if args.json:
            print(json.dumps({"file": file, **asdict(verdict)}))
        else:
            for line in verdict.faults or ["the drawing is right"]:
                print(printable(f"{file}: {line}"))
            if verdict.scope:
                print(printable(f"{file}: {_confirmed(drawing, verdict.checked_bound, verdict.scope)}"))
        status = max(status, WRONG_DRAWING if verdict.faults else 0)
    return status


def _confirmed(drawing: Any, bound: int, scope: str) -> str:
    proof = f"the certificate proves at least {bound} non-orthogonal face{'s' * (bound != 1)} in {scope}"
    if bound < drawing["lower_bound"]:
        return f"{proof}, but not the stated bound of {drawing['lower_bound']}"
    return f"{proof}, which is the count of the drawing" if bound == drawing["non_orthogonal_faces"] else proof


def _load_drawing(file: str) -> object:
    data = sys.stdin.buffer.read() if file == "-" else Path(file).read_bytes()
    if data.lstrip().startswith(b"<"):
        from nof_web.formats.read import source
        from nof_web.formats.read.hints import Hints
        from nof_web.formats.read.xml.svg import drawing_in

        data = drawing_in(source.Source(data, file, Hints())).text.encode()
    try:
        return json.loads(data)
    except (ValueError, RecursionError) as error:
        raise InputError(f"not JSON: {error}") from None


def _example(args: Namespace) -> int:
    from nof_web.examples.hardness import reduce_vertex_cover
    from nof_web.examples.registry import FAMILIES, example
    from nof_web.formats.document import to_document

    if args.name is None:
        width = max(map(len, FAMILIES))
        print("\n".join(f"{name:{width}}  {meaning}" for name, meaning in FAMILIES.items()))
        return 0
    if args.of and args.name != "hardness":
        raise InputError("--of goes with the example hardness")
    try:
        graph = reduce_vertex_cover(api.read(args.of)).graph if args.of else example(args.name, args.size, args.seed)
    except NofError as error:
        say(args.of or "", str(error))
        return BAD_INPUT
    document = to_document(graph, Options())
    Destination(args.output, [args.name], "json").write(Source(args.name), (json.dumps(document) + "\n").encode())
    return 0


def _serve(args: Namespace) -> int:
    from nof_web.app.serve import serve

    serve(args.port)
    return 0


def _site(args: Namespace) -> int:
    from nof_web.app.site import build_site

    build_site(Path(args.folder))
    return 0


COMMANDS: dict[str, Callable[[Namespace], int]] = {
    "draw": _draw,
    "solve": _solve,
    "info": _info,
    "verify": _verify,
    "example": _example,
    "serve": _serve,
    "site": _site,
}

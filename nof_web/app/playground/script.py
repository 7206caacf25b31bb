"""Runs the code of the page's Python tab, and finds the graph that it made."""

from __future__ import annotations

import ast
import io
import traceback
from collections.abc import Callable, Mapping
from contextlib import redirect_stderr, redirect_stdout
from typing import Any

import networkx

from nof_web.errors import InputError
from nof_web.formats.read.from_networkx import from_networkx
from nof_web.formats.read.limits import check_edges, check_vertices
from nof_web.graph.model import Graph

FILE = "<your code>"
MAX_OUTPUT = 20_000  # characters


class _Output(io.TextIOBase):
    """Hands on what is printed as it comes, so that it is seen even if the code never ends."""

    def __init__(self, show: Callable[[str], object]) -> None:
        self._show, self._room = show, MAX_OUTPUT

    def write(self, text: str) -> int:
        if self._room >= 0:
            self._show(text if len(text) <= self._room else text[: self._room] + "\n(the rest is left out)")
            self._room -= len(text)
        return len(text)


def run_script(code: str, show: Callable[[str], object]) -> Graph:
    """The graph on the code's last line, or else in `G`, or else the only one. `pos` may hold its positions.

    >>> len(run_script("G = nx.path_graph(3)", print).edges)
    2
    """
    scope: dict[str, Any] = {"__name__": "__main__", "nx": networkx}
    output = _Output(show)
    last = None
    try:
        with redirect_stdout(output), redirect_stderr(output):
            last = _execute(code, scope)
    except SystemExit:
        pass
    except (Exception, KeyboardInterrupt) as error:
        raise _fault(error) from None
    if last is not None and not isinstance(last, networkx.Graph):
        output.write(f"{last!r}\n")
    graph = _graph_in(scope, last)
    check_vertices(len(graph))
    check_edges(graph.number_of_edges())
    pos = scope.get("pos")
    return from_networkx(graph, pos if isinstance(pos, Mapping) else None)


def _execute(code: str, scope: dict[str, Any]) -> object:
    """The value of the last line, if that is an expression."""
    module = ast.parse(code, FILE)
    last = module.body[-1] if module.body else None
    if not isinstance(last, ast.Expr):
        exec(compile(module, FILE, "exec", dont_inherit=True), scope)
        return None
    exec(compile(ast.Module(module.body[:-1], []), FILE, "exec", dont_inherit=True), scope)
    return eval(compile(ast.Expression(last.value), FILE, "eval", dont_inherit=True), scope)


def _graph_in(scope: dict[str, Any], last: object) -> networkx.Graph[Any]:
    graphs = {name: value for name, value in scope.items() if isinstance(value, networkx.Graph)}
    if isinstance(last, networkx.Graph):
        return last
    if "G" in graphs or (len(graphs) == 1 and "G" not in scope):
        return graphs["G" if "G" in graphs else next(iter(graphs))]
    if "G" in scope:
        raise InputError(f"G is of the type {type(scope['G']).__name__}, and not a networkx graph")
    raise InputError("the code must put a networkx graph into G, as in G = nx.petersen_graph()")


def _fault(error: BaseException) -> InputError:
    """The error as Python names it, at the last line of the code that it passed."""
    lines = [line for frame, line in traceback.walk_tb(error.__traceback__) if frame.f_code.co_filename == FILE]
    message = str(error)
    if isinstance(error, SyntaxError) and error.filename == FILE:
        lines, message = [error.lineno or 1], error.msg
    elif isinstance(error, ModuleNotFoundError):
        message = f"the page has networkx and the standard library, but not {error.name}"
    fault = InputError(f"{type(error).__name__}: {message}".removesuffix(": "))
    fault.line = lines[-1] if lines else None
    return fault

import bz2
import gzip
import io
import itertools
import lzma
import pickle
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

from nof_web.errors import InputError
from nof_web.formats.read import limits
from nof_web.formats.read.registry import AmbiguousError, Hints, read_stream
from tests.support.reading import DIALECTS, SAMPLES, edge_text, read_all, read_one, refusal


@pytest.mark.parametrize("extension", SAMPLES)
def test_the_content_tells_the_format_whatever_the_name(extension):
    named = read_one(SAMPLES[extension], f"GRAPH.{extension.upper()}")
    assert (len(named.vertices), named.adjacent_pairs) == (3, 2)
    for name in ("", "graph.txt"):
        assert replace(read_one(SAMPLES[extension], name), notes=named.notes) == named
    assert read_one(SAMPLES[extension], format=extension).ends == named.ends


@pytest.mark.parametrize("name", DIALECTS)
def test_the_content_tells_the_dialect(name):
    named = read_one(DIALECTS[name], name)
    assert (len(named.vertices), named.adjacent_pairs) == (3, 2)
    assert read_one(DIALECTS[name]) == named


@pytest.mark.parametrize(
    ("text", "name", "edges"),
    [
        ("graph LR {a--b}", "x.mmd", "a~b"),
        ("graph LR\na{x}-->b", "x.gv", "a>b"),
        ("graph x\nx y", "", "graph~x x~y"),
        ("1 2\n2 3\n", "x.net", "1~2 2~3"),
        ("# a\n#\n1 2\n2 3", "", "1~2 2~3"),
        ("1 2\n#\n2 3\n3 4", "", "1~2 2~3 3~4"),
        ("c d\np q", "", "c~d p~q"),
    ],
)
def test_formats_that_look_alike(text, name, edges):
    assert edge_text(read_one(text, name)) == edges


@pytest.mark.parametrize(
    ("content", "name", "cause"),
    [
        ("", "x.gml", "empty"),
        (" \n", "", "empty"),
        ("not a graph at all", "x.graphml", "line 1: bad XML"),
        ("not a graph at all", "x.json", "line 1: bad JSON"),
        ("not a graph at all", "x.txt", "prose"),
        ("<!DOCTYPE html>\n<html lang='en'>", "x.gml", "a web page"),
        ("<?xml version='1.0'?><definitions/>", "", "<definitions>"),
        ("<svg/>", "", "holds no graph"),
        (b"\x89PNG\r\n", "x.csv", "PNG"),
        (b"\xd0\xcf\x11\xe0", "x.xls", "save it as xlsx"),
        (bytes(range(256)), "", "binary data"),
        (gzip.compress(b"a b\n" * 99, mtime=0)[:-12], "", "damaged"),
    ],
)
def test_a_refusal_names_the_cause(content, name, cause):
    assert cause in str(refusal(content, name))


@pytest.mark.parametrize("packer", [gzip, bz2, lzma])
def test_packed_files_are_unpacked(packer):
    assert read_one(packer.compress(SAMPLES["gml"].encode()), "x.gml.gz") == read_one(SAMPLES["gml"])


@pytest.mark.parametrize(
    "write",
    [nx.write_graphml, nx.write_gexf, nx.write_gml, nx.write_pajek, nx.write_edgelist, nx.write_adjlist],
    ids=lambda write: write.__name__,
)
def test_what_networkx_writes(write):
    original, file = nx.relabel_nodes(nx.karate_club_graph(), lambda v: f"v{v}"), io.BytesIO()
    write(original, file)
    graph = read_one(file.getvalue())
    assert len(graph.edges) == 78
    assert {frozenset(graph.vertices[v].text for v in ends) for ends in graph.ends} == set(
        map(frozenset, original.edges)
    )


class Endless(io.RawIOBase):
    def __init__(self, header, record):
        self.data, self.taken = itertools.chain(header, itertools.cycle(record)), 0

    def read(self, size):
        self.taken += min(size, 100)
        return bytes(itertools.islice(self.data, min(size, 100)))


@pytest.mark.parametrize(
    ("header", "record"),
    [
        (b"", b"Bw\n"),
        (b">>sparse6<<", b":BcN\n"),
        (b">>planar_code<<", b"\3\2\3\0\3\1\0\1\2\0"),
        (b"", b"3 bc,ca,ab\n"),
    ],
)
def test_a_generator_is_read_as_it_writes_and_past_the_size_limit(header, record, monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 1000)
    pipe = Endless(header, record)
    assert [graph.adjacent_pairs for graph in itertools.islice(read_stream(pipe), 2000)] == [3] * 2000
    assert pipe.taken < 2000 * len(record) + 5000


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("p edge 100001 0", "100,000 vertices"),
        ("*Vertices 999999999999", "100,000 vertices"),
        ("%%MatrixMarket matrix coordinate real general\n99999 99998 0", "100,000 vertices"),
        (":~~~~~~~~", "100,000 vertices"),
        ("<graphml><graph>" + '<node id="a"/>' * 100_001, "100,000 vertices"),  # before the missing end is met
        ("graph [" + "node [ id 1 ]" * 100_001, "100,000 vertices"),
        ("[" * 5000, "line 1: nested deeper"),
        ("<graphml>\n" + "<a>" * 5000, "line 2: nested deeper"),
        ("graph {" + "{" * 5000, "nested deeper"),
        ("graph [" + "a [" * 5000, "nested deeper"),
        ("graph {{%s} -- {%s}}" % ((" ".join(map(str, range(1001))),) * 2), "1,000,000 edges"),
        ("graph TD\n%s --> %s" % ((" & ".join(map(str, range(1001))),) * 2), "1,000,000 edges"),
    ],
    ids=lambda value: value[:20],
)
def test_limits(content, cause):
    assert cause in str(refusal(content))


def test_the_size_limit_holds_for_what_a_file_unpacks_to(monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 1000)
    assert "larger than the limit" in str(refusal("a b\n" * 300))
    assert "larger than the limit" in str(refusal(gzip.compress(b"a b\n" * 300)))


@pytest.mark.parametrize("extension", ["graphml", "json", "gml", "net"])
def test_the_limit_on_parts(extension, monkeypatch):
    monkeypatch.setattr(limits, "MAX_PARTS", 6)
    assert "more than the limit of 6" in str(refusal(SAMPLES[extension]))


def test_hints():
    assert edge_text(read_one("a b", directed="yes")) == "a>b"
    assert edge_text(read_one("digraph {a->b}", directed="no")) == "a~b"
    assert "--from must be one of graphml" in str(refusal("a b", format="word"))
    with pytest.raises(InputError, match="--table must be one of"):
        Hints(table="list")
    error = pickle.loads(pickle.dumps(AmbiguousError("unclear", "header", ["yes", "no"])))
    assert (str(error), error.hint, error.choices) == (
        "unclear; choose with --header yes or no",
        "header",
        ("yes", "no"),
    )


def test_a_file_of_many_graphs_gives_them_all():
    assert [graph.name for graph in read_all("graph a {} digraph b {}")] == ["a", "b"]


def test_only_the_reader_in_use_is_imported():
    program = """
import sys
from nof_web.formats.read.registry import read_graphs
list(read_graphs(b"graph { a -- b }"))
print([name for name in ("openpyxl", "networkx", "nof_web.formats.read.networks.gml") if name in sys.modules])
"""
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout == "[]\n"


def test_no_pattern_repeats_a_group_possessively():
    """Python matches "(?:a)*+" wrongly in 3.11.2, which Debian 12 ships. "(?>(?:a)*)" means the same."""
    modules = list(Path(limits.__file__).parent.rglob("*.py"))
    assert modules
    assert [path.name for path in modules if re.search(r"(?<!\\)\)([*+?]|\{[\d,]+\})\+", path.read_text("utf-8"))] == []

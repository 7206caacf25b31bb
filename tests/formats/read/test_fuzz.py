"""Damaged files give a sound graph or nof's own error, on one line. NOF_FUZZ sets the number of rounds."""

import gzip
import io
import json
import os
import random
import re
import zipfile
from dataclasses import replace

import pytest

from nof_web.errors import NofError
from nof_web.formats.document import from_document, to_document
from nof_web.formats.read.registry import READERS, Hints, read_documents
from nof_web.options import Options
from tests.support.reading import DIALECTS, SAMPLES, workbook

ROUNDS = int(os.environ.get("NOF_FUZZ", "150"))
SEEDS = {extension: text.encode() for extension, text in (SAMPLES | DIALECTS).items()} | {
    "plc": b">>planar_code<<\3\2\2\3\0\1\3\1\0\1\2\0\0\2\0\2\0\0\0\1\0\0\0",
    "ec": b">>edge_code<<\x08\0\1\xff\0\2\xff\1\2\0\x11\3\0\xff\0",
    "d6": b"&AO\n:Bd\n;o\n",
    "gz": gzip.compress(b"a b\n", mtime=0),
    "mm": b"%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0\n",
    "svg": b'<svg><metadata id="nof-drawing">{"format": "nof-drawing", "document": {"nodes": []}}</metadata></svg>',
    "el": b"3 2\n1 2\n2 3\n",
    "adj": b"0 1 0\n1 0 1\n0 1 0\n",
}
PIECES = [
    *(bytes([byte]) for byte in b"\n\r\t \0\"'\\,;:#%*-<>[]{}()|&=0\xff\xe9"),
    *(word.encode() for word in ("-1", "1e999", "nan", "9" * 30, "²", "٣", "\\ud800", "&#0;", "null", "\x85", "\x1c")),
]
HINTS = [Hints()] * 6 + [
    *(Hints(table=kind) for kind in ("edges", "adjacency", "matrix", "triples")),
    *(Hints(header=choice) for choice in ("yes", "no")),
    Hints(columns="2,1"),
    Hints(delimiter="comma"),
]


def damaged(data, rng):
    parts = re.findall(rb"\w+|\W", data) if rng.random() < 0.7 else [bytes([byte]) for byte in data]
    for _ in range(rng.randint(1, 4)):
        at, length = rng.randrange(len(parts) + 1), rng.choice([0, 1, 1, 2, 8, 1000])
        parts[at : at + length] = rng.choice([[], [rng.choice(PIECES)], rng.sample(parts, min(len(parts), 2))])
    return b"".join(parts)


def is_read(data, name, hints):
    try:
        graphs = [graph for graph, _ in read_documents(data, name, hints)]
    except NofError as error:
        assert "\n" not in str(error), data
        return False
    except Exception as error:
        raise AssertionError(f"{data!r} as {name} with {hints}") from error
    for graph in graphs:
        stored = json.loads(json.dumps(to_document(graph, Options()), allow_nan=False, ensure_ascii=False).encode())
        assert from_document(stored)[0] == replace(graph, notes=[]), data
    return True


@pytest.mark.parametrize("extension", SEEDS)
def test_damaged_files(extension):
    rng = random.Random(extension)
    assert is_read(SEEDS[extension], f"x.{extension}", Hints())
    for _ in range(ROUNDS):
        hints = rng.choice(HINTS) if rng.random() < 0.9 else Hints(format=rng.choice(list(READERS)))
        is_read(damaged(SEEDS[extension], rng), rng.choice(["", f"x.{extension}"]), hints)


def random_json(rng, depth):
    keys = "nodes edges links id source target data elements graph children parent adjacency points x y color format"
    keys += " groups members label labels v w value position sources targets style selector ports rows shape type"
    kind = rng.random() if depth else 1
    if kind < 0.45:
        return {key: random_json(rng, depth - 1) for key in rng.sample(keys.split(), rng.randint(0, 5))}
    if kind < 0.8:
        return [random_json(rng, depth - 1) for _ in range(rng.randint(0, 3))]
    return rng.choice([0, 1, 1.5, 10**400, float("nan"), "a", "", "\ud800", True, None, "nof-drawing", "nof-document"])


def test_json_of_any_shape():
    rng = random.Random(0)
    outcomes = {is_read(json.dumps(random_json(rng, 4)).encode(), "x.json", Hints()) for _ in range(10 * ROUNDS)}
    assert outcomes == {True, False}


def with_other_values(value, rng):
    if rng.random() < 0.04:
        return random_json(rng, 2)
    if isinstance(value, dict):
        return {key: with_other_values(entry, rng) for key, entry in value.items() if rng.random() < 0.97}
    return [with_other_values(entry, rng) for entry in value] if isinstance(value, list) else value


@pytest.mark.parametrize("name", [name for name in SEEDS if name.endswith(("json", "cyjs"))])
def test_sound_json_with_values_of_the_wrong_kind(name):
    rng, value = random.Random(name), json.loads(SEEDS[name])
    outcomes = {is_read(json.dumps(with_other_values(value, rng)).encode(), "", Hints()) for _ in range(ROUNDS)}
    assert outcomes == {True, False}


def test_sound_drawio_with_other_attributes():
    rng, text = random.Random(0), SEEDS["drawio"].decode()
    values = [*re.findall(r'="[^"]*"', text), '=""', '="1e999"', '="group"', '="shape=table;html=1"']

    def changed(attribute):
        return rng.choice(values) if rng.random() < 0.04 else attribute[0]

    outcomes = {is_read(re.sub(r'="[^"]*"', changed, text).encode(), "", Hints()) for _ in range(ROUNDS)}
    assert outcomes == {True, False}


def test_tables_of_any_shape():
    rng, outcomes = random.Random(0), set()
    cells = ["", "", "0", "0", "1", "1", "2", "a", "b", "x", "-", "a b", "from", "to", "id", "parent", "name", "total"]
    for _ in range(10 * ROUNDS):
        rows = [rng.choices(cells, k=rng.randint(1, 4)) for _ in range(rng.randint(1, 4))]
        outcomes.add(is_read("\n".join(map(rng.choice(",\t ").join, rows)).encode(), "", rng.choice(HINTS)))
    assert outcomes == {True, False}


def test_damaged_workbooks():
    rng, outcomes = random.Random(0), set()
    original = zipfile.ZipFile(io.BytesIO(workbook(N=[["id"], ["a"], [1]], E=[["from", "to"], ["a", 1]])))
    for _ in range(ROUNDS // 4):
        victim = rng.choice([name for name in original.namelist() if "theme" not in name])
        with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
            for name in original.namelist():
                archive.writestr(name, damaged(original.read(name), rng) if name == victim else original.read(name))
        outcomes.add(is_read(file.getvalue(), "", Hints()))
    assert False in outcomes

"""Whatever looks a graph has, every format can be written, and no edge or text goes missing."""

import json
import random
import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from nof_web import api
from nof_web.formats.write.drawing_json import to_json
from nof_web.formats.write.picture import Picture
from nof_web.formats.write.registry import WRITERS
from nof_web.graph.model import Group
from tests.support.labelled import random_graph
from tests.support.sampler import HEADS, LINES, SHAPES


def with_random_looks(seed):
    chance = random.Random(seed)

    def maybe(*values):
        return chance.choice([None, None, chance.choice(values)])

    graph = random_graph(seed, chance.randint(2, 9))
    graph.vertices = [
        replace(
            vertex,
            shape=maybe(*SHAPES),
            color=maybe("#000000", "#FFFFFF", "#3060c0"),
            line=chance.choice(LINES),
            rows=maybe((("a", ""), ("b",)), (("",),)) or (),
            category=maybe("x", "", "<y>"),
            invisible=chance.random() < 0.1,
        )
        for vertex in graph.vertices
    ]
    graph.groups = [Group("g", maybe("Title"), members=(0,)), Group("h", parent=0, members=(1,)), Group("empty")]
    graph.edges = [
        replace(
            edge,
            head=maybe(*HEADS),
            tail=chance.choice(HEADS),
            head_label=maybe("1"),
            invisible=chance.random() < 0.1,
            source_group=maybe(0) if edge.source < 2 else None,
            target_group=maybe(0, 1) if edge.target == 1 else None,
        )
        for edge in graph.edges
    ]
    return api.draw(graph, goal=("fewest", "readable")[seed % 2], vertices=maybe("dots") or "auto", effort="quick")


@pytest.mark.parametrize("seed", range(12))
def test_every_format_takes_any_looks(seed):
    drawing = with_random_looks(seed)
    picture = Picture(drawing.layout)
    assert [bool(picture.edges.items(e)) for e in range(len(picture.graph.edges))] == [
        not edge.invisible for edge in picture.graph.edges
    ]
    assert {key for key in picture.sizes.labels if key[0] != "group"} <= picture.centres.keys()
    for labels in (True, False):
        json.dumps(to_json(drawing.layout, picture=True, labels=labels), allow_nan=False)
        for format in WRITERS:
            data = drawing.to(format, style=("colour", "print", "plain")[seed % 3], labels=labels)
            assert not re.search(rb"[ \"(](nan|inf)[ \",]", data)
            if format in ("svg", "ipe", "graphml", "drawio"):
                ElementTree.fromstring(data)

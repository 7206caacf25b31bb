"""Graphs with awkward labels, and a brute-force judge of where the boxes and labels went."""

import random
from itertools import combinations, pairwise

from nof_web import api
from nof_web.graph.model import Edge, Graph, Vertex
from nof_web.layout.labels.lettering import lettering_of
from nof_web.layout.pipeline import lay_out
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.dispatch import solve

MARKUP = [
    "<img onerror=x>",
    r"\input{x}",
    "a_b & 50%",
    "]]></text><script>",
    "$x^2$ #1 ~ {a} \"q\" 'r'",
    "<html><b>bold",
    "(a) \\) -- `b` | [c]",
    "bell\a nul\0",
]
SCRIPTS = ["Zürich", "Łódź Ţară", "αβγ Ω", "Москва", "東京タワー", "广州", "서울", "Việt Nam"]
SHAPED = ["القاهرة", "ירושלים", "दिल्ली", "কলকাতা", "சென்னை", "హైదరాబాద్", "ಬೆಂಗಳೂರು", "കൊച്ചി", "સુરત", "ਪੰਜਾਬ", "Ἀθῆναι"]
WORDS = [
    *SCRIPTS,
    "A",
    "Oslo",
    "Amsterdam",
    "Frankfurt am Main",
    "two\nlines",
    "WWWWWWWW",
    "a rather long sentence that somebody typed as the name of one single vertex",
    "下駄配列の派生図と、その長い説明です。",
    "x" * 60,
]


def random_graph(seed, size, words=WORDS, edge_labels=0.3):
    """A sparse multigraph with hubs, and often with loops, crossings and several components."""
    chance = random.Random(seed)
    ends = [(int(v * chance.random() ** 3), v) for v in range(1, size) if chance.random() < 0.9]
    ends += [(chance.randrange(size), chance.randrange(size)) for _ in range(size // 2)]
    return Graph(
        [Vertex(v, chance.choice(words) if words else None) for v in range(size)],
        [
            Edge(u, v, chance.random() < 0.4, chance.choice(words or WORDS) if chance.random() < edge_labels else None)
            for u, v in ends
        ],
    )


def bare_layout(graph, **choices):
    """A layout that has no room for text yet."""
    options = Options(**choices)
    return lay_out(solve(graph, options, Monitor()), options, Monitor())


def showcase(labels):
    """A drawing with one vertex per label, and a crossing, a hub, a loop, arrowheads, colours and edge labels."""
    ends = [*combinations(range(5), 2), *((0, v) for v in range(5, len(labels))), (1, 1), (5, 6)]
    vertices = [Vertex(f"v{v}", label, color="#d04a3a" if v == 1 else None) for v, label in enumerate(labels)]
    edges = [
        Edge(u, v, i % 2 == 0, labels[i % len(labels)] if i % 5 == 0 else None, "#2266cc" if i == 3 else None)
        for i, (u, v) in enumerate(ends)
    ]
    return api.draw(Graph(vertices, edges, name=labels[0]), effort="quick")


def boxes_of(layout):
    """The box of each vertex under ("vertex", v), and of each label under its key."""
    lettering = lettering_of(layout)
    sized = {("vertex", v): pair for v, pair in enumerate(zip(layout.points, lettering.sizes.vertices))}
    sized |= {key: (centre, lettering.sizes.labels[key]) for key, centre in lettering.centres.items()}
    half = lettering.pixel / 2
    return {
        key: (x - half * size.width, y - half * size.height, x + half * size.width, y + half * size.height)
        for key, ((x, y), size) in sized.items()
    }


def overlaps(layout, lines=True):
    """Boxes that overlap, and with `lines` also edges and frames in a foreign box, and bends in any."""
    boxes, edges = boxes_of(layout), layout.solution.embedded.graph.edges
    found = [(a, b) for a, b in combinations(boxes, 2) if meet(boxes[a], boxes[b])]
    for key, box in boxes.items() if lines else ():
        kind, owner = key
        for index, edge in enumerate(edges):
            route = layout.route(index)
            is_own = (
                owner in (edge.source, edge.target)
                if kind in ("vertex", "node")
                else kind != "group" and owner == index
            )
            if not is_own and any(_enters(a, b, box) for a, b in pairwise(route)):
                found.append((key, "edge", index))
            if any(meet((x, y, x, y), box) for x, y in route[1:-1]):
                found.append((key, "bend", index))
        found += [(key, "frame", g) for g, frame in layout.frames.items() if meet(frame, box) and not holds(frame, box)]
    return found


def meet(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def holds(a, b):
    return a[0] <= b[0] and a[1] <= b[1] and b[2] <= a[2] and b[3] <= a[3]


def _enters(a, b, box):
    """Whether anything of the segment is left after clipping it to the box."""
    first, last = 0, 1
    for start, end, low, high in zip(a, b, box[:2], box[2:]):
        if start != end:
            enter, leave = sorted((bound - start) / (end - start) for bound in (low, high))
            first, last = max(first, enter), min(last, leave)
        elif not low < start < high:
            return False
    return first < last

"""Documents as the page sends them to the worker."""

import random


def document(pairs, **options):
    """A graph with no positions."""
    ids = dict.fromkeys(end for pair in pairs for end in pair)
    return {
        "format": "nof-document",
        "version": 2,
        "nodes": [{"id": name} for name in ids],
        "edges": [{"source": source, "target": target} for source, target in pairs],
        "options": options,
    }


def star(leaves, **options):
    return document([("hub", f"leaf{i}") for i in range(leaves)], **options)


def mesh(side, keep=1.0, seed=0, **options):
    """A sketch of a square grid with a random diagonal in each cell, of whose edges a share `keep` is drawn."""
    coin = random.Random(seed).random
    pairs = []
    for v in range(side * side):
        right, below = v % side + 1 < side, v + side < side * side
        pairs += [(v, v + 1)] * right + [(v, v + side)] * below
        pairs += [(v, v + side + 1) if coin() < 0.5 else (v + 1, v + side)] * (right and below)
    nodes = [{"id": v, "x": 60 * (v % side), "y": 60 * (v // side)} for v in range(side * side)]
    return document([pair for pair in pairs if coin() < keep], **options) | {"nodes": nodes}

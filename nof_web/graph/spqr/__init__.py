"""SPQR trees, which hold all planar embeddings of a block."""

from nof_web.released_paths import forwarding_to

__getattr__ = forwarding_to("graph.spqr.tree")

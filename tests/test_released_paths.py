"""Every import path that the docs of a release showed."""

from importlib import import_module

import pytest

from nof_web.released_paths import MOVED

SHOWN = [
    "examples.hardness.reduce_vertex_cover",
    "formats.write.drawing_json.to_json",
    "graph.layers.connected",
    "graph.planarity.kuratowski_edges",
    "graph.planarity.planar_rotation",
    "graph.plane.PlaneGraph",
    "graph.sketch.readable_sketch",
    "graph.spqr.spqr_tree",
    "layout.pipeline.lay_out",
    "monitor.Monitor",
    "options.Options",
    "solve.anytime.best_faces",
    "solve.noose_tables.paper_tables",
    "solve.spherecut.bfs_decomposition",
    "solve.variable.best.best_embedding",
    "solve.variable.block_cut.solve_blocks",
]


@pytest.mark.parametrize("path", SHOWN)
def test_a_name_that_the_released_docs_show_can_be_imported(path):
    module, _, name = path.rpartition(".")
    assert getattr(import_module(f"nof_web.{module}"), name).__name__ == name


@pytest.mark.parametrize("old", MOVED)
def test_an_old_module_gives_the_very_objects_of_its_new_home(old):
    module, home = import_module(f"nof_web.{old}"), import_module(f"nof_web.{MOVED[old][0]}")
    for name in vars(home).copy():
        if not name.startswith("_") and name not in vars(module):
            assert getattr(module, name) is getattr(home, name)
    assert not hasattr(module, "no_such_name")

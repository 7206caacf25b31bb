"""The phases that draw one part. Each changes a `Draft`; `pipeline` puts them in order."""

from __future__ import annotations

from functools import cache

from nof_web.layout.compact.anchors import draw_towards
from nof_web.layout.compact.cages import with_cages
from nof_web.layout.compact.rectangles import first_figure
from nof_web.layout.compact.tracks import narrow_tracks
from nof_web.layout.draft import Draft
from nof_web.layout.figure import Figure
from nof_web.layout.refine.clearance import Clearance
from nof_web.layout.refine.closeness import Closeness
from nof_web.layout.refine.diagonals import align_to_diagonals
from nof_web.layout.refine.fans import spread_fans
from nof_web.layout.refine.last_flaws import remove_last_flaws
from nof_web.layout.refine.paths import divide_paths_evenly
from nof_web.layout.refine.polish import compact_cages, cut_corners, polish, tighten_paths
from nof_web.layout.refine.relax import relaxed
from nof_web.layout.refine.slanted_crossings import cross_straight
from nof_web.layout.refine.tails import fold_tails
from nof_web.layout.shape.headings import best_shape
from nof_web.layout.shape.orientation import turn_to_flow
from nof_web.layout.shape.symmetric import symmetric_figure

_TOO_TALL = 1.25  # height per width, from which a figure is turned although its rough picture was not


def choose_shape(draft: Draft) -> None:
    """Needs the part. Leaves `shape`: every angle and bend, and no length."""
    draft.shape = best_shape(draft.steered or draft.part, draft.shortcuts, draft.monitor, draft.quick)


def assign_coordinates(draft: Draft) -> None:
    """Needs `shape`. Leaves `caged`, and an orthogonal `figure` of it with a grid line for everything."""
    draft.caged = with_cages(draft.part, draft.shape)
    draft.figure = first_figure(draft.part, draft.caged)
    narrow_tracks(draft.figure)


def compact_with_cages(draft: Draft) -> None:
    """Needs the orthogonal `figure` of `caged`. Leaves it compact, with the same shape."""
    rounds = 1 if draft.caged.corners or draft.quick else 3
    compact_cages(draft.figure, draft.caged.segments, rounds, draft.monitor)


def drop_cages(draft: Draft) -> None:
    """Needs a `figure` of `caged`. Leaves a valid drawing, whose free edges reach their hubs at a slant."""
    draft.figure.drop_straight_bends()
    draft.turned = draft.may_turn and draft.figure.tallness() > 1


def face_the_flow(draft: Draft) -> None:
    """Needs a valid `figure`. Leaves it turned so that few of the `arcs` point back."""
    if draft.arcs:
        turn_to_flow(draft.figure, draft.arcs, draft.ahead)


def remove_bends(draft: Draft) -> None:
    """Needs a valid `figure`. Leaves one in which free edges cut their corners, compacted again."""
    follows_sketch = bool(draft.part.sketch)
    if draft.caged.corners and draft.quick:
        cut_corners(draft.figure, draft.shortcuts, draft.monitor)
    elif draft.caged.corners:
        draft.figure = polish(draft.figure, draft.shortcuts, follows_sketch, draft.monitor)
    elif not draft.quick and not follows_sketch and not draft.anchors:
        tighten_paths(draft.figure, draft.monitor)


def fold_in_tails(draft: Draft) -> None:
    """Needs a compact `figure`. Leaves its pendant trees turned inward where that saves much area and no way is up."""
    if draft.may_turn and not draft.quick:
        closeness = cache(lambda: Closeness(draft.part))  # most figures have nothing to fold
        fold_tails(draft.figure, lambda figure: closeness().stress(figure), draft.monitor)


def hold_still(draft: Draft) -> None:
    """Needs a compact `figure`. Leaves it with the same shape, and with its vertices near their `anchors`."""
    if draft.anchors:
        draw_towards(draft.figure, draft.anchors, draft.held, draft.monitor)


def spread_clusters(draft: Draft) -> None:
    """Needs a compact `figure`. If it has crossings and follows nothing, leaves it larger, with less stress."""
    figure = draft.figure
    if figure.solid_count < figure.vertex_count and draft.caged.corners and draft.may_turn and not draft.quick:
        draft.figure = relaxed(figure, Closeness(draft.part), draft.monitor)


def space_evenly(draft: Draft) -> None:
    """Needs a compact `figure`. Leaves its paths evenly divided and its leaves in even fans, maybe on a finer grid."""
    if not draft.quick:
        if not draft.anchors:
            divide_paths_evenly(Clearance(draft.figure, draft.monitor), around_corners=False)
        if all(len(draft.part.plane.rotation[v]) > 1 for v in draft.held):
            spread_fans(draft.figure, draft.shortcuts, draft.monitor)


def align_slants(draft: Draft) -> None:
    """Needs a polished `figure`. Leaves its slanted edges at 45° where a leaf can move or an edge can bend for that."""
    if draft.caged.corners and not (draft.quick or draft.anchors):
        is_planar = draft.figure.solid_count == draft.figure.vertex_count  # crossings bring bends enough
        align_to_diagonals(draft.figure, is_planar and not draft.part.sketch, draft.monitor)


def mend_finely(draft: Draft) -> None:
    """Needs a polished `figure`. Leaves it on a finer grid if that widens an angle or takes an edge off a vertex."""
    if draft.caged.corners and not draft.quick:
        remove_last_flaws(draft.figure, draft.monitor)


def slant_crossings(draft: Draft) -> None:
    """Needs the final points of `figure`. Leaves free edges crossing at a slant where that saves a bend."""
    if draft.figure.solid_count < draft.figure.vertex_count and draft.shortcuts and not draft.quick:
        cross_straight(draft.figure, draft.monitor)


def stretch_flat(draft: Draft) -> None:
    """Needs a valid `figure`. Leaves it at most about twice as long as it is wide, which opens its fans."""
    figure = draft.figure
    tallness = figure.tallness()
    values, factor = (figure.xs, tallness) if tallness > 1 else (figure.ys, 1 / tallness)
    values[:] = [value * max(1, int(factor / _TOO_TALL)) for value in values]


def orient(draft: Draft) -> None:
    """Needs the final `figure`. Leaves it wide rather than tall, unless something says which way is up."""
    if draft.may_turn and draft.figure.tallness() > (1 / _TOO_TALL if draft.turned else _TOO_TALL):
        draft.figure.turn()


def place_by_formula(draft: Draft) -> None:
    """Needs a part that `has_formula`. Leaves its final `figure`."""
    figure = _formula_figure(draft)
    assert figure
    draft.figure, draft.turned, draft.is_by_formula = figure, False, True


def has_formula(draft: Draft) -> bool:
    """Whether the part is a lone vertex, a star or a wheel, whose best drawing is known and free to be used."""
    return not ((draft.held or draft.arcs) and draft.part.edges) and _formula_figure(draft) is not None


def _formula_figure(draft: Draft) -> Figure | None:
    return (
        symmetric_figure(draft.steered or draft.part, draft.shortcuts)
        if draft.part.edges
        else Figure([0], [0], 1, 1, [], [])
    )

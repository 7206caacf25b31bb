"""From a solution to coordinates: the phases of the layout, in order.

First the solution is swapped for an equally good one that draws better, and split into parts. Each part then goes
through the phases of its *plan*, and the figures are packed. `phases` says what each phase needs and what it leaves.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from nof_web.layout import phases
from nof_web.layout.assemble import assemble
from nof_web.layout.draft import Draft
from nof_web.layout.geometry import Layout
from nof_web.layout.prepare.embedding_choice import with_best_embedding
from nof_web.layout.prepare.face_choice import with_fewer_bends
from nof_web.layout.prepare.parts import split_into_parts
from nof_web.layout.snapshots import Phase, Watcher, snapshot
from nof_web.monitor import Monitor
from nof_web.options import Options
from nof_web.solve.solution import Solution

Step = tuple[Callable[[Draft], None], Phase | None]  # a phase, and the name of the snapshot after it


@dataclass(frozen=True, slots=True)
class Plan:
    """The phases up to a first valid drawing, and those that improve it."""

    rough: Sequence[Step]
    finish: Sequence[Step] = ()


GENERAL = Plan(
    rough=[
        (phases.choose_shape, None),
        (phases.assign_coordinates, "shaped"),
        (phases.compact_with_cages, "compacted"),
        (phases.drop_cages, "uncaged"),
    ],
    finish=[
        (phases.remove_bends, "polished"),
        (phases.space_evenly, None),
        (phases.mend_finely, None),
        (phases.orient, "finished"),
    ],
)
# A lone vertex, a star or a wheel.
BY_FORMULA = Plan(rough=[(phases.place_by_formula, None)])
# The same for someone who watches, and who is shown the general method first.
BY_FORMULA_WATCHED = Plan(rough=[*GENERAL.rough, GENERAL.finish[0], (phases.place_by_formula, "finished")])


def lay_out(
    solution: Solution,
    options: Options,
    monitor: Monitor,
    watch: Watcher | None = None,
    rough: Callable[[Layout], object] | None = None,
) -> Layout:
    """Draw `solution` so that exactly its faces are non-orthogonal.

    `watch` sees each part after each phase, and `rough` gets a drawing before the polish. Neither has any effect.
    """
    solution = _prepare(solution, options, monitor)
    parts = split_into_parts(solution)
    drafts = [Draft(part, options, monitor) for part in parts]
    plans = [_plan_for(draft, watched=bool(watch)) for draft in drafts]
    for draft, plan in zip(drafts, plans):
        _run(plan.rough, draft, watch)
    if rough:
        rough(assemble(solution, options, parts, [draft.figure.copy(draft.turned) for draft in drafts]))
    for draft, plan in zip(drafts, plans):
        _run(plan.finish, draft, watch)
    return assemble(solution, options, parts, [draft.figure for draft in drafts])


def _prepare(solution: Solution, options: Options, monitor: Monitor) -> Solution:
    if solution.embedded.crossings:
        from nof_web.layout.untangle.choice import can_untangle, untangled  # a planar graph need not wait for this

        if can_untangle(solution, options):
            return untangled(with_fewer_bends(solution), options, monitor)
    if not options.pins and options.constrained is None and options.effort == "full":
        solution = with_fewer_bends(solution)
    return with_best_embedding(solution, options, monitor)


def _plan_for(draft: Draft, watched: bool) -> Plan:
    if not phases.has_formula(draft):
        return GENERAL
    return BY_FORMULA_WATCHED if watched and draft.part.edges else BY_FORMULA


def _run(steps: Sequence[Step], draft: Draft, watch: Watcher | None) -> None:
    for phase, name in steps:
        phase(draft)
        if watch and name:
            watch(snapshot(name, draft))

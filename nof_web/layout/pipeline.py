"""From a solution to coordinates: the phases of the layout, in order.

A solution is split into parts, and each part goes through the phases of its *plan*. The rough phases run for several
equally good solutions, of which `choose` keeps the best. Only that one is finished, and its figures are packed.
`phases` says what each phase needs and what it leaves.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from nof_web.layout import phases
from nof_web.layout.assemble import assemble
from nof_web.layout.choose.by_distances import most_natural
from nof_web.layout.choose.by_guide import closest_to
from nof_web.layout.choose.candidates import Drafter
from nof_web.layout.choose.earlier import usable_guide
from nof_web.layout.draft import Draft
from nof_web.layout.geometry import Layout
from nof_web.layout.prepare.embedding_choice import with_best_embedding
from nof_web.layout.prepare.face_choice import with_fewer_bends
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
        (phases.face_the_flow, None),
    ],
    finish=[
        (phases.remove_bends, "polished"),
        (phases.spread_clusters, None),
        (phases.fold_in_tails, None),
        (phases.hold_still, None),
        (phases.space_evenly, None),
        (phases.align_slants, None),
        (phases.mend_finely, None),
        (phases.slant_crossings, None),
        (phases.orient, "finished"),
    ],
)
# The finish for a hub with hundreds of bent edges. Its cage has spaced them evenly, and the polish would take minutes.
UNPOLISHED: Sequence[Step] = [(phases.stretch_flat, "polished"), (phases.orient, "finished")]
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

    `watch` sees each part after each phase, and `rough` gets one drawing before the last. Neither has any effect.
    """
    drafter = Drafter(options, monitor, lambda draft: _run(_plan_for(draft).rough, draft))
    solution, earlier = usable_guide(solution, options)
    early: list[Layout] = []

    def show(layout: Layout) -> None:
        early.append(layout)
        if rough:
            rough(layout)

    if earlier:
        chosen = closest_to(earlier, solution, drafter, show)
    else:
        chosen = most_natural(_prepare(solution, options, monitor), drafter)
    if isinstance(chosen, Layout):  # the earlier drawing is still a best one
        return chosen
    solution, drafts = chosen.solution, chosen.drafts
    for draft in drafts if watch else ():  # once more, in plain view
        _run(_plan_for(draft, watched=True).rough, draft, watch)
    if rough and not early:
        rough(assemble(solution, options, drafts, [draft.figure.copy(draft.turned) for draft in drafts]))
    for draft in drafts:
        _run(UNPOLISHED if draft.figure.has_giant_fan() else _plan_for(draft).finish, draft, watch)
    return assemble(solution, options, drafts, [draft.figure for draft in drafts])


def _prepare(solution: Solution, options: Options, monitor: Monitor) -> Solution:
    """The first candidate: the solver's solution with a better face set and outer face, by simple rules."""
    if solution.embedded.crossings:
        from nof_web.layout.untangle.choice import can_untangle, untangled  # a planar graph need not wait for this

        if can_untangle(solution, options):
            return untangled(with_fewer_bends(solution), options, monitor)
    if not options.pins and options.constrained is None and options.effort == "full":
        solution = with_fewer_bends(solution)
    return with_best_embedding(solution, options, monitor)


def _plan_for(draft: Draft, watched: bool = False) -> Plan:
    if not phases.has_formula(draft):
        return GENERAL
    return BY_FORMULA_WATCHED if watched and draft.part.edges else BY_FORMULA


def _run(steps: Sequence[Step], draft: Draft, watch: Watcher | None = None) -> None:
    for phase, name in steps:
        phase(draft)
        if watch and name:
            watch(snapshot(name, draft))

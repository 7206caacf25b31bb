"""What each flaw of a drawing costs. A bend in a planar graph costs about one."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Weights:
    stress: float  # per vertex, for a stress of one; more keeps distances true, less straightens and aligns edges
    length: float  # per cell of an edge; more makes the picture tight, and crowds its hubs
    area: float  # per cell of the box around the vertices; more makes the outline square, and folds long arms in
    bend: float
    diagonal: float  # per edge at 45°; against `bend`, it decides how a triangle is drawn
    oblique: float  # per edge at any other slant
    face: float  # per face with a slanted side; it gathers the slants in few faces, and adds bends
    crossing: float  # against `stress`: more sends edges around the outside
    sharp_angle: float  # for two edges that leave a vertex side by side; more needs longer edges
    near_miss: float  # for an edge that passes a foreign vertex at 0.4 cells; it rises steeply from there


PLANAR = Weights(
    stress=6, length=0.15, area=0.06, bend=1.3, diagonal=0.35, oblique=0.8, face=0.9, crossing=4, sharp_angle=3, near_miss=1
)
TANGLED = Weights(
    stress=14, length=0.1, area=0.06, bend=1.3, diagonal=0.6, oblique=1.1, face=0, crossing=0.5, sharp_angle=2, near_miss=0.6
)

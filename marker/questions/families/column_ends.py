"""The ways in which a column may be held: their effective lengths, figures and analysis."""

import math
from functools import cache
from typing import NamedTuple

from marker import drawing
from marker.solver import Fixed, Pin, PointLoad, Roller, Spring, Structure, Support, beams
from marker.solver.frame_buckling import buckle
from marker.solver.scalar import Scalar

_STIFF = 1e7  # a spring that stands for a clamp, beside a column of unit length and stiffness


class Ends(NamedTuple):
    """`head` is "pin", "free", "fixed" or "sway". `bays` are the lengths between braces."""

    words: str
    why: str
    ratio: float
    foot: str
    head: str
    bays: int = 1

    def effective(self, L: Scalar) -> Scalar:
        if self.bays > 1:
            return L / self.bays
        return L if self.ratio == 1 else self.ratio * L

    def figure(self, length: str) -> drawing.Figure:
        sketch = drawing.Sketch(90, 120)
        sketch.line((0, 0), (0, 1))
        sketch.include((0, 1.16))  # so that every column is drawn to one scale
        sketch.support((0, 0), self.foot)
        for n in range(1, self.bays + (self.head == "pin")):
            sketch.support((0, n / self.bays), "roller", "left")
        if self.head == "fixed":  # it slides between two walls
            sketch.region((-0.04, 1), (0.04, 1), (0.04, 1.12), (-0.04, 1.12), fill="grey")
            for side in (1, -1):
                sketch.ground((0.055 * side, 0.96), (0.055 * side, 1.16), (side, 0))
        elif self.head == "sway":
            sketch.region((-0.16, 1), (0.16, 1), (0.16, 1.12), (-0.16, 1.12), fill="grey")
            sketch.label((-0.16, 1.06), "stays level", "left")
        top = 1.12 if self.head in ("fixed", "sway") else 1
        sketch.force((0, top), "down", "$P$", side="up", length=26)
        sketch.dimension((0, 0), (0, 1), label=length, side="right")
        return sketch.figure(
            f"An upright column of length {length}, under a load P, is {self.words}."
        )


ENDS = {
    "pinned": Ends("pinned at both ends", "It buckles in one half-wave.", 1, "pin", "pin"),
    "flagpole": Ends(
        "fixed at its foot and free at its head", "It buckles in half of a half-wave.",
        2, "fixed", "free",
    ),
    "propped": Ends(
        "fixed at its foot and pinned at its head",
        "A half-wave runs from the pin to the point of contraflexure.", 0.7, "fixed", "pin",
    ),
    "fixed": Ends(
        "fixed against rotation and sway at both ends",
        "There are points of contraflexure at the quarter points.", 0.5, "fixed", "fixed",
    ),
    "sway": Ends(
        "fixed at its foot, while its head can sway but not rotate",
        "Each half bends as a cantilever of half the length.", 1, "fixed", "sway",
    ),
    "pinned sway": Ends(
        "pinned at its foot, while its head can sway but not rotate",
        "It bends as a cantilever from its head.", 2, "pin", "sway",
    ),
    "halves": Ends(
        "pinned at both ends and braced at mid-height", "It buckles in two half-waves.",
        1 / 2, "pin", "pin", 2,
    ),
    "thirds": Ends(
        "pinned at both ends and braced at its third points", "It buckles in three half-waves.",
        1 / 3, "pin", "pin", 3,
    ),
}  # fmt: skip


@cache
def analysed_ratio(ends: Ends) -> float:
    """Effective over true length, by an eigenvalue analysis of the column."""
    joints = {joint: (0, n / ends.bays) for n, joint in enumerate("ABCD"[: ends.bays + 1])}
    foot, *braced, head = joints
    supports: list[Support] = [Pin(foot) if ends.foot == "pin" else Fixed(foot)]
    held = [*braced, head] if ends.head in ("pin", "fixed") else braced
    supports += [Roller(joint, "x") for joint in held]
    if ends.head in ("fixed", "sway"):
        supports.append(Spring(head, k_rotation=_STIFF))
    column = Structure(joints, beams("-".join(joints), EI=1), supports, [PointLoad(head, down=1)])
    return math.pi / math.sqrt(buckle(column).load_factor)

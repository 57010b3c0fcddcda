"""Torsion of circular shafts: one length; then a stepped shaft or a drive shaft; then a stepped
shaft that is built in at both ends.
"""

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

from marker.authoring import Question, Values, maximum, one_of, pi, unit
from marker.questions.families.by_hand import ask, near, total
from marker.questions.families.luck import Luck
from marker.questions.families.stepped_shaft import (
    METALS,
    Length,
    Piece,
    Shaft,
    Torques,
    ask_stress,
)
from marker.solver import shafts, thin_walled
from marker.solver.scalar import Scalar

_OMEGA = r"Each revolution is $2\pi$ radians, so multiply the speed in rpm by $2\pi/60$."
_SPEED = 600  # rpm, for which a drive's powers are sized


class Design(NamedTuple):
    """`torques` are typical values in kN m, anticlockwise positive."""

    task: str
    lengths: tuple[Length, ...]
    torques: Mapping[str, float]


def design(level: int, luck: Luck) -> Design:
    while True:
        problem = _attempt(level, luck)
        if not _nearly_cancels(problem):
            return problem


def _nearly_cancels(problem: Design) -> bool:
    """Whether a twist or a reaction would be a small difference, and so lost in rounding."""
    f, T = [each.flexibility for each in problem.lengths], problem.torques
    if problem.task == "opposed":
        pairs = [((T["B"] + T["C"]) * f[0], T["C"] * f[1])]
    elif problem.task == "driven at B":
        pairs = [(T["A"] * f[0], -T["C"] * f[1])]
    elif problem.task == "BC opposed":
        pairs = [(T["B"] * f[0], T["C"] * (f[0] + f[1])), (T["B"] * (f[1] + f[2]), T["C"] * f[2])]
    else:
        return False
    return any(abs(a + b) < 0.25 * abs(a - b) for a, b in pairs)


def _attempt(level: int, luck: Luck) -> Design:
    task = luck.pick(
        (
            ("twist", "twist", "capacity", "power"),
            ("along", "opposed", "driven at A", "driven at B"),
            ("B", "C", "BC", "BC opposed"),
        )[level - 1]
    )
    is_drive = task.startswith(("power", "driven"))
    metals = ["steel", "steel" if is_drive else luck.pick(("steel", *METALS))]
    size, lengths = luck.pick((40, 50, 60, 80)), []
    steps = {1: ((1,),), 2: ((1.25, 1),), 3: ((1.25, 1, 1.25), (1, 1.25, 1), (1.5, 1.25, 1))}
    may_widen = task in ("opposed", "driven at B")
    for share in (1, 1.25) if may_widen and luck.one_in(2) else luck.pick(steps[level]):
        metal = metals[1] if share == 1 else metals[0]
        lengths.append(Length(metal, share * size, luck.one_in(2), size * luck.pick((10, 15, 20))))
    return Design(task, tuple(lengths), _torques(task, lengths, luck.pick((1, -1))))


def _torques(task: str, lengths: list[Length], sign: int) -> dict[str, float]:
    first, T = lengths[0].working_torque, min(each.working_torque for each in lengths)
    if len(lengths) == 1:
        shares = {"B": T}
    else:
        shares = {
            "along": {"B": 0.4 * first, "C": 0.7 * T},
            "opposed": {"B": -1.6 * T, "C": 0.55 * T},
            "driven at A": {"B": 0.4 * first, "C": 0.7 * T},
            "driven at B": {"A": first, "C": 0.7 * lengths[1].working_torque},
            "B": {"B": 1.8 * T},
            "C": {"C": 1.8 * T},
            "BC": {"B": 1.4 * T, "C": 0.8 * T},
            "BC opposed": {"B": 2.2 * T, "C": -1.3 * T},
        }[task]
    return {joint: round(sign * torque, 3) for joint, torque in shares.items()}


def write(q: Question, problem: Design) -> None:
    q.units("mm^4", "MPa", "N*m", "rad/(kN*m)", "rad/s")
    if len(problem.lengths) == 1:
        _uniform(q, problem)
    elif len(problem.lengths) == 3:
        _built_in(q, problem)
    elif problem.task.startswith("driven"):
        _drive(q, problem)
    else:
        _stepped(q, problem)


def _twist(s: Shaft, piece: Piece, T: Scalar, J: Scalar) -> Scalar:
    return thin_walled.twist(T, piece.L, s.moduli[piece.metal] * J)


def _speed(q: Question) -> Scalar:
    return q.given("N", "rpm", original=_SPEED, draw=one_of(480, 540, 600, 720, 750))


def _power(q: Question, name: str, torque: float) -> Scalar:
    return near(abs(torque) * _SPEED / 9.55, "kW").declare(q, name)


def _ask_driving(q: Question, piece: Piece, power: Scalar, omega: Scalar, say: str) -> Scalar:
    mistake = (
        power / omega * 2 * pi / 60, "25%",
        "Turn the speed into radians per second before you divide the power by it.",
        "divided the power by the speed in revolutions per minute",
    )  # fmt: skip
    return ask(
        q, f"torque{piece.tag} as T{piece.tag}", power / omega, 2,
        f"Find the torque in {piece.name}, as a positive number.", say, {"in_rpm": mistake},
        box=f"torque in {piece.name}",
    )  # fmt: skip


def _uniform(q: Question, problem: Design) -> None:
    task, typical = problem.task, problem.torques["B"]
    s = Shaft(q, problem.lengths, "" if task == "power" else "A")
    (piece,), sign = s.pieces, 1 if typical > 0 else -1
    q.text(f"A shaft {s.words} {s.state_moduli()}")
    if task == "power":
        P, N = _power(q, "P", typical), _speed(q)
        q.text("It turns steadily at [[N=]], and transmits a power [[P=]].")
    elif task == "twist":
        T = near(1000 * abs(typical), "N*m").declare(q, "T")
        q.text("It is built in at A, and carries a torque [[T=]] at B.")
    else:
        limit = near(METALS[piece.metal][1], "MPa").declare(q, "tau_a")
        q.text("It is built in at A, and twisted at B. The shear stress may not exceed [[tau_a=]].")
    arrows = {"B": (sign, "$T$")} | ({} if s.held else {"A": (-sign, "$T$")})
    q.figure(lambda v: s.figure(v, arrows))
    if task == "power":
        omega = q.step("omega", N, _OMEGA, working=False)
        T = _ask_driving(q, piece, P, omega, "Power is torque times angular speed.")
        turns = N / unit("rpm")  # a minute's work is done in so many turns
        q.cross_check(lambda v: {"torque": 60 * v[P] / (2 * math.pi * v[turns])})
    J = s.ask_polar_moment(piece)
    if task == "capacity":
        T = ask(
            q, "torque as T", shafts.torque_at_stress(limit, piece.D, J), 2,
            "Find the greatest torque that the shaft may carry.",
            "The stress is greatest at the surface.", box="greatest torque",
        )  # fmt: skip
        q.cross_check(lambda v: {"torque": v[limit] / s.stress(v, {"B": 1}, piece)})
    else:
        limit = ask_stress(q, piece, T, J)
        q.cross_check(lambda v: {"tau": s.stress(v, {"B": v[T]}, piece)})
    twist = ask(
        q, r"twist as \theta", _twist(s, piece, T, J), 2,
        "Find the angle of twist between A and B under that torque, as a positive number.",
        "The formula gives radians, which are then turned into degrees.",
        box="angle of twist", unit="deg",
    )  # fmt: skip
    q.relation(twist, 2 * limit * piece.L / (s.moduli[piece.metal] * piece.D))
    q.cross_check(lambda v: {"twist": s.analysed(v, {"B": v[T]}).displacement("B").x})


def _two_lengths(q: Question, s: Shaft, carried: list[Scalar], is_opposed: bool) -> None:
    """The stresses and the twist, from the size of the torque in each length."""
    polar, stresses = [], []
    with q.part("b"):
        for piece, T in zip(s.pieces, carried, strict=True):
            polar.append(s.ask_polar_moment(piece))
            stresses.append(ask_stress(q, piece, T, polar[-1]))
    with q.part("c"):
        first, second = (
            q.step(f"theta{p.tag}", _twist(s, p, T, J), f"The twist of {p.name}:", unit="deg")
            for p, T, J in zip(s.pieces, carried, polar, strict=True)
        )
        added, taken = first + second, abs(first - second)
        way = "in opposite senses, so subtract" if is_opposed else "in the same sense, so add"
        mistake = (
            added if is_opposed else taken, "50%", f"The two lengths twist {way} their twists.",
            "combined the two twists in the wrong senses",
        )  # fmt: skip
        twist = ask(
            q, r"twist as \theta", taken if is_opposed else added, 3,
            "Find the angle through which C turns relative to A, as a positive number.",
            f"The lengths twist {way}.", {"senses": mistake}, box="twist from A to C", unit="deg",
        )  # fmt: skip
    q.require(twist > 0.15 * added)
    a, b = (
        2 * tau * p.L / (s.moduli[p.metal] * p.D) for p, tau in zip(s.pieces, stresses, strict=True)
    )
    q.relation(twist, abs(a - b) if is_opposed else a + b)


def _confirm(q: Question, s: Shaft, applied: Callable[[Values], dict[str, float]]) -> None:
    @q.cross_check
    def as_bars(v: Values) -> dict[str, float]:
        result = s.analysed(v, applied(v))
        found = {f"tau{piece.tag}": s.stress(v, applied(v), piece) for piece in s.pieces}
        turn = abs(result.displacement("C").x)
        return {"torque_1": abs(result.tension("A", "B")), "twist": turn, **found}


def _stepped(q: Question, problem: Design) -> None:
    s = Shaft(q, problem.lengths, "A")
    q.text(f"A stepped shaft is built in at A. {s.words} {s.state_moduli()}")
    torques = Torques(q, s, problem.torques)
    T_B, T_C, is_opposed = torques.sizes["B"], torques.sizes["C"], problem.task == "opposed"
    right, wrong = (T_B - T_C, T_B + T_C) if is_opposed else (T_B + T_C, abs(T_B - T_C))
    way = "in opposite senses" if is_opposed else "in the same sense"
    mistakes = {
        "nearest_only": (
            T_B, "0%", "AB carries every torque that acts beyond it, at C as well as at B.",
            "left the torque at C out of the torque in AB",
        ),
        "senses": (
            wrong, "25%", f"The two torques act {way}.", "combined the torques in the wrong senses",
        ),
    }  # fmt: skip
    if is_opposed:
        q.assume(T_B > T_C, "the torque at B is the greater")
    with q.part("a"):
        T = ask(
            q, "torque_1 as T_1", right, 2, "Find the torque in AB, as a positive number.",
            f"Cut AB. The two torques beyond the cut act {way}. BC carries only $T_C$.", mistakes,
            box="torque in AB",
        )  # fmt: skip
    _two_lengths(q, s, [T, T_C], is_opposed)
    _confirm(q, s, torques.values)


def _drive(q: Question, problem: Design) -> None:
    s, motor = Shaft(q, problem.lengths, ""), problem.task[-1]
    powers = {joint: _power(q, f"P_{joint}", T) for joint, T in problem.torques.items()}
    N, (other, _), sign = _speed(q), powers, 1 if problem.torques["C"] > 0 else -1
    q.text(f"""A motor at {motor} turns a shaft steadily at [[N=]]. Gears take off a power
        [[P_{other}=]] at {other}, and [[P_C=]] at C. The bearings have no friction.
        {s.words} {s.state_moduli()}""")
    arrows = {motor: (-sign, "motor")} | {joint: (sign, f"$P_{joint}$") for joint in powers}
    q.figure(lambda v: s.figure(v, arrows))
    with q.part("a"):
        omega = q.step("omega", N, _OMEGA, working=False)
        first = total(powers.values()) if motor == "A" else powers["A"]
        say = "AB carries the power for " + ("both gears." if motor == "A" else "A alone.")
        T = _ask_driving(q, s.pieces[0], first, omega, f"Power is torque times speed. {say}")
        beyond = q.step("torque_2 as T_2", powers["C"] / omega, "BC carries the power for C alone.")
    _two_lengths(q, s, [T, beyond], motor == "B")

    def applied(v: Values) -> dict[str, float]:
        taken = {joint: v[power] / v[N] for joint, power in powers.items()}
        return {motor: -sum(taken.values()), **taken}

    _confirm(q, s, applied)


def _built_in(q: Question, problem: Design) -> None:
    s = Shaft(q, problem.lengths, "AD")
    q.text(f"A stepped shaft is built in at both A and D. {s.words} {s.state_moduli()}")
    torques = Torques(q, s, problem.torques)
    with q.part("a"):
        polar = [s.ask_polar_moment(piece) for piece in s.pieces]
    with q.part("b", "Take torques and rotations as positive when they are anticlockwise."):
        f = [
            q.step(f"f{p.tag}", p.L / (s.moduli[p.metal] * J), f"A unit torque twists {p.name} by:")
            for p, J in zip(s.pieces, polar, strict=True)
        ]
        say = "Release D. Each torque then twists the lengths between it and A, and D turns by:"
        free = q.step("theta_0", torques.add(None, {"B": f[0], "C": f[0] + f[1]}), say, unit="rad")
        L = [piece.L for piece in s.pieces]
        mistake = (
            -torques.add(None, {"B": L[0], "C": L[0] + L[1]}) / total(L), "25%",
            "The lengths differ in stiffness, so share the torque by $L/GJ$, not by length alone.",
            "shared the torque as if the shaft were uniform",
        )  # fmt: skip
        R_D = ask(
            q, "r_d as R_D", -free / total(f), 4, "Find the torque that the support applies at D.",
            "The reaction acts on all three lengths, and must turn D back to where it was.",
            {"as_uniform": mistake}, box="reaction at D", positive="anticlockwise",
        )  # fmt: skip
        R_A = ask(
            q, "r_a as R_A", -torques.add(R_D, dict.fromkeys("BC")), 1,
            "Find the torque that the support applies at A.", "The torques on the shaft balance.",
            box="reaction at A", positive="anticlockwise",
        )  # fmt: skip
    with q.part("c"):
        middle = R_D
        if "C" in torques.sizes:
            say = "Cut BC. It carries the torques that act beyond the cut:"
            middle = q.step("T_2", torques.add(R_D, {"C": None}), say)
        stresses = [
            q.step(
                f"tau{p.tag}", shafts.surface_stress(abs(T), p.D, J), f"At the surface of {p.name}:"
            )
            for p, T, J in zip(s.pieces, (R_A, middle, R_D), polar, strict=True)
        ]
        ask(
            q, r"tau_max as \tau_\mathrm{max}", maximum(*stresses), 4,
            "Find the greatest shear stress in the shaft, as a positive number.",
            "Take the greatest of the three.", box="greatest shear stress",
        )  # fmt: skip
    with q.part("d"):
        turn = ask(
            q, r"rotation as \theta_B", -R_A * f[0], 2, "Find the rotation of B.",
            "A does not turn, and AB carries a torque that balances the reaction at A.",
            unit="deg", positive="anticlockwise",
        )  # fmt: skip
    if problem.task == "BC opposed":
        q.require(*(abs(R) > 0.05 * torques.sizes["B"] for R in (R_A, R_D)))
    q.relation(turn, -(middle * f[1] + R_D * f[2]))
    q.relation(R_A * total(f), -torques.add(None, {"B": f[1] + f[2], "C": f[2]}))

    @q.cross_check
    def as_bars(v: Values) -> dict[str, float]:
        applied = torques.values(v)
        result = s.analysed(v, applied)
        return {
            "r_d": result.reaction("D").x,
            "r_a": result.reaction("A").x,
            "tau_max": max(s.stress(v, applied, piece) for piece in s.pieces),
            "rotation": result.displacement("B").x,
        }

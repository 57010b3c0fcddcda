"""Stresses in a beam: one moment on a symmetric section; then a loaded beam of built-up section;
then sagging, hogging and shear in an overhanging beam.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

from marker.authoring import Question, Values, maximum, minimum
from marker.questions.families.built_up_sections import (
    MATERIALS,
    BuiltUp,
    BuiltUpSection,
    forms_in,
)
from marker.questions.families.by_hand import ask, near, total
from marker.questions.families.luck import Luck
from marker.questions.families.plain_sections import Plain
from marker.questions.families.problem import Range
from marker.solver import bending
from marker.solver.scalar import Scalar

_WORKING_STRESS = {"steel": 140e6, "aluminium": 80e6, "timber": 7e6}
_MODULUS = {"steel": 210, "aluminium": 70, "timber": 11}  # GPa


class Bent(NamedTuple):
    section: Plain
    material: str
    task: str


class Loaded(NamedTuple):
    """`beam` is a structure as in a YAML question. The loads are sized to suit the section."""

    section: BuiltUp
    beam: Mapping[str, Any]
    loads: Mapping[str, Range]
    task: str


def design(level: int, luck: Luck) -> Bent | Loaded:
    material = luck.pick(("steel", "steel", "aluminium", "timber"))
    if level == 1:
        forms = ("rectangle", "rod") if material == "timber" else ("rod", "tube", "box", "I")
        form = luck.pick(forms)
        is_bar = form == "rod" and material != "timber"
        depth = luck.pick((40, 60) if is_bar else (120, 160, 200))
        return Bent(Plain(form, depth), material, luck.pick(("stress", "moment", "radius")))
    depth = luck.pick(MATERIALS[material][0])
    section = BuiltUp(luck.pick(forms_in(material)), material, depth, luck.one_in(2))
    moment = _WORKING_STRESS[material] * section.typical.elastic_modulus / 1000
    span = 0.6 * round(depth * luck.pick((14, 17, 20)) / 600 + 1e-6)
    if level == 3:
        task = luck.pick(("shear stress", "joint"))
        return Loaded(section, *_overhanging(luck, span, moment), task)
    if luck.one_in(3):
        return Loaded(section, *_cantilever(luck, span / 3 + 0.4, moment), "hogging")
    return Loaded(section, *_simple(luck, span, moment), "sagging")


_Beam = tuple[dict[str, Any], dict[str, Range]]


def _beam(places: list[float], supports: dict[str, str], loads: list[dict[str, str]]) -> Any:
    joints = {name: f"{round(x, 6):g} m" for name, x in zip("ABCDE", places, strict=False)}
    return {"beam": joints, "supports": supports, "loads": loads}


def _simple(luck: Luck, L: float, M: float) -> _Beam:
    shares, is_spread = luck.pick(
        (
            ((), True), ((1 / 2,), False), ((1 / 3,), False), ((2 / 3,), False),
            ((1 / 2,), True), ((1 / 3, 2 / 3), False),
        )
    )  # fmt: skip
    end, M = "BCD"[len(shares)], M / (is_spread + bool(shares))
    loads = [{"down": "P", "at": joint} for joint in "BC"[: len(shares)]]
    given = {"P": near((5 - len(shares)) * M / L, "kN")} if shares else {}
    if is_spread:
        loads.append({"down": "w", "from": "A", "to": end})
        given["w"] = near(8 * M / L**2, "kN/m")
    places = [0, *(share * L for share in shares), L]
    return _beam(places, {"A": "pin", end: "roller"}, loads), given


def _cantilever(luck: Luck, L: float, M: float) -> _Beam:
    kinds, (root, tip) = luck.pick(("P", "w", "Pw")), luck.pick((("A", "B"), ("B", "A")))
    loads = {"P": {"down": "P", "at": tip}, "w": {"down": "w", "from": "A", "to": "B"}}
    M /= len(kinds)
    given = {"P": near(M / L, "kN"), "w": near(2 * M / L**2, "kN/m")}
    return _beam([0, L], {root: "fixed"}, [loads[k] for k in kinds]), {k: given[k] for k in kinds}


def _overhanging(luck: Luck, L: float, M: float) -> _Beam:
    reach, kind = luck.pick((L / 3, round(L / 4 + 1e-6, 1))), luck.pick(("point", "span", "whole"))
    places = [0, *[L / 2] * (kind == "point"), L, L + reach]
    names = "ABCD"[: len(places)]
    if luck.one_in(2):
        places, names = [L + reach - x for x in reversed(places)], names[::-1]
    end, support, tip = names[0], names[-2], names[-1]
    given = {"P": near(0.6 * M / reach, "kN")}
    if kind == "point":
        given["W"], load = near(5 * M / L, "kN"), {"down": "W", "at": names[1]}
    else:
        start, stop = sorted((end, support if kind == "span" else tip))
        given["w"], load = near(10 * M / L**2, "kN/m"), {"down": "w", "from": start, "to": stop}
    return _beam(places, {end: "pin", support: "roller"}, [load, {"down": "P", "at": tip}]), given


def write(q: Question, problem: Bent | Loaded) -> None:
    q.units("mm", "mm^2", "mm^3", "mm^4", "MPa", "kN*m", "kN/m")
    if isinstance(problem, Bent):
        _one_moment(q, problem)
        return
    for name, values in problem.loads.items():
        values.declare(q, name)
    worked = q.structure(**problem.beam)
    s = BuiltUpSection(q, problem.section)
    q.text(f"It is {problem.section.beam}, and stays elastic. Its cross-section is {s.words}.")
    q.figure(s.figure)
    is_short = problem.task in ("sagging", "hogging")
    find = {f"m_{way[:3]}": f"greatest {way} moment" for way in ("sagging", "hogging")}
    if is_short:
        find = {id: phrase for id, phrase in find.items() if problem.task in phrase}
    else:
        end = next(iter(problem.beam["supports"]))
        find = {"reaction": f"vertical reaction at {end}", **find, "shear": "greatest shear"}
    worked.expect(find, _NAMES)
    with q.part("a"):
        found = {id: worked.find(id, phrase) for id, phrase in find.items()}
    with q.part("b"):
        A = q.step("area as A", s.area(), "The whole section:")
        y_bar = s.ask_centroid(A)
        I = s.ask_second_moment(A, y_bar)
    q.cross_check(lambda v: {"y_bar": s.solid(v).centroid[1], "i_xx": s.solid(v).I.xx})
    with q.part("c"):
        if is_short:
            _faces(q, s, problem.task, found[f"m_{problem.task[:3]}"], y_bar, I)
            return
        _extremes(q, s, found["m_sag"], found["m_hog"], y_bar, I)
    with q.part("d"):
        (_joint if problem.task == "joint" else _shear_stress)(q, s, found["shear"], y_bar, I)


_NAMES = ("area", "Q", "y_bar", *(f"{letter}_{n}" for letter in "AyI" for n in (1, 2, 3)))


def _one_moment(q: Question, problem: Bent) -> None:
    s, task = problem.section.declare(q), problem.task
    stress, D = _WORKING_STRESS[problem.material], s.size["D"]
    q.text(f"A beam is of {problem.material}, and stays elastic. Its cross-section is {s.words}.")
    q.figure(lambda v: s.figure(v, axes=True))
    I = s.ask_second_moment("i_xx as I", "x", "Find the second moment of area about the $x$ axis.")
    q.cross_check(lambda v: {"i_xx": s.solid(v).I.xx})
    say = "The stress is $My/I$, and is greatest at half the depth from the neutral axis."
    words = (
        "25%",
        "Measure to the face from the neutral axis: that is half the depth.",
        "used the whole depth as the distance to the face",
    )
    if task == "moment":
        f = near(stress / 1e6, "MPa").declare(q, r"f as \sigma_a")
        ask(
            q, "moment as M", bending.moment_at_stress(f, I, D / 2), 2,
            "The bending stress may not exceed [[f=]]. Find the greatest moment that the beam may "
            "carry about that axis.", say, {"whole_depth": (f * I / D, *words)},
            box="greatest moment",
        )  # fmt: skip
        q.cross_check(lambda v: {"moment": v[f] * s.solid(v).elastic_modulus})
        return
    M = near(stress * problem.section.typical.elastic_modulus / 1000, "kN*m").declare(q, "M")
    sigma = ask(
        q, "sigma", bending.stress(M, D / 2, I), 2,
        "The beam carries a moment [[M=]] about that axis. Find the greatest tensile stress.",
        say, {"whole_depth": (M * D / I, *words)}, box="greatest tensile stress",
    )  # fmt: skip
    q.cross_check(lambda v: {"sigma": s.solid(v).stress((0, -v[D / 2]), v[M])})
    if task == "radius":
        E = q.given("E", "GPa", original=_MODULUS[problem.material])
        R = ask(
            q, "radius as R", E * I / M, 1, "Find the beam's radius of curvature, if [[E=]].",
            "The curvature is $M/EI$.", box="radius of curvature", unit="m",
        )  # fmt: skip
        q.relation(R, E * D / (2 * sigma))
        q.cross_check(lambda v: {"radius": v[E] / s.solid(v).stress((0, -1), v[M])})


def _faces(q: Question, s: BuiltUpSection, sense: str, M: Scalar, y_bar: Scalar, I: Scalar) -> None:
    sign, up = (1 if sense == "sagging" else -1), s.depth - y_bar
    found = {}
    for face, y, other in (("top", up, y_bar), ("bottom", y_bar, up)):
        is_tense = (face == "bottom") == (sense == "sagging")
        moment = M if is_tense else -M
        mistake = (
            moment * other / I, "25%",
            f"Measure from the neutral axis to the {face} face; this is the other face's distance.",
            "used the distance to the wrong face",
        )  # fmt: skip
        found[face] = ask(
            q, rf"sigma_{face} as \sigma_\mathrm{{{face}}}", bending.stress(moment, y, I), 2,
            f"Find the stress at the {face} face where the moment is greatest, tension positive.",
            f"A {sense} moment puts the {face} in {'tension' if is_tense else 'compression'}.",
            {"other_face": mistake}, box=f"stress at {face} face", positive="tension",
        )  # fmt: skip
    q.relation(found["bottom"], -found["top"] * y_bar / up)

    @q.cross_check
    def by_integration(v: Values) -> dict[str, float]:
        top, bottom = (s.solid(v).stress((0, y), sign * v[M]) for y in (v[s.depth], 0))
        return {"sigma_top": top, "sigma_bottom": bottom}


def _extremes(
    q: Question, s: BuiltUpSection, sag: Scalar, hog: Scalar, y_bar: Scalar, I: Scalar
) -> None:
    up = q.step("y_top as y_t", s.depth - y_bar, "The top face is this far above the neutral axis:")
    for kind, faces, sagging, hogging in (
        ("tensile", ("bottom", "top"), y_bar, up),
        ("compressive", ("top", "bottom"), up, y_bar),
    ):
        first, second = (
            q.step(
                rf"{kind}_{way} as \sigma_{{{kind[0]}{way[0]}}}", bending.stress(M, y, I),
                f"The {kind} stress from {way} is greatest at the {face}.",
            )
            for way, M, y, face in zip(
                ("sagging", "hogging"), (sag, hog), (sagging, hogging), faces, strict=True
            )
        )  # fmt: skip
        mistake = (
            minimum(first, second), "50%",
            "Check the sections of greatest sagging and of greatest hogging: the other governs.",
            "checked only one of the two critical sections",
        )  # fmt: skip
        ask(
            q, rf"{kind} as \sigma_{kind[0]}", maximum(first, second), 3,
            f"Find the greatest {kind} bending stress anywhere in the beam, as a positive number.",
            "Take the greater.", {"other_section": mistake}, box=f"greatest {kind} stress",
            positive="tension" if kind == "tensile" else "compression",
        )  # fmt: skip

    @q.cross_check
    def by_integration(v: Values) -> dict[str, float]:
        solid = s.solid(v)
        found = [solid.stress((0, y), M) for y in (0, v[s.depth]) for M in (v[sag], -v[hog])]
        return {"tensile": max(found), "compressive": -min(found)}


def _shear_stress(q: Question, s: BuiltUpSection, S: Scalar, y_bar: Scalar, I: Scalar) -> None:
    n, web = next((n, part) for n, part in enumerate(s.parts) if "web" in part.name)
    below = y_bar - web.base if n else y_bar
    q.assume((below > 0) & (below < web.d), f"the neutral axis cuts the {web.name}")
    terms = [s.areas[0] * (y_bar - s.heights[0])] * n + [web.width * below**2 / 2]
    say = "The shear stress is greatest at the neutral axis. The area below it has first moment:"
    Q = q.step("Q", total(terms), say)
    mistakes = {
        "mean_stress": (
            S / total(s.areas), "0%",
            "This is the mean over the whole section. Use $SQ/Ib$ at the neutral axis.",
            "divided the shear force by the area",
        )
    }  # fmt: skip
    if web.two:
        mistakes["one_web"] = (
            S * Q / (I * web.b), "50%", "The two webs share the shear, so divide by both.",
            "put all the shear on one web",
        )  # fmt: skip
    ask(
        q, "tau", S * Q / (I * web.width), 3,
        "Find the greatest shear stress at the neutral axis, as a positive number.",
        "Divide the shear flow by the width that is cut.", mistakes, box="greatest shear stress",
    )  # fmt: skip
    q.cross_check(lambda v: {"tau": s.solid(v).shear_flow(v[S], v[y_bar]) / v[web.width]})


def _joint(q: Question, s: BuiltUpSection, S: Scalar, y_bar: Scalar, I: Scalar) -> None:
    is_top = s.design.layers[-1] not in ("web", "webs", "feet")
    n = -1 if is_top else 0
    flange, web = s.parts[n], next(part for part in s.parts if "web" in part.name)
    say = f"Cut along the joint. The first moment of the {flange.name} about the neutral axis is:"
    Q = q.step("Q", s.areas[n] * (s.heights[n] - y_bar if is_top else y_bar - s.heights[n]), say)
    mistake = (
        S * s.areas[n] * (s.depth - y_bar if is_top else y_bar) / I, "50%",
        "Measure to the centre of the flange, not to its outer face.",
        "took the flange's lever arm to its outer face",
    )  # fmt: skip
    ask(
        q, "flow as q", bending.shear_flow(S, Q, I), 3,
        "Find the greatest longitudinal shear force per unit length between the "
        f"{flange.name} and the {web.name}{', in total' * web.two}, as a positive number.",
        "It is greatest where the shear force is.", {"to_the_face": mistake},
        box="shear flow at joint",
    )  # fmt: skip
    level = s.depth - flange.d if is_top else flange.d
    q.cross_check(lambda v: {"flow": s.solid(v).shear_flow(v[S], v[level])})

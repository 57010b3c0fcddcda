"""Properties of a section: a centroid or a symmetric section; then parallel axes; then plastic
properties, principal axes or a strengthening plate.
"""

from contextlib import nullcontext
from functools import partial
from typing import NamedTuple

from marker import drawing
from marker.authoring import Question, Values, maximum, sqrt
from marker.questions.families.built_up_sections import (
    FORMS,
    LOPSIDED,
    MATERIALS,
    METALS,
    SYMMETRIC,
    BuiltUp,
    BuiltUpSection,
    forms_in,
)
from marker.questions.families.by_hand import ask, near, total
from marker.questions.families.luck import Luck
from marker.questions.families.plain_sections import Plain
from marker.solver import unsymmetrical
from marker.solver.scalar import Scalar
from marker.solver.sections import Section, rectangle


class Design(NamedTuple):
    section: Plain | BuiltUp
    task: str


def design(level: int, luck: Luck) -> Design:
    if level == 1 and luck.one_in(2):
        plain = Plain(luck.pick(("tube", "box", "I", "cross")), luck.pick((100, 150, 200, 300)))
        return Design(plain, "x" if plain.is_round else luck.pick("xxy"))
    task = luck.pick(
        (
            ("centroid",),
            ("modulus", "gyration", "other axis"),
            ("plastic", "plastic", "principal", "principal", "plate above", "plate below"),
        )[level - 1]
    )
    forms = LOPSIDED if task == "principal" else SYMMETRIC
    if level == 1:
        forms = tuple(form for form in forms if len(FORMS[form]) == 2)
    elif task == "other axis":
        forms = tuple(form for form in forms if "feet" not in FORMS[form])
    material = luck.pick(METALS if level == 3 else tuple(MATERIALS))
    form, depth = luck.pick(forms_in(material, forms)), luck.pick(MATERIALS[material][0])
    is_inverted = luck.one_in(2)
    if task.startswith("plate") and FORMS[form][0] in ("web", "webs", "feet"):
        is_inverted = task == "plate below"  # so that the plate has a flange to lie on
    is_mirrored = form in LOPSIDED and luck.one_in(2)
    return Design(BuiltUp(form, material, depth, is_inverted, is_mirrored), task)


def write(q: Question, problem: Design) -> None:
    q.units("mm", "mm^2", "mm^3", "mm^4", "kN*m")
    if isinstance(problem.section, Plain):
        _symmetric(q, problem.section, problem.task)
        return
    s, task = BuiltUpSection(q, problem.section), problem.task
    beam = problem.section.beam
    q.text(f"The cross-section of {beam} is {s.words}.")
    q.figure(partial(s.figure, axes=task == "principal"))
    with q.part("a") if task != "centroid" else nullcontext():
        A = ask(q, "area as A", s.area(), 1, "Find the area of the section.", "Add the parts.")
        y_bar = s.ask_centroid(A)
    q.cross_check(lambda v: {"area": s.solid(v).area, "y_bar": s.solid(v).centroid[1]})
    if task == "centroid":
        return
    with q.part("b"):
        I = s.ask_second_moment(A, y_bar)
    q.cross_check(lambda v: {"i_xx": s.solid(v).I.xx})
    if task == "principal":
        _principal_axes(q, s, A, y_bar, I)
        return
    with q.part("c"):
        if task == "gyration":
            _gyration(q, I, A, "the horizontal axis")
            q.cross_check(lambda v: {"r": s.solid(v).radius_of_gyration})
        elif task == "other axis":
            _other_axis(q, s)
        else:
            Z = _modulus(q, s, y_bar, I)
    if task == "plastic":
        _plastic(q, s, A, y_bar, Z)
    elif task.startswith("plate"):
        _plated(q, s, task == "plate above", A, y_bar, I, Z)


def _symmetric(q: Question, plain: Plain, axis: str) -> None:
    s = plain.declare(q)
    q.text(f"The cross-section of a metal member is {s.words}.")
    q.figure(partial(s.figure, axes=True))
    formula, say = s.area()
    A = ask(q, "area as A", formula, 1, "Find the area of the section.", say)
    prompt = f"Find its second moment of area about the ${axis}$ axis."
    I = s.ask_second_moment(f"i_{axis * 2} as I_{{{axis * 2}}}", axis, prompt)
    _gyration(q, I, A, "that axis")

    @q.cross_check
    def by_integration(v: Values) -> dict[str, float]:
        solid = s.solid(v)
        moment = getattr(solid.I, axis * 2)
        return {"area": solid.area, f"i_{axis * 2}": moment, "r": (moment / solid.area) ** 0.5}


def _gyration(q: Question, I: Scalar, A: Scalar, axis: str) -> None:
    ask(
        q, "r", sqrt(I / A), 1, f"Find the radius of gyration about {axis}.",
        "The whole area, placed at this distance, would have the same second moment.",
        box="radius of gyration",
    )  # fmt: skip


def _modulus(q: Question, s: BuiltUpSection, y_bar: Scalar, I: Scalar) -> Scalar:
    say = "The face that is further from the centroid is the more stressed."
    far = q.step(r"y_max as y_\mathrm{max}", maximum(y_bar, s.depth - y_bar), say)
    mistakes = {
        "nearer_face": (
            I / (s.depth - far), "50%",
            "You have used the nearer face. The further one gives the smaller modulus.",
            "took the modulus at the nearer face",
        ),
        "half_depth": (
            2 * I / s.depth, "25%",
            "Measure to the further face from the centroid, which is not at mid-depth.",
            "divided by half the depth",
        ),
    }  # fmt: skip
    q.cross_check(lambda v: {"z_e": s.solid(v).elastic_modulus})
    return ask(
        q, "z_e as Z_e", I / far, 2, "Find the smaller elastic section modulus about that axis.",
        "Divide the second moment by that distance.", mistakes, box="elastic section modulus",
    )  # fmt: skip


def _other_axis(q: Question, s: BuiltUpSection) -> None:
    terms = [part.d * part.b**3 / (6 if part.two else 12) for part in s.parts]
    moved = [A * part.x**2 for A, part in zip(s.areas, s.parts, strict=True) if part.two]
    say, mistakes = "Every part is centred on this axis, so add their own second moments.", {}
    if moved:
        say = "Each part has its own second moment, and the webs are also offset from this axis."
        mistakes["webs_not_moved"] = (
            total(terms), "25%",
            "The webs are off the axis, so add their area times the square of their offset.",
            "left out the webs' parallel axis terms",
        )  # fmt: skip
    ask(
        q, "i_yy as I_{yy}", total(terms + moved), 2,
        "Find the second moment of area about the vertical axis of symmetry.", say, mistakes,
        box="second moment about vertical axis",
    )  # fmt: skip
    q.cross_check(lambda v: {"i_yy": s.solid(v).I.yy})


def _plastic(q: Question, s: BuiltUpSection, A: Scalar, y_bar: Scalar, Z: Scalar) -> None:
    typical = [part.width * part.d for part in s.design.typical_parts]
    n = next(n for n in range(3) if sum(typical[: n + 1]) >= sum(typical) / 2)
    cut, left = s.parts[n], A / 2 - total(s.areas[:n]) if n else A / 2
    q.assume((left >= 0) & (left <= s.areas[n]), f"the plastic axis lies in the {cut.name}")
    with q.part("d", "The section is bent until all of it has yielded."):
        mistake = (
            y_bar, "0%",
            "At full plasticity the neutral axis halves the area. It is not at the centroid.",
            "left the plastic neutral axis at the centroid",
        )  # fmt: skip
        y_p = ask(
            q, "y_p", cut.above_base(left / cut.width), 2,
            "Find the height of the plastic neutral axis above the bottom.",
            f"Tension balances compression, so the axis halves the area. It cuts the {cut.name}.",
            {"at_the_centroid": mistake}, box="height of plastic neutral axis",
        )  # fmt: skip
        below, above = y_p - cut.base if n else y_p, cut.above_base(cut.d) - y_p
        terms = [
            area * (y_p - y if m < n else y - y_p) if m != n
            else cut.width * (below**2 + above**2) / 2
            for m, (area, y) in enumerate(zip(s.areas, s.heights, strict=True))
        ]  # fmt: skip
        Z_p = ask(
            q, "z_p as Z_p", total(terms), 3, "Find the plastic section modulus.",
            "Add the first moments of the areas on both sides of that axis, all as positive.",
        )  # fmt: skip
        mistake = (
            Z / Z_p, "25%", "The shape factor is the plastic modulus over the elastic one.",
            "inverted the shape factor",
        )  # fmt: skip
        ask(
            q, "shape_factor as f", Z_p / Z, 1, "Find the shape factor.",
            "It is the fully plastic moment over the moment at first yield.", {"inverted": mistake},
        )  # fmt: skip

    @q.cross_check
    def by_integration(v: Values) -> dict[str, float]:
        solid = s.solid(v)
        ratio = solid.plastic_modulus / solid.elastic_modulus
        return {"y_p": solid.plastic_axis, "z_p": solid.plastic_modulus, "shape_factor": ratio}


def _plated(
    q: Question, s: BuiltUpSection, is_above: bool, A: Scalar, y_bar: Scalar, I: Scalar, Z: Scalar
) -> None:
    face = s.design.typical_parts[-1 if is_above else 0]
    b = near(700 * face.b, "mm", 0.15).declare(q, "b_p")
    t = near(900 * max(p.d for p in s.design.typical_parts if "web" not in p.name), "mm")
    t = t.declare(q, "t_p")
    side = "top" if is_above else "bottom"

    def plated(v: Values) -> Section:
        centre = (0, v[s.depth + t / 2] if is_above else -v[t / 2])
        plate = rectangle(v[b], v[t], centre).made_of(s.design.material)
        return Section([*s.solid(v).shapes, plate])

    text = f"""A plate of the same metal, [[b_p=]] wide and [[t_p=]] thick, is now fixed flat and
        centrally to the {side} of the beam, so that the two act as one."""
    with q.part("d", text):
        say = "The plate's centre is at this distance from the old centroid:"
        e = q.step("e", (s.depth - y_bar if is_above else y_bar) + t / 2, say)
        shift = ask(
            q, "shift as c", b * t * e / (A + b * t), 2,
            "Find how far the centroid moves towards the plate.",
            "Take first moments about the old centroid.",
            {"old_area": (b * t * e / A, "50%", "Divide by the whole area, with the plate's.",
                          "left the plate out of the total area")},
            box="movement of centroid",
        )  # fmt: skip
        q.result_figure(lambda v: drawing.section(plated(v), neutral_axis=plated(v).centroid[1]))
        plate = b * t**3 / 12 + b * t * (e - shift) ** 2
        mistake = (
            I + b * t**3 / 12 + b * t * e**2, "25%",
            "This is about the old centroid. Move both the beam and the plate to the new one.",
            "kept the old axis after adding the plate",
        )  # fmt: skip
        new = ask(
            q, "i_plated as I_p", I + A * shift**2 + plate, 3,
            "Find the second moment of area about the new horizontal centroidal axis.",
            "Move both the old section and the plate to the new axis.", {"old_axis": mistake},
            box="second moment with plate",
        )  # fmt: skip
        q.relation(new, mistake[0] - (A + b * t) * shift**2)
        away = y_bar if is_above else s.depth - y_bar
        ask(
            q, "gain as k", new / (Z * maximum(away + shift, e + t / 2 - shift)), 2,
            "By what factor does the plate multiply the moment at first yield?",
            "That moment is in proportion to the smaller elastic modulus.",
            {"stiffness": (new / I, "25%", "Compare the elastic moduli, not the second moments.",
                           "took the gain in stiffness for the gain in strength")},
            box="factor on first-yield moment",
        )  # fmt: skip

    @q.cross_check
    def by_integration(v: Values) -> dict[str, float]:
        old, new = s.solid(v), plated(v)
        shift, gain = new.centroid[1] - old.centroid[1], new.elastic_modulus / old.elastic_modulus
        return {"shift": abs(shift), "i_plated": new.I.xx, "gain": gain}


def _principal_axes(q: Question, s: BuiltUpSection, A: Scalar, y_bar: Scalar, I: Scalar) -> None:
    with q.part("c", "The axes $x$ and $y$ pass through the centroid, as shown."):
        xs = [
            q.step(f"x_{n}", part.x, f"The centre of the {part.name}, from the left-hand edge:")
            for n, part in enumerate(s.parts, 1)
        ]
        x_bar = ask(
            q, r"x_bar as \bar x", total(a * x for a, x in zip(s.areas, xs, strict=True)) / A, 2,
            "Find the distance of the centroid from the section's left-hand edge.",
            "Take first moments about that edge.",
            box="centroid from left-hand edge",
        )  # fmt: skip
        rows = list(zip(s.areas, xs, s.heights, strict=True))
        own = total(part.d * part.b**3 / 12 for part in s.parts)
        I_yy = ask(
            q, "i_yy as I_{yy}", own + total(a * (x - x_bar) ** 2 for a, x, _ in rows), 2,
            "Find $I_{yy}$, the second moment of area about the $y$ axis.",
            "Use the parallel axis theorem again, with the widths cubed.",
            box="second moment about y axis",
        )  # fmt: skip
        I_xy = ask(
            q, "i_xy as I_{xy}", total(a * (x - x_bar) * (y - y_bar) for a, x, y in rows), 2,
            r"Find the product of area, $I_{xy} = \int xy\,dA$.",
            "A rectangle has no product about its own centre, so only the offsets count.",
            box="product of area",
        )  # fmt: skip
        q.relation(I_yy, own + total(a * x**2 for a, x, _ in rows) - A * x_bar**2)
        q.relation(I_xy, total(a * x * y for a, x, y in rows) - A * x_bar * y_bar)
    with q.part("d"):
        ask(
            q, r"i_min as I_\mathrm{min}", unsymmetrical.minor_second_moment(I, I_yy, I_xy), 2,
            "Find the smaller principal second moment of area.",
            "Take the radius of Mohr's circle of second moments from its centre.",
        )  # fmt: skip
        angle = unsymmetrical.major_angle(I, I_yy, I_xy)
        mistake = (
            2 * angle, "50%",
            "This is the angle on Mohr's circle. The axes turn through half of it.",
            "did not halve the angle on Mohr's circle",
        )  # fmt: skip
        ask(
            q, "phi", angle, 2,
            "Find the angle from the $x$ axis to the major principal axis, anticlockwise positive "
            "and between −90° and 90°.",
            "The product of area is zero about the principal axes.", {"not_halved": mistake},
            box="angle of major axis", unit="deg", positive="anticlockwise",
        )  # fmt: skip

    @q.cross_check
    def by_integration(v: Values) -> dict[str, float]:
        solid = s.solid(v)
        found = {"i_yy": solid.I.yy, "i_xy": solid.I.xy, "i_min": solid.I.minor}
        return {"x_bar": solid.centroid[0], "phi": solid.I.major_angle, **found}

"""What is refused, and that the words name the place and the mend."""

import pytest

from marker.errors import InputError
from tests.questions.derived.structures import generator

BEAM = "beam: {A: 0 m, B: 3 m, C: 6 m, D: 9 m}; "
LOADED = BEAM + "loads: [{down: 10 kN, at: B}]; "
SPAN = LOADED + "supports: {A: pin, D: roller}"
BUILT_IN = LOADED + "supports: {A: fixed, C: roller, D: fixed}"
SQUARE = "joints: {A: [0 m, 0 m], B: [4 m, 0 m], C: [4 m, 3 m], D: [0 m, 3 m]}; "
PUSHED = SQUARE + "loads: [{right: 10 kN, at: D}]; "
HELD = PUSHED + "supports: {A: pin, B: roller}; "
EI = "; EI: 9000 kN*m^2"


def written(structure, find):
    """Each has its lines parted by semicolons."""
    lines = [f"  {each.strip()}" for each in structure.split(";")]
    items = [f"  i{n}: {each.strip()}" for n, each in enumerate(find.split(";"))]
    return "\n".join(["title: T", "structure:", *lines, "find:", *items])


def by(method, what):
    return f"{{what: {what}, method: {method}}}"


# fmt: off
REFUSED = {
    "a hinge too many": (SPAN + "; hinges: [C]", "moment at B", "line 2",
        "joint C is free to move vertically", "remove a hinge"),
    "only rollers": (LOADED + "supports: {A: roller, D: roller}", "moment at B",
        "free to move horizontally", "add a support"),
    "no diagonal": (HELD + "bars: [ABCDA]", "force in AB", "joint C is free", "a member"),
    "a loose joint": (HELD + "bars: [ABCA]", "force in AB", "no member reaches joint D"),
    "no EI": (SPAN, "moment at B; deflection of B", "line 8: i1", "Add 'EI: "),
    "no EA": (HELD + "bars: [ABCDA, AC]", "deflection of C", "Add 'EA: "),
    "a tie with no EA": (HELD + "members: [ADCB]; bars: [AB]" + EI, "force in AB",
        "how the load is shared", "Add 'EA: "),
    "half an EI": (SPAN + "; EI: {AC: 9000 kN*m^2}", "moment at B", "line 6", "CD has no EI"),
    "a fixed portal": (PUSHED + "members: [ADCB]; supports: {A: fixed, B: fixed}", "moment at C",
        "3 redundants", "make a fixed support a pin"),
    "a ring": (HELD + "members: [ABCDA]", "moment at C", "closed ring", "Add hinges"),
    "a post between pins": (PUSHED + "members: [ADCB]; supports: {A: pin, D: pin, B: roller}",
        "vertical reaction at A", "along AD", "Make one of them a roller"),
    "a shared thrust": (BEAM + "loads: [{right: 5 kN, at: B}]; supports: {A: pin, D: pin}",
        "horizontal reaction at A", "make one a roller"),
    "a complex truss": (
        "joints: {A: [0 m, 0 m], B: [6 m, 0 m], C: [8 m, 3 m], D: [6 m, 7 m], E: [1 m, 6 m], "
        "F: [-1 m, 2 m]}; bars: [ABCDEFA, AD, BE, CF]; supports: {A: pin, B: roller}; "
        "loads: [{down: 10 kN, at: D}]", "force in AB", "force in AB", "from triangles"),
    "a load on a bar": (SQUARE + "bars: [ABCDA, AC]; supports: {A: pin, B: roller}; "
        "loads: [{down: 2 kN/m, from: D, to: C}]", "force in AB", "line 6", "on the joints"),
    "a couple on a hinge": (BEAM + "supports: {A: fixed, D: roller}; hinges: [B]; "
        "loads: [{clockwise: 5 kN*m, at: B}]", "moment at C", "hinge at B. Move it"),
    "a force for a spread load": (BEAM + "supports: {A: fixed}; "
        "loads: [{down: 5 kN, from: A, to: B}]", "moment at A", "'5 kN'", "as 5 kN/m"),
    "two shears": (SPAN, "shear at B", "'left of B' or 'right of B'"),
    "no such reaction": (SPAN, "horizontal reaction at D", "the roller at D gives no"),
    "no such joint": (SPAN, "moment at Q", "no joint Q", "A, B, C, D"),
    "a misspelt phrase": (SPAN, "deflexion of C", "'deflection of C'"),
    "no contraflexure": (SPAN, "point of contraflexure", "Change the loads"),
    "contraflexure first at a joint": (  # M is -3, 0, 3 and -1.5 kN m at the joints
        BEAM + "supports: {A: pin, D: roller}; loads: [{anticlockwise: 3 kN*m, at: A}, "
        "{down: 2.5 kN, at: C}, {clockwise: 1.5 kN*m, at: D}]",
        "point of contraflexure", "name a stretch"),
    "a level peak": (BEAM + "supports: {A: pin, D: roller}; "
        "loads: [{down: 9 kN, at: B}, {down: 9 kN, at: C}]",
        "position of greatest sagging moment", "no single point", "Ask for its value"),
    "twin peaks": (BEAM + "supports: {B: pin, C: roller}; loads: [{down: 2 kN/m, from: A, to: D}]",
        "position of greatest hogging moment", "no single point"),
    "no such method": (SPAN, by("secions", "moment at B"), "'sections'"),
    "joints for a beam": (SPAN, by("joints", "moment at B"), "with bars. Leave it out"),
    "Macaulay for a force": (BUILT_IN, by("macaulay", "moment at B"), "deflection or rotation"),
    "Macaulay for a frame": (HELD + "members: [ADCB]" + EI, by("macaulay", "deflection of C"),
        "Use 'unit load'"),
    "no redundant": (SPAN, by("compatibility", "moment at B"), "this beam is determinate"),
    "distribution for a frame": (PUSHED + "members: [ADCB]; supports: {A: pin, B: pin}",
        by("moment distribution", "moment at C"), "level beam"),
    "three by compatibility": (BUILT_IN, by("compatibility", "moment at B"), "3 redundants"),
    "a second method": (LOADED + "supports: {A: fixed, D: roller}",
        "moment at B; " + by("moment distribution", "moment at C"), "i1", "by compatibility"),
}
# fmt: on


@pytest.mark.parametrize("case", REFUSED)
def test_a_refusal_names_the_place_and_the_mend(case):
    structure, find, *words = REFUSED[case]
    with pytest.raises(InputError, match=r"made\.yaml, line \d+") as refusal:
        generator(written(structure, find))
    assert [each for each in words if each not in str(refusal.value)] == [], refusal.value


def test_no_student_gets_a_peak_that_is_level():
    structure = BEAM + "supports: {A: pin, D: roller}; loads: [{down: P, at: B}, {down: Q, at: C}]"
    given = "\ngiven: {P: {unit: kN, one_of: [20, 10]}, Q: {unit: kN, one_of: [10, 5]}}"
    made = generator(written(structure, "position of greatest sagging moment") + given)
    drawn = {(v["P"], v["Q"]) for v in (made.practice(seed).values for seed in range(30))}
    assert drawn == {(20e3, 10e3), (20e3, 5e3), (10e3, 5e3)}

"""Proposals for written items. The answers are invented, and their points are model-labelled."""

import pytest

from marker.marking.prose.points import find_points, mark_prose
from marker.notation.reading import MAX_PROSE_LENGTH
from marker.questions.course.folder import Course
from marker.questions.rubrics.rubric import Point

COURSE = Course()


def quoted(phrase, text):
    """The words that a phrase is found in, or None."""
    found = find_points(text, [Point(text="A point", phrases=(phrase,))])
    return text[found[0].start : found[0].end] if found else None


def rule(question, item):
    return COURSE.scheme(question).rules[item]


@pytest.mark.parametrize(
    ("phrase", "text"),
    [
        ("dislocations move", "moving dislocation"),
        ("crack grows", "cracks grew"),
        ("beam bends", "bent beams"),
        ("leak before break", "leaked before it broke"),
        ("shorter lever", "lever is short"),
        ("stabilised", "stabilizing"),
        ("centre", "center"),
        ("slope zero", "slope = 0"),
        ("symmetry", "symmetrical"),
        ("built-in", "BUILT"),
    ],
)
def test_any_form_of_a_word_serves(phrase, text):
    assert quoted(phrase, text) == text


@pytest.mark.parametrize(
    ("word", "typed"),
    [
        ("yield", "yeild"),
        ("yield", "yeilding"),
        ("shear", "sheer"),
        ("brittle", "britle"),
        ("brittle", "brittel"),
        ("modulus", "modulous"),
        ("dislocations", "dislocatons"),
        ("asperities", "asperaties"),
        ("fatigue", "fatique"),
        ("symmetry", "symetry"),
        ("temperature", "temprature"),
        ("toughness", "toughnes"),
        ("buckling", "buckeling"),
    ],
)
def test_a_small_misspelling_is_allowed(word, typed):
    assert quoted(word, typed) == typed


@pytest.mark.parametrize(
    ("word", "other"),
    [
        ("elastic", "plastic"),
        ("elastic", "inelastic"),
        ("tension", "torsion"),
        ("maximum", "minimum"),
        ("increases", "decreases"),
        ("hogging", "sagging"),
        ("symmetric", "asymmetric"),
        ("stress", "strain"),
        ("lever", "level"),
        ("tough", "touch"),
        ("tough", "though"),
        ("three", "there"),
        ("slip", "slope"),
        ("compression", "comparison"),
        ("v' = 0", "v = 0"),
        ("v = 0", "v′ = 0"),
        ("slope zero", "slope 0.5"),
    ],
)
def test_another_word_is_not_a_misspelling(word, other):
    assert quoted(word, other) is None


@pytest.mark.parametrize(
    "text",
    [
        "The slope is not zero.",
        "The slope isn’t zero.",
        "the slope wouldnt be zero",
        "It never has zero slope.",
        "The slope is non-zero.",
        "A zero slope does not occur.",
        "Zero slope is irrelevant.",
        "The slope is large. Zero load acts.",
        "The slope grows but the shear is zero.",
    ],
)
def test_a_point_that_is_denied_or_scattered_is_not_made(text):
    assert quoted("slope zero", text) is None


@pytest.mark.parametrize(
    "text",
    [
        "It does not move and the slope is zero.",
        "No, the slope is zero.",
        "There is no load. The slope is zero.",
        "Not only the slope is zero.",
        "It cannot turn, so the slope is zero.",
        "The slope is zero not one.",
        "The 'slope is zero' rule.",
    ],
)
def test_a_negation_of_something_else_does_not_deny_a_point(text):
    assert quoted("slope zero", text) == "slope is zero"


def test_a_negative_phrase_needs_its_negation_and_quotes_it():
    assert quoted("do not dissolve", "They neither react nor dissolve.") == "nor dissolve"
    assert quoted("no rotation", "So C can't rotate.") == "can't rotate"
    assert quoted("no creep", "When cold, creep does not occur.") == "creep does not occur"
    assert quoted("do not dissolve", "They dissolve in one another.") is None


ANSWERS = [
    ("beam-on-stop", "after_contact", {0, 1, 2},
     "middle cant move any more and by symetry gradient = 0 there, so its 2 "
     "fixed-fixed beams each L/2 long"),
    ("beam-on-stop", "after_contact", {0},
     "The stop props it up, so it is two simply supported beams."),
    ("beam-on-stop", "after_contact", set(), "It bends more and the slope is not zero."),
    ("kinked-strut", "conditions", {0, 1}, "v(0)=0 (pinned), v'(L/2)=0 (symmetry)"),
    ("kinked-strut", "conditions", {0}, "v = 0 at x = 0 and v = 0 at x = L"),
    ("kinked-strut", "conditions", {1}, "dv/dx = 0 at x = L/2"),
    ("kinked-strut", "conditions", {0, 1},
     "- doesn't deflect at the pin\n- no rotation in the middle"),
    ("watch-spring", "why_bending", {0, 1, 2},
     "Tension needs huge forces. In torsion the center isn't stressed. A coil "
     "allows large deflections."),
    ("watch-spring", "material", {0, 1, 2, 4},
     "SiC is best on the index but its too britle. Titanium is expensive. I "
     "chose steel, check fatique."),
    ("watch-spring", "material", set(),
     "I would not use steel. Nylon is light, and creep is not a problem."),
    ("work-hardening", "mechanism", {0, 1, 2},
     "Layers of atoms slide past each other as dislocatons move. They get "
     "tangled so it gets harder."),
    ("work-hardening", "mechanism", {3, 4},
     "True curves are identical. Nominal ones are different since the area changes."),
    ("work-hardening", "mechanism", set(), "The bonds stretch. The true curves are not the same."),
    ("work-hardening", "practical", {0, 1}, "it twists in your hands, and you get less leverage"),
    ("asperity-friction", "low_friction", {0, 1, 3, 5},
     "Only the asperaties touch and they yeild until they hold W. Pick harder "
     "metals which won't weld."),
    ("asperity-friction", "low_friction", set(), "Use soft metals that dissolve in each other."),
    ("proof-test", "proof_logic", {0, 1, 3},
     "Find the critical length from Kc, use Paris' law to get a0. If it "
     "survived there are no cracks bigger than a0."),
    ("proof-test", "precautions", {0, 1, 2, 3},
     "Rounded corners; leak-before-break. If hot it creeps, which depends on time not cycles."),
    ("proof-test", "precautions", set(), "Paint it. Creep doesn't matter."),
    ("material-properties", "properties", {0, 1, 2},
     "Stiff: Youngs modulous, from the speed of sound. The modulus isn't affected by heat."),
    ("material-properties", "properties", {3, 4, 6, 7, 9},
     "Hard = yeild strength (Vickers). Brittle = low toughness, Charpy. Steel "
     "goes brittle when cold."),
    ("closed-section-torsion", "criteria", {1, 2},
     "Tresca looks at the max sheer stress whereas von Mises uses all three."),
    ("work-hardening", "practical", {1, 2}, "There is spring-back, and a shorter lever arm."),
    ("work-hardening", "practical", {2, 3}, "You have to overbend it, and it kinks."),
    ("shape-efficiency", "charts", {6}, "Thin sections suffer local buckling."),
    ("shape-efficiency", "charts", {5, 6}, "It ignores deflection. Local buckling is neglected."),
    # The subject
    ("closed-section-torsion", "criteria", set(),
     "Von Mises uses only the maximum shear stress, while Tresca uses all three"),
    ("closed-section-torsion", "criteria", set(),
     "Tresca uses all three and von Mises the largest shear."),
    ("closed-section-torsion", "criteria", {1, 2},
     "The maximum shear is used by Tresca, all three by von Mises."),
    ("closed-section-torsion", "criteria", {2}, "Von Mises, unlike Tresca, uses all three."),
    ("closed-section-torsion", "criteria", {1}, "Tresca is simpler. It takes the max shear."),
    ("link-spring-buckling", "eigenvalues", set(),
     "Non-classical eigenvalues are buckling loads. Classical ones use the tangent stiffness."),
    ("link-spring-buckling", "eigenvalues", {1, 2},
     "Classical: buckling loads. Non-classical: eigenvalues of the tangent stiffness."),
    ("watch-spring", "why_bending", set(), "Bending needs high force. Tension gives long travel."),
    ("plate-girder", "box_merits", set(), "The I-section is stiff in torsion."),
    ("plate-girder", "box_merits", {1}, "The box has more torsional stiffness than the I."),
    # The direction
    ("work-hardening", "mechanism", set(), "dislocation density falls"),
    ("work-hardening", "mechanism", set(), "There is a lower dislocation density."),
    ("work-hardening", "mechanism", set(), "The dislocation density stays constant."),
    ("work-hardening", "mechanism", set(), "The dislocation density does not increase."),
    ("work-hardening", "mechanism", {2}, "The dislocation density goes up."),
    ("work-hardening", "mechanism", {2}, "Dislocation density rises, so the area is lower."),
    ("work-hardening", "mechanism", set(), "The true curves differ and nominal are the same."),
    ("work-hardening", "practical", set(), "The lever arm is longer."),
    ("restrained-column", "perry_robertson", set(), "The load reduces the bow."),
    ("material-properties", "properties", {3}, "Yield stress falls at low temperature."),
    ("proof-test", "precautions", set(), "creep is no longer a problem"),
    ("proof-test", "precautions", set(), "When hot, creep can be ignored."),
    ("proof-test", "precautions", set(), "Creep stops being an issue."),
    ("proof-test", "precautions", set(), "It fails by fatigue rather than creep."),
    ("proof-test", "precautions", {2}, "Creep cannot be ignored."),
    ("proof-test", "precautions", {2}, "Creep becomes a problem."),
    ("concrete-beam", "crack_width", set(), "Corrosion is not a concern."),
]  # fmt: skip


@pytest.mark.parametrize(("question", "item", "points", "typed"), ANSWERS)
def test_students_wordings_earn_the_points_that_they_make(question, item, points, typed):
    assert {each.point for each in find_points(typed, rule(question, item).points)} == points


def test_a_proposal_quotes_the_words_as_typed_and_is_never_a_mark():
    typed = "Use ROUNDED  corners. If it is hot it creeps."
    result = mark_prose("precautions", typed, rule("proof-test", "precautions"))
    assert (result.status, result.marks, result.proposed, result.out_of) == ("review", None, 1, 2)
    assert 'Avoid sharp corners ("ROUNDED  corners")' in result.reason
    assert 'When hot, creep governs ("creeps")' in result.reason


@pytest.mark.parametrize("typed", ["Make it thicker.", "蠕变", "x' ’ ′", "x" * 3000])
def test_an_answer_with_no_point_still_goes_to_a_person(typed):
    result = mark_prose("precautions", typed, rule("proof-test", "precautions"))
    assert (result.status, result.marks, result.proposed) == ("review", None, 0)


def test_a_blank_scores_nothing_and_an_overlong_answer_has_no_proposal():
    precautions = rule("proof-test", "precautions")
    assert mark_prose("precautions", " \n", precautions).status == "blank"
    result = mark_prose("precautions", "creep " * MAX_PROSE_LENGTH, precautions)
    assert (result.status, result.proposed) == ("review", None)


def test_more_points_than_are_asked_for_earn_no_more():
    typed = "It twists, springs back and has a shorter lever."
    result = mark_prose("practical", typed, rule("work-hardening", "practical"))
    assert (len(result.evidence), result.proposed, result.out_of) == (3, 2, 2)

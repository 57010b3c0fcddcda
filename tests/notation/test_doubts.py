"""Answers that must be neither accepted nor rejected unseen. The verdicts are model-labelled."""

import pytest

from marker.marking.compare import compare
from marker.notation.errors import NotationError
from marker.notation.parsing.formula import parse_formula
from marker.notation.quantities.quantity import parse_quantity

# Reference and symbols, then for each outcome the answers that earn it, split by "|".
# "proposed" is a review that finds the answer right on a doubtful reading.
ANSWERS = {
    ("96.4 kN*m", ""): {
        "proposed": """2M = 96.4|-M = 96.4|− M_B = 96.4 kNm|M/2 = 96.4|M² = 96.4|0.5*M_max = 96.4
            |½M = 96.4|1/M = 96.4|√M = 96.4|sqrt(M) = 96.4|M + 5 = 96.4|2 x moment = 96.4
            |twice the moment = 96.4|3σ = 96.4|2RA = 96.4|2M = 2*48.2 = 96.4|96.4, say 100
            |96.4 kNm (use 100 kNm)|96.4 (as for the left span)|96.4 kNm, wie zuvor
            |96.4 (inchangé)""",
        "correct": """M = 96.4|M2 = 96.4|M_1 = 96.4|45*5 - 128.6 = 96.4|M_A + M_B = 96.4
            |wL^2/8 = 96.4|PL/4 = 96.4|M = W/2 = 96.4|2M = 192.8 => M = 96.4|2b: 96.4
            |2M = 192.8 so M = 96.4|96.4 (unchanged)|96.4 kNm, as before|96.4 (avg)""",
        "review": "2M = 192.8|50, say 60|50 (as for the left span)",
    },
    ("1.5 in", ""): {
        "correct": '1-1/2 in|1-1/2"|1-½ inches|1 1/2 in|2 - 1/2 in',
        "proposed": "1-1/2",
        "incorrect": "1-1/4 in",
    },
    ("-2.375 in", ""): {"correct": "-2-3/8 in"},
    ("0.6667", ""): {"correct": "1-1/3"},
    ("-45 deg", ""): {"proposed": "315|315°|5.498 rad|-405", "incorrect": "135|225"},
    ("270 deg", ""): {"proposed": "-90|630"},
    ("0 deg", ""): {"proposed": "360"},
    ("5.498 rad", ""): {"proposed": "-0.785|-45°"},
    ("4.7 kohm", ""): {"proposed": "4.7 K|4.7k|0.0047 M", "incorrect": "47 K|4.7 V"},
    ("100 nF", ""): {"proposed": "100n|0.1 u"},
    ("M*L/(E*I)", "M L E I"): {
        "correct": "ml/ei|M l/(E I)",
        "proposed": "ML/EI mm|ML/(EI) (mm)|ML/EI kNmm|ML/(EI) m|2v = ML/EI|v/2 = ML/EI",
        "review": "ML/EImm|L/(EI mm)|2v = 2ML/EI",
    },
    ("M^2*L", "M L"): {"correct": "MML|L M M"},
    ("W/2", "W R"): {"correct": "W/2 = 0.5W|R = W/2", "proposed": "2R = W/2|R^2 = W/2"},
}


@pytest.mark.parametrize(
    ("reference", "symbols", "outcome", "typed"),
    [
        (*item, outcome, typed.strip())
        for item, outcomes in ANSWERS.items()
        for outcome, answers in outcomes.items()
        for typed in answers.split("|")
    ],
)
def test_outcome(reference, symbols, outcome, typed):
    found = compare(typed, reference, symbols=symbols)
    assert ("proposed" if found.reason.endswith("it is right.") else found.status) == outcome


def test_an_author_must_say_whether_a_hyphen_subtracts():
    with pytest.raises(NotationError, match="Write 1 1/2, or 1 - 1/2"):
        parse_formula("1-1/2", [])


def test_an_author_may_write_inches_as_on_a_drawing():
    assert parse_quantity("1-1/2 in")[0] == 1.5

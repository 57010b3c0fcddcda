"""What a lecturer mistypes is refused at its line, with the mend; or else read as it was meant."""

import copy
import json
from contextlib import suppress
from pathlib import Path

import pytest

from marker.errors import InputError
from marker.marking.result import Answer
from marker.marking.script import mark_script
from marker.questions.yaml_file import YamlFile
from tests.questions.data_file.trial import ANSWER, GIVEN, TEXT, TITLE, UNIT, altered, read

QUESTIONS = Path(__file__).parents[2] / "data/questions"
HOT = "T: 300 K\n  t: 20 degC\n  dT: 15 K"


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        (ANSWER, "m*9.81", 10, "9.81 [m/s^2]"),
        (ANSWER, "m*9.81 m/s^2", 10, "write 9.81 [m/s^2]"),
        (ANSWER, "m*g", 10, "Add it under 'given'"),
        (ANSWER, "M/L", 10, "M is used before it is declared"),
        (ANSWER, "SQRTT(m)", 10, "Did you mean 'sqrt'?"),
        (ANSWER, "[1, 2]", 10, "should be one formula"),
        ("W*L, unit: N*m", "{a: otherwise, b: k > 1}", 12, "last"),
        ("W*L, unit: N*m", "'IF(k > 2, 2, 1)', choices: [1, 2, 3]", 12, "in quotes"),
        ("W*L", "w*L", 12, "Did you mean 'W'?"),
        (UNIT, "", 10, "gives a force, but it has no unit"),
        (UNIT, "    units: N\n", 11, "Did you mean 'unit'?"),
        (UNIT, "    unit:N\n", 11, "a space after the colon"),
        (UNIT, "    unit: \ufffdN\n", 11, "save the file as UTF-8"),
        (UNIT, "\tunit: N\n", 11, "a tab"),
        (UNIT, "    unit: %\n", 11, 'unit: "%"'),
        (UNIT, UNIT + "    mistakes: {a: {formula: W/2, student: 'Use [[m]].'}}\n", 12, "$m$"),
        (GIVEN, "k:", 5, "nothing after it"),
        (GIVEN, "k: {min: 1, to: 2}", 5, "Did you mean 'from'?"),
        (GIVEN, "k: {from: 1, to: 2}", 5, "Add 'step'"),
        (GIVEN, "k: {from: 1 m, to: 2 m, step: 1 m}", 5, "put the unit in 'unit'"),
        (GIVEN, "k: {unit: m, from: 2*L, to: L, step: 1}", 5, "no fair variant"),
        (GIVEN, "k: {value: 9,81}", 5, "'81' stands by itself"),
        (GIVEN, "k: {one_of: [1,500, 2,500]}", 5, "a comma has split a number"),
        (GIVEN, "k: {unit: K, value: 20 degC}", 5, "write this temperature in K"),
        (TEXT, "[[m=]] hangs.", 6, 'text: "[[m=]] hangs."'),
        (TEXT, "'Tis a mass", 6, "an apostrophe"),
        (TEXT, "Note: a mass hangs from a long light rod.", 6, "Write 'text: |'"),
        (TEXT, "Mass #2 is [[m=]]", 6, "as a comment"),
        (TEXT, r'"At $\sigma$"', 6, "single quotes"),
        (TEXT, r'"At $\theta$"', 6, "single quotes"),
        (TEXT, "A mass [[2*m]]", 6, "make it a given"),
        (TEXT, "A mass [[mass]]", 6, "[[mass]] is not a given"),
        ("Find the moment.", "Find the moment, about A.", 12, "Put quotes round"),
        (TITLE, "titel: T", 1, "Did you mean 'title'?"),
        (TITLE, "title: T\nrequire: [W > 10 [N]]", 2, "put quotes round"),
        (TITLE, "title: T\nrequire: W > 10", 2, "square brackets"),
        (TITLE, "title: T\nrequire: W > 1e5 [N]", 2, "no fair variant"),
        (TITLE, "title: T\nparts: {b: Words}", 2, "'part: b'"),
    ],
)
def test_the_line_and_the_mend(old, new, line, words):
    with pytest.raises(InputError) as raised:
        read(altered(old, new)).practice(1)
    assert raised.value.problem.place == f"line {line}"
    assert words in raised.value.problem.message


@pytest.mark.parametrize(
    ("given", "si"),
    [
        ("2 m", 2),
        ("5 L", 0.005),
        ("2*m", 8),
        ("{unit: mm, value: 2 m}", 2),
        ("{unit: m, value: 2 L}", 10),
    ],
)
def test_a_unit_is_not_taken_for_the_given_of_the_same_name(given, si):
    assert read(altered(GIVEN, f"k: {given}")).original().values["k"] == pytest.approx(si)


def test_a_unit_that_may_be_a_product_is_refused():
    text = altered(GIVEN, "N: 7 N").replace(ANSWER, "0.5 N")
    with pytest.raises(InputError, match=r"Write 0.5\*N for the product"):
        read(text)


@pytest.mark.parametrize(
    ("more", "refused"),
    [
        ("  x: {answer: 2*T, unit: degC}", True),
        ("  x: {answer: '2*T - 273.15 [K]', unit: degC}", False),
        ("  x: {answer: t + dT, unit: degC}", False),
        ("  x: {answer: T - t, unit: K}", True),
        ("  x: {answer: t - dT, unit: degC}", False),
        ("require: t < T", True),
        ("require: t < 80 [degC]", False),
    ],
)
def test_celsius_and_kelvin_are_never_mixed_unseen(more, refused):
    text = altered(GIVEN, HOT) + more
    if refused:
        with pytest.raises(InputError, match=r"273\.15|two scales"):
            read(text)
    else:
        assert read(text).practice(1).values["t"] == 20


def test_a_wrong_formula_is_in_its_items_unit():
    mistake = "{third: {formula: P*x/3, credit: 25%, student: No.}}"
    item = f"  f: {{ask: F, answer: P*x, symbols: x, unit: kN*m, also: x*P, mistakes: {mistake}}}"
    question = read(altered(GIVEN, "P: 20 kN") + item)
    result = mark_script(question.scheme, question.original(), {"f": Answer("20*x/3")})[-1]
    assert (result.mistake, result.marks) == ("third", 0.25)


def test_a_given_that_the_sheet_leaves_out(lecturer):
    lecturer.write("question_bank/q.yaml", altered(" at [[L=]]", ""))
    printed = lecturer.run("check", "q", "--variants", 1, status=1).output
    assert "L (q.yaml, line 4), which is not on the sheet. Print it with [[L=]]" in printed


@pytest.mark.parametrize("latex", [r"\sigm_y", r"\begin{cases} a", r"a^"])
def test_latex_that_cannot_be_typeset(lecturer, latex):
    lecturer.write("question_bank/q.yaml", altered("the weight", f"${latex}$"))
    printed = lecturer.run("check", "q", "--variants", 1, status=1).output
    assert f"line 9: ${latex}$ cannot be typeset" in printed


def _places(data, place=()):
    if isinstance(data, dict | list):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            yield (*place, key)
            yield from _places(value, (*place, key))


@pytest.mark.parametrize("path", sorted(QUESTIONS.glob("*.yaml")), ids=lambda path: path.stem)
def test_no_empty_value_or_wrong_shape_gives_a_traceback(path):
    data = YamlFile.read(path).data
    for *parents, last in _places(data):
        for shape in ("", "0", [], [["x"]], {}, {"x": {}}, None):
            changed = target = copy.deepcopy(data)
            for key in parents:
                target = target[key]
            target[last] = shape
            text = json.dumps(changed, ensure_ascii=False).replace("null", "")
            with suppress(InputError):
                read(text, lambda name: (QUESTIONS / _known(name)).read_bytes())


def _known(name):
    return name if name.endswith((".png", ".svg")) else "rising.png"

"""What users script against. Names may be added here, but never changed or taken away."""

from pathlib import Path

import pytest

import marker
import marker.api
from marker.web.practice.app import practice_site
from marker.workflows.practice.catalogue import open_catalogue
from tests.lecturer import RIGHT
from tests.public_names import field_names, parameters
from tests.test_docs import every_command

NAMES = {
    "": "InputError authoring compare drawing extend generate host mark release revoke solver",
    "authoring": """Expr Question Values acos asin at atan atan2 between cos cosh derivative
        distorted exp floor integral ln maximum minimiser minimum one_of pi root sin sinh sqrt
        tan tanh to_sympy unit where""",
    "drawing": """BeamPlot Curve Figure Sketch Units buckled_shape curvature_reversed
        deflected_shape graph influence_line mechanism mohr_circle moment_diagram
        reinforced_section row section shear_diagram stack step_left_out straightened
        stress_element structure thin_walled visibly_different wrong_side""",
    "solver": """areas beam_cases bending buckling cables catalogue collapse concrete
        cylinders edges elastic elasticity errors exact fracture frame_buckling free_body
        friction hardening influence lateral_buckling oxidation piecewise plastic_hinges
        potential_energy reinforced_sections results scalar sections shape_factors stability
        statics stress structure thin_walled timber unsymmetrical virtual_work warping webs
        yield_lines""",
}
OPTIONS = {
    "demo": "sitting",
    "generate": """paper sitting --class --copies --no-documents --update --course""",
    "mark": """sitting answers --feedback --update --key --data --again --strict --json
        --course""",
    "decide": "sitting student item marks --read-as --comment --undo",
    "withdraw": "sitting item --credit-all --undo",
    "list": "--topic --json --course",
    "show": """question --seed --original --set --solution --pdf --json --course""",
    "check": "questions --variants --course",
    "init": "folder",
    "copy": "names --rubric --course",
    "practise": "question --seed --course",
    "serve": "--host --port --paper --question --course",
    "host": "sittings --host --port --url",
    "release": "sitting --undo",
    "extend": "sitting student --due --undo",
    "revoke": "sitting student",
    "desk": "--port --course",
    "export gradebook": "sitting file --out --column --out-of --provisional",
    "export moodle": "paper --variants --out --course",
    "export qti": "paper --variants --out --mixed --course",
}
# Printed by tests/public_names.py from Marker 0.1. Never make it again from later code.
RELEASED = (Path(__file__).parent / "data" / "released-names.txt").read_text().splitlines()
COLUMNS = {
    "private/key.csv": "student item kind reference unit marks",
    "mail-merge.csv": "student name email sheet workbook feedback",
    "results/answers.csv": """student item typed read_as reference status marks out_of mistake
        reason""",
    "results/changes.csv": "student item before after reason",
}


def public(path):
    found = marker
    for name in filter(None, path.split(".")):
        found = getattr(found, name)
    return found


@pytest.mark.parametrize(("module", "names"), NAMES.items())
def test_python_names(module, names):
    assert set(names.split()) <= set(public(module).__all__)
    assert all(hasattr(public(module), name) for name in names.split())


def accepts_the_same_calls(released, today):
    """Parameters may be added if they are optional, and required ones may become optional."""
    bare, old = [each.removesuffix("=") for each in today], [e.removesuffix("=") for e in released]
    by_position = [name for name in old if not name.startswith((".", "**"))]
    by_keyword = [name.lstrip(".") for name in old if name not in by_position]
    later = [name.lstrip(".") for name in bare[len(by_position) :]]
    required = [each.lstrip(".") for each in today if each[0] != "*" and each[-1] != "="]
    return (
        bare[: len(by_position)] == by_position
        and [name for name in later if name in by_keyword] == by_keyword
        and set(required) <= {each.lstrip(".") for each in released}
    )


def is_kept(line):
    path, is_called, written = line.removesuffix(")").partition("(")
    parent, _, name = path.rpartition(".")
    owner = public(parent)
    if not is_called:
        return hasattr(owner, name) or name in field_names(owner)
    today = parameters(getattr(owner, name, None))
    return today is not None and accepts_the_same_calls(written.replace(",", "").split(), today)


def test_every_released_name_takes_its_released_parameters():
    assert [line for line in RELEASED if not is_kept(line)] == []


@pytest.mark.parametrize(
    ("today", "accepted"),
    [
        ("a b= .c .d=", True),
        ("a= b= new= .c= .more= .d= **rest", True),
        ("a b= c= .d=", True),
        ("a .c .d=", False),
        ("a b= .c", False),
        ("x b= .c .d=", False),
        ("a new= b= .c .d=", False),
        ("a b .c .d=", False),
        ("a .b= .c .d=", False),
        ("a b= .d= .c", False),
        ("a b= .c .d= .new", False),
    ],
)
def test_which_changes_of_parameters_are_allowed(today, accepted):
    assert accepts_the_same_calls("a b= .c .d=".split(), today.split()) == accepted


def test_what_compare_returns():
    verdict = marker.compare("45 000 Nm", "45 kN*m")
    assert verdict.status == "correct"
    assert isinstance(verdict.read_as, str) and isinstance(verdict.reason, str)


@pytest.mark.parametrize(("name", "options"), OPTIONS.items())
def test_commands_and_options(name, options):
    command = dict(every_command())[tuple(name.split())]
    assert set(options.split()) <= {each for param in command.params for each in param.opts}


def test_routes():
    paths = practice_site(open_catalogue(paper="3d4-2004")).openapi()["paths"]
    assert {(method, path) for path in paths for method in paths[path]} >= {
        ("get", "/api/questions"),
        ("get", "/api/questions/{id}/variants/{seed}"),
        ("post", "/api/questions/{id}/variants/{seed}/mark"),
    }


def test_columns_and_json_keys(lecturer):
    lecturer.set_span()
    lecturer.mark({"s1": RIGHT})
    data = lecturer.mark({"s2": RIGHT}).data
    for file, columns in COLUMNS.items():
        assert list(lecturer.read(f"sitting/{file}")[0])[: len(columns.split())] == columns.split()
    assert data["answers"][0].keys() >= set(COLUMNS["results/answers.csv"].split())
    assert data["students"][0].keys() >= {"student", "marks", "out_of", "pending"}
    assert data["problems"][0].keys() >= {"file", "place", "message"}

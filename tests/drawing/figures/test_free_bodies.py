"""A free body carries the loads on what is kept, and no others."""

import pytest

from marker import drawing
from marker.errors import InputError
from marker.solver.structure import (
    Bar,
    Distributed,
    Pin,
    PointLoad,
    Roller,
    SelfWeight,
    Structure,
    straight_beam,
)

UNITS = drawing.Units(length="m", force="kN")
TRUSS = Structure(
    {"A": (0, 0), "B": (4, 0), "C": (2, 2)},
    [Bar("A", "B"), Bar("A", "C"), Bar("B", "C")],
    [Pin("A"), Roller("B")],
    [PointLoad("C", down=7e3)],
)


def beam(*loads):
    return straight_beam({"A": 0, "B": 6, "C": 10}, [Pin("A"), Roller("C")], list(loads))


def told(model, joints, **options):
    return drawing.free_body(model, UNITS, joints, **options).description


@pytest.mark.parametrize(
    ("joints", "cuts", "kept"),
    [
        (None, {}, [11, 22, 33]),
        (["A"], {}, [11]),
        (["C"], {}, [33]),
        (["A", "B"], {"B-C": 1}, [11, 22]),
        (["A"], {"A-B": 2}, []),
        (["B", "C"], {"A-B": 4.5}, [11, 22, 33]),
    ],
)
def test_only_the_loads_short_of_the_cut_are_drawn(joints, cuts, kept):
    loads = (PointLoad(at=x, down=1e3 * size) for x, size in ((2, 11), (6, 22), (8, 33)))
    words = told(beam(*loads), joints, cuts=cuts)
    assert [size for size in (11, 22, 33) if f"{size} kN" in words] == kept


def test_a_distributed_load_is_cut_with_the_beam():
    model = beam(Distributed(down=4e3, start=1, end=8))
    assert "4 kN/m" not in told(model, ["A"], cuts={"A-B": 0.5})
    words = told(model, ["A"], cuts={"A-B": 2.5})
    assert "4 kN/m" in words
    assert "1.5 m" in words


def test_self_weight_acts_on_a_free_body_too():
    assert "self-weight 2 kN/m" in told(beam(SelfWeight(2e3)), ["A"])


def test_a_joint_of_a_truss_has_a_tension_for_each_bar():
    words = told(TRUSS, ["C"], actions={"A-C": "$T_1$"})
    assert words.startswith("A free body: joint C.")
    assert (words.count("the tension"), "7 kN" in words, "moment" in words) == (2, True, False)


def test_an_empty_label_leaves_out_its_force():
    words = told(beam(), ["A"], actions={"A-B": ("", "", "$M$")})
    assert ("bending moment" in words, "shear" in words) == (True, False)


@pytest.mark.parametrize(
    ("joints", "options", "message"),
    [
        ([], {}, "at least one joint"),
        (["A"], {"cuts": {"B-C": 1}}, "B-C cannot be cut"),
        (["A"], {"cuts": {"A-B": 7}}, "A-B is 6 long"),
        (["A"], {"actions": {"AB": "$T$"}}, "AB, which is not a member.* A-B"),
    ],
)
def test_an_impossible_free_body_is_refused(joints, options, message):
    with pytest.raises(InputError, match=message):
        told(beam(), joints, **options)

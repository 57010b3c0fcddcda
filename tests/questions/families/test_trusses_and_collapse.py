"""Problems sat by hand from their sheets, in kN and m. Each multiplies its first answer by `slip`
and carries on from there.
"""

from math import hypot, sqrt

import pytest

from marker.marking.result import Answer
from marker.marking.script import mark_script
from marker.questions.course.folder import Course
from marker.questions.families.catalogue import FAMILIES, LEVELS
from marker.workflows.author.bank import Bank
from marker.workflows.author.check import check_question

BANK = Bank(Course())


def warren_by_joints(slip):
    v_a = slip * (48 * 4.5 + 32 * 1.5) / 6
    ab = -v_a / 0.8
    ac, bc = -0.6 * ab, -ab - 48 / 0.8
    return {"v_a": v_a, "t_ab": ab, "t_ac": ac, "t_bd": 0.6 * (ab - bc), "t_ce": ac + 1.2 * bc}


def howe_by_joints(slip):
    v_h, cos, sin = slip * (70 * 3 + 31 * 6 + 8 * 2) / 12, 3 / sqrt(13), 2 / sqrt(13)
    gh = -v_h / sin
    fh, eg, fg = -8 - gh * cos, gh * cos, -gh * sin
    ef = -fg / sin
    be = -ef - 31 / sin
    df, ce = fh - ef * cos, eg + (ef - be) * cos
    return {"v_h": v_h, "t_fh": fh, "t_gh": gh, "t_eg": eg, "t_fg": fg, "t_df": df, "t_ce": ce}


def howe_by_sections(slip):
    v_a = slip * (27 * 9 + 62 * 6) / 12
    ce, bd = -v_a * 3 / 2.25, (v_a * 6 - 27 * 3) / 2.25
    return {"v_a": v_a, "t_ce": ce, "t_bd": bd, "t_be": (27 - v_a) / 0.6}


def roof_by_sections(slip):
    v_a, cos = slip * (54 * 10 + 36 * 8 + 36 * 4 - 11 * 1) / 12, 2 / sqrt(5)
    v_m = 54 + 36 + 36 - v_a
    eg = -(v_a * 6 - 54 * 4 - 36 * 2 + 11 * 1) / (3 * cos)  # about F
    return {
        "v_a": v_a,
        "v_m": v_m,
        "t_eg": eg,
        "t_df": (v_a * 4 + 11 * 2 - 54 * 2 - 11 * 1) / 2,  # about E
        "t_ef": (v_a - 54 - 36 + eg / sqrt(5)) * sqrt(2),
        "t_jl": -v_m * 4 / (2 * cos),  # about H
        "t_hk": v_m * 2 / 1,  # about L
    }


def struts_by_virtual_work(slip):
    ab = slip * sqrt(2) * (18 * 3 - 50 * 4) / 7
    bc = (ab / sqrt(2) - 18) / 0.8
    work = ab * (-4 * sqrt(2) / 7) * hypot(3, 3) + bc * (-5 / 7) * 5
    return {"t_ab": ab, "t_bc": bc, "d_v": 1000 * work / (200 * 350)}


def canopy_by_virtual_work(slip):
    slope, chord, web = hypot(1.5, 1), 200 * 1000, 200 * 350
    ad = slip * -22 / 1.2
    bars = (  # the force, that under a unit load at E, the length and EA
        (-111, -0.75, 1.5, chord),  # AC
        ((74 - 0.4 * ad) * slope, (0.5 + 0.2 / 1.2) * slope, slope, chord),  # BD
        (74 * slope, 0.5 * slope, slope, chord),  # DF
        (ad, -0.5 / 1.2, 2.5, web),
        (22, 0.5, 2, web),  # CD
        (-22 * slope, -0.5 * slope, slope, web),  # CF
        (44, 1, 1, web),  # EF
    )
    d_v = 1000 * sum(force * unit * length / EA for force, unit, length, EA in bars)
    return {"t_ad": ad, "t_cd": 22, "d_v": d_v, "d_h": 1000 * (-111 - 78) * 1.5 / chord}


def beam_collapse(slip):
    ab, bd = slip * 16 * 240 / (38 * 8**2), (240 + 360 * 2.5) / (210 * 3)
    return {"factor_ab": ab, "factor_bd": bd, "factor": min(ab, bd)}


def portal_collapse(slip):
    Mp = 190
    combined = slip * (1.5 + 3 + 3.5) * Mp / (190 * 4 + 70 * 4.5)
    beam, sway = (1 + 3 + 2) * Mp / (190 * 4), (1.5 + 1 + 1.5) * Mp / (70 * 4.5)
    return {
        "factor_combined": combined,
        "factor_beam": beam,
        "factor_sway": sway,
        "factor": min(beam, sway, combined),
        "m_b": (combined * 70 - Mp / 3) * 4.5 - 1.5 * Mp,  # by the columns, unlike the solution
    }


SAT = {
    "truss-joints.2.10": warren_by_joints,
    "truss-joints.3.18": howe_by_joints,
    "truss-sections.2.12": howe_by_sections,
    "truss-sections.3.17": roof_by_sections,
    "truss-deflection.1.12": struts_by_virtual_work,
    "truss-deflection.3.14": canopy_by_virtual_work,
    "plastic-collapse.2.13": beam_collapse,
    "plastic-collapse.3.12": portal_collapse,
}


def marked(id, answers):
    question = BANK.question(id, 1)
    script = {item: Answer(f"{value:.4g}") for item, value in answers.items()}
    return {each.item: each for each in mark_script(question.scheme, question.variant, script)}


@pytest.mark.parametrize("id", SAT)
def test_right_working_earns_every_mark(id):
    assert {each.status for each in marked(id, SAT[id](1)).values()} == {"correct"}


@pytest.mark.parametrize("id", SAT)
def test_a_slip_is_paid_for_once(id):
    answers = SAT[id](0.83)
    results = marked(id, answers)
    assert results.pop(next(iter(answers))).marks == 0
    assert [each for each in results.values() if each.marks != each.out_of] == []
    assert "follow_through" in {each.status for each in results.values()}


@pytest.mark.parametrize(
    ("id", "item", "value", "mistake"),
    [
        ("plastic-collapse.2.13", "factor_ab", 8 * 240 / (38 * 8**2), "peak_movement"),
        ("plastic-collapse.2.13", "factor_bd", 360 * 3.5 / (210 * 3), "stronger_member"),
        ("plastic-collapse.3.12", "factor_combined", 10 * 190 / 1075, "hinge_at_b_kept"),
    ],
)
def test_a_wrong_mechanism_is_named(id, item, value, mistake):
    assert marked(id, {item: value})[item].mistake == mistake


@pytest.mark.parametrize("id", ["plastic-collapse.2.24", "truss-sections.2.32"])
def test_no_answer_is_a_copy_of_the_plastic_moment_or_of_a_reaction(id):
    assert check_question(Course(), 5, id).failures == []


@pytest.mark.parametrize("family", ["truss-joints", "truss-sections", "truss-deflection"])
@pytest.mark.parametrize("level", LEVELS)
def test_every_form_of_truss_can_be_designed(family, level, monkeypatch):
    """A form that was always rejected would never give a problem, and never stop trying."""
    module, tries = FAMILIES[family]._module, iter(range(300))
    loaded = module.loaded
    monkeypatch.setattr(module, "loaded", lambda *a, **k: (next(tries), loaded(*a, **k))[1])
    for form in set(module._FORMS[level]):
        monkeypatch.setitem(module._FORMS, level, (form,))
        assert FAMILIES[family].design(level, 0).find

"""The options are the right diagram, two mistakes, and both together."""

from dataclasses import replace

import pytest

from marker.marking.result import Answer
from marker.marking.script import mark_script
from marker.questions.authoring.diagram_options import option_figure
from marker.questions.course.folder import Course
from marker.workflows.author.bank import Bank

BANK = Bank(Course())


def curve(id, item, name):
    view = BANK.question(id, None)
    return option_figure(view.loaded, view.scheme, view.variant, item, name).plot.curve


@pytest.mark.parametrize("id", ["four-support-beam", "heated-portal", "kinked-strut"])
def test_each_mistake_is_in_half_of_the_options_and_the_pair_varies(id):
    offered = set()
    for seed in range(6):
        for names in BANK.question(id, seed).variant.options.values():
            (both,) = (name for name in names if "+" in name)
            assert sorted(names) == sorted(["", both, *both.split("+")])
            offered.add(both)
    assert len(offered) > 1


def test_a_double_mistake_that_the_rubric_lists_keeps_its_own_name():
    names = BANK.question("plate-girder", 1).variant.options["stiffener_layout"]
    assert set(names) == {"", "stiffened_at_midspan", "no_bearing_stiffeners", "ends_unstiffened"}


def test_a_distortion_is_applied_to_wrong_values():
    alone = curve("four-support-beam", "sfd", "end_as_length")
    both = curve("four-support-beam", "sfd", "end_as_length+shear_inverted")
    assert alone(0.5) < curve("four-support-beam", "sfd", "")(0.5)
    assert both(0.5) == pytest.approx(-alone(0.5))


def test_two_distortions_are_composed():
    straight = curve("overhanging-beam", "bmd", "straight_lines")
    both = curve("overhanging-beam", "bmd", "straight_lines+compression_side")
    x = 0.4 * straight.breaks[-1]
    assert both(x) == pytest.approx(-straight(x))
    assert both(x) != pytest.approx(-curve("overhanging-beam", "bmd", "")(x))


def test_a_double_mistake_has_both_sentences_and_the_product_of_the_credits():
    view = BANK.question("pipe-stresses", None)
    name = "shear_reversed+tension_negative"
    parts = view.scheme.mistake("mohr_circle", name).parts
    assert [part.credit for part in parts] == [0.5, 0]
    variant = replace(view.variant, options={"mohr_circle": ("", name)})
    results = mark_script(view.scheme, variant, {"mohr_circle": Answer("B")})
    (result,) = (each for each in results if each.item == "mohr_circle")
    assert result.marks == 0
    assert "in the wrong sense" in result.reason
    assert "tension to the left" in result.reason


@pytest.mark.parametrize("name", ["shear_reversed+shear_ignored", "shear_reversed+unknown", "+"])
def test_two_values_for_one_node_or_an_unknown_part_make_no_mistake(name):
    assert BANK.generator("pipe-stresses").scheme.mistake("mohr_circle", name) is None


def test_a_variant_issued_with_other_options_keeps_them():
    generator = BANK.generator("watch-spring")
    options = {"bond_curve": ("energy_well", "", "limit_at_bend", "strength_in_tail")}
    issued = replace(generator.practice(1), options=options)
    assert generator.from_draws(issued.draws, "any", issued=issued).options == options

"""A small YAML question, to be altered and read without a course."""

from functools import cache

from marker.questions.course.folder import Course, policy_of
from marker.questions.data_file.reader import load_text
from marker.questions.rubrics.rubric import read_rubric
from marker.questions.rubrics.scheme import Scheme
from marker.questions.yaml_file import YamlFile
from marker.workflows.issue.variants import Generator

WEIGHT = """\
title: A hanging mass
given:
  m: {unit: kg, from: 2, to: 9, step: 1, original: 4}
  L: {unit: m, from: 2, to: 9, step: 1, original: 5}
  k: 3
text: A mass [[m=]] hangs at [[L=]].
items:
  W:
    ask: Find the weight.
    answer: m*9.81 [m/s^2]
    unit: N
  M: {ask: Find the moment., answer: W*L, unit: N*m}
"""
ANSWER, UNIT, GIVEN, TEXT, TITLE = (
    "m*9.81 [m/s^2]",
    "    unit: N\n",
    "k: 3",
    "A mass [[m=]] hangs at [[L=]].",
    "title: A hanging mass",
)


@cache
def _policy():
    return policy_of(Course().policy_files)


def read(text, pictures=None):
    loaded = load_text("q", YamlFile("q.yaml", text), pictures or {}.__getitem__)
    return Generator(
        loaded, Scheme(loaded.graph, read_rubric(loaded.rubric, loaded.graph, _policy()))
    )


def altered(old, new):
    assert WEIGHT.count(old) == 1
    return WEIGHT.replace(old, new)

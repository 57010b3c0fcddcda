"""Simulated cohorts on a small paper of three like questions, with room to plant effects."""

import random
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from marker.authoring import Question, between, one_of
from marker.marking.cohort import Cohort, Examiner, SetQuestion
from marker.marking.result import Answer
from marker.questions.course.paper import Paper
from marker.questions.graph.variant import Variant
from marker.questions.rubrics.policy import Policy, read_policy
from marker.questions.rubrics.rubric import read_rubric
from marker.questions.rubrics.scheme import Scheme
from marker.questions.yaml_file import YamlFile
from marker.workflows.demo.simulate import SimulatedStudent, simulated_students

RUBRIC = {
    "load": "  marks: 1\n",
    "moment": """\
  marks: 2
  mistakes:
    fixed_ends:
      formula: load*L/12
      credit: 50%
      student: The ends are not fixed.
      examiner: took the ends as fixed
""",
    "stress": "  marks: 3\n",
    "general": "  marks: 2\n",
    "face": "  marks: 2\n",
}
POLICY = "{tolerance: 1%, follow_through: 100%, slip: 50%}"
DRAWN = {"w": range(5, 40), "L": range(3, 13), "Z": range(300, 1500, 10), "k": (2, 3, 4, 6)}


@cache
def graph(id, divisor=8):
    """A `divisor` other than 8 makes the key wrong."""
    q = Question(f"Beam {id}")
    w = q.given("w", "kN/m", original=10, draw=between(5, 39, step=1))
    L = q.given("L", "m", original=6, draw=between(3, 12, step=1))
    Z = q.given("Z", "cm^3", original=500, draw=between(300, 1490, step=10))
    k = q.given("k", original=2, draw=one_of(*DRAWN["k"]))
    p, s = q.symbol("p", "N/m"), q.symbol("s", "m")
    with q.part("a"):
        load = q.ask("load", w * L, "Find the load.", unit="kN")
        moment = q.ask("moment", load * L / divisor, "Find the moment.", unit="kN*m")
    with q.part("b"):
        q.ask("stress", k * moment / Z, "Find the factored stress.", unit="MPa")
        q.ask_formula("general", p * s**2 / 8, "Give the moment.", terms=[p, s])
        q.ask_choice("face", "bottom", "Which face is in tension?", options=["top", "bottom"])
    return q.build(id, Path(__file__)).graph


def question(number, divisor=8, added=None):
    """`added` gives lines to put at the end of some items' entries in the rubric."""
    text = "".join(f"{id}:\n{lines}{(added or {}).get(id, '')}\n" for id, lines in RUBRIC.items())
    built = graph(f"beam-{number}", divisor)
    policy = read_policy(YamlFile("policy.yaml", POLICY)).over(Policy())
    scheme = Scheme(built, read_rubric(YamlFile("rubric.yaml", text), built, policy))
    return SetQuestion(number, scheme, f"Q{number}.")


@dataclass
class Sitting:
    """Each list has an entry for each student. Change any of them before calling `marked`."""

    questions: list
    students: list
    holders: list
    draws: list
    answers: list = field(default_factory=list)

    def variants(self, row):
        pairs = zip(self.questions, self.draws[row], strict=True)
        return [Variant.of(each.scheme.graph, draws) for each, draws in pairs]

    def marked(self, best=None, withdrawn=None, absent=0, decisions=None):
        paper = Paper(title="Beams", questions=["a", "b", "c"], best=best)
        examiner = Examiner(paper, self.questions, withdrawn or {})
        present = len(self.students) - absent
        scripts = [
            examiner.mark(
                self.students[row],
                self.holders[row],
                self.variants(row),
                {label: Answer(typed) for label, typed in self.answers[row].items()},
                (decisions or {}).get(row, {}),
            )
            for row in range(present)
        ]
        return Cohort(paper, self.questions, scripts, self.students[present:], withdrawn or {})


def issued(size, seed, versions=None, questions=3):
    students = simulated_students(size)
    holders = [str(n % versions) if versions else s.id for n, s in enumerate(students)]
    lucks = (random.Random(f"{seed} {holder}") for holder in holders)
    draws = [
        [{name: float(luck.choice(v)) for name, v in DRAWN.items()} for _ in range(questions)]
        for luck in lucks
    ]
    return Sitting([question(n + 1) for n in range(questions)], students, holders, draws)


def simulated(size=200, seed=0, **options):
    """Honest students of mixed ability."""
    sitting = issued(size, seed, **options)
    sitting.answers = [
        SimulatedStudent.of(f"{seed} {row}").answers(sitting.questions, sitting.variants(row))
        for row in range(size)
    ]
    return sitting


def by_hand(draws, number, divisor=8, factor=1):
    """The answers to one question, worked without the graph, with `factor` times the stress."""
    w, L, Z, k = (draws[number - 1][name] for name in "wLZk")
    moment = w * L**2 / divisor
    typed = {"load": w * L, "moment": f"{moment:.4g}", "general": "p s^2/8", "face": "bottom"}
    typed["stress"] = f"{factor * k * 1000 * moment / Z:.3g}"
    return {f"Q{number}.{item}": str(text) for item, text in typed.items()}


def perfect(size, seed=0):
    sitting = issued(size, seed)
    sitting.answers = [by_hand(d, 1) | by_hand(d, 2) | by_hand(d, 3) for d in sitting.draws]
    return sitting


def item(report, label):
    return next(each for each in report["items"] if each["item"] == label)

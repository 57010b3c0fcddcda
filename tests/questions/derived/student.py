"""A student who knows only statics, and shares no code with the derived working.

Each unknown is named by the phrase that would ask for it. Values are in kN and m.
"""

import random
from collections import Counter
from itertools import combinations

from marker.marking.result import Answer
from marker.marking.script import ScriptMarker
from tests.questions.derived.structures import generator, question

LOAD = "load"
_WAYS = {"down": -1j, "right": 1}


class Statics:
    """`equations` map each unknown, and LOAD, to its coefficient in a sum that is zero."""

    def __init__(self, plain):
        joints, self.members, self.bars, self.supports, self.hinges, self.loads = plain
        self.at = {name: complex(*place) for name, place in joints.items()}
        self.equations = [each for body in self._bodies() for each in self._equations(*body)]

    def name(self, phrase):
        """Where a beam runs on through a joint with no couple, both sides have one moment."""
        words = phrase.split()
        if words[0] != "moment":
            return phrase
        joint = words[-1]
        is_turned = any("clockwise" in load and load["at"] == joint for load in self.loads)
        return phrase if is_turned or self.supports.get(joint) == "fixed" else f"moment at {joint}"

    def _bodies(self):
        yield set(self.at), set(self.members)
        yield from (({joint}, set()) for joint in self.at)
        cuts = [[each] for each in self.members]
        cuts += [cut for count in (2, 3) for cut in combinations(self.bars, count)]
        for cut in cuts:
            for joint in cut[0]:
                side = self._side(joint, cut)
                if all((a in side) != (b in side) for a, b in cut):
                    inside = {each for each in self.members if side >= set(each)}
                    yield side, inside
                    if cut[0] in self.members:
                        yield side, inside | {cut[0]}

    def _side(self, joint, cut):
        side, links = {joint}, [each for each in self.members + self.bars if each not in cut]
        while more := {j for ends in links if not side.isdisjoint(ends) for j in ends} - side:
            side |= more
        return side

    def _along(self, a, b):
        return (self.at[b] - self.at[a]) / abs(self.at[b] - self.at[a])

    def actions(self, joints, members):
        """Each as its name, where it acts, its force and its anticlockwise couple."""
        for joint in sorted(joints & self.supports.keys()):
            yield f"vertical reaction at {joint}", self.at[joint], 1j, 0
            if self.supports[joint] != "roller":
                yield f"horizontal reaction at {joint}", self.at[joint], 1, 0
            if self.supports[joint] == "fixed":
                yield f"fixing moment at {joint}", self.at[joint], 0, 1
        for a, b in self.bars:
            if (a in joints) != (b in joints):
                pull = self._along(a, b) if a in joints else self._along(b, a)
                yield f"force in {a}{b}", self.at[a], pull, 0
        for a, b in self.members:
            for joint in (a, b):
                if (joint in joints) != ((a, b) in members):
                    sign = 1 if (joint == a) == (joint in joints) else -1
                    out, where = sign * self._along(a, b), f"in {a}{b} at {joint}"
                    yield f"axial force {where}", self.at[joint], out, 0
                    yield f"shear {where}", self.at[joint], -1j * out, 0
                    if joint not in self.hinges:
                        yield self.name(f"moment {where}"), self.at[joint], 0, sign
        for load in self.loads:
            yield from self._load(load, joints, members)

    def _load(self, load, joints, members):
        way, size = next(iter(load.items()))
        sizes = [float(text.split()[0]) for text in (size if isinstance(size, list) else [size])]
        if "at" in load:
            force, couple = (sizes[0] * _WAYS[way], 0) if way in _WAYS else (0, -sizes[0])
            if load["at"] in joints:
                yield LOAD, self.at[load["at"]], force, couple
            return
        start, end = self.at[load["from"]], self.at[load["to"]]
        for a, b in sorted(each for each in members if load["from"] <= each[0] < load["to"]):
            for share, weight in ((0, 1 / 6), (0.5, 4 / 6), (1, 1 / 6)):  # Simpson's rule
                point = self.at[a] + share * (self.at[b] - self.at[a])
                w = sizes[0] + (sizes[-1] - sizes[0]) * abs(point - start) / abs(end - start)
                yield LOAD, point, w * weight * abs(self.at[b] - self.at[a]) * _WAYS[way], 0

    def _equations(self, joints, members):
        actions = list(self.actions(joints, members))
        oblique = [
            force for name, _, force, _ in actions if name != LOAD and force.real * force.imag
        ]
        rows = [[(f / way).imag for _, _, f, _ in actions] for way in (1, 1j, *oblique)]
        for centre in self.at.values() if len(joints) > 1 or self.members else ():
            rows.append([((p - centre).conjugate() * f).imag + c for _, p, f, c in actions])
        for row in rows:
            sums = {}
            for (name, *_), size in zip(actions, row, strict=True):
                sums[name] = sums.get(name, 0) + size
            yield {name: size for name, size in sums.items() if abs(size) > 1e-9}

    def work_out(self, wanted, values, luck, on_the_way=0):
        """By any equation, after so many other forces if need be. None if there is no way."""
        known = {LOAD: 1} | values
        for steps_left in range(on_the_way, -1, -1):
            solved = {}
            for equation in self.equations:
                if len(left := equation.keys() - known.keys()) == 1:
                    (name,) = left
                    rest = sum(size * known.get(each, 0) for each, size in equation.items())
                    solved.setdefault(name, []).append(-rest / equation[name])
            if wanted in solved or not solved or not steps_left:
                return luck.choice(solved[wanted]) if wanted in solved else None
            helpful = [each.keys() - known.keys() for each in self.equations if wanted in each]
            name = min(
                luck.sample(sorted(solved), len(solved)),
                key=lambda name: min((len(each) for each in helpful if name in each), default=9),
            )
            known[name] = luck.choice(solved[name])
        return None


class Exam:
    """A random structure's forces as items."""

    def __init__(self, seed):
        data, plain = question(seed)
        others = ("greatest", "deflection", "rotation")
        self.asks = {id: p for id, p in data["find"].items() if not any(w in p for w in others)}
        made = generator(data | {"find": self.asks})
        self.scheme, self.variant, self.statics = made.scheme, made.practice(1), Statics(plain)
        self.right = {id: self.variant.values[id] / 1000 for id in self.asks}

    def marked(self, answers):
        script = ScriptMarker(self.scheme, self.variant)
        return {id: script.mark(id, Answer(f"{value:.4g}")) for id, value in answers.items()}

    def with_one_error(self, luck, on_the_way):
        """The answers, and the later items that the error reached."""
        early = [id for id in self.asks if abs(self.right[id]) > 1e-6][: luck.choice([2, -1])]
        rounding = 0.1 + 1e-3 * max(map(abs, self.right.values()))  # of answers to four figures
        slipped, answers, values, reached = luck.choice(early or ["i0"]), {}, {}, []
        for id, phrase in self.asks.items():
            name, right = self.statics.name(phrase), self.right[id]
            value = values.get(name) or self.statics.work_out(name, values, luck, on_the_way)
            if id == slipped:
                value = right * (1 + luck.choice([-1, 1]) * luck.uniform(0.08, 0.4))
            elif value is None or slipped not in answers or abs(value - right) < rounding:
                value = right
            elif abs(value - right) > 0.02 * abs(right):
                reached.append(id)
            answers[id] = values[name] = float(f"{value:.4g}")
        return answers, reached

    def guessed(self, luck):
        """Every answer is out by up to a factor of three."""
        sizes = {id: value or 10 for id, value in self.right.items()}
        return {
            id: v * 3 ** (luck.choice([-1, 1]) * luck.uniform(0.05, 1)) for id, v in sizes.items()
        }


def outcomes(seed):
    """How many answers got each status: of those that follow from one error, and of guesses."""
    exam, luck, followed = Exam(seed), random.Random(seed), Counter()
    for on_the_way in (0, 0, 0, 1, 1, 2):
        answers, reached = exam.with_one_error(luck, on_the_way)
        results = exam.marked(answers)
        followed.update(outcome(results[id]) for id in reached)
    return followed, Counter(map(outcome, exam.marked(exam.guessed(luck)).values()))


def outcome(result):
    return "full" if result.marks == result.out_of else "review" if result.marks is None else "lost"

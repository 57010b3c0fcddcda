"""A student who gets a reaction wrong, and goes on to a deflection by a method of their own.

A beam is done by Macaulay's method, and a truss by joints and a unit load. The working shares no
code with Marker. Values are in kN and m, and answers have three figures.
"""

import random
from collections import Counter
from itertools import combinations

import numpy
from scipy.integrate import quad

from marker.marking.result import Answer
from marker.marking.script import ScriptMarker
from tests.questions.derived.structures import EA, EI, generator, question
from tests.questions.derived.student import LOAD, Statics, outcome


def by_macaulay(statics, reactions, joint, luck):
    way, ends = luck.choice([1, -1]), sorted(at.real for at in statics.at.values())
    origin = ends[::way][0]

    def lever(x, at, times):
        """A unit upward force's sagging moment at x, integrated so many times."""
        return max(way * (x - at), 0) ** (times + 1) / (1, 1, 2, 6)[times + 1]

    def spread(s, stretch, w, x, times):
        return numpy.interp(s, stretch, w) * lever(x, s, times)

    def integral(x, times):
        found = 0
        for name, at, force, couple in statics.actions(set(statics.at), set()):
            size = 1 if name == LOAD else reactions.get(name, 0)  # no member is really cut
            found += size * force.imag * lever(x, at.real, times)
            found -= size * way * couple * lever(x, at.real, times - 1)
        for load in (each for each in statics.loads if "from" in each):
            a, b = statics.at[load["from"]].real, statics.at[load["to"]].real
            w = [float(text.split()[0]) for text in numpy.broadcast_to(load["down"], 2)]
            found -= quad(spread, a, b, ((a, b), w, x, times), points=[x])[0]
        return found

    held = [(statics.at[j].real, 2) for j in statics.supports]
    held += [(statics.at[j].real, 1) for j, hold in statics.supports.items() if hold == "fixed"]
    chosen = luck.choice([pair for pair in combinations(held, 2) if pair[0][1] == 2])
    rows = [[way * (x - origin), 1] if times == 2 else [1, 0] for x, times in chosen]
    slope, offset = numpy.linalg.solve(rows, [integral(*each) for each in chosen])
    x = statics.at[joint].real
    return (slope * way * (x - origin) + offset - integral(x, 2)) / EI


def by_joints(statics, reactions, joint, luck):
    """Each next joint is the first that can be done from one end or the other."""
    order = sorted(statics.at, key=lambda j: (statics.at[j].real, statics.at[j].imag))
    names = [f"force in {a}{b}" for a, b in statics.bars]
    unknowns, rows = [*names, *reactions], {}
    for each in order:
        rows[each] = numpy.zeros(len(unknowns) + 1, complex)
        for name, _, force, _ in statics.actions({each}, set()):
            rows[each][-1 if name == LOAD else unknowns.index(name)] += force
    whole = numpy.array([part for row in rows.values() for part in (row.real, row.imag)])
    unit = numpy.linalg.solve(whole[:, :-1], numpy.eye(len(whole))[2 * order.index(joint) + 1])
    forces = numpy.array([*[numpy.nan] * len(names), *reactions.values(), 1])
    while numpy.isnan(forces).any():
        for each in order[:: luck.choice([1, -1])]:
            new = numpy.isnan(forces) & (abs(rows[each]) > 1e-9)
            if 0 < new.sum() <= 2:
                rest, pulls = -rows[each] @ numpy.nan_to_num(forces), rows[each][new]
                if len(pulls) == 2:
                    forces[new] = numpy.linalg.solve(
                        [pulls.real, pulls.imag], [rest.real, rest.imag]
                    )
                else:
                    parts = [numpy.real, numpy.imag]
                    part = luck.choice([p for p in parts if abs(p(pulls[0])) > 1e-9])
                    forces[new] = part(rest) / part(pulls[0])
                break
    lengths = [abs(statics.at[a] - statics.at[b]) for a, b in statics.bars]
    return forces[: len(names)] * unit[: len(names)] @ lengths / EA


def outcomes(seed):
    """Of deflections that follow from a wrong reaction, and of guesses after one."""
    data, plain = question(seed)
    statics, luck, followed, guessed = Statics(plain), random.Random(seed), Counter(), Counter()
    asks = {id: p for id, p in data["find"].items() if "reaction" in p or "fixing" in p}
    is_determinate = len(statics.bars) + len(asks) == 2 * len(statics.at)
    if seed % 3 == 2 or statics.hinges or (statics.bars and not is_determinate):
        return followed, guessed
    joint = luck.choice(sorted(statics.at.keys() - statics.supports.keys()) or ["A"])
    made = generator(data | {"find": asks | {"last": f"deflection of {joint}"}})
    variant, method = made.practice(1), by_joints if statics.bars else by_macaulay
    right, wanted = {p: variant.values[id] / 1000 for id, p in asks.items()}, variant.values["last"]
    assert abs(method(statics, right, joint, luck) - wanted) <= 1e-6 * abs(wanted) + 1e-12
    upward = [p for p in right if p.startswith("vertical") and abs(right[p]) > 1e-6]

    def marked(reactions, deflection):
        script = ScriptMarker(made.scheme, variant)
        for id, phrase in asks.items():
            script.mark(id, Answer(f"{reactions[phrase]:.3g}"))
        return outcome(script.mark("last", Answer(f"{1000 * deflection:.3g}")))

    for _ in range(6 if upward and abs(wanted) > 1e-9 else 0):
        luck.shuffle(upward)
        own, error = dict(right), right[upward[0]] * luck.choice([-1, 1]) * luck.uniform(0.08, 0.4)
        own[upward[0]] += error
        own[upward[-1]] -= error * (len(upward) > 1 and luck.random() < 0.5)  # by resolving
        own = {name: float(f"{value:.3g}") for name, value in own.items()}
        if abs((found := method(statics, own, joint, luck)) / wanted - 1) > 0.02:
            followed[marked(own, found)] += 1
        guessed[marked(own, wanted * 3 ** (luck.choice([-1, 1]) * luck.uniform(0.05, 1)))] += 1
    return followed, guessed

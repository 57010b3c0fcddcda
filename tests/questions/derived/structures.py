"""Seeded random structures as question files, and their analysis by PyNite."""

import json
import math
import random
from itertools import pairwise

from marker.questions.data_file.reader import load_text
from marker.questions.rubrics.policy import Policy
from marker.questions.rubrics.rubric import read_rubric
from marker.questions.rubrics.scheme import Scheme
from marker.questions.yaml_file import YamlFile
from marker.workflows.issue.variants import Generator

EI, EA = 9000, 200000
_POLICY = Policy(tolerance="1%", follow_through="100%", slip="50%")


def generator(text):
    text = text if isinstance(text, str) else json.dumps(text)
    loaded = load_text("made", YamlFile("made.yaml", text), None)
    return Generator(
        loaded, Scheme(loaded.graph, read_rubric(loaded.rubric, loaded.graph, _POLICY))
    )


def _loads(luck, joints, members):
    loads = [{"down": f"{luck.randint(2, 40)} kN", "at": luck.choice(joints)}]
    for _ in range(luck.randint(1, 2)):
        a, b = luck.choice(members)
        sizes = [f"{luck.randint(1, 9)} kN/m", f"{luck.choice([0, 12, 15])} kN/m"]
        luck.shuffle(sizes)
        loads.append({"down": luck.choice([sizes, "6 kN/m"]), "from": a, "to": b})
    return loads


def beam(luck):
    names = "ABCDEFG"[: luck.randint(4, 7)]
    xs = [0]
    for _ in names[1:]:
        xs.append(xs[-1] + luck.choice([1, 1.5, 2, 3, 4]))
    first, second, *rest = sorted(luck.sample(names, luck.randint(2, 4)))
    supports = {first: "pin", second: "roller"} | dict.fromkeys(rest, "roller")
    style, hinges = luck.random(), []
    if style < 0.15:
        supports = {luck.choice(names[0] + names[-1]): "fixed"}
    elif style < 0.35:
        supports = {names[0]: "fixed", names[-1]: luck.choice(["roller", "fixed"])}
        hinges = luck.choice([[], [names[2]]])
    stretches = [tuple(sorted(luck.sample(names, 2))) for _ in range(3)]
    loads = _loads(luck, names, stretches)
    loads += [{"clockwise": "14 kN*m", "at": names[1]}] * (luck.random() < 0.4)
    joints = {name: (x, 0) for name, x in zip(names, xs, strict=True)}
    return joints, list(pairwise(names)), [], supports, hinges, loads


def truss(luck):
    panels = luck.randint(2, 6)
    low, high, width = "ABCDEFG"[: panels + 1], "HJKLMNP"[: panels + 1], luck.choice([2, 3, 4])
    joints = {name: (n * width, 0) for n, name in enumerate(low)}
    joints |= {name: (n * width, luck.choice([3, 3, 4])) for n, name in enumerate(high)}
    bars = [*pairwise(low), *pairwise(high), *zip(low, high, strict=True)]
    crosses = [[(low[n], high[n + 1]), (high[n], low[n + 1])] for n in range(panels)]
    for pair in crosses:
        luck.shuffle(pair)
    bars += [pair[0] for pair in crosses] + [crosses[0][1]] * (luck.random() < 0.25)
    supports = {"A": "pin", luck.choice(low[1:]): luck.choice(["roller"] * 3 + ["pin"])}
    loads = [
        {luck.choice(["down", "down", "right"]): f"{luck.randint(5, 50)} kN", "at": joint}
        for joint in luck.sample(list(high), 2)
    ]
    return joints, [], bars, supports, [], loads


def frame(luck):
    height, span, rise, drop = (luck.choice(each) for each in ([3, 4], [3, 5], [0, 0, 2], [0, 1]))
    joints = {
        "A": (0, 0), "B": (0, height), "C": (span, height + rise),
        "D": (span + 4, height), "E": (span + 4, drop),
    }  # fmt: skip
    feet, hinges, bars = luck.choice(
        [
            (("pin", "pin"), ["C"], []),
            (("pin", "roller"), [], []),
            (("fixed",), [], []),
            (("pin", "pin"), [], []),
            (("fixed", "pin"), [], []),
            (("fixed", "roller"), [], []),
            (("pin", "roller"), ["C"], [("A", "E")]),
        ]
    )
    loads = _loads(luck, "BCD", [("B", "C"), ("C", "D")])
    loads += [
        luck.choice([{"right": "8 kN", "at": "B"}, {"right": "3 kN/m", "from": "A", "to": "B"}])
    ]
    return joints, list(pairwise("ABCDE")), bars, dict(zip("AE", feet, strict=False)), hinges, loads


def question(seed):
    """A question file's data, and the structure in plain numbers."""
    luck = random.Random(seed)
    plain = joints, members, bars, supports, hinges, loads = (beam, truss, frame)[seed % 3](luck)
    structure = {"joints": {j: [f"{x} m", f"{y} m"] for j, (x, y) in joints.items()}}
    structure |= {"supports": supports, "hinges": hinges, "loads": loads}
    structure |= {"members": list(map("".join, members)), "EI": f"{EI} kN*m^2"} if members else {}
    structure |= {"bars": list(map("".join, bars)), "EA": f"{EA} kN"} if bars else {}
    asks = [f"vertical reaction at {joint}" for joint in supports]
    asks += [f"horizontal reaction at {j}" for j, hold in supports.items() if hold != "roller"]
    asks += [f"fixing moment at {joint}" for joint, hold in supports.items() if hold == "fixed"]
    asks += [f"force in {a}{b}" for a, b in luck.sample(bars, min(3, len(bars)))]
    for a, b in luck.sample(members, min(2, len(members))):
        asks += [f"moment in {a}{b} at {b}", f"shear in {a}{b} at {a}"]
    asks += ["greatest sagging moment", "greatest hogging moment"] * (seed % 3 == 0)
    asks += [f"deflection of {luck.choice(list(joints))}"]
    asks += [f"horizontal deflection of {luck.choice(list(joints))}"] * (seed % 3 > 0)
    asks += [f"rotation of {luck.choice([j for j in joints if j not in hinges])}"] * bool(members)
    find = {f"i{n}": phrase for n, phrase in enumerate(asks)}
    return {"title": "Random", "structure": structure, "find": find}, plain


def by_pynite(plain, phrases):
    """Each phrase's value, in kN and m. Members that bend are all but rigid along their length."""
    from Pynite import FEModel3D

    joints, members, bars, supports, hinges, loads = plain

    def solved(area):
        model = FEModel3D()
        model.add_material("m", 1, 1, 0.3, 0)
        model.add_section("beam", area, 1, EI, 1)
        model.add_section("bar", EA, 1, 1, 1)
        for name, (x, y) in joints.items():
            model.add_node(name, x, y, 0)
            hold = supports.get(name, "")
            is_pin = name in hinges or all(name not in ends for ends in members)
            held = hold in ("pin", "fixed"), bool(hold), True, True, True, hold == "fixed" or is_pin
            model.def_support(name, *held)
        for a, b in (*members, *bars):
            is_bar = (a, b) in bars
            model.add_member(a + b, a, b, "m", "bar" if is_bar else "beam")
            model.def_releases(a + b, Rzi=is_bar or a in hinges, Rzj=is_bar or b in hinges)
        for load in loads:
            _apply(model, plain, load)
        model.analyze_linear(check_stability=False, sparse=False)
        return [_read(model, plain, phrase.split()) for phrase in phrases]

    # The error of a finite area is extrapolated away, since a huge one would lose figures.
    return [2 * stiff - soft for soft, stiff in zip(solved(1e9), solved(2e9), strict=True)]


def _apply(model, plain, load):
    joints, members = plain[:2]
    way = next(iter(load))
    axis, sign = {"down": ("FY", -1), "right": ("FX", 1), "clockwise": ("MZ", -1)}[way]
    texts = load[way] if isinstance(load[way], list) else [load[way]] * 2
    first, last = (sign * float(text.split()[0]) for text in texts)
    if "at" in load:
        model.add_node_load(load["at"], axis, first)
        return
    start, end = joints[load["from"]], joints[load["to"]]
    for a, b in (ends for ends in members if load["from"] <= ends[0] < load["to"]):
        shares = (math.dist(start, joints[j]) / math.dist(start, end) for j in (a, b))
        model.add_member_dist_load(a + b, axis, *(first + (last - first) * s for s in shares))


def _read(model, plain, words):
    joints, members = plain[:2]
    if words[0] == "greatest":
        from scipy.optimize import minimize_scalar

        sign, peaks = 1 if words[1] == "sagging" else -1, [0]
        for member in (model.members[a + b] for a, b in members):
            grid = [member.L() * n / 20 for n in range(21)]

            def hogging(x, member=member):
                return sign * member.moment("Mz", x)

            best = min(range(21), key=lambda n: hogging(grid[n]))
            bounds = grid[max(best - 1, 0)], grid[min(best + 1, 20)]
            peaks += [-hogging(grid[best]), -minimize_scalar(hogging, bounds=bounds).fun]
        return max(peaks)
    if words[0] == "force":
        return -model.members[words[-1]].axial(0)
    if words[1] == "in":
        name, at_end = words[2], words[-1] == words[2][1]
        forces = model.members[name].F().flatten()  # on its ends, in global axes
        (x0, y0), (x1, y1) = joints[name[0]], joints[name[1]]
        if words[0] == "moment":
            return forces[11] if at_end else -forces[5]
        forces = -forces[6:] if at_end else forces
        if words[0] == "axial":
            return -(forces[0] * (x1 - x0) + forces[1] * (y1 - y0)) / math.hypot(x1 - x0, y1 - y0)
        return (forces[1] * (x1 - x0) - forces[0] * (y1 - y0)) / math.hypot(x1 - x0, y1 - y0)
    node, combo = model.nodes[words[-1]], "Combo 1"
    return {
        "vertical reaction": node.RxnFY[combo],
        "horizontal reaction": node.RxnFX[combo],
        "fixing moment": node.RxnMZ[combo],
        "deflection of": -node.DY[combo],
        "horizontal deflection": node.DX[combo],
        "rotation of": -node.RZ[combo],
    }[" ".join(words[:2])]

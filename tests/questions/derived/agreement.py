"""Where a random structure's answers, steps or printed equations differ from PyNite's."""

import math

from marker.notation.formulas.chains import terms_of
from marker.notation.formulas.expr import names_in
from marker.notation.formulas.functions import evaluate
from tests.questions.derived.structures import by_pynite, generator, question

_REACTIONS = {"V": "vertical reaction", "H": "horizontal reaction", "C": "fixing moment"}
_AT_A_CUT = {"N": "axial", "S": "shear", "M": "moment"}


def disagreements(seed, made=None):
    """Drawing the variant has also proved each relation by which an error is followed."""
    data, plain = question(seed)
    made = made or generator(data)
    variant = made.practice(1).with_asides
    ((analysed, _),) = made.loaded.code.analyses
    case = analysed.__self__._case
    forces = case.unseen | case.known
    ours = [(phrase, variant.values[id]) for id, phrase in data["find"].items()]
    ours += [(_phrase(each, plain), evaluate(forces[each], variant.values)) for each in forces]
    theirs = by_pynite(plain, [phrase for phrase, _ in ours])
    for (phrase, value), wanted in zip(ours, theirs, strict=True):
        is_movement = "deflection" in phrase or "rotation" in phrase
        value /= 1 if is_movement else 1000
        if not math.isclose(value, wanted, rel_tol=1e-6, abs_tol=1e-9 if is_movement else 1e-5):
            yield phrase, value, wanted
    yield from _false_equations(variant, case, plain)


def _phrase(unknown, plain):
    kind, joint, member = unknown
    if member is None:
        return f"{_REACTIONS[kind]} at {joint}"
    name = next(a + b for a, b in plain[1] + plain[2] if {a, b} == {member.start, member.end})
    return f"force in {name}" if kind == "T" else f"{_AT_A_CUT[kind]} in {name} at {joint}"


def _false_equations(variant, case, plain):
    """Each printed as "... = 0". A letter in it is the next step of that name, or else a force."""
    entries, nodes = variant.graph.entries, variant.graph.nodes
    for n, entry in enumerate(entries):
        if entry.kind != "equation" or entry.rows[0][1] != "0":
            continue
        formula, values = nodes[entry.name].formula, dict(variant.values)
        steps = {nodes[e.name].latex: e.name for e in reversed(entries[n:]) if e.kind == "step"}
        forces = {case.symbol(each): each for each in case.equilibrium.holding}
        for name in (each for each in names_in(formula) if nodes[each].role == "symbol"):
            latex = nodes[name].latex
            if latex in steps:
                values[name] = values[steps[latex]]
            else:
                values[name] = 1000 * by_pynite(plain, [_phrase(forces[latex], plain)])[0]
        terms = [sign * evaluate(term, values) for sign, term in terms_of(formula)]
        if not abs(sum(terms)) <= 1e-6 * max(map(abs, terms)) + 1e-9:
            yield "a printed equation", sum(terms), 0

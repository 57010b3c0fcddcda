"""A simulated class whose written answers are of three kinds, in words that the rubric lacks."""

WHY = "Q1.why"
_KINDS = {
    "The transverse force vanishes at the centre, where the two halves of the span mirror "
    "each other under the uniform load": 2,
    "Gravity pulls hardest on whatever lies furthest from both walls, so that is where a "
    "heavy beam sags and finally snaps": 0,
    "We saw in the laboratory class last week that a plank always breaks right under the "
    "person who stands on it": 0,
}
_ENDINGS = ["", *(f" {word}" for word in "here too then today clearly again always now".split())]
_ENDINGS += [", I think", ", as shown", " as well", " in fact"]
_ANSWERS = [(f"{text}{end}.", marks) for end in _ENDINGS for text, marks in _KINDS.items()]
_ANSWERS += [(text, 0) for text in ("Magic.", "Steel is strong.", "Rust.", "It is long.")]
TYPED = {f"s{n}": text for n, (text, _) in enumerate(_ANSWERS)}
DESERVED = {f"s{n}": marks for n, (_, marks) in enumerate(_ANSWERS)}


def marked_prose(lecturer):
    lecturer.set_span(students=TYPED, written=True)
    lecturer.mark({id: {WHY: typed} for id, typed in TYPED.items()})
    return lecturer.folder / "sitting"

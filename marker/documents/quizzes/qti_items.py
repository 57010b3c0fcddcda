"""One item of one variant as a QTI 1.2 question, in the form that Canvas itself exports."""

import html
import math
from collections.abc import Sequence
from xml.etree.ElementTree import Element

from marker.documents.quizzes.foreseen_answers import Band, Option, bands, options
from marker.documents.quizzes.pools import BY_HAND, QuizPages, nested
from marker.documents.views.prose import View
from marker.documents.views.question import QuestionView
from marker.notation.quantities.rounding import number_text

# Canvas imports more characters than these, but then refuses to save any edit to the question.
LONGEST_COMMENT = 5 * 1024
LONGEST_QUESTION = 16 * 1024
_ROOM_TO_EDIT = 300
_CUT_SHORT = "<p><em>The working for the first parts is left out.</em></p>"
_RESPONSE = "response1"
_PLACES = 4  # Canvas rounds what a student types to this many decimals
_FINEST = 10.0 ** (1 - _PLACES)  # the least allowance that survives that rounding


def power_of_ten(right: Band) -> int:
    """By which a small answer must be multiplied, if it is not to be rounded away."""
    allowance = right.allowance or abs(right.value) / 1000 or 1
    return max(0, 3 * math.ceil(round(math.log10(_FINEST / allowance), 9) / 3))


def add_item(
    section: Element,
    pages: QuizPages,
    view: QuestionView,
    item: str,
    *,
    title: str,
    heading: str,
    stem: Sequence[View],
    solution: Sequence[View],
    earlier: Sequence[Sequence[View]] = (),
) -> None:
    """The item has no `ident` yet: the package names all its elements once it is whole.

    `earlier` is the working for each item before this one, to be shown as far as there is room.
    """
    scheme, variant = view.scheme, view.variant
    kind = scheme.graph.items[item].kind
    numbers = bands(scheme, variant, item) if kind == "number" else []
    power = power_of_ten(numbers[0]) if numbers else 0
    form = "essay" if kind in BY_HAND else "numerical" if numbers else "multiple_choice"

    element = nested(section, "item", title=title)
    metadata = nested(element, "itemmetadata/qtimetadata")
    points = f"{scheme.rules[item].marks:.7g}"
    for label, entry in (("question_type", f"{form}_question"), ("points_possible", points)):
        field = nested(metadata, "qtimetadatafield")
        nested(field, "fieldlabel", label)
        nested(field, "fieldentry", entry)
    presentation = nested(element, "presentation")
    _add_html(presentation, pages.fragment(stem, {item: ""}, power, heading).html)
    limits = {"maxvalue": "100", "minvalue": "0", "varname": "SCORE", "vartype": "Decimal"}
    nested(element, "resprocessing/outcomes/decvar", **limits)
    nested(_feedback(element, "general_fb", _working(pages, earlier, solution)), "other")

    if form == "multiple_choice":
        _add_choice(element, presentation, options(scheme, variant, item))
        return
    response = nested(presentation, "response_str", ident=_RESPONSE, rcardinality="Single")
    box = nested(response, "render_fib", **({"fibtype": "Decimal"} if numbers else {}))
    nested(box, "response_label", ident="answer1")
    if not numbers:
        nested(_condition(element, "No"), "conditionvar/other")
        return
    _add_ranges(element, numbers[0], power)
    unit = scheme.graph.unit_of(item).pretty
    known = [
        (f"{number_text(band.value, 3)} {unit}".strip(), band.feedback)
        for band in numbers
        if band.is_mistake
    ]
    if known:
        nested(_feedback(element, "general_incorrect_fb", pages.mistakes(known)), "other")


def _working(pages: QuizPages, earlier: Sequence[Sequence[View]], own: Sequence[View]) -> str:
    for start in range(len(earlier) + 1):
        blocks = [block for working in (*earlier[start:], own) for block in working]
        text = _CUT_SHORT * (start > 0) + pages.fragment(blocks).html
        if len(text) <= LONGEST_COMMENT - _ROOM_TO_EDIT:
            break
    return text


def is_too_long_to_edit(item: Element) -> bool:
    limits = {"itemfeedback//mattext": LONGEST_COMMENT, "presentation//mattext": LONGEST_QUESTION}
    return any(
        len(each.text or "") > limit
        for path, limit in limits.items()
        for each in item.findall(path)
    )


def _add_ranges(element: Element, right: Band, power: int) -> None:
    """Canvas gives full marks for every range listed, so mistakes cannot be among them."""
    low, high = right.value - right.allowance, right.value + right.allowance
    steps = 10.0 ** (power + _PLACES)
    outwards = math.floor(round(low * steps, 6)), math.ceil(round(high * steps, 6))
    ranges = [[f"{limit / 10**_PLACES:.{_PLACES}f}" for limit in outwards]]
    if power:  # a student who overlooks the multiplier is still right, if enough figures survive
        ranges.append([f"{limit:.15f}" for limit in (low, high)])
    for least, most in ranges:
        test = _full_marks(element)
        nested(test, "vargte", least, respident=_RESPONSE)
        nested(test, "varlte", most, respident=_RESPONSE)


def _add_choice(element: Element, presentation: Element, choices: Sequence[Option]) -> None:
    response = nested(presentation, "response_lid", ident=_RESPONSE, rcardinality="Single")
    listed = nested(response, "render_choice")
    numbered = {str(count): option for count, option in enumerate(choices, start=1)}
    for ident, option in numbered.items():
        label = nested(listed, "response_label", ident=ident)
        nested(label, "material/mattext", option.text, texttype="text/plain")
        test = _feedback(element, f"{ident}_fb", f"<p>{html.escape(option.feedback)}</p>")
        nested(test, "varequal", ident, respident=_RESPONSE)
    right = next(ident for ident, option in numbered.items() if option.is_right)
    nested(_full_marks(element), "varequal", right, respident=_RESPONSE)


def _add_html(parent: Element, text: str) -> None:
    nested(parent, "material/mattext", f"<div>{text}</div>", texttype="text/html")


def _condition(element: Element, then_go_on: str) -> Element:
    (processing,) = element.findall("resprocessing")
    return nested(processing, "respcondition", **{"continue": then_go_on})


def _full_marks(element: Element) -> Element:
    """An empty test that earns the marks."""
    condition = _condition(element, "No")
    test = nested(condition, "conditionvar")
    nested(condition, "setvar", "100", action="Set", varname="SCORE")
    return test


def _feedback(element: Element, ident: str, text: str) -> Element:
    """An empty test that shows `text`. Canvas tells the kind of comment by its `ident`."""
    _add_html(nested(nested(element, "itemfeedback", ident=ident), "flow_mat"), text)
    condition = _condition(element, "Yes")
    test = nested(condition, "conditionvar")
    nested(condition, "displayfeedback", feedbacktype="Response", linkrefid=ident)
    return test

"""A colleague's file cannot exhaust the machine, read other files, or command a page."""

import io
import re
import struct
import zlib
from base64 import b64encode

import pytest
from PIL import Image
from pypdf import PdfReader

from marker.documents.render.html import Pages
from marker.errors import InputError
from marker.questions.course.folder import Course
from marker.questions.data_file.pictures import picture_figure
from marker.workflows.author.bank import Bank
from tests.questions.data_file.trial import ANSWER, GIVEN, TEXT, TITLE, WEIGHT, altered, read

LAUGHS = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40))
DOUBLING = "  s0: k\n" + "".join(f"  s{n + 1}: s{n}*s{n} + s{n}\n" for n in range(40))


def formula(text, more=""):
    return f"{WEIGHT}  f: {{ask: Find f., symbols: x y z, answer: '{text}'{more}}}"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (WEIGHT + LAUGHS, "aliases"),
        (altered(GIVEN, "k: &a 3\n  j: *a"), "alias"),
        (altered(GIVEN, "k: &a [*a]"), "aliases"),
        (altered(GIVEN, "k: " + "[" * 20_000 + "]" * 20_000), "nested|bracket"),
        (altered(GIVEN, "k: !!python/name:math.pi ''"), "a tag"),
        (WEIGHT + "#" * 200_000, "too long"),
        (WEIGHT + "".join(f"  s{n}: k\n" for n in range(200)), "over 150"),
        (WEIGHT + DOUBLING, "too long"),
        (altered(ANSWER, "ROUND(" * 25 + "k" + ", 1)" * 25), "too long"),
        (altered(ANSWER, "ABS(" * 500 + "k" + ")" * 500), "nested"),
        (altered(GIVEN, "k: 9^9^9^9"), "finite|number"),
        (altered(GIVEN, "k: {from: 0, to: 1e300, step: 1e-300}"), "too large"),
        (formula("(x+y+z)^1000"), "too long"),
        (formula("x*9^9^9^9"), "no real value"),
        (formula("(" * 8 + "9*x" + ")^40" * 8), "too long"),
        (formula("x", ", mistakes: {a: {formula: (x+y+z)^1000, student: No.}}"), "too long"),
        (formula("k*x", ", mistakes: {a: {values: {k: (k+x+y)^1000}, student: No.}}"), "too long"),
        (altered(TEXT, r"'$\text{a}#(1+1)$'"), "cannot be used"),
        (altered(TEXT, r"""'$\text{a" b}$'"""), "cannot be used"),
        (altered(TEXT, r"'$a\\#(1+1)$'"), "cannot be used"),
        (altered(TEXT, "$" + "{" * 5000 + "a" + "}" * 5000 + "$"), "nested"),
        (altered(TEXT, r"$\href{page.html}{a}$"), "cannot be used"),
        (altered(TEXT, r"$\def\a{\a\a}\a$"), "cannot be used"),
        (altered(GIVEN, "k: {value: 3, symbol: 'a$ #(1+1) $b'}"), "Leave out the"),
    ],
    ids=lambda each: each if len(each) < 30 else "",
)
def test_it_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read(text)


MARKUP = "<b id=ours>x</b> #(6000+789)"
LATEX = (r"\text{<b id=ours>}", r"\text{&#x3C;b id=ours&#x3E;}", r"\#(6000+789)")


@pytest.mark.parametrize(
    "text",
    [
        altered(TITLE, f"title: '{MARKUP}'").replace("Find the weight.", f"'{MARKUP}'"),
        altered(GIVEN, f"k: {{one_of: ['{MARKUP}', 'a\" {MARKUP}']}}").replace(
            TEXT, r"A $[[k]]$ $\text{[[k]]}$ [[k=]] [[k]]"
        ),
        WEIGHT + f"  c: {{ask: Which, choices: ['{MARKUP}', b], answer: b, name: '{MARKUP}'}}",
        *(altered(TEXT, f"'${each}$'") for each in LATEX),
        *(
            altered(TEXT, rf"'$\{each}{{<b id=ours>\#(6000+789)}}{{x}}$'")
            for each in ("color", "textcolor", "hspace", "operatorname", "mathrm", "begin", "tag")
        ),
    ],
)
def test_markup_is_refused_or_printed_as_it_was_typed(lecturer, text):
    lecturer.write("question_bank/q.yaml", text)
    bank = Bank(Course(lecturer.folder))
    try:
        question = bank.question("q", 1)
        blocks = question.solution()["blocks"]
        page = str(Pages(bank.course.templates).macros("blocks.html").question(blocks))
        assert not re.search(r"<b\b", page)
        pdf = bank.pdf(question, "", solution=True)
    except InputError:
        return
    assert "6789" not in "".join(each.extract_text() for each in PdfReader(io.BytesIO(pdf)).pages)


def svg(inside, attributes=""):
    start = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9" {attributes}>'
    return f"{start}{inside}</svg>".encode()


def png(size=(4, 4), claimed=None):
    out = io.BytesIO()
    Image.new("L", size).save(out, "PNG")
    content = out.getvalue()
    header = b"IHDR" + struct.pack(">II", *(claimed or size)) + content[24:29]
    return content[:12] + header + struct.pack(">I", zlib.crc32(header)) + content[33:]


COPIES = '<path id="a0"/>' + "".join(
    f'<g id="a{n + 1}"><use href="#a{n}"/><use href="#a{n}"/></g>' for n in range(40)
)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (svg("<script>1</script>"), "script"),
        (svg("", 'onload="1"'), "script"),
        (svg('<image href="other.png"/>'), "outside"),
        (svg('<use href="other.svg#a"/>'), "outside"),
        (svg('<style>@import "other.css";</style>'), "outside"),
        (svg('<rect fill="url(other.svg#a)"/>'), "outside"),
        (b'<!DOCTYPE svg [<!ENTITY a "b">]>' + svg("&a;"), "entities"),
        (svg(COPIES), "intricate"),
        (svg("<g>" * 5000 + "</g>" * 5000), "intricate"),
        (b'<?xml version="1.0" encoding="nonsense"?>' + svg(""), "cannot be read"),
        (png(claimed=(60_000, 60_000)), "40 million"),
        (png(claimed=(8000, 8000)), "40 million"),
        (png((300, 300))[:60], "not a whole"),
        (b"", "not a whole"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_picture_is_refused(content, words):
    with pytest.raises(ValueError, match=words):
        picture_figure(content, "A picture")


def test_a_huge_picture_inside_an_svg_is_refused():
    address = "data:image/png;base64," + b64encode(png(claimed=(9000, 9000))).decode()
    with pytest.raises(ValueError, match="40 million"):
        picture_figure(svg(f'<image width="9" height="9" href="{address}"/>'), "A picture")


def test_only_the_pixels_of_an_svg_are_kept():
    content = svg('<a href="other.html"><rect width="5" height="5"/></a><foreignObject/>')
    figure = picture_figure(content, "<b>A square</b>")
    assert re.findall(r"<(\w+)", figure.svg) == ["svg", "title", "image"]
    assert "other.html" not in figure.svg


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("../../other.png", "outside the course"),
        ("link.png", "outside the course"),
        ("{absolute}", "outside the course"),
        ("C:/other.png", "outside the course"),
        ("loop.png", "no picture"),
        ("n" * 300, "no picture"),
        ("large.png", "over 10 MB"),
    ],
    ids=lambda each: each[:20],
)
def test_a_picture_must_be_a_file_of_the_course(lecturer, name, words):
    other = lecturer.folder / "other.png"
    other.write_bytes(png())
    figure = f"figure: {{file: '{name.format(absolute=other)}', description: A picture}}"
    bank = lecturer.write("course/question_bank/q.yaml", WEIGHT + figure).parent
    (bank / "large.png").write_bytes(png() + bytes(10_000_000 * (name == "large.png")))
    try:
        (bank / "link.png").symlink_to(other)
        (bank / "loop.png").symlink_to(bank / "loop.png")
    except OSError:
        pytest.skip("This system does not allow symbolic links.")
    with pytest.raises(InputError, match=f"line 13: .*{words}"):
        Course(bank.parent).load("q")

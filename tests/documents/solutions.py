"""A small question's sheet and solution, with its original data, as plain text."""

from dataclasses import replace
from pathlib import Path

from marker.documents.views.question import QuestionView
from marker.notation.latex.plain_text import plain_math
from marker.questions.graph.variant import Variant
from marker.questions.rubrics.policy import Policy, read_policy
from marker.questions.rubrics.rubric import read_rubric
from marker.questions.rubrics.scheme import Scheme
from marker.questions.yaml_file import YamlFile

POLICY = "{tolerance: 1%, follow_through: 100%, slip: 50%}"


def view(q, stored=lambda graph: graph, rubric="", **draws):
    """`stored` may send the graph through a file and back."""
    loaded = q.build("small", Path("small.py"))
    graph = stored(loaded.graph)
    rubric = YamlFile(
        "small.yaml", rubric or "".join(f"{id}: {{marks: 1}}\n" for id in graph.items)
    )
    policy = read_policy(YamlFile("policy.yaml", POLICY)).over(Policy())
    scheme = Scheme(graph, read_rubric(rubric, graph, policy))
    variant = Variant.of(graph, {**loaded.code.originals, **draws})
    formulas = {item: variant.tidied(item) for item in variant.formulas}
    return QuestionView(scheme, replace(variant, formulas=formulas), loaded, 1)


def plain(prose):
    spans = (span for paragraph in prose for span in paragraph)
    text = "".join(s["text"] if s["kind"] == "words" else plain_math(s["text"]) for s in spans)
    return " ".join(text.split())


def step(q, name="y"):
    blocks = view(q).solution()["blocks"]
    return next(block for block in blocks if block["kind"] == "step" and block["id"] == name)


def explanations(blocks):
    return [plain(block["prose"]) for block in blocks if block["kind"] == "explanation"]

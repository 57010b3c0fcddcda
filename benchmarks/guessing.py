"""What guessing earns across the built-in bank."""

from collections.abc import Iterator
from statistics import fmean

from benchmarks.measuring import Figure
from marker.questions.course.folder import Course
from marker.workflows.author.bank import Bank
from marker.workflows.author.constant_scripts import MOST_SHARE, best_constant_script
from marker.workflows.author.likeness import MOST_ADVANTAGE, likeness

VARIANTS = 20


def figures() -> Iterator[Figure]:
    bank = Bank(Course())
    diagrams, weights = [], []
    shares: dict[str, dict[str, float]] = {"all marks": {}, "marks other than for prose": {}}
    for id in bank.course.questions:
        generator = bank.generator(id)
        scheme = generator.scheme
        drawn = [generator.practice(seed) for seed in range(1, VARIANTS + 1)]
        for item in drawn[0].options:
            # This guesser notices any difference in likeness, however slight.
            diagrams.append(likeness(generator.loaded, scheme, drawn, item, unnoticed=0))
            weights.append(scheme.rules[item].marks)
        script = best_constant_script(scheme, drawn)
        prose = sum(rule.marks for rule in scheme.rules.values() if rule.points)
        shares["all marks"][id] = script.share
        shares["marks other than for prose"][id] = script.marks / (scheme.marks - prose)
    chance = fmean([each.chance for each in diagrams], weights)
    for way in diagrams[0].wins:
        wins = fmean([each.wins[way] for each in diagrams], weights)
        yield Figure(
            f"Picking the diagram {way}",
            f"{wins:.0%} of the diagram marks",
            f"chance, {chance:.0%}",
            f"{100 * (wins - chance):+.0f} points",
            f"at most {100 * MOST_ADVANTAGE:+.0f}",
            wins - chance <= MOST_ADVANTAGE,
        )
    for total, by_question in shares.items():
        worst = max(by_question, key=by_question.__getitem__)
        over = [id for id, share in by_question.items() if round(share, 9) > MOST_SHARE]
        yield Figure(
            f"The best constant script, as a share of {total}",
            f"{by_question[worst]:.0%} of {worst}; {fmean(by_question.values()):.0%} on average",
            "",
            "",
            f"at most {MOST_SHARE:.0%}",
            not over,
            f"over the target: {', '.join(over)}" if over else "",
        )

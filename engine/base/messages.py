"""Problems as the user gets them: each message once, for all that it concerns, and the weightiest first."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from .text import tr

if TYPE_CHECKING:
    from .problems import Problem, Rank

MOST_NAMED = 20
_SITE = re.compile(r"(?<=[Ss]ite ')(?:.+?)(?='(?:[\s.,:;]|$))|(?<=site \(').*?(?='\))")
_NUMBER = re.compile(r"(?<![\w.,'-])-?\d+(?:[.,]\d+)*(?:e[-+]?\d+)?(?![\w'])")


def site_in(problem: "Problem") -> str:
    """The site that its text names, if any."""
    return found[0] if (found := _SITE.search(problem.message.en)) else ""


def subject_of(problem: "Problem") -> str:
    """The name of its site, of its feature, or of both."""
    return " · ".join(dict.fromkeys(filter(None, (site_in(problem), problem.origin.feature))))


@dataclass(frozen=True)
class Message:
    """Problems that differ only in their feature, their site and their numbers."""

    problems: tuple["Problem", ...]

    @property
    def rank(self) -> "Rank":
        return self.problems[0].rank

    def __str__(self) -> str:
        return self.text()

    def text(self, most: int | None = MOST_NAMED) -> str:
        """The first in full. The others follow by name, with the numbers in which they differ from it."""
        first, *others = self.problems
        if not others:
            return str(first)
        numbers = [
            _NUMBER.findall(_without_names(problem, str(problem.message))) for problem in self.problems
        ]
        varies = [len(set(column)) > 1 for column in zip(*numbers, strict=False)]
        names = []
        for problem, own in list(zip(others, numbers[1:], strict=True))[:most]:
            values = "; ".join(value for value, differs in zip(own, varies, strict=False) if differs)
            names.append(f"‘{subject_of(problem)}’" + f" ({values})" * bool(values))
        if more := len(others) - len(names):
            names.append(tr(f"and {more} more", f"en nog {more}"))
        return f"{first} " + tr("Likewise for: ", "Evenzo voor: ") + ", ".join(names) + "."


def _without_names(problem: "Problem", text: str) -> str:
    for name in filter(None, (site_in(problem), problem.origin.feature)):
        text = text.replace(f"'{name}'", "''")
    return text


def messages_of(problems: Iterable["Problem"]) -> list[Message]:
    alike, seen = defaultdict(list), Counter[object]()
    for problem in sorted(dict.fromkeys(problems), key=lambda problem: problem.rank):
        # One that has no name to go by stands alone.
        gist = (
            _NUMBER.sub("#", _without_names(problem, problem.message.en)) if subject_of(problem) else problem
        )
        key = problem.rank, problem.origin.layer, problem.field, gist
        # So does one with other numbers for the same subject, as in a variant.
        seen[key, subject_of(problem)] += 1
        alike[key, seen[key, subject_of(problem)]].append(problem)
    return [Message(tuple(own)) for own in alike.values()]

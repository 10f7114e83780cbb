"""What is wrong with the input, said so that the user can find and mend it."""

import dataclasses
from bisect import insort
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any

from .messages import messages_of
from .text import Text, tr

_MOST_SHOWN = 25
MOST_ERRORS = 5000


class Rank(IntEnum):
    """The order in which problems are told."""

    ERROR = 0
    # The risk may be too low, or a verdict is open. A warning is this, unless it is known not to be.
    DECISIVE = 1
    # An assumption or a remark, where nothing points to too low a risk.
    REMARK = 2


@dataclass(frozen=True, slots=True)
class Origin:
    """Where in the input something stands."""

    layer: str = ""
    feature: str = ""
    # The feature's number in its file, by which the window finds it.
    row: str = dataclasses.field(default="", compare=False)


@dataclass(frozen=True)
class Problem:
    """An error or a warning. The message gives the cause and the remedy."""

    origin: Origin
    field: str
    message: Text
    rank: Rank = dataclasses.field(default=Rank.DECISIVE, compare=False)

    def __str__(self) -> str:
        parts = (
            (tr("layer", "laag"), self.origin.layer),
            (tr("feature", "object"), self.origin.feature),
            (tr("field", "veld"), self.field),
        )
        place = ", ".join(f"{word} '{name}'" for word, name in parts if name)
        return f"{place[0].upper()}{place[1:]}: {self.message}" if place else str(self.message)

    def at_site(self, name: str) -> "Problem":
        message = Text("At site '{name}': {message}", "Op locatie '{name}': {message}")
        return replace(self, message=message.format(name=name, message=self.message), rank=Rank.ERROR)

    def in_variant(self, name: str) -> "Problem":
        message = Text("In variant '{name}': {message}", "In variant '{name}': {message}")
        return replace(self, message=message.format(name=name, message=self.message))


class InputError(ValueError):
    """The input cannot be calculated. `problems` lists why."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = [p if p.rank is Rank.ERROR else replace(p, rank=Rank.ERROR) for p in problems]
        super().__init__(self.problems)

    def __str__(self) -> str:
        messages = messages_of(self.problems)
        lines = [str(message) for message in messages[:_MOST_SHOWN]]
        if more := sum(len(message.problems) for message in messages[_MOST_SHOWN:]):
            lines.append(tr(f"And {more} more.", f"En nog {more}."))
        return "\n".join(lines)


def refusal(origin: Origin, field: str, en: str, nl: str) -> InputError:
    return InputError([Problem(origin, field, Text(en, nl), Rank.ERROR)])


def _rank(problem: Problem) -> Rank:
    return problem.rank


class Findings:
    """Collects problems, so that the user hears of all of them at once. The warnings are kept by rank."""

    def __init__(self, warnings: Iterable[Problem] = ()) -> None:
        self.errors: list[Problem] = []
        self.warnings = sorted(warnings, key=_rank)
        # The features that had an error: their layer's name, and what could be read of them.
        self.refused: list[tuple[str, dict[str, Any]]] = []
        self._warned = set(self.warnings)
        self._stops = 0

    @property
    def failures(self) -> int:
        """It rises with every refusal, also with one that only follows from another and so says nothing."""
        return len(self.errors) + self._stops

    def warn(self, origin: Origin, field: str, en: str, nl: str, rank: Rank = Rank.DECISIVE) -> None:
        self._warn_once(Problem(origin, field, Text(en, nl), rank))

    def remark(self, origin: Origin, field: str, en: str, nl: str) -> None:
        """A warning that is told after those that may change the answer."""
        self.warn(origin, field, en, nl, Rank.REMARK)

    def add(self, other: "Findings") -> None:
        self.errors += other.errors
        for problem in other.warnings:
            self._warn_once(problem)

    def _warn_once(self, problem: Problem) -> None:
        if problem not in self._warned:
            self._warned.add(problem)
            insort(self.warnings, problem, key=_rank)

    @contextmanager
    def collecting(self) -> Iterator[None]:
        """Keep an InputError for later, and go on after the block."""
        try:
            yield
        except InputError as error:
            self.errors += error.problems
            self._stops += 1

    def stop_if_swamped(self, layer: str) -> None:
        """Call it within `collecting`. A million errors tell no more than some thousands."""
        if len(self.errors) > MOST_ERRORS:
            raise refusal(
                Origin(layer),
                "",
                f"The rest of this layer was not read, as there are over {MOST_ERRORS} errors. Mend these first.",
                f"De rest van deze laag is niet gelezen, want er zijn meer dan {MOST_ERRORS} fouten. Herstel eerst deze.",
            )

    def stop_on_errors(self) -> None:
        if self.errors:
            raise InputError(self.errors)

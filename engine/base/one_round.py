"""Ways to go on after a refusal, so that the user hears of all that is wrong in one round."""

from collections.abc import Callable, Iterable, Iterator
from functools import wraps
from typing import ParamSpec, TypeVar

from .problems import InputError

P = ParamSpec("P")
T = TypeVar("T")
U = TypeVar("U")
Refusals = Iterator[InputError]


def _raise_all(errors: list[InputError]) -> None:
    # By identity, as two sites may use the same ids.
    problems = {(id(problem.origin), problem): problem for error in errors for problem in error.problems}
    if errors:
        raise InputError(problems.values())


def all_at_once(check: Callable[P, Refusals]) -> Callable[P, None]:
    """For a check that yields its refusals. They are raised together when it has ended."""

    @wraps(check)
    def checked(*args: P.args, **kwargs: P.kwargs) -> None:
        errors = []
        try:
            for error in check(*args, **kwargs):
                errors.append(error)
        except InputError as error:
            errors.append(error)
        _raise_all(errors)

    return checked


def each(work: Callable[[T], U], items: Iterable[T]) -> list[U]:
    """As `map`, but what one item is refused for does not hide the refusals of the others."""
    answers, errors = [], []
    for item in items:
        try:
            answers.append(work(item))
        except InputError as error:
            errors.append(error)
    _raise_all(errors)
    return answers


def together(*steps: Callable[[], U]) -> list[U]:
    """The answers of steps that do not depend on each other. Raises the refusals of all."""
    return each(lambda step: step(), steps)

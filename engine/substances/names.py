"""The names of substances in both languages."""

from functools import cache

from ..base.resources import read_table
from ..base.text import Text


def substance_label(name: str) -> Text:
    """Of an English name in the shipped tables. Any other is the user's word, and stays.

    >>> [substance_label(name).nl for name in ("nitrogen dioxide", "nickel carbonyl", "LPG")]
    ['stikstofdioxide', 'tetracarbonylnikkel', 'LPG']
    """
    return Text(name, _dutch_names().get(name, name))


@cache
def _dutch_names() -> dict[str, str]:
    """Some substances have only a probit. A row without a CAS number is a class of goods."""
    probits = (row["names"].split("|") for row in read_table("probits") if row["cas"])
    dutch = {names[0]: names[1].lower() for names in probits if names[1:]}
    return dutch | {row["name"]: row["name_nl"] for row in read_table("substances")}

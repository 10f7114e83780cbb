"""Which choices a written word can stand for: by name, by one of the field's other words, or by label."""

from collections import defaultdict
from functools import lru_cache

from ...base.fields import Field
from .raw import plain


def meanings(field: Field, written: str) -> list[str]:
    """None for a word that is not known, and several for one that is ambiguous."""
    if written in field.choices:
        return [written]
    word = plain(written)
    if found := [name for name in _by_word(field.words).get(word, ()) if name in field.choices]:
        return found
    return [name for name, label in field.choices.items() if word in map(plain, (name, label.en, label.nl))][
        :1
    ]


@lru_cache(maxsize=32)
def _by_word(words: tuple[tuple[str, str], ...]) -> dict[str, list[str]]:
    found = defaultdict(list)
    for name, listed in words:
        for word in dict.fromkeys(map(plain, listed.split(","))):
            found[word].append(name)
    return dict(found)

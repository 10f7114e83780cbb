"""Words for users, in English and Dutch side by side."""

# QGIS may have Python 3.9, where the plugin must get as far as its advice.
from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

_interface_language = "en"
_override: ContextVar[str | None] = ContextVar("language", default=None)


def language() -> str:
    return _override.get() or _interface_language


def set_interface_language(locale: str) -> None:
    """Dutch for a locale such as `nl_NL`, English for all others."""
    global _interface_language
    _interface_language = "nl" if locale.lower().startswith("nl") else "en"


@contextmanager
def speaking(chosen: str | None) -> Iterator[None]:
    """Use another language in this thread for a while, as for a report."""
    token = _override.set(chosen)
    try:
        yield
    finally:
        _override.reset(token)


@dataclass(frozen=True)
class Text:
    """`str()` gives the current language."""

    en: str
    nl: str

    def __str__(self) -> str:
        return self.nl if language() == "nl" else self.en

    def format(self, **values: object) -> Text:
        """Fill in both languages. A value may be a Text itself."""

        def fill(code: str) -> str:
            with speaking(code):
                return str(self).format(
                    **{k: str(v) if isinstance(v, Text) else v for k, v in values.items()}
                )

        return Text(fill("en"), fill("nl"))


def tr(en: str, nl: str) -> str:
    return str(Text(en, nl))

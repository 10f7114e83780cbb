"""What the name of a layer in a drawing tells. In doubt it may hold a zone."""

import re

from ...inputs.reading.raw import plain
from .zone_words import ZONE_WORDS, kind_in, kinds_in

_ZONE = re.compile(r"contour|risico|zone|gebied|aandacht|brand|explosie|gifwolk|\b(?:pr|eag|gag)\b")
_SHEET = re.compile(
    r"(?:teken|tekening|blad|plot)?(?:kader|frame|stempel)s?|tit(?:el|le)(?:blok|block|hoek)?|legenda?|noordpijl|schaalbalk"
)
_NOTES = re.compile(r"tekst|\b(?:m?text|label|maatv|maatl|annot|symb|marker)")
_FILLERS = ("contour", "contouren", "grens", "lijn", "tekening", "blad")


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", name.casefold())


def _telling(name: str) -> list[str]:
    """Without the codes, sizes and units around them."""
    return [word for word in _words(name) if (len(word) > 2 or word == "pr") and word not in _FILLERS]


def kind_drawn_on(name: str) -> str | None:
    """
    >>> [kind_drawn_on(name) for name in ("EAG 160 m", "risicocontour", "BAG_panden", "aandachtsgebied")]
    ['explosion', 'pr', None, None]
    """
    word = plain("".join(_telling(name)))
    found = [kind for kind, listed in ZONE_WORDS.items() if word in map(plain, listed.split(","))]
    return kind_in(name) or (found[0] if len(found) == 1 else None)


def is_bag(name: str) -> bool:
    """Short for a fire attention area, and for the register of buildings."""
    return _telling(name) == ["bag"] and not kinds_in(name)


def hints_at_zone(name: str) -> bool:
    return bool(kinds_in(name) or kind_drawn_on(name) or _ZONE.search(" ".join(_words(name))))


def is_sheet(name: str) -> bool:
    """
    >>> [is_sheet(name) for name in ("00_Kader A3", "Wettelijk kader", "kader contour")]
    [True, False, False]
    """
    words = _telling(name)
    return bool(words) and all(map(_SHEET.fullmatch, words)) and not hints_at_zone(name)


def is_for_notes(name: str) -> bool:
    return bool(_NOTES.search(" ".join(_words(name))))

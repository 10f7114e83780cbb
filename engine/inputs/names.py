"""When two spellings of a name mean the same."""

import re
import unicodedata
from functools import lru_cache

# What comes along unseen with pasted text, and the dashes and quotes that Word makes of plain ones.
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff", "")
    | dict.fromkeys("\u2010\u2013\u2014\u2212", "-")
    | dict.fromkeys("\u2018\u2019", "'")
)
# A spreadsheet makes 1 of 01, and a column of decimals 1.0. But 1.000 may be a thousand.
_WHOLE_NUMBER = re.compile(r"([0-9]+)(?:[.,]00?)?")


@lru_cache(4096)
def spelling_key(name: str) -> str:
    """What names are matched by. Unlike with `plain`, tank 1.1 is not tank 11.

    >>> spelling_key(" Tank  A") == spelling_key("tank a"), spelling_key("01") == spelling_key("1.0")
    (True, True)
    >>> spelling_key("1.10") == spelling_key("1.1")
    False
    """
    key = " ".join(unicodedata.normalize("NFKC", name).casefold().translate(_TYPOGRAPHY).split())
    return (number[1].lstrip("0") or "0") if (number := _WHOLE_NUMBER.fullmatch(key)) else key

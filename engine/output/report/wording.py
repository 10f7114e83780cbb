"""Names, lists and messages as a planner reads them."""

import re
from collections.abc import Iterable, Iterator

from ...base.problems import Problem
from ...base.text import Text, tr
from ...inputs.surroundings import People
from ...planning.law.zones import ZONE_KINDS, Zone
from ..palette import level_label
from ..screen_names import field_label, labelled, layer_label
from .markup import Paragraph, shown

_SENTENCE_END = re.compile(r"(?<=\.) (?=[A-Z])")
_RAW_PLACE = re.compile(r"^(Layer|Laag) '[^']*'(, \w+ '[^']*')*: ")
TOO_LOW = re.compile(
    r"too (low|small|short|rare)|lowers|be higher|te (laag|klein|kort|zeldzaam)|verlaagt|hoger zijn"
)
_REFERS_BACK = re.compile(
    r"(That|This|These|Those|It|Its|They|Then|So|Dat|Dit|Die|Deze|Dan|Daar\w*|Zij|Hij|Zo)\b"
)
REGISTER = "Register Externe Veiligheidsrisico's (REV)"
BAG = "BAG (Kadaster)"
FROM_REGISTER = Text("from the register", "uit het register")
_VERBS = Text(
    "add|ask|check|choose|close|draw|empty|enter|export|fetch|fill|give|include|keep|leave|list|look|make|mark|put|remove|rename|see|set|spell|switch|take it from|import|write",
    "bekijk|controleer|exporteer|geef|haal|hernoem|houd|kies|laat|lees|maak|neem|schrijf|sluit|spel|teken|verwijder|voeg|voer|vraag|vul|zet|zoek",
)


def listing(items: Iterable[object], most: int = 3) -> str:
    """Each once.

    >>> listing("aab"), listing("abcde")
    ('a and b', 'a, b, c and 2 more')
    """
    names = list(dict.fromkeys(map(str, items)))
    if len(names) > most:
        names[most:] = [tr(f"{len(names) - most} more", f"nog {len(names) - most}")]
    comma = "; " if any(", " in name for name in names) else ", "
    return tr(" and ", " en ").join(filter(None, [comma.join(names[:-1]), *names[-1:]]))


def capital(text: object) -> str:
    return str(text)[:1].upper() + str(text)[1:]


def name_of(people: People) -> str:
    return people.address or people.id or people.origin.feature


def zones_named(zones: Iterable[Zone]) -> str:
    """Such as: the fire attention area and the PR contour of A."""
    by_site: dict[str, list[str]] = {}
    for zone in zones:
        article = tr("the", "de" if zone.sort == "pr" else "het")
        by_site.setdefault(zone.site, []).append(f"{article} {ZONE_KINDS[zone.sort]}")
    return listing(f"{listing(kinds, 4)} {tr('of', 'van')} {site}" for site, kinds in by_site.items())


def ratio_text(ratio: float) -> str:
    """Of a group risk to the orientation value. One above it never rounds to it.

    >>> ratio_text(1.002), ratio_text(0.123), ratio_text(0.0004)
    ('1.01', '0.12', '< 0.01')
    """
    if ratio < 0.01:
        return f"< {shown(0.01)}"
    return shown(max(round(ratio, 2), 1.01) if ratio > 1 else round(ratio, 2))


def rest_of(count: int, most: int) -> Iterator[Paragraph]:
    if count > most:
        yield Paragraph(
            tr(f"The first {most} of {count} are listed.", f"De eerste {most} van de {count} zijn vermeld."),
            "muted",
        )


def for_reader(message: object, layer: str = "", field: str = "") -> str:
    """Without the sentences that tell how to edit the study, and with labels for its layers and fields.

    >>> for_reader("It is not in 'lpg_tanks', so 1e-6 is too near. If it is there, draw it.")
    "It is not in 'LPG tanks', so 10⁻⁶ is too near."
    """
    # What stands before an instruction in the same sentence may be its consequence.
    text = re.sub(
        rf"([;:] |, (?:so|dus) )(?:{_VERBS})\b.*?\.(?= [A-Z]|$)", ".", _RAW_PLACE.sub("", str(message))
    )
    first, *rest = _SENTENCE_END.split(text)
    order = re.compile(rf"(^|, )(then |and |or |dan |en |of )?({_VERBS})\b", re.IGNORECASE)
    text = " ".join([first, *(line for line in rest if TOO_LOW.search(line) or not order.search(line))])
    text = labelled(text, layer, field)
    return re.sub(r"(?<![\w.,])1e-[5-8]\b", lambda level: level_label(float(level[0])), text)


def statements(text: str) -> list[str]:
    """Its sentences. One that cannot stand alone stays with the one before.

    >>> statements("It is far. That lowers the risk. The text is old.")
    ['It is far. That lowers the risk.', 'The text is old.']
    """
    found: list[str] = []
    for sentence in _SENTENCE_END.split(text):
        if found and (_REFERS_BACK.match(sentence) or TOO_LOW.search(sentence)):
            found[-1] += f" {sentence}"
        else:
            found.append(sentence)
    return found


def as_from_register(text: str) -> str:
    """A planner who did a quickscan has imported nothing.

    >>> as_from_register("Imported as it came. The imported contour is smaller.")
    'Taken from the register as it came. The contour from the register is smaller.'
    """
    text = text.replace("Imported as", "Taken from the register as")
    text = text.replace("Ingelezen zoals", "Uit het register overgenomen zoals")
    return re.sub(
        r"\b([Ii])(?:mported|ngelezen) (contours?|contouren|zones?)\b",
        lambda found: f"{capital(found[2]) if found[1] == 'I' else found[2]} {FROM_REGISTER}",
        text,
    )


def warning_text(problem: Problem) -> str:
    layer, field = problem.origin.layer, field_label(problem.origin.layer, problem.field)
    place = ", ".join(
        filter(None, [layer_label(layer), field if field[:2].isupper() else field[:1].lower() + field[1:]])
    )
    text = for_reader(problem.message, layer, problem.field)
    return f"{place}: {text}" if place else text

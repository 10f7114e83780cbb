"""An answer of a service that was saved as GeoJSON may be only one of its pages."""

import re
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

from ..base.problems import Origin, refusal

# What a collection says of itself stands before or after its features.
_ENDS_BYTES = 16_384
_STATED = re.compile(r'"(?:numberMatched|totalFeatures)"\s*:\s*(\d+)')
_LINK = re.compile(r'\{[^{}]*"rel"\s*:\s*"(self|next)"[^{}]*\}')
_HREF = re.compile(r'"href"\s*:\s*("(?:[^"\\]|\\.)*")')


def check_saved_answer(file: Path, count: int, beside: Sequence[Path] = ()) -> None:
    """`count` is that of its features. `beside` are the files that came with it, which may be its other pages."""
    ends = _ends(file)
    links = _links(ends)
    others = [_links(_ends(other)) for other in beside if other != file] if links else []
    if "next" in links and not any(links["next"] == other.get("self") for other in others):
        raise refusal(
            Origin(file.name),
            "",
            "This is one page of a service's answer, and the next page is missing. Add the service to QGIS as a layer, and use or export that.",
            "Dit is één pagina van het antwoord van een dienst, en de volgende ontbreekt. Voeg de dienst als laag toe aan QGIS, en gebruik of exporteer die.",
        )
    is_page = "next" in links or any(
        "next" in other and other["next"] == links.get("self") for other in others
    )
    if not is_page and (stated := max(map(int, _STATED.findall(ends)), default=0)) > count:
        raise refusal(
            Origin(file.name),
            "",
            f"This holds {count} of the {stated} features that the service found. Export a smaller area.",
            f"Dit bevat {count} van de {stated} objecten die de dienst vond. Exporteer een kleiner gebied.",
        )


def _ends(file: Path) -> str:
    if file.suffix.lower() not in (".json", ".geojson") or not file.is_file():
        return ""
    with file.open("rb") as stream:
        start = stream.read(_ENDS_BYTES)
        stream.seek(max(file.stat().st_size - _ENDS_BYTES, 0))
        return (start + b"\n" + stream.read()).decode("utf-8", "replace")


def _links(text: str) -> dict[str, object]:
    """Each as its path and its parameters, in whatever order those stand."""
    links: dict[str, object] = {}
    for link in _LINK.finditer(text):
        if href := _HREF.search(link[0]):
            parts = urlsplit(href[1].strip('"').replace("\\u0026", "&").replace("\\/", "/"))
            if parts.query or link[1] == "next":  # a feature may have a link to itself
                links[link[1]] = (parts.path, sorted(parse_qsl(parts.query)))
    return links

"""Contours and attention areas from elsewhere, such as the Register Externe Veiligheidsrisico's (REV)."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import shapely

from ...activities.activity import Features
from ...base.fields import Layer, NamedRecord, choice, kind_of, like, number, text
from ...base.form_titles import ORIGIN_TAB
from ...base.forms import EMPTY, basics, only, tab
from ...base.problems import Findings, Origin, refusal
from ...base.text import Text
from ...inputs.annex_parts import PART_CHOICES
from ...inputs.reading.frame import in_the_netherlands
from ...inputs.reading.shapes import bridges, enclosed, mended
from .foreign_zones import GAP_M, as_zones
from .governing import NO_DATA, NO_ZONE, NOT_KNOWN
from .zone_words import ZONE_WORDS, kind_in, level_in, names_explosives
from .zones import LEGAL_LEVEL, ZONE_KINDS, Contour, Zone, Zones, caveat_field, new_zone

_AS_SITE = Text(
    "As in the REV. It stands in for an empty site.", "Zoals in het REV. Dit vervangt een lege locatie."
)
_UNCHECKED = Text(
    "Imported as it came, and not checked.", "Ingelezen zoals aangeleverd, en niet gecontroleerd."
)
_UNKNOWN = Text(
    "When you know this zone, import it and remove the unknown one from 'imported_contours'.",
    "Kent u deze zone, lees haar dan in en verwijder de onbekende uit 'imported_contours'.",
)
_PART_OF_CAVEAT = {"pr": "A.1a", "fire": "C", "explosion": None}
_CAVEATS = {
    "pr": Text(
        "Atlas Leefomgeving warns that the REV's PR distances of LPG stations cannot be relied on.",
        "Atlas Leefomgeving waarschuwt dat u niet kunt uitgaan van de PR-afstanden van LPG-tankstations in het REV.",
    ),
    "fire": Text(
        "Along the basisnet the Omgevingsregeling may fix a fire regulation area that cannot be waived (Bkl 5.14(5)).",
        "Langs het basisnet kan de Omgevingsregeling een brandvoorschriftengebied vastleggen waarvan niet kan worden afgezien (Bkl 5.14(5)).",
    ),
    "explosion": Text(
        "If this is an area of fireworks or explosives, it may bar buildings altogether, which this kind of zone does not test (Bkl 5.24, 5.29).",
        "Is dit een gebied van vuurwerk of ontplofbare stoffen, dan kan het gebouwen geheel uitsluiten, wat deze soort zone niet toetst (Bkl 5.24, 5.29).",
    ),
    "toxic": Text(
        "For a plan, a toxic attention area counts up to 1.5 km from its source (Bkl 5.12(4)).",
        "Voor een plan telt een gifwolkaandachtsgebied tot 1,5 km van de bron (Bkl 5.12(4)).",
    ),
}


@dataclass(frozen=True, kw_only=True)
class ImportedContour(NamedRecord):
    site: str = text(
        Text("Site", "Locatie"),
        Text(
            "Empty: the company, the operator or else the layer's name.",
            "Leeg: het bedrijf, de exploitant of anders de naam van de laag.",
        ),
        default="",
    )
    company: str = text(Text("Company", "Bedrijfsnaam"), _AS_SITE, default="")
    operator: str = text(Text("Operator", "Naam exploitant"), _AS_SITE, default="")
    zone: str | None = choice(
        Text("Zone", "Zone"),
        Text(
            "Empty: from the layer's name, if that is like the REV's (ev_brandaandachtsgebieden).",
            "Leeg: uit de naam van de laag, als die lijkt op die van het REV (ev_brandaandachtsgebieden).",
        ),
        choices=ZONE_KINDS,
        words=ZONE_WORDS,
        default=None,
    )
    level: float | None = number(
        Text("Level", "Niveau"),
        Text("Of a PR contour. Empty: 1e-6.", "Van een PR-contour. Leeg: 1e-6."),
        unit="1/year",
        within=(1e-10, 1e-2),
        default=None,
    )
    protects: str = like(Contour, "protects")
    wind_turbine: bool = like(Contour, "wind_turbine")
    annex_part: str | None = choice(
        Text("Part of annex VII", "Onderdeel van bijlage VII"),
        Text(
            "Choose C for a zone of the basisnet, which does not hold for what stood there in 2015.",
            "Kies C bij een zone van het basisnet, die niet geldt voor wat er in 2015 stond.",
        ),
        choices=PART_CHOICES,
        default=None,
    )
    state: str | None = choice(
        Text("State", "Toestand"),
        Text("Empty: this is the zone itself.", "Leeg: dit is de zone zelf."),
        choices={
            "unknown": Text("unknown, and may reach this far", "onbekend, en kan zo ver reiken"),
            "no_data": Text("the data are lacking here", "hier ontbreken de gegevens"),
            "absent": Text(
                "the sources in here have no further zone of this kind",
                "de bronnen hierbinnen hebben geen verdere zone van deze soort",
            ),
        },
        default=None,
    )
    caveat: str = caveat_field()


IMPORTED_CONTOURS = Layer(
    "imported_contours",
    Text("Imported contours", "Ingelezen contouren"),
    Text(
        "PR contours or attention areas from the REV or from a report, as polygons or closed lines.",
        "PR-contouren of aandachtsgebieden uit het REV of uit een rapport, als vlakken of gesloten lijnen.",
    ),
    ImportedContour,
    ("polygon", "line"),
    one=Text("zone", "zone"),
    form=(
        basics("zone level protects wind_turbine annex_part state"),
        tab(ORIGIN_TAB, "company operator caveat"),
        only("level protects wind_turbine", zone=("pr", EMPTY)),
    ),
    prepare=as_zones,
)


def imported_zones(features: Features, findings: Findings) -> Zones:
    """A zone for each polygon, and one for all lines of a site and kind. Errors and warnings go to `findings`."""
    zones, rings = [], defaultdict(list)
    for given in features[IMPORTED_CONTOURS]:
        with findings.collecting():
            row = _completed(given, findings)
            if kind_of(row.geometry) == "line":
                # A ring may be cut into several features.
                rings[row.site, row.zone, row.level, row.protects, row.wind_turbine, row.state].append(row)
            else:
                zones.append(_zone(row, mended(row.geometry)))
    for rows in rings.values():
        with findings.collecting():
            zones.append(_zone(rows[0], _inside(rows)))
    return Zones.of(zones)


def warn_of_place(zones: Zones, findings: Findings) -> None:
    """For zones in RD that have nothing else to be held against yet."""
    for zone in zones.every:
        if not in_the_netherlands(xy := shapely.get_coordinates(zone.geometry)).any():
            place = "({:.0f}, {:.0f})".format(*xy[0])
            findings.warn(
                zone.origin,
                "",
                f"This lies outside the Netherlands, at {place}. A drawing may have its own origin or units: place it in RD, in metres.",
                f"Dit ligt buiten Nederland, op {place}. Een tekening kan een eigen oorsprong of eenheid hebben: plaats haar in RD, in meters.",
            )


def _completed(row: ImportedContour, findings: Findings) -> ImportedContour:
    zone = row.zone or _zone_by_name(row, findings)
    # In a file's single precision, 1e-6 lies just below the limit.
    level = row.level and float(f"{row.level:.6g}")
    if zone == "pr" and level is None:
        level = level_in(row.origin.layer)
    if zone == "pr" and level is None:
        level = LEGAL_LEVEL
        findings.warn(
            Origin(row.origin.layer),
            "level",
            "Contours without a level are taken as 1e-6 a year. Give the level if it is another.",
            "Contouren zonder niveau gelden als 1e-6 per jaar. Geef het niveau op als het anders is.",
        )
    site = row.site or row.company or row.operator or row.origin.layer or IMPORTED_CONTOURS.name
    return replace(row, site=site, zone=zone, level=level)


def _zone_by_name(row: ImportedContour, findings: Findings) -> str:
    if row.level is not None:
        return "pr"
    if names_explosives(row.origin.layer):
        raise refusal(
            row.origin,
            "zone",
            "By its name, this layer holds areas of explosives. Those may bar buildings altogether (Bkl 5.29), so the plan test would be too mild. Test them yourself, or give the zone if they are something else.",
            "Op grond van haar naam bevat deze laag gebieden van ontplofbare stoffen. Die kunnen gebouwen geheel uitsluiten (Bkl 5.29), dus de plantoets zou te mild zijn. Toets ze zelf, of geef de zone op als het iets anders is.",
        )
    # The REV has a layer for each kind, so its name is all that tells.
    if not (zone := kind_in(row.origin.layer)):
        known = ", ".join(ZONE_KINDS)
        raise refusal(
            row.origin,
            "zone",
            f"It is not known what this is. Choose from: {known}.",
            f"Het is niet bekend wat dit is. Kies uit: {known}.",
        )
    findings.warn(
        Origin(row.origin.layer),
        "zone",
        f"By its name, this layer is taken as: {ZONE_KINDS[zone].en}. Give the zone if that is wrong.",
        f"Op grond van haar naam geldt deze laag als: {ZONE_KINDS[zone].nl}. Geef de zone op als dat niet klopt.",
    )
    return zone


def _inside(rows: Sequence[ImportedContour]) -> shapely.Geometry:
    lines = [row.geometry for row in rows]
    area = enclosed([*lines, *bridges(lines, GAP_M)])
    reach = area.buffer(GAP_M)
    shapely.prepare(reach)
    for row in rows:
        if not reach.covers(row.geometry):
            raise refusal(
                row.origin,
                "",
                "This line is not closed, so its inside is unknown. Close it, or download the whole contour. For the axis of a route or a pipeline, use 'fixed_distances'.",
                "Deze lijn is niet gesloten, dus haar binnenkant is onbekend. Sluit haar, of download de hele contour. Gebruik 'fixed_distances' voor de as van een route of leiding.",
            )
    return area


def _zone(row: ImportedContour, area: shapely.Geometry) -> Zone:
    if area.is_empty:
        raise refusal(
            row.origin, "", "This has no area. Draw it again.", "Dit heeft geen oppervlak. Teken het opnieuw."
        )
    zone = str(row.zone)
    is_unknown = row.state in ("unknown", "no_data")
    applies = not row.annex_part or _PART_OF_CAVEAT.get(zone, row.annex_part) == row.annex_part
    usual = _UNKNOWN if is_unknown else f"{_UNCHECKED} {_CAVEATS.get(zone, '') if applies else ''}"
    made = new_zone(
        zone,
        row.level or LEGAL_LEVEL,
        row.protects,
        geometry=area,
        origin=row.origin,
        site=row.site,
        basis="unknown" if is_unknown else "imported",
        rule={"unknown": NOT_KNOWN, "no_data": NO_DATA, "absent": NO_ZONE}.get(row.state or "", ""),
        governing=row.state != "absent",
        caveat=f"{row.caveat} {usual}".strip(),
        annex_part=row.annex_part or "",
    )
    return replace(made, wind_turbine=row.wind_turbine) if isinstance(made, Contour) else made

"""The layer in which users place a case of the law, or a distance of their own."""

from dataclasses import dataclass
from typing import Any

from ...activities.ammonia_refrigeration.layers import Plant
from ...activities.warehouse.store_layers import PACKAGING, Store
from ...base.fields import ANY_GEOMETRY, Layer, SiteRecord, choice, like, number
from ...base.forms import EMPTY, basics, needs, only
from ...base.text import Text
from .statutory_cases import CASES
from .zones import ZONE_KINDS, Contour, caveat_field, rule_field

LAYOUTS = {
    "1": Text("1: all indoors, but perhaps the condenser", "1: alles binnen, behalve eventueel de condensor"),
    "2": Text("2: the evaporators' lines outdoors", "2: de leidingen van de verdampers buiten"),
    "3": Text(
        "3: the separator or liquid vessel outdoors too", "3: ook het afscheider- of vloeistofvat buiten"
    ),
}


def _of_ammonia(label: Text, en: str, nl: str, unit: str, within: tuple[float, float]) -> Any:
    help = Text(f"For ammonia. {en}", f"Voor ammoniak. {nl}")
    return number(label, help, unit=unit, within=within, default=None)


def _of_store(name: str, en: str, nl: str, **changes: Any) -> Any:
    return like(
        Store,
        name,
        help=Text(f"For a PGS 15 store. {en}", f"Voor een PGS 15-opslag. {nl}"),
        default=None,
        source=None,
        **changes,
    )


@dataclass(frozen=True, kw_only=True)
class FixedDistance(SiteRecord):
    case: str | None = choice(
        Text("Case in the law", "Geval uit de wet"),
        Text(
            "It brings its own distances. Empty: give a zone and a distance yourself.",
            "Dit brengt zijn eigen afstanden mee. Leeg: geef zelf een zone en een afstand.",
        ),
        choices=CASES,
        default=None,
    )
    zone: str | None = choice(
        Text("Zone", "Zone"),
        Text(
            "What your own distance stands for. A PR contour is that of 1e-6.",
            "Waar uw eigen afstand voor staat. Een PR-contour is die van 1e-6.",
        ),
        choices=ZONE_KINDS,
        default=None,
    )
    distance_m: float | None = number(
        Text("Distance", "Afstand"),
        Text("Your own, from the edge of this feature.", "Uw eigen afstand, vanaf de rand van dit object."),
        unit="m",
        within=(0.1, 10_000),
        default=None,
    )
    protects: str = like(Contour, "protects")
    rule: str = rule_field()
    caveat: str = caveat_field()
    charge_kg: float | None = _of_ammonia(
        Text("Total charge", "Totale koudemiddelinhoud"),
        "Of the plant.",
        "Van de installatie.",
        "kg",
        (1, 1e6),
    )
    temperature_c: float | None = _of_ammonia(
        Text("Working temperature", "Werktemperatuur"),
        "The highest of the separators or evaporators.",
        "De hoogste van de afscheidervaten of verdampers.",
        "°C",
        (-65, 50),
    )
    layout: str | None = choice(
        Text("Layout", "Opstellingsuitvoering"),
        Text("For ammonia. As in table B.1.1.", "Voor ammoniak. Zoals in tabel B.1.1."),
        choices=LAYOUTS,
        default=None,
    )
    liquid_line_mm: float | None = _of_ammonia(
        Text("Liquid line", "Vloeistofleiding"),
        "The nominal diameter of the line to the evaporators.",
        "De nominale diameter van de leiding naar de verdampers.",
        "mm",
        (5, 600),
    )
    pump_protection: bool = like(Plant, "pump_protection")
    second_charge_kg: float | None = _of_ammonia(
        Text("Charge of a second plant", "Inhoud van een tweede installatie"),
        "The largest of the others in the same machine room (table B.1.2).",
        "De grootste van de andere in dezelfde machinekamer (tabel B.1.2).",
        "kg",
        (1, 1e6),
    )
    fire_fighting: str | None = _of_store("fire_fighting", "As in table B.3.", "Zoals in tabel B.3.")
    floor_area_m2: float | None = _of_store(
        "floor_area_m2", "Empty: the polygon's.", "Leeg: dat van het vlak."
    )
    nitrogen_percent: float | None = _of_store("nitrogen_percent", "By mass.", "Naar massa.")
    adr3_packaging: str | None = _of_store(
        "adr3_packaging",
        "It counts at level 2a.",
        "Dit telt bij niveau 2a.",
        choices={**PACKAGING, "none": Text("no ADR class 3", "geen ADR-klasse 3")},
    )


_AMMONIA = "ammonia_machine_room ammonia_liquid_line"
FIXED_DISTANCES = Layer(
    "fixed_distances",
    Text("Fixed distances", "Vaste afstanden"),
    Text(
        "Sources with a statutory distance: choose a case, or give a zone and a distance of your own.",
        "Bronnen met een wettelijke afstand: kies een geval, of geef zelf een zone en een afstand.",
    ),
    FixedDistance,
    ANY_GEOMETRY,
    one=Text("distance", "afstand"),
    form=(
        basics(
            "case zone distance_m rule protects charge_kg temperature_c layout liquid_line_mm "
            "pump_protection second_charge_kg fire_fighting floor_area_m2 nitrogen_percent "
            "adr3_packaging caveat"
        ),
        only("zone distance_m rule", case=EMPTY),
        only("protects", case=EMPTY, zone="pr"),
        only("charge_kg temperature_c layout liquid_line_mm pump_protection second_charge_kg", case=_AMMONIA),
        only("fire_fighting floor_area_m2 nitrogen_percent adr3_packaging", case="warehouse"),
        *(needs(name, case=EMPTY) for name in ("zone", "distance_m")),
        *(needs(name, case=_AMMONIA) for name in ("charge_kg", "temperature_c", "layout", "liquid_line_mm")),
        needs("fire_fighting", case="warehouse"),
    ),
)

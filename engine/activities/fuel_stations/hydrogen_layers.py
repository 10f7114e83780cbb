"""The layers of a hydrogen station."""

from dataclasses import dataclass
from typing import Any

from ...base.citations import COMMON_PRACTICE, module_ii
from ...base.fields import REQUIRED, Layer, SiteRecord, choice, integer, like, number
from ...base.form_titles import SURROUNDINGS_TAB, TRANSFER_TAB
from ...base.forms import basics, needs, only, refers, tab
from ...base.text import Text
from ..equipment.blocking import BLOCKING_FORM
from . import lpg_layers as lpg
from .part_layers import Component, Dispenser, FillPoint, Pipe

LIQUID_C = -248.0


def _pressure() -> Any:
    return number(
        Text("Pressure", "Druk"),
        Text(
            "The highest working pressure. Empty, for a liquid only: its vapour pressure.",
            "De hoogste werkdruk. Leeg, alleen bij een vloeistof: haar dampspanning.",
        ),
        unit="barg",
        within=(0.1, 1100),
        default=None,
    )


def _temperature() -> Any:
    return number(
        Text("Temperature of the liquid", "Temperatuur van de vloeistof"),
        Text(
            "-248 °C is 2.3 barg. A gas is as warm as the air.",
            "-248 °C is 2,3 barg. Een gas is zo warm als de lucht.",
        ),
        unit="°C",
        within=(-253, -241),
        default=LIQUID_C,
        source=COMMON_PRACTICE,
    )


@dataclass(frozen=True, kw_only=True)
class HydrogenFillPoint(FillPoint):
    kind: str = choice(
        Text("Kind", "Soort"),
        Text("Type 2 or type 3 of PGS 35.", "Type 2 of type 3 van PGS 35."),
        choices={
            "trailer": Text("tube or cylinder trailer", "tube- of cilindertrailer"),
            "liquid": Text("tanker with liquid hydrogen", "tankauto met vloeibare waterstof"),
        },
    )
    tanker_mass_kg: float = like(
        lpg.FillPoint, "tanker_mass_kg", minimum=50, maximum=6000, default=REQUIRED, source=None
    )
    pressure_barg: float | None = _pressure()
    temperature_c: float = _temperature()
    hose: str = like(FillPoint, "hose", default="composite", source=module_ii("9.9.2 and 9.9.3"))
    fires_per_hour: float = number(
        Text("Fires nearby", "Branden in de omgeving"),
        Text(
            "For each hour present. Table 9.5 has lower values for a stand that is far from all else.",
            "Per uur aanwezigheid. Tabel 9.5 heeft lagere waarden voor een opstelplaats ver van al het andere.",
        ),
        unit="1/h",
        within=(4e-9, 4e-8),
        default=4e-8,
        source=module_ii("9.9.2 and 9.9.3"),
    )


@dataclass(frozen=True, kw_only=True)
class HydrogenVessel(SiteRecord):
    kind: str = choice(
        Text("Kind", "Soort"),
        Text("A purifier fails as a process vessel.", "Een purifier faalt als een procesvat."),
        choices={
            "gas": Text("storage or buffer of gas", "opslag of tussenopslag van gas"),
            "liquid": Text("storage of liquid", "opslag van vloeistof"),
            "purifier": Text("purifier", "purifier"),
        },
        default="gas",
    )
    volume_m3: float = number(
        Text("Volume", "Inhoud"),
        Text(
            "The water capacity of one vessel. A liquid fills 95% of it.",
            "De waterinhoud van één vat. Een vloeistof vult die voor 95%.",
        ),
        unit="m³",
        within=(0.01, 300),
    )
    count: int = integer(
        Text("Number", "Aantal"),
        Text("Of equal vessels that are connected.", "Gelijke vaten die met elkaar verbonden zijn."),
        within=(1, 500),
        default=1,
    )
    pressure_barg: float | None = _pressure()
    temperature_c: float = _temperature()


@dataclass(frozen=True, kw_only=True)
class HydrogenDispenser(Dispenser):
    flow_kg_min: float = like(Dispenser, "flow_kg_min", maximum=20, default=1.5, source=COMMON_PRACTICE)
    hose: str = like(Dispenser, "hose", default="composite", source=module_ii("9.9.4"))
    hose_mm: float = like(Dispenser, "hose_mm", default=6.0, source=COMMON_PRACTICE)


_PART_FORM = (*BLOCKING_FORM, refers("fed_by", "hydrogen_vessels hydrogen_fill_points"))
VESSELS = Layer(
    "hydrogen_vessels",
    Text("Hydrogen vessels", "Waterstofvaten"),
    Text("Storage tanks, buffers and purifiers.", "Opslagtanks, tussenopslag en purifiers."),
    HydrogenVessel,
    ("point",),
    one=Text("vessel", "vat"),
    form=(only("temperature_c", kind="liquid"), needs("pressure_barg", kind="gas purifier")),
)
FILL_POINTS = Layer(
    "hydrogen_fill_points",
    Text("Hydrogen fill points", "Waterstofvulpunten"),
    Text("Where a trailer or a tanker unloads.", "Waar een trailer of tankauto lost."),
    HydrogenFillPoint,
    ("point",),
    one=Text("fill point", "vulpunt"),
    form=(
        basics(
            "kind throughput_kg flow_kg_min tanker_mass_kg pressure_barg temperature_c "
            "double_walled tanker_connection_mm hose_mm"
        ),
        tab(TRANSFER_TAB, "presence_hours day_fraction hose hose_rupture_kg_s"),
        tab(SURROUNDINGS_TAB, "stand fires_per_hour"),
        *BLOCKING_FORM,
        only("temperature_c double_walled", kind="liquid"),
        needs("pressure_barg", kind="trailer"),
    ),
)
PIPES = Layer(
    "hydrogen_pipes",
    Text("Hydrogen pipes", "Waterstofleidingen"),
    Text(
        "Give the supply from a pipeline or from local production its pressure, and leave `fed_by` empty.",
        "Geef de aanvoer uit een pijpleiding of lokale productie haar druk, en laat `fed_by` leeg.",
    ),
    Pipe,
    ("line",),
    one=Text("pipe", "leiding"),
    form=_PART_FORM,
)
COMPRESSORS = Layer(
    "hydrogen_compressors",
    Text("Hydrogen compressors", "Waterstofcompressoren"),
    Text("Also a pump for liquid hydrogen.", "Ook een pomp voor vloeibare waterstof."),
    Component,
    ("point",),
    one=Text("compressor", "compressor"),
    form=_PART_FORM,
)
DISPENSERS = Layer(
    "hydrogen_dispensers",
    Text("Hydrogen dispensers", "Waterstofafleverzuilen"),
    Text("Where vehicles are filled.", "Waar voertuigen tanken."),
    HydrogenDispenser,
    ("point",),
    one=Text("dispenser", "afleverzuil"),
    form=_PART_FORM,
)

"""The CNG station, alone or as part of an LNG station: Module II 9.7."""

from dataclasses import dataclass
from functools import partial

from ...base.citations import COMMON_PRACTICE
from ...base.fields import Layer, SiteRecord, integer, like, number
from ...base.forms import refers
from ...base.text import Text
from ...inputs.scenario import Scenario
from ..activity import Activity
from ..equipment.blocking import BLOCKING_FORM
from ..equipment.failures import pressure_vessel
from ..gas_cylinders import cylinder_failures
from . import parts
from .part_layers import Component, Dispenser, Pipe
from .station import Fuel, Station, of_stations

CNG = Fuel("CNG", "methane", {"phase": "gas"})
BUFFER_HOLE_MM = 10.0  # 9.7
LARGEST_CYLINDER_L = 150.0  # 5.1


@dataclass(frozen=True, kw_only=True)
class Buffer(SiteRecord):
    cylinders: int = integer(
        Text("Cylinders in a bundle", "Flessen per pakket"),
        Text(
            "Those that are connected. 1 for a single vessel.",
            "Die met elkaar verbonden zijn. 1 voor een los vat.",
        ),
        within=(1, 500),
    )
    bundles: int = integer(
        Text("Bundles", "Pakketten"),
        Text("How many of them stand here.", "Hoeveel er hier staan."),
        within=(1, 100),
        default=1,
    )
    volume_l: float = number(
        Text("Water capacity", "Waterinhoud"),
        Text(
            "Of one cylinder. Over 150 l it fails as a pressure vessel.",
            "Van één fles. Boven 150 l faalt zij als een drukvat.",
        ),
        unit="l",
        within=(20, 50_000),
        default=80.0,
        source=COMMON_PRACTICE,
    )
    pressure_barg: float = number(
        Text("Pressure", "Druk"),
        Text("The highest working pressure.", "De hoogste werkdruk."),
        unit="barg",
        within=(50, 500),
        default=250.0,
        source=COMMON_PRACTICE,
    )


@dataclass(frozen=True, kw_only=True)
class CngDispenser(Dispenser):
    flow_kg_min: float = like(
        Dispenser, "flow_kg_min", minimum=1, maximum=100, default=10.0, source=COMMON_PRACTICE
    )
    hose_mm: float = like(Dispenser, "hose_mm", default=10.0, source=COMMON_PRACTICE)


_PART_FORM = (*BLOCKING_FORM, refers("fed_by", "cng_buffers"))
BUFFERS = Layer(
    "cng_buffers",
    Text("CNG buffers", "CNG-buffers"),
    Text("Bundles of cylinders, or vessels.", "Gasflessenbatterijen, of vaten."),
    Buffer,
    ("point",),
    one=Text("buffer", "buffer"),
)
DISPENSERS = Layer(
    "cng_dispensers",
    Text("CNG dispensers", "CNG-afleverzuilen"),
    Text("Where vehicles are filled.", "Waar voertuigen tanken."),
    CngDispenser,
    ("point",),
    one=Text("dispenser", "afleverzuil"),
    form=_PART_FORM,
)
PIPES = Layer(
    "cng_pipes",
    Text("CNG pipes", "CNG-leidingen"),
    Text(
        "Give the pipe from the gas network its pressure, and leave `fed_by` empty.",
        "Geef de leiding vanaf het gasnet haar druk, en laat `fed_by` leeg.",
    ),
    Pipe,
    ("line",),
    one=Text("pipe", "leiding"),
    form=_PART_FORM,
)
COMPRESSORS = Layer(
    "cng_compressors",
    Text("CNG compressors", "CNG-compressoren"),
    Text("Module II 9.7 does not ask for them.", "Module II 9.7 vraagt er niet om."),
    Component,
    ("point",),
    one=Text("compressor", "compressor"),
    form=_PART_FORM,
)
LAYERS = (BUFFERS, DISPENSERS, PIPES, COMPRESSORS)


def _station(station: Station) -> list[Scenario]:
    station.require(BUFFERS)
    station.expect(DISPENSERS, PIPES)
    found = [scenario for buffer in station[BUFFERS] for scenario in _buffer(buffer, station)]
    station.check_dispenser_pressure(DISPENSERS)
    found += parts.failures_of(station, COMPRESSORS, parts.compressor)
    found += parts.failures_of(station, PIPES, parts.pipe)
    return found + parts.failures_of(station, DISPENSERS, parts.dispenser)


def _buffer(buffer: Buffer, station: Station) -> list[Scenario]:
    one = station.holding(
        buffer, BUFFERS, volume_m3=buffer.volume_l / 1000, phase="gas", pressure_barg=buffer.pressure_barg
    )
    count = buffer.bundles * buffer.cylinders
    station.feeds.append((buffer, one.scaled(count)))
    if buffer.volume_l <= LARGEST_CYLINDER_L:
        return cylinder_failures(one, buffer.bundles, buffer.cylinders, BUFFER_HOLE_MM)
    rule = "Module II table 9.7"
    burst = pressure_vessel(one, "O", rule, "above_ground", None)[0]
    # Connected vessels all empty through a hole in one.
    outflows = pressure_vessel(one.scaled(buffer.cylinders), "O", rule, "above_ground", None)[1:]
    return parts.times(count, [burst, *outflows])


CNG_STATION = Activity(
    "cng_station",
    Text("CNG station", "CNG-tankstation"),
    Text(
        "The scenarios of Module II 9.7, with natural gas as methane: buffers, pipes and dispensers.",
        "De scenario's van Module II 9.7, met aardgas als methaan: buffers, leidingen en afleverzuilen.",
    ),
    LAYERS,
    partial(of_stations, CNG, LAYERS, _station),
    ("point", "line"),
)

"""An ammonia plant of table B.1.1, as a typical plant with the register's few values."""

from collections.abc import Iterator
from itertools import product

import shapely

from ...activities.ammonia_refrigeration.typical import TYPICAL, TypicalPlant, typical_rows
from ...base.fields import kind_of
from ...base.text import tr
from ...planning.law.fixed_distances import FIXED_DISTANCES
from ...planning.law.statutory_cases import LIQUID_LINE, MACHINE_ROOM
from ..register.sources import Source
from .candidate import Candidate, middle_of_zones, placed_by_zones, usual_values

_CHARGES_KG = {"1500tot3500": 3500, "3500tot6000": 6000, "6000tot8000": 8000, "8000tot10000": 9999}


def _plants(source: Source) -> Iterator[tuple[TypicalPlant, list[str], bool]]:
    """From grave to mild, each with its assumptions and whether the table has all that it asks."""
    facts, rooms = source.facts, source.parts_like("machinekamer")
    charge, celsius = (
        _CHARGES_KG.get(facts.text("hoeveelheidsKlasseAmmoniak")),
        facts.number("werktemperatuur", -60, 15),
    )
    place = rooms[0].geometry if rooms else middle_of_zones(source, "pr")
    if not charge or celsius is None or place is None or len(rooms) > 1:
        return
    room, pipes = rooms[0] if rooms else facts, source.parts_like("leiding")
    lines = [part.geometry for part in pipes if kind_of(part.geometry) == "line"]
    line = shapely.line_merge(shapely.union_all(lines)) if lines else None
    layout, protected = room.number("opstellingsUitvoering", 1, 3), room.flag("pompbeveiliging")
    mm = max(filter(None, (part.number("diameter", 10, 600) for part in pipes)), default=None)
    is_exact = bool(rooms and layout and mm and (layout == 1 or (line and protected is not None)))
    is_exact &= (room.number("aantalKoelinstallaties", 1, 100) or 1) == 1
    for own_layout, own_mm in product((int(layout),) if layout else (3, 2, 1), (mm,) if mm else (80, 50)):
        notes = [] if rooms else [placed_by_zones("machine room", "de machinekamer")]
        notes.append(
            tr(
                f"It is taken to hold {charge} kg, the top of its class, in layout {own_layout} with a liquid line of {own_mm:g} mm.",
                f"Aangenomen is {charge} kg, de bovengrens van de klasse, in opstellingsuitvoering {own_layout} met een vloeistofleiding van {own_mm:g} mm.",
            )
        )
        yield (
            TypicalPlant(place, line, charge, celsius, own_layout, own_mm, protected is not False),
            notes,
            is_exact,
        )


def ammonia_plants(source: Source) -> Iterator[Candidate]:
    for plant, notes, is_exact in _plants(source):
        yield Candidate(
            typical_rows(plant, source.name, source.name), [*notes, str(TYPICAL), usual_values()], is_exact
        )


def ammonia_distances(source: Source) -> Iterator[Candidate]:
    for plant, notes, is_exact in _plants(source):
        values = {
            "site": source.name,
            "charge_kg": plant.charge_kg,
            "temperature_c": plant.celsius,
            "layout": str(plant.layout),
            "liquid_line_mm": plant.line_mm,
            "pump_protection": "yes" if plant.pump_protection else "no",
        }
        starts = {MACHINE_ROOM: plant.room, LIQUID_LINE: plant.line if plant.layout > 1 else None}
        rows = [{**values, "case": case, "geometry": start} for case, start in starts.items() if start]
        yield Candidate({FIXED_DISTANCES.name: rows}, notes, is_exact)

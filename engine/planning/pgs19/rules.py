"""Tables 11 and 12 of annex 1, and the measures of annex 4."""

from dataclasses import dataclass, replace

from ...base.fields import kind_of
from ...base.text import Text
from ...effects.fires import facade_fire
from . import distances
from .borrowed import AssumedFacade
from .geometry import greatest_width
from .layers import Facade, FireWall, LiquidStore
from .yard import FEW_DELIVERIES, HIGH_INTAKE_M, Thing

_MOVE = Text("Increase the distance.", "Vergroot de afstand.")
_MEASURES = Text(
    "Increase the distance, or have a measure of annex 4 designed: sprinklers, heat-resistant cladding, an earth cover or a fire wall. {more} The study does not say how much distance they save.",
    "Vergroot de afstand, of laat een maatregel uit bijlage 4 ontwerpen: sprinklers, hittewerende bekleding, gronddekking of een brandmuur. {more} De studie zegt niet hoeveel afstand zij besparen.",
)
_AGAINST_JETS = _MEASURES.format(
    more=Text(
        "Paint, water screens, fire screens and retaining walls do not help against a jet fire.",
        "Verf, waterschermen, brandschermen en keerwanden helpen niet tegen een fakkel.",
    )
)
_AGAINST_HEAT = _MEASURES.format(
    more=Text(
        "Heat-resistant paint helps only a solitary tank that no flame can touch.",
        "Hittewerende verf helpt alleen een solitair reservoir dat geen vlam kan raken.",
    )
)
_DRAW_FACADE = Text(
    "This building is taken to be open over its whole width. Draw its facade under 'Buildings and facades' with the real openings, which may need as little as 3 m, or increase the distance.",
    "Dit gebouw is over zijn hele breedte open verondersteld. Teken de gevel bij 'Gebouwen en gevels' met de echte openingen, waarvoor 3 m genoeg kan zijn, of vergroot de afstand.",
)
_AGAINST_GAS = Text(
    "Increase the distance, or remove the object. The measures of annex 4 protect against heat, not against gas that spreads.",
    "Vergroot de afstand, of verwijder het object. De maatregelen uit bijlage 4 beschermen tegen warmte, niet tegen gas dat zich verspreidt.",
)
_WALL = Text(
    "Increase the distance. 3 m will do behind a closed fire wall (annex 4) that resists for 30 minutes, rises 0.5 m above the height given for the tank, and leaves 5 m around it.",
    "Vergroot de afstand. 3 m volstaat achter een gesloten brandmuur (bijlage 4) die 30 minuten brandwerend is, 0,5 m boven de opgegeven hoogte van het reservoir uitsteekt, en er omheen 5 m laat.",
)


@dataclass(frozen=True)
class Rule:
    """`leaks` (hole in mm, level in kW/m²), `pool_m2` and `radiator_m` tell which own model stands beside it."""

    number: str
    distance_m: float
    reason: Text
    advice: Text
    leaks: tuple[tuple[float, int], ...] = ()
    pool_m2: float | None = None
    radiator_m: float | None = None


BOUNDARY = Rule("4.8.5", 5.0, Text("boundary", "grens"), _WALL)
OPEN_BOUNDARY = Rule(
    "4.8.5", 3.0, Text("boundary along water or farmland", "grens langs water of landbouwgrond"), _MOVE
)
BEHIND_WALL = Rule("4.8.6", 3.0, Text("boundary behind a fire wall", "grens achter een brandmuur"), _MOVE)
AROUND_WALL = Rule(
    "4.8.6",
    5.0,
    Text("boundary, measured around the fire wall", "grens, om de brandmuur heen gemeten"),
    Text(
        "Lengthen the fire wall, or increase the distance.", "Verleng de brandmuur, of vergroot de afstand."
    ),
)
OFF_SITE = Rule(
    "4.8.5",
    5.0,
    Text("not wholly within the boundary", "niet geheel binnen de grens"),
    Text("Move it onto the site, or check the boundary.", "Zet het op de locatie, of controleer de grens."),
)
VAPORISER_BOUNDARY = replace(BOUNDARY, number="4.8.9", advice=_MOVE)
_COOL_LIQUID = Rule(
    "4.8.2", 3.0, Text("K3, K4 or covered with earth", "K3, K4 of met gronddekking"), _AGAINST_HEAT
)
_SMALL_TANKS = Rule("4.8.4", 5.0, Text("two small tanks", "twee kleine reservoirs"), _AGAINST_JETS)
_DRAIN = Rule("4.8.7", 5.0, Text("opening below 1.5 m", "opening lager dan 1,5 m"), _AGAINST_GAS)
_OPEN_FIRE = Rule("4.8.8", 5.0, Text("source of ignition", "ontstekingsbron"), _AGAINST_GAS)
_VAPORISER = Rule("4.8.9", 10.0, Text("jet fire at the vaporiser", "fakkel bij de verdamper"), _AGAINST_JETS)
_VAPORISER_FIRE = replace(_OPEN_FIRE, number="4.8.10", distance_m=15.0)


def counts_as_tank(thing: Thing) -> bool:
    """4.8.11: so do a stand and a fill point with more than five deliveries a year."""
    return thing.kind == "tank" or (_is_delivery(thing) and thing.record.deliveries_per_year > FEW_DELIVERIES)


def _is_delivery(thing: Thing) -> bool:
    return thing.kind in ("stand", "fill_point")


def shields(wall: FireWall, height_m: float | None) -> bool:
    """4.8.6."""
    return height_m is not None and wall.fire_resistance_min >= 30 and wall.height_m - height_m >= 0.5 - 1e-9


def between(subject: Thing, other: Thing) -> Rule | None:
    """Give two things in the order of `things_of`."""
    if subject.kind == "vaporiser":
        if other.kind == "open_fire":
            return _VAPORISER_FIRE
        return replace(rule, number="4.8.9") if (rule := _hazard(other)) else None
    if not counts_as_tank(subject):
        if _is_delivery(subject) and other.kind == "drain" and _hazard(other):
            return replace(_DRAIN, number="4.8.12")
        if subject.kind == other.kind == "stand" and counts_as_tank(other):
            return between(other, subject)
        return None
    if other.kind == "tank" or _is_delivery(other):
        rule = _vessels(subject, other)
    else:
        rule = _VAPORISER if other.kind == "vaporiser" else _hazard(other)
    return for_delivery(rule, subject, other) if rule else None


def for_delivery(rule: Rule, *things: Thing) -> Rule:
    return replace(rule, number=f"4.8.11, {rule.number}") if any(map(_is_delivery, things)) else rule


def _vessels(a: Thing, b: Thing) -> Rule | None:
    """4.8.3 and 4.8.4. Each must be safe from the other's jet fire."""
    kinds = {a.kind, b.kind}
    if ("tank" in kinds and not counts_as_tank(b)) or ("tank" not in kinds and kinds != {"stand"}):
        return None
    leaks = [
        (_connection_inch(source), _level(target))
        for source, target in ((a, b), (b, a))
        if source.kind != "fill_point"
    ]
    holes = tuple((distances.hole_mm(inch), level) for inch, level in leaks)
    if kinds == {"tank"} and a.record.small_tank_rule and b.record.small_tank_rule:
        return replace(_SMALL_TANKS, leaks=holes)
    inch, level = max(leaks, key=lambda leak: distances.jet_distance(*leak))
    reason = Text("jet fire from {hole:g} mm, {level} kW/m²", "fakkel uit {hole:g} mm, {level} kW/m²").format(
        hole=distances.hole_mm(inch), level=level
    )
    return Rule("4.8.3", distances.jet_distance(inch, level), reason, _AGAINST_JETS, holes)


def _connection_inch(source: Thing) -> float:
    record = source.record
    if source.kind == "tank":
        return record.connection_inch or distances.usual_connection_inch(record.volume_m3)
    return record.tanker_connection_inch or distances.usual_connection_inch(record.tanker_volume_m3)


def _level(target: Thing) -> int:
    return 35 if target.kind == "tank" and target.record.withstands_35_kw_m2 else 10


def _hazard(thing: Thing) -> Rule | None:
    if thing.kind == "facade":
        return _facade(thing.record)
    if thing.kind == "liquid_store":
        return _liquid(thing.record)
    if thing.kind == "drain" and thing.record.intake_height_m < HIGH_INTAKE_M:
        return _DRAIN
    return _OPEN_FIRE if thing.kind == "open_fire" else None


def _liquid(store: LiquidStore) -> Rule:
    if not store.burns_as_pool:
        return _COOL_LIQUID
    area = round(store.geometry.area, 6)
    reason = Text(f"pool fire of {area:.0f} m², 10 kW/m²", f"plasbrand van {area:.0f} m², 10 kW/m²")
    return Rule(
        "4.8.1", distances.pool_distance(max(area, 1.0)), reason, _AGAINST_HEAT, pool_m2=max(area, 1.0)
    )


def _facade(facade: Facade) -> Rule:
    """4.8.1 keeps 10 kW/m². The distance to 35 kW/m², which annex 3 offers for thought, is only told."""
    shape, height = facade.geometry, max(facade.height_m, distances.LEAST_OPENING_HEIGHT_M)
    width = facade.width_m or (shape.length if kind_of(shape) == "line" else greatest_width(shape))
    reason = Text(
        "facade fire of {width:.3g} × {height:g} m, 10 kW/m² (35 kW/m² at {hot:g} m)",
        "gevelbrand van {width:.3g} × {height:g} m, 10 kW/m² (35 kW/m² op {hot:g} m)",
    ).format(width=width, height=height, hot=distances.facade_distance(width, height, facade.fire, 35))
    return Rule(
        "4.8.1",
        distances.facade_distance(width, height, facade.fire),
        reason,
        _DRAW_FACADE if isinstance(facade, AssumedFacade) else _AGAINST_HEAT,
        radiator_m=facade_fire.reach(10e3, width, height, distances.EMISSIVE_POWER[facade.fire]),
    )

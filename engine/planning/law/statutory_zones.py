"""What annex VII makes of a situation's sources: their fixed zones, and the part of each scenario."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import shapely

from ...activities.activity import Features
from ...base.fields import Layer
from ...base.problems import Findings, Origin, Rank
from ...base.text import Text
from ...inputs.annex_parts import NO_DISTANCE, SEVESO, UNPLACED, part_named
from ...inputs.scenario import Scenario
from ...inputs.surroundings import SITES
from .fixed_distances import FIXED_DISTANCES
from .governing import TO_CALCULATE, governed
from .placing import PLACERS
from .placing.placed import Measure, Placing, SiteOf
from .placing.rows import TOXIC_CAP_M, of_row
from .statutory_cases import CAVEATS, Distance
from .zones import Zone, Zones, new_zone

# The input layers that this adds to a study.
STATUTORY_LAYERS: tuple[Layer, ...] = (FIXED_DISTANCES,)
# How far a zone that nobody has calculated is taken to be able to reach.
UNCALCULATED_WITHIN_M = {"pr": 1000.0, "fire": 1000.0, "explosion": 1000.0, "toxic": TOXIC_CAP_M}
_UNCALCULATED = Text(
    "The law calculates this zone, and that has not been done. Calculate the source, or import its zone under this site's name.",
    "De wet berekent deze zone, en dat is niet gedaan. Bereken de bron, of lees haar zone in onder de naam van deze locatie.",
)
_BY_CHOICE = {"B.2": "B.2 calculated", "B.3": "B.3 calculated"}  # Bkl 5.8(2)(b)
_WARNED = {CAVEATS["coating"]: Rank.DECISIVE, CAVEATS["old_text"]: Rank.REMARK, CAVEATS["lost"]: Rank.REMARK}
# A chord then lies 0.008% of the distance inside its arc.
_QUARTER_SEGMENTS = 64


@dataclass(frozen=True)
class Annexed:
    zones: Zones
    placings: Mapping[tuple[str, str], Sequence[Placing]]  # by activity and site
    regimes: Mapping[str, str]  # by site

    def part_of(self, scenario: Scenario, activity: str) -> str | None:
        """Where an activity has sources of several parts at a site, the one that calculates most holds for all."""
        parts = [
            placing.part
            for placing in self.placings.get((activity, scenario.site), ())
            if not placing.only or placing.only(scenario)
        ]
        part = max(dict.fromkeys(parts), key=_weight, default=scenario.annex_part or UNPLACED)
        if self.regimes.get(scenario.site) == "seveso":
            return SEVESO
        if self.regimes.get(scenario.site) == "calculated":
            part = _BY_CHOICE.get(part, part)
        return None if part == UNPLACED else part


def _weight(name: str) -> tuple[int, bool, bool, int]:
    part = part_named(name)
    return len(part.calculated), name != UNPLACED, name != NO_DISTANCE, len(part.fixed)


def annexed(features: Features, site_of: SiteOf, findings: Findings, calculated: bool) -> Annexed:
    """The zones are merged by site, kind and article. Errors and warnings go to `findings`.

    Unless the activities are `calculated` too, the zones that the law calculates for them are unknown.
    """
    found: list[tuple[str, Measure | Placing]] = []
    for activity, placer in PLACERS.items():
        with findings.collecting():
            found += [(activity, item) for item in placer(features, site_of, findings)]
    for row in features[FIXED_DISTANCES]:
        with findings.collecting():
            found += [("", item) for item in of_row(row, site_of(row), findings)]
    regimes = {site_of(site): site.regime for site in features[SITES] if site.regime}
    found += [("", Placing(site_of(s), SEVESO, s.geometry)) for s in features[SITES] if s.regime == "seveso"]
    placings, groups = defaultdict(list), defaultdict(list)
    for activity, item in found:
        if isinstance(item, Placing) and activity:
            placings[activity, item.site].append(item)
            if calculated:
                continue
        for measure in _uncalculated(item) if isinstance(item, Placing) else (item,):
            own = measure.distance
            is_replaced = bool(activity) and regimes.get(item.site) == "calculated" and own.part in _BY_CHOICE
            key = (own.zone, own.protects, own.rule, own.part, own.status, own.known)
            groups[(item.site, not is_replaced, *key)].append(measure)
            for caveat in (caveat for caveat in own.caveats if caveat in _WARNED):
                findings.warn(Origin(), "", caveat.en, caveat.nl, _WARNED[caveat])
    zones = Zones.of(_zone(site, governing, members) for (site, governing, *_), members in groups.items())
    return Annexed(zones, placings, regimes)


def statutory_zones(features: Features, site_of: SiteOf, findings: Findings) -> Zones:
    """Of sources that are not calculated."""
    return governed(annexed(features, site_of, findings, False).zones)


def _uncalculated(placing: Placing) -> Iterator[Measure]:
    """These give way to the site's calculation, if it has one."""
    for sort in part_named(placing.part).calculated if placing.geometry is not None else ():
        if sort in placing.sorts:
            reach = UNCALCULATED_WITHIN_M[sort]
            distance = Distance(
                sort, reach, TO_CALCULATE, placing.part, caveats=(_UNCALCULATED,), known=False
            )
            yield Measure(placing.site, placing.geometry, distance)


def _zone(site: str, governing: bool, members: list[Measure]) -> Zone:
    sources = dict.fromkeys((item.geometry, item.distance.distance_m) for item in members)
    greatest = max((item.distance for item in members), key=lambda distance: distance.distance_m)
    return new_zone(
        greatest.zone,
        protects=greatest.protects,
        geometry=shapely.union_all([source.buffer(metres, _QUARTER_SEGMENTS) for source, metres in sources]),
        site=site,
        basis="statutory" if greatest.known else "unknown",
        distance_m=greatest.distance_m,
        rule=greatest.rule,
        status=greatest.status,
        caveat=" ".join(dict.fromkeys(str(caveat) for item in members for caveat in item.distance.caveats)),
        governing=governing,
        annex_part=greatest.part,
        text_date=greatest.text_date,
    )

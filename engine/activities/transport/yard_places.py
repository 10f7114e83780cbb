"""Where in a yard each accident happens, and for what share of its frequency: Module II table 11.12."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import shapely

from ...base.one_round import each
from ...base.problems import Findings, refusal
from ...inputs.names import spelling_key
from ..activity import Features, require_lengths, require_single_points
from .yard_layers import BUNDLES, SWITCHES, TRAFFIC, Bundle, Switch, Traffic

Place = TypeVar("Place", Bundle, Switch)
Member = TypeVar("Member", Switch, Traffic)
_SHARED_BY_PIECES = ("warm_bleve", "loco_change_weight", "assembly_weight", "standing_weight")
_LONGEST_YARD_M = 5000.0
_LEAST_OWN_AREA = 0.9
_MOST_CROWDING = 1.5


@dataclass(frozen=True)
class Yard:
    site: str
    bundles: list[Bundle]
    switches: list[Switch]
    traffic: list[Traffic]

    def entries(self) -> list[Switch]:
        entries = [switch for switch in self.switches if switch.kind == "entry"]
        if not entries:
            raise refusal(
                self.bundles[0].origin,
                "",
                f"This yard has no switch to the through line. Add one of the kind 'entry' to '{SWITCHES.name}'.",
                f"Dit emplacement heeft geen wissel naar het doorgaande spoor. Voeg er een van de soort 'entry' toe aan '{SWITCHES.name}'.",
            )
        if len(entries) > 2 and (unnamed := [switch for switch in entries if not switch.side]):
            raise refusal(
                unnamed[0].origin,
                "side",
                "The frequency is divided over the sides of the yard first. Name the side of each entry.",
                "De frequentie wordt eerst over de kanten van het emplacement verdeeld. Noem de kant van elke wissel naar het doorgaande spoor.",
            )
        return entries

    def at_entries(self, row: Traffic) -> list[tuple[Switch, float]]:
        """Over the sides first, and then over the switches of each side."""
        entries = self.entries()
        sides = _chosen(row, "side", list(dict.fromkeys(switch.side for switch in entries)))
        return [
            (switch, share / len(sides))
            for side in sides
            for switch, share in _shares([s for s in entries if s.side == side], "entry_weight")
        ]

    def at_switches(self, weight: str, buffer_stops: bool = False) -> list[tuple[Switch, float]]:
        if places := [s for s in self.switches if buffer_stops or s.kind != "buffer_stop"]:
            return _shares(places, weight)
        raise refusal(
            self.bundles[0].origin,
            "",
            f"This yard has no switches. Add them to '{SWITCHES.name}'.",
            f"Dit emplacement heeft geen wissels. Voeg ze toe aan '{SWITCHES.name}'.",
        )

    def bundles_of(self, row: Traffic) -> list[Bundle]:
        names = _chosen(row, "bundle", [bundle.id for bundle in self.bundles])
        return [bundle for bundle in self.bundles if bundle.id in names]

    def along_bundles(self, row: Traffic, weight: str) -> list[tuple[Bundle, float]]:
        return _shares(self.bundles_of(row), weight)


def yards_of(features: Features, findings: Findings) -> list[Yard]:
    require_single_points(features[SWITCHES])
    pieces: dict[str, dict[str, list[Bundle]]] = defaultdict(lambda: defaultdict(list))
    for piece in features[BUNDLES]:
        pieces[piece.site][spelling_key(piece.id)].append(piece)
    switches = _by_site(features[SWITCHES], list(pieces))
    traffic = _by_site(features[TRAFFIC], list(pieces))
    yards = [
        Yard(site, each(_joined, bundles.values()), switches[site], traffic[site])
        for site, bundles in pieces.items()
    ]
    for yard in yards:
        _warn_of_two_yards(yard, findings)
    return yards


def area_of(bundle: Bundle) -> float:
    if bundle.width_m is None:
        raise refusal(
            bundle.origin,
            "width_m",
            "The warm BLEVE depends on the area where wagons stand. Give the width of this bundle, in each of its features.",
            "De warme BLEVE hangt af van het oppervlak waar wagens staan. Geef de breedte van deze bundel, bij elk van haar objecten.",
        )
    return float(bundle.geometry.length * bundle.width_m)


def warn_of_overlap(bundles: Sequence[Bundle], findings: Findings) -> None:
    """A line for each track, each with the bundle's width, would multiply the area."""
    strips = [b.geometry.buffer(area_of(b) / b.geometry.length / 2, cap_style="flat") for b in bundles]
    if shapely.union_all(strips).area < _LEAST_OWN_AREA * sum(map(area_of, bundles)):
        findings.warn(
            bundles[0].origin,
            "width_m",
            "At these widths the bundles overlap, which makes the warm BLEVE too rare. Draw one line for each bundle, and check the widths.",
            "Bij deze breedten overlappen de bundels, wat de warme BLEVE te zeldzaam maakt. Teken één lijn per bundel, en controleer de breedten.",
        )


def warn_of_crowding(bundles: Sequence[Bundle], findings: Findings) -> None:
    """Table 11.9 takes the wagons to be spread evenly over Atot. Where they crowd, they meet more often."""
    if len({bundle.standing_weight for bundle in bundles}) == 1:
        return
    shares = _shares(list(bundles), "standing_weight")
    crowding = sum(map(area_of, bundles)) * sum(share**2 / area_of(bundle) for bundle, share in shares)
    if crowding > _MOST_CROWDING:
        findings.warn(
            bundles[0].origin,
            "standing_weight",
            "The warm BLEVE is spread by area, not by these weights, which makes it too rare where most wagons stand. Switch 'warm_bleve' off for bundles that are little used, or give the traffic its 'bundle'.",
            "De warme BLEVE is naar oppervlak verdeeld en niet naar deze gewichten, wat haar te zeldzaam maakt waar de meeste wagens staan. Zet 'warm_bleve' uit bij weinig gebruikte bundels, of geef het vervoer zijn 'bundle'.",
        )


def _joined(pieces: list[Bundle]) -> Bundle:
    """One bundle, with the mean width of its features."""
    require_lengths(pieces)
    for piece in pieces:
        for field in _SHARED_BY_PIECES:
            if getattr(piece, field) != getattr(pieces[0], field):
                raise refusal(
                    piece.origin,
                    field,
                    "The features of this bundle differ here. Make them alike, or give each its own id.",
                    "De objecten van deze bundel verschillen hierin. Maak ze gelijk, of geef elk een eigen id.",
                )
    if len(pieces) == 1:
        return pieces[0]
    line = shapely.multilinestrings(shapely.get_parts([piece.geometry for piece in pieces]))
    width = sum(map(area_of, pieces)) / line.length if all(piece.width_m for piece in pieces) else None
    return replace(pieces[0], geometry=line, width_m=width)


def _by_site(members: Sequence[Member], sites: list[str]) -> dict[str, list[Member]]:
    found: dict[str, list[Member]] = {site: [] for site in sites}
    for member in members:
        site = member.site or (sites[0] if len(sites) == 1 else "")
        if site not in found:
            known = ", ".join(filter(None, sites)) or "-"
            raise refusal(
                member.origin,
                "site",
                f"No line in '{BUNDLES.name}' has the site '{site}'. Draw the yard's bundles, or choose from: {known}.",
                f"Geen lijn in '{BUNDLES.name}' heeft de locatie '{site}'. Teken de spoorbundels, of kies uit: {known}.",
            )
        found[site].append(member)
    return found


def _chosen(row: Traffic, field: str, names: list[str]) -> list[str]:
    """The name that a row keeps to, or else all."""
    name: str = getattr(row, field)
    # The pieces of one bundle may differ in spelling.
    chosen = [other for other in names if not name or spelling_key(other) == spelling_key(name)]
    if not chosen:
        known = ", ".join(filter(None, names)) or "-"
        raise refusal(
            row.origin,
            field,
            f"The yard has no '{name}'. Leave this empty, or choose from: {known}.",
            f"Het emplacement heeft geen '{name}'. Laat dit leeg, of kies uit: {known}.",
        )
    return chosen


def _shares(places: list[Place], weight: str) -> list[tuple[Place, float]]:
    total = sum(getattr(place, weight) for place in places)
    if total == 0:
        raise refusal(
            places[0].origin,
            weight,
            "The traffic has this scenario, but all places open to it have a weight of 0. Raise one.",
            "Het vervoer heeft dit scenario, maar alle plaatsen ervoor hebben gewicht 0. Verhoog er een.",
        )
    return [(place, getattr(place, weight) / total) for place in places if getattr(place, weight) > 0]


def _warn_of_two_yards(yard: Yard, findings: Findings) -> None:
    places = [bundle.geometry for bundle in yard.bundles] + [switch.geometry for switch in yard.switches]
    if 2 * shapely.minimum_bounding_radius(shapely.GeometryCollection(places)) > _LONGEST_YARD_M:
        findings.warn(
            yard.bundles[0].origin,
            "site",
            "This yard is over 5 km long, and its traffic is spread over all of it. If it is two yards, give each its own site.",
            "Dit emplacement is ruim 5 km lang, en het vervoer is over het geheel verdeeld. Geef elk een eigen locatie als het er twee zijn.",
        )

"""One station's features together: what feeds what, and whether they make sense."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from ...base.fields import Layer, SiteRecord
from ...base.one_round import Refusals, all_at_once
from ...base.problems import Findings, refusal
from ...base.text import Text
from ...inputs.scenario import Scenario
from ..activity import Features, prefix, require_single_points, site_named
from ..equipment.failures import HOURS_A_YEAR, Contents
from .part_layers import Component, Dispenser, FillPoint, Part, Pipe

T = TypeVar("T", bound=SiteRecord)
# Less than this share of the fuel that comes in goes out, or the reverse: a slip of unit is likely.
_BALANCED = 0.8
# Vehicles take gas at 200 bar or more, and trailers carry it so (recalled). In MPa all of those are below this.
HIGH_PRESSURE_BARG = 100.0


@dataclass(frozen=True)
class Fuel:
    """`gas` is the state of the fuel from a network, if there can be one."""

    tag: str
    substance: str
    gas: dict[str, Any] | None = None


@dataclass
class Station:
    fuel: Fuel
    site: str
    features: Features
    findings: Findings
    first: SiteRecord
    # What can empty through a part: the feature, with all that it holds.
    feeds: list[tuple[SiteRecord, Contents]] = field(default_factory=list)

    def __getitem__(self, layer: Layer[T]) -> list[T]:
        return [item for item in self.features[layer] if item.site == self.site]

    def name(self, item: SiteRecord, layer: Layer[SiteRecord]) -> str:
        """The fuel comes first, as one site may sell several."""
        return f"{self.fuel.tag} {prefix(item, self.features[layer])}".strip()

    def holding(self, item: SiteRecord, layer: Layer[SiteRecord], **state: Any) -> Contents:
        return Contents.of(item, self.name(item, layer), self.site, self.fuel.substance, **state)

    def through(self, part: Part, layer: Layer[Part]) -> Contents:
        """What comes out where this part fails."""
        if self.fuel.gas and is_network_fed(part):
            return self.holding(part, layer, pressure_barg=part.pressure_barg, **self.fuel.gas)
        contents = self._feed(part).but(geometry=part.geometry, origin=part.origin, id=self.name(part, layer))
        if part.pressure_barg is None:
            return contents
        if contents.template.phase == "gas":
            # The vessel's volume at a lower pressure would be too little gas.
            contents = contents.but(mass_kg=None, volume_m3=None)
        return contents.but(pressure_barg=part.pressure_barg)

    def _feeds_of(self, part: Part) -> list[Contents]:
        return [
            contents
            for item, contents in self.feeds
            if (item.id == part.fed_by if part.fed_by else not isinstance(item, FillPoint))
        ]

    def _feed(self, part: Part) -> Contents:
        found = self._feeds_of(part)
        if len(found) != 1:
            known = ", ".join(item.id for item, _ in self.feeds)
            raise refusal(
                part.origin,
                "fed_by",
                f"It is not clear what feeds this. Name one of: {known}. Each vessel and fill point needs an id of its own.",
                f"Het is niet duidelijk wat dit voedt. Noem een van: {known}. Elk vat en vulpunt heeft een eigen id nodig.",
            )
        return found[0]

    @all_at_once
    def require(self, *layers: Layer[SiteRecord]) -> Refusals:
        for layer in layers:
            if not self[layer]:
                yield refusal(
                    self.first.origin,
                    "site",
                    f"This station has nothing in '{layer.name}'. Add a feature there with the same site ({site_named(self.site).en}).",
                    f"Dit station heeft niets in '{layer.name}'. Voeg daar een object toe met dezelfde locatie ({site_named(self.site).nl}).",
                )

    def expect(self, *layers: Layer[SiteRecord]) -> None:
        if missing := ", ".join(f"'{layer.name}'" for layer in layers if not self[layer]):
            self.findings.warn(
                self.first.origin,
                "",
                f"This station has nothing in {missing}, so those scenarios of Module II chapter 9 are left out. Add what is there.",
                f"Dit station heeft niets in {missing}, dus die scenario's van Module II hoofdstuk 9 ontbreken. Voeg toe wat er is.",
            )

    def warn(self, item: SiteRecord, name: str, text: Text) -> None:
        self.findings.warn(item.origin, name, text.en, text.nl)

    def warn_once(self, item: SiteRecord, name: str, text: Text) -> None:
        self.findings.warn(replace(item.origin, feature=""), name, text.en, text.nl)

    def check_balance(self, points: Sequence[FillPoint], dispensers: Sequence[Dispenser]) -> None:
        unloaded, sold = (sum(item.throughput_kg for item in items) for items in (points, dispensers))
        if points and dispensers and min(unloaded, sold) < _BALANCED * max(unloaded, sold):
            self.findings.warn(
                (points if unloaded < sold else dispensers)[0].origin,
                "throughput_kg",
                f"The station takes in {unloaded:.0f} kg and its dispensers deliver {sold:.0f} kg. Check that both are in kg a year.",
                f"Het station ontvangt {unloaded:.0f} kg en de afleverzuilen leveren {sold:.0f} kg. Controleer of beide in kg per jaar zijn.",
            )

    def check_fill_pipes(self, points: Layer[FillPoint], pipes: Layer[Pipe]) -> None:
        """9.3. A station without any pipe has its own warning."""
        for point in self[points] if self[pipes] else ():
            own = [pipe for pipe in self[pipes] if pipe.fed_by == point.id]
            if not own:
                self.findings.warn(
                    point.origin,
                    "id",
                    f"No pipe is fed by this fill point. Draw the fill pipe in '{pipes.name}', with '{point.id}' in 'fed_by'.",
                    f"Geen leiding wordt door dit vulpunt gevoed. Teken de vulleiding in '{pipes.name}', met '{point.id}' in 'fed_by'.",
                )
            for pipe in own:
                if pipe.hours < point.transfer_hours - 0.5:  # hours come rounded
                    self.findings.warn(
                        pipe.origin,
                        "hours",
                        f"The transfers at its fill point alone take {point.transfer_hours:.0f} hours a year. Check the value.",
                        f"De verladingen bij haar vulpunt alleen al duren {point.transfer_hours:.0f} uur per jaar. Controleer de waarde.",
                    )

    def check_dispenser_pressure(self, layer: Layer[Dispenser]) -> None:
        """For a fuel that is sold as a gas, once all feeds are known."""
        for dispenser in self[layer]:
            pressure = dispenser.pressure_barg
            if pressure is None and len(feeds := self._feeds_of(dispenser)) == 1:
                pressure = feeds[0].template.pressure_barg
            if (pressure or 0.0) < HIGH_PRESSURE_BARG:
                self.findings.warn(
                    dispenser.origin,
                    "pressure_barg",
                    "This hose is calculated below 100 barg, too little to fill a vehicle. Check 'fed_by', and that pressures are in barg, not MPa.",
                    "Deze slang is berekend onder 100 barg, te weinig om een voertuig te vullen. Controleer 'fed_by', en of de drukken in barg zijn, niet in MPa.",
                )


def is_network_fed(part: Part) -> bool:
    return part.pressure_barg is not None and not part.fed_by


def of_stations(
    fuel: Fuel,
    layers: Sequence[Layer],
    rules: Callable[[Station], list[Scenario]],
    features: Features,
    findings: Findings,
) -> list[Scenario]:
    """The scenarios that `rules` give for the station of each site."""
    firsts: dict[str, SiteRecord] = {}
    for layer in layers:
        for item in features[layer]:
            firsts.setdefault(item.site, item)
            with findings.collecting():
                if layer.geometry == ("point",):
                    require_single_points([item])
                _check_hours(item, findings)
    found = []
    for site, first in firsts.items():
        with findings.collecting():
            found += rules(Station(fuel, site, features, findings, first))
    return found


def _check_hours(item: SiteRecord, findings: Findings) -> None:
    if isinstance(item, Component) and item.hours <= 24:
        findings.warn(
            item.origin,
            "hours",
            "These are hours a year, not a day. Check the value.",
            "Dit zijn uren per jaar, niet per dag. Controleer de waarde.",
        )
    if not isinstance(item, Dispenser | FillPoint):
        return
    hours = item.hours if isinstance(item, Dispenser) else item.transfer_hours
    if hours > HOURS_A_YEAR:
        raise refusal(
            item.origin,
            "flow_kg_min",
            f"At this flow the throughput takes {hours:.0f} hours, more than a year. Give kg a minute, and a point for each hose.",
            f"Bij dit debiet kost de doorzet {hours:.0f} uur, meer dan een jaar. Geef kg per minuut, en een punt per slang.",
        )
    if hours <= 24:
        findings.warn(
            item.origin,
            "throughput_kg",
            f"The hose is in use for only {hours:.1f} hours a year. Check that the throughput is in kg a year, and the flow in kg a minute.",
            f"De slang is maar {hours:.1f} uur per jaar in gebruik. Controleer of de doorzet in kg per jaar is, en het debiet in kg per minuut.",
        )

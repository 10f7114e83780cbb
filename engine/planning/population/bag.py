"""The population from BAG panden and verblijfsobjecten."""

import math
from collections import defaultdict
from collections.abc import Sequence
from datetime import date

import numpy as np
import shapely
from numpy.typing import NDArray

from ...base.problems import Origin
from ...base.progress import SILENT, Progress
from ...inputs.reading.frame import Frame
from ...inputs.reading.raw import RawLayer
from .account import Account, Population, guess_text
from .bag_objects import Building, Stock, Unit, outline, read_buildings, read_units
from .bag_ogc_api import in_wfs_form
from .bag_people import of_footprint, of_parts, of_summary, part_of, reason_for
from .bag_values import UNKNOWN_USE
from .density import scattered
from .foreign_layers import Bounds, outside
from .functions import DWELLINGS
from .key_figures import Figures, KeyFigure, figures_in_force
from .presence import Presence, of_size
from .reasons import LEFT_OUT, REASONS

# Own assumptions. With fewer of the buildings served, or further from all units, the units are taken to be incomplete.
_LEAST_SERVED = 0.5
_MARGIN_M = 25.0
Shares = list[tuple[Unit, float]]


def population_from_bag(
    buildings: RawLayer,
    units: RawLayer | None,
    frame: Frame,
    own_figures: Sequence[KeyFigure] = (),
    extent: Bounds | None = None,
    progress: Progress = SILENT,
    today: date | None = None,
) -> Population:
    """One polygon for each building. `extent` is in the working CRS; a building on its edge counts whole."""
    figures, account, today = figures_in_force(own_figures), Account(), today or date.today()
    if units:
        buildings, units = in_wfs_form(buildings, units, frame)
    stock = read_buildings(buildings, frame, extent, today, account, progress.part(0, 0.3))
    all_units = read_units(units, frame, today, account, progress.part(0.3, 0.6)) if units else []
    shapes = np.array([building.geometry for building in stock.buildings], object)
    footprints = shapely.area(shapes).tolist()
    housed, loose = _link(stock, shapes, footprints, all_units)
    covered = np.zeros(len(shapes), bool)
    if units and _serve_most(housed, footprints, figures, units, account):
        covered = _among(shapes, all_units)
    lone = _scattered(
        stock, footprints, housed, covered, [all_units[position] for position in loose], figures
    )
    for index, building in enumerate(stock.buildings):
        if index % 4096 == 0:
            progress(0.6 + 0.4 * index / len(shapes))
        presence, reason = _people_in(
            building,
            footprints[index],
            housed.get(index, []),
            covered[index],
            figures,
            lone.get(index, False),
        )
        if REASONS[reason].outcome == LEFT_OUT:
            account.leave_out(building.origin, building.geometry, reason)
        else:
            address = _address(building, housed.get(index, []))
            account.place(
                building.origin, building.geometry, presence.noting(building.status), reason, address
            )
    _enter_units(all_units, loose, stock, extent, figures, account)
    _warn_of_no_areas(stock, housed, figures, account)
    return account.closed()


def population_from_plots(plots: RawLayer, frame: Frame, extent: Bounds | None = None) -> Population:
    """A standplaats or ligplaats holds one household. The law measures to the plot (Bkl 5.9)."""
    account, presence = Account(), of_size(figures_in_force(())[DWELLINGS], 1, None)
    for plot in read_buildings(plots, frame, extent, date.today(), account, SILENT).buildings:
        account.place(plot.origin, plot.geometry, presence, "plot", plot.address)
    return account.closed()


def _warn_of_no_areas(stock: Stock, housed: dict[int, Shares], figures: Figures, account: Account) -> None:
    """The OGC API has floor areas only in its units, and the storeys of a building are not known."""
    guessed = []
    for index, building in enumerate(stock.buildings):
        own = [(unit.uses, unit.area_m2) for unit, _ in housed.get(index, [])]
        if any(
            area is None and any(figures[use].persons_per_unit is None for use in uses)
            for uses, area in own or [(building.uses, building.largest_m2)]
        ):
            guessed.append(building.origin)
    if guessed:
        named = ", ".join(origin.feature for origin in guessed[:3])
        account.warn(
            Origin(guessed[0].layer),
            "",
            f"The floor area is not known in {len(guessed)} buildings whose people depend on it, such as {named}. It is guessed from the footprint, so a building of several storeys gets too few people. Give the verblijfsobjecten with their oppervlakte, or correct these buildings.",
            f"De vloeroppervlakte is niet bekend in {len(guessed)} panden waarvan het aantal mensen ervan afhangt, zoals {named}. Zij is geschat uit het grondvlak, dus een pand met meer verdiepingen krijgt te weinig mensen. Geef de verblijfsobjecten met hun oppervlakte op, of verbeter deze panden.",
        )


def _address(building: Building, shares: Shares) -> str:
    """The lowest number, and how many others there are."""
    known = {unit.address for unit, _ in shares if unit.address}
    first = min(known, key=lambda address: (len(address), address), default=building.address)
    return f"{first} (+{len(known) - 1})" if len(known) > 1 else first


def _link(
    stock: Stock, shapes: NDArray, footprints: list[float], units: list[Unit]
) -> tuple[dict[int, Shares], set[int]]:
    """The units in each building, by id or else by place, and the positions of those that found none."""
    index_of = {building.origin.feature: index for index, building in enumerate(stock.buildings)}
    housed: dict[int, Shares] = defaultdict(list)
    loose = []
    for position, unit in enumerate(units):
        homes = [index_of[name] for name in unit.buildings if name in index_of]
        for home in homes:
            housed[home].append((unit, footprints[home] / sum(footprints[other] for other in homes)))
        if not homes:
            loose.append(position)
    if not (loose and len(shapes)):
        return housed, set(loose)
    points = shapely.point_on_surface([units[position].geometry for position in loose])
    found = dict(shapely.STRtree(shapes).query(points, "intersects").T.tolist())
    for index, home in found.items():
        housed[home].append((units[loose[index]], 1.0))
    return housed, {position for index, position in enumerate(loose) if index not in found}


def _serve_most(
    housed: dict[int, Shares], footprints: list[float], figures: Figures, units: RawLayer, account: Account
) -> bool:
    """A web service may stop after so many features, which must not turn the other houses into sheds."""
    shed_m2 = figures["bag_shed"].up_to_m2 or 0
    served = [index in housed for index, footprint in enumerate(footprints) if footprint > shed_m2]
    if sum(served) >= _LEAST_SERVED * len(served):
        return True
    account.warn(
        Origin(units.shown_name),
        "",
        f"Only {sum(served)} of the {len(served)} buildings larger than a shed have a verblijfsobject, so this layer seems incomplete. The others are guessed. Fetch it again for the whole area.",
        f"Slechts {sum(served)} van de {len(served)} panden groter dan een bijgebouw hebben een verblijfsobject, dus deze laag lijkt onvolledig. De andere zijn geschat. Haal haar opnieuw op voor het hele gebied.",
    )
    return False


def _among(shapes: NDArray, units: list[Unit]) -> NDArray[np.bool_]:
    """Which buildings stand in the area that the units were fetched for."""
    xy = shapely.get_coordinates([unit.geometry for unit in units])
    if not len(xy):
        return np.ones(len(shapes), bool)
    # A line holds a million points more cheaply than a multipoint.
    area = shapely.linestrings(np.vstack([xy, xy[:1]])).convex_hull.buffer(_MARGIN_M)
    shapely.prepare(area)
    return shapely.intersects(area, shapes)


def _scattered(
    stock: Stock,
    footprints: list[float],
    housed: dict[int, Shares],
    covered: NDArray,
    loose: list[Unit],
    figures: Figures,
) -> dict[int, bool | None]:
    """Asked only of a building with one dwelling: with more it may be a block of flats, which A.a excepts."""
    counts = [
        _most_dwellings(building, footprints[index], housed.get(index, []), covered[index], figures)
        for index, building in enumerate(stock.buildings)
    ]
    asked = np.flatnonzero([0 < count <= 1 for count in counts])
    homes = [unit.geometry for unit in loose if unit.geometry is not None and _may_house(unit.uses)]
    xy = shapely.get_coordinates(shapely.centroid([*(item.geometry for item in stock.buildings), *homes]))
    # The units may have been fetched for less land than the buildings.
    known = xy[: len(counts)][covered] if covered.any() else xy
    return scattered(xy, np.array(counts + [1.0] * len(homes)), asked, known)


def _may_house(uses: tuple[str, ...]) -> bool:
    return not uses or DWELLINGS in uses or UNKNOWN_USE in uses


def _most_dwellings(
    building: Building, footprint_m2: float, shares: Shares, covered: bool, figures: Figures
) -> float:
    """Whatever may be a dwelling counts as one."""
    if shares:
        missing = max((building.unit_count or 0) - len(shares), 0)
        return missing + sum(_may_house(unit.uses) for unit, _ in shares)
    if building.uses or building.unit_count:
        return (building.unit_count or math.inf) if _may_house(building.uses) else 0
    if covered or building.unit_count == 0 or footprint_m2 <= (figures["bag_shed"].up_to_m2 or 0):
        return 0
    return 1 if footprint_m2 <= (figures["bag_house"].up_to_m2 or 0) else math.inf


def _people_in(
    building: Building,
    footprint_m2: float,
    shares: Shares,
    covered: bool,
    figures: Figures,
    lone: bool | None,
) -> tuple[Presence, str]:
    if shares:
        presence = of_parts([part_of(unit, share) for unit, share in shares], footprint_m2, figures, lone)
        for guess in sorted({_reason(unit, figures) for unit, _ in shares} - {"as_given"}):
            presence = presence.noting(guess_text(guess))
        if len(shares) >= (building.unit_count or 0):
            return presence, "from_units"
        return presence.at_least(of_summary(building, footprint_m2, figures)[0]), "units_missing"
    if building.uses or building.unit_count:
        return of_summary(building, footprint_m2, figures, lone)
    return of_footprint(footprint_m2, covered or building.unit_count == 0, figures)


def _reason(unit: Unit, figures: Figures) -> str:
    return "repeated_id" if unit.repeated else reason_for(part_of(unit), figures)


def _enter_units(
    units: list[Unit],
    loose: set[int],
    stock: Stock,
    extent: Bounds | None,
    figures: Figures,
    account: Account,
) -> None:
    """A unit without a building keeps its people, unless that building is known to be gone."""
    beyond = outside([unit.geometry for unit in units], extent)
    for position, unit in enumerate(units):
        if position not in loose:
            account.count(unit.origin, _reason(unit, figures))
            continue
        why_absent = {stock.absent.get(name) for name in unit.buildings}
        if beyond[position] or why_absent == {"outside"}:
            account.count(unit.origin, "outside")
        elif why_absent == {"building_gone"}:
            account.leave_out(unit.origin, outline(unit.geometry), "building_gone")
        elif unit.geometry is None:
            account.count(unit.origin, "no_place")
        else:
            presence = of_parts([part_of(unit)], 0.0, figures)
            account.place(
                unit.origin, outline(unit.geometry, unit.area_m2), presence, "no_building", unit.address
            )

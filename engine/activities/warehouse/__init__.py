"""A warehouse of packed dangerous goods: Module II chapter 6 (PGS 15), or the older method of CPR 15-2."""

from functools import partial

from ...base.one_round import each, together
from ...base.problems import Findings
from ...base.text import Text
from ...inputs.own_probits import OWN_PROBITS
from ...inputs.scenario import Scenario
from ..activity import Activity, Features, prefix, require_single_points, rows_by_parent
from .checks import check_sections, check_stock, check_store
from .goods_layers import HANDLING, SECTIONS, STOCK
from .handling import check_handling, handling_scenarios
from .own_fires import OWN_FIRES
from .placement import building_around, placement_of, warn_of_long_compartment
from .smoke import fire_scenarios, parts_of
from .stock import product_of
from .store_layers import BUILDINGS, STORES


def scenarios(features: Features, findings: Findings) -> list[Scenario]:
    stores, places = features[STORES], features[HANDLING]
    require_single_points(places)
    known = findings.failures
    stock = rows_by_parent(stores, features[STOCK], "warehouse", findings, STORES)
    sections = rows_by_parent(stores, features[SECTIONS], "warehouse", findings, STORES)
    own_fires = rows_by_parent(stores, features[OWN_FIRES], "warehouse", findings, STORES)
    handling = rows_by_parent(stores, places, "warehouse", findings, STORES)
    rows_placed, products = findings.failures == known, {}
    for store in stores:
        with findings.collecting():
            check_store(store, findings)
        with findings.collecting():
            own = products[store.id] = each(partial(product_of, findings=findings), stock[store.id])
            # With a row missing, what is said of the rest would mislead.
            if rows_placed:
                together(
                    partial(check_stock, store, own, findings),
                    partial(check_sections, store, own, sections[store.id]),
                )
    for place in places:
        with findings.collecting():
            check_handling(place)
    if findings.failures > known:
        return []
    found: list[Scenario] = []
    buildings = {store.id: building_around(store, features[BUILDINGS]) for store in stores}
    for store in stores:
        with findings.collecting():
            placement = placement_of(store, buildings[store.id])
            warn_of_long_compartment(store, placement, findings)
            parts = parts_of(store, products[store.id], sections[store.id], own_fires[store.id], findings)
            found += fire_scenarios(store, prefix(store, stores), parts, placement, findings)
            for place in handling[store.id]:
                with findings.collecting():
                    found += handling_scenarios(
                        place, prefix(place, places), store, placement, features[OWN_PROBITS], findings
                    )
    if unused := [building for building in features[BUILDINGS] if building not in buildings.values()]:
        findings.warn(
            unused[0].origin,
            "",
            f"No warehouse lies in this building, so it is not used. Unused buildings: {len(unused)}.",
            f"In dit gebouw ligt geen opslagvoorziening, dus het wordt niet gebruikt. Ongebruikte gebouwen: {len(unused)}.",
        )
    return found


WAREHOUSE = Activity(
    "warehouse",
    Text("PGS 15 warehouse", "PGS 15-opslag"),
    Text(
        "The fires and the open-air handling of Module II chapter 6, or of the older CPR 15-2 method, from a fire compartment and a table of its stock. Where the stock is unknown, a nitrogen percentage is enough.",
        "De branden en de verlading in de open lucht van Module II hoofdstuk 6, of van de oudere CPR 15-2-methodiek, uit een brandcompartiment en een tabel van zijn voorraad. Bij een onbekende voorraad volstaat een stikstofpercentage.",
    ),
    (STORES, STOCK, SECTIONS, BUILDINGS, HANDLING, OWN_FIRES),
    scenarios,
)

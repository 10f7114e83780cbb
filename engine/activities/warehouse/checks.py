"""What a warehouse's input must satisfy, and the screening of CPR 15-2 section 2.1."""

from collections.abc import Sequence

from ...base.one_round import Refusals, all_at_once
from ...base.problems import Findings, refusal
from .combustion import Fuel
from .fires import FIRES_A_YEAR, fire_frequency, packaging, standard_frequency
from .goods_layers import STOCK, Section
from .stock import Product
from .store_layers import Store
from .systems import CPR_15_2, EDITIONS, LEVEL_2A, MONITOR, PGS_15, system_named

_ONLY_IN = {
    PGS_15: ("toxics_stored_high", "level_3_suffices"),
    CPR_15_2: ("building_width_m", "fire_resistance_min"),
}
_FOR_UNKNOWN_STOCK = (
    "nitrogen_percent",
    "chlorine_percent",
    "sulfur_percent",
    "adr3_percent",
    "aerosol_percent",
)
_LEAST_STOCK_KG = 10_000.0
_INDICATIVE_NITROGEN = 0.015


@all_at_once
def check_store(store: Store, findings: Findings) -> Refusals:
    if len(getattr(store.geometry, "geoms", ())) > 1:
        yield refusal(
            store.origin,
            "",
            "This feature has several polygons. Make a feature of each fire compartment.",
            "Dit object heeft meer vlakken. Maak van elk brandcompartiment een object.",
        )
    if store.by_cpr and store.fire_fighting in (LEVEL_2A, MONITOR):
        yield refusal(
            store.origin,
            "fire_fighting",
            "CPR 15-2 has no level 2a and no monitor system. Choose the edition pgs_15.",
            "CPR 15-2 kent geen niveau 2a en geen monitorinstallatie. Kies de editie pgs_15.",
        )
    if store.closed_off and system_named(store.fire_fighting).smoke_hatches:
        yield refusal(
            store.origin,
            "closed_off",
            "This system works with open smoke hatches. Empty this field.",
            "Dit systeem werkt met open rookluiken. Maak dit veld leeg.",
        )
    drawn = float(store.geometry.area)
    for field, whole in (("floor_area_m2", drawn), ("largest_fire_m2", store.floor_m2)):
        if (area := getattr(store, field)) and area < whole / 2:
            findings.warn(
                store.origin,
                field,
                f"{area:g} m² is less than half of this warehouse's {whole:.0f} m², and limits its fires. Check that aisles and free floor are counted (Module II 6.2.5).",
                f"{area:g} m² is minder dan de helft van de {whole:.0f} m² van deze opslagvoorziening, en begrenst de branden. Controleer of gangpaden en vrije vloer meetellen (Module II 6.2.5).",
            )
    if store.fire_frequency and store.fire_frequency < (standard := standard_frequency(store)):
        findings.warn(
            store.origin,
            "fire_frequency",
            f"This is below the method's {standard:.1e} a year, and lowers the risk by as much. Check it, and give the reason with the study.",
            f"Dit is lager dan de {standard:.1e} per jaar van de methode, en verlaagt het risico evenveel. Controleer het, en geef de reden bij de studie.",
        )
    edition = EDITIONS[store.edition]
    for field in _ONLY_IN[PGS_15 if store.by_cpr else CPR_15_2]:
        if field not in store.defaulted and getattr(store, field):
            findings.warn(
                store.origin, field, f"{edition.en} does not use this.", f"{edition.nl} gebruikt dit niet."
            )


def check_stock(store: Store, products: Sequence[Product], findings: Findings) -> None:
    if not products:
        _check_percentages(store, findings)
        return
    if stated := [field for field in _FOR_UNKNOWN_STOCK if getattr(store, field) is not None]:
        raise refusal(
            store.origin,
            ", ".join(stated),
            f"This warehouse has rows in '{STOCK.name}' too. Empty this, or remove those.",
            f"Deze opslagvoorziening heeft ook rijen in '{STOCK.name}'. Maak dit leeg, of verwijder die.",
        )
    if (total := sum(product.row.mass_kg for product in products)) < _LEAST_STOCK_KG:
        findings.warn(
            store.origin,
            "",
            f"Its stock is {total:g} kg, and the method is meant for 10 tonnes or more. Check that all masses are in kg.",
            f"De voorraad is {total:g} kg, en de methode is bedoeld voor 10 ton of meer. Controleer of alle massa's in kg zijn.",
        )
    if inert := _names([product for product in products if product.row.inert]):
        findings.remark(store.origin, "", f"Left out as inert: {inert}.", f"Als inert weggelaten: {inert}.")
    if not store.by_cpr and (burnt := _names([p for p in products if p.toxic and p.surely_adr3])):
        findings.remark(
            store.origin,
            "",
            f"Toxic goods that are also of ADR class 3 burn completely (Module II 6.4.3): {burnt}.",
            f"Giftige stoffen die ook in ADR-klasse 3 vallen, verbranden volledig (Module II 6.4.3): {burnt}.",
        )
    _check_classes(store, [product for product in products if not product.row.inert], findings)


def _check_classes(store: Store, products: Sequence[Product], findings: Findings) -> None:
    """A formula tells no class. Where a column is filled in for some rows, its blanks are taken as meant."""
    unknown = [product for product in products if not product.known]
    liquids = [
        p
        for p in unknown
        if p.row.form == "liquid" and p.row.combustible and p.flash_point_c is None and not p.row.aerosol
    ]
    if liquids and all(product.row.adr3 is None for product in products):
        names = _names(liquids)
        findings.warn(
            store.origin,
            "",
            f"Taken as not of ADR class 3, which burns four times as fast: {names}. Fill in 'adr3', 'flash_point_c' or 'form' in '{STOCK.name}'.",
            f"Niet tot ADR-klasse 3 gerekend, die vier keer zo snel brandt: {names}. Vul 'adr3', 'flash_point_c' of 'form' in '{STOCK.name}' in.",
        )
    if unknown and all("toxic_group" in product.row.defaulted for product in products):
        names = _names(unknown)
        findings.warn(
            store.origin,
            "",
            f"Taken as not of ADR 6.1 group I or II, so nothing escapes unburnt: {names}. Fill in 'toxic_group' in '{STOCK.name}'.",
            f"Niet tot ADR 6.1 groep I of II gerekend, dus er komt niets onverbrand vrij: {names}. Vul 'toxic_group' in '{STOCK.name}' in.",
        )


def _check_percentages(store: Store, findings: Findings) -> None:
    if store.nitrogen_percent is None:
        raise refusal(
            store.origin,
            "nitrogen_percent",
            f"This warehouse has no stock. Add rows to '{STOCK.name}', each with 'substance' or 'formula', or fill this in.",
            f"Deze opslagvoorziening heeft geen voorraad. Voeg rijen toe aan '{STOCK.name}', elk met 'substance' of 'formula', of vul dit in.",
        )
    findings.warn(
        store.origin,
        "nitrogen_percent",
        "Without a stock, no toxic product escapes unburnt. For ADR 6.1 group I or II, list the stock.",
        "Zonder voorraad komt geen giftig product onverbrand vrij. Geef bij ADR 6.1 groep I of II de voorraad op.",
    )
    if store.adr3_percent is None and store.aerosol_percent is None and not store.burning_rate_kg_m2_s:
        findings.warn(
            store.origin,
            "adr3_percent",
            "This is empty, so the stock has no flammable liquids, which burn four times as fast. Fill in their share, or 0.",
            "Dit is leeg, dus de voorraad heeft geen brandbare vloeistoffen, die vier keer zo snel branden. Vul hun aandeel in, of 0.",
        )
    for field in _FOR_UNKNOWN_STOCK:
        if 0 < (percent := getattr(store, field) or 0) <= 1:
            findings.warn(
                store.origin,
                field,
                f"This is read as {percent:g}%. If you mean {percent * 100:g}%, write {percent * 100:g}.",
                f"Dit is gelezen als {percent:g}%. Schrijf {percent * 100:g} als u {percent * 100:g}% bedoelt.",
            )


@all_at_once
def check_sections(store: Store, products: Sequence[Product], sections: Sequence[Section]) -> Refusals:
    names = [section.section for section in sections]
    for section in sections:
        if not store.by_cpr:
            yield refusal(
                section.origin,
                "section",
                "Only CPR 15-2 has sections. Remove this row, or draw a fire compartment as a warehouse of its own.",
                "Alleen CPR 15-2 kent vakken. Verwijder deze rij, of teken een brandcompartiment als aparte opslagvoorziening.",
            )
        elif names.count(section.section) > 1 or all(p.row.section != section.section for p in products):
            yield refusal(
                section.origin,
                "section",
                f"'{section.section}' is there twice, or has no stock. Give each section one row here, and its goods in '{STOCK.name}'.",
                f"'{section.section}' staat er twee keer in, of heeft geen voorraad. Geef elk vak hier één rij, en zijn stoffen in '{STOCK.name}'.",
            )
    for row in (product.row for product in products):
        if store.by_cpr and row.section and row.section not in names:
            yield refusal(
                row.origin,
                "section",
                f"This warehouse has no section '{row.section}'. Add it to 'warehouse_sections', or empty this field.",
                f"Deze opslagvoorziening heeft geen vak '{row.section}'. Voeg het toe aan 'warehouse_sections', of maak dit veld leeg.",
            )
    rest = store.floor_m2 - sum(section.area_m2 for section in sections)
    if (
        store.by_cpr
        and sections
        and rest < (1.0 if any(not product.row.section for product in products) else -1.0)
    ):
        yield refusal(
            sections[0].origin,
            "area_m2",
            f"The floor of {store.floor_m2:g} m² has no room for these sections and the other goods. Check the areas.",
            f"De vloer van {store.floor_m2:g} m² heeft geen plaats voor deze vakken en de overige stoffen. Controleer de oppervlakken.",
        )


def check_fuel(store: Store, fuel: Fuel, findings: Findings) -> None:
    """Of the whole store."""
    system = system_named(store.fire_fighting)
    if store.by_cpr and fuel.has_aerosols:
        raise refusal(
            store.origin,
            "edition",
            "CPR 15-2 does not cover aerosols. Choose the edition pgs_15.",
            "CPR 15-2 gaat niet over spuitbussen. Kies de editie pgs_15.",
        )
    as_level_3 = system.level == 3 or (store.level_3_suffices and not store.by_cpr)
    if fuel.fast_share and as_level_3 and fire_frequency(store) < FIRES_A_YEAR[2]:
        findings.warn(
            store.origin,
            "fire_fighting",
            "The fire frequency of level 3 is five times lower, as it assumes no flammable liquids or aerosols. This stock has them: check the level.",
            "De brandfrequentie van niveau 3 is vijf keer lager, omdat die uitgaat van geen brandbare vloeistoffen of spuitbussen. Deze voorraad heeft ze wel: controleer het niveau.",
        )
    if not store.by_cpr:
        return
    if store.floor_m2 > (largest := system.largest_m2[packaging(store, fuel.has_adr3)]):
        findings.warn(
            store.origin,
            "fire_fighting",
            f"With these goods, {system.source} is meant for at most {largest:g} m². Its largest fire is taken as the whole floor.",
            f"Met deze stoffen is {system.source} bedoeld voor ten hoogste {largest:g} m². De grootste brand is gelijkgesteld aan de hele vloer.",
        )
    if fuel.nitrogen_share <= _INDICATIVE_NITROGEN:
        percent = f"{fuel.nitrogen_share * 100:.2g}%"
        findings.remark(
            store.origin,
            "",
            f"Its nitrogen content of {percent} is not above 1.5%, so CPR 15-2 (2.1) needs no calculation if homes lie beyond the indicative distances of the 1992 circular, and at least 20 m away, unless the major-accident rules or the authority ask for one. It is calculated all the same.",
            f"Het stikstofgehalte van {percent} is niet hoger dan 1,5%, dus CPR 15-2 (2.1) vraagt geen berekening als woningen buiten de indicatieve afstanden uit de circulaire van 1992 liggen, en op ten minste 20 m, tenzij het BRZO of het bevoegd gezag erom vraagt. Er is toch gerekend.",
        )


def can_burn(store: Store, products: Sequence[Product]) -> bool:
    """Module II 6.1.1. CPR 15-2 section 2.1 exempts no store with very toxic goods."""
    return any(p.row.combustible or p.burns_fast or (store.by_cpr and p.toxic) for p in products)


def _names(products: Sequence[Product]) -> str:
    names = list(dict.fromkeys(product.row.substance or product.row.formula for product in products))
    return ", ".join(names[:10]) + (", …" if names[10:] else "")

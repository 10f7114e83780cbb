"""From the rows of a stock table to products with a formula, and their mean composition."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...base.problems import Findings, refusal
from ...substances import Substance
from ...substances.library import SHIPPED
from .formula import Atoms, UnreadableFormula, molar_mass, parse_formula
from .goods_layers import StockRow

HALOGENS = ("Cl", "F", "Br")
_CLASS_3_UP_TO_C = 60.0
_INERT_BELOW_PA = 2300.0  # at 20 °C (Module II 6.3.3, remark 2)


@dataclass(frozen=True)
class Product:
    row: StockRow
    atoms: Atoms
    flash_point_c: float | None
    known: Substance | None

    @property
    def active_kg(self) -> float:
        return self.row.mass_kg * self.row.active_fraction

    @property
    def kmol(self) -> float:
        return self.active_kg / molar_mass(self.atoms)

    @property
    def adr3(self) -> bool:
        if self.row.adr3 is None:
            return self.flash_point_c is not None and self.flash_point_c <= _CLASS_3_UP_TO_C
        return self.row.adr3

    @property
    def surely_adr3(self) -> bool:
        """The table's flash point is that of the pure substance, and may not be that of a solution."""
        stated = self.row.adr3 is not None or self.row.flash_point_c is not None
        return self.adr3 and (stated or self.row.active_fraction == 1)

    @property
    def burns_fast(self) -> bool:
        """Footnote 6 of Module II adds the flammable gases, which have no flash point."""
        gas = self.known is not None and bool(self.known.lfl) and self.flash_point_c is None
        return self.adr3 or self.row.aerosol or (gas and self.row.adr3 is None)

    @property
    def is_mixture(self) -> bool:
        """Only a mean formula has parts of atoms."""
        return any(not math.isclose(count, round(count)) for count in self.atoms.values())

    @property
    def toxic(self) -> bool:
        return self.row.toxic_group != "none"

    def has(self, *elements: str) -> bool:
        return any(self.atoms.get(element) for element in elements)


def mean_formula(products: Sequence[Product]) -> Atoms:
    """CPR 15-2 formula 4.1. Module II 6.3.3 takes another molar mass, which cancels in all that follows."""
    kmol = sum(product.kmol for product in products)
    elements = dict.fromkeys(element for product in products for element in product.atoms)
    return {e: sum(p.atoms.get(e, 0.0) * p.kmol for p in products) / kmol for e in elements}


def product_of(row: StockRow, findings: Findings) -> Product:
    known = SHIPPED.get(row.substance)
    atoms = _atoms(row, known)
    if known and atoms != parse_formula(known.formula):
        findings.remark(
            row.origin,
            "formula",
            f"The substance table has {known.formula} for {known.name}. The formula of this row is used.",
            f"De stoffentabel geeft {known.formula} voor {known.name_nl}. De formule van deze rij is gebruikt.",
        )
    if known and known.toxic and "toxic_group" in row.defaulted:
        findings.warn(
            replace(row.origin, feature=""),
            "toxic_group",
            f"This is empty for {known.name}, so none of it escapes unburnt. Fill in I, II or none.",
            f"Dit is leeg bij {known.name_nl}, dus er komt niets van onverbrand vrij. Vul I, II of geen in.",
        )
    flash_point = row.flash_point_c
    if flash_point is None and known and known.flash_point:
        flash_point = known.flash_point - 273.15
    product = Product(row, atoms, flash_point, known)
    if row.inert:
        _check_inert(product)
    return product


def _check_inert(product: Product) -> None:
    row, known = product.row, product.known
    if product.burns_fast:
        raise refusal(
            row.origin,
            "inert",
            "A flammable liquid or gas, or an aerosol, is not inert. Empty this field.",
            "Een brandbare vloeistof, een brandbaar gas of een spuitbus is niet inert. Maak dit veld leeg.",
        )
    # The table describes the pure substance, and says nothing of a solution.
    if not known or row.active_fraction < 1 or not (product.has("N", "S", *HALOGENS) or product.toxic):
        return
    if known.flash_point or (known.is_fluid and known.vapour_pressure(293.15) >= _INERT_BELOW_PA):
        raise refusal(
            row.origin,
            "inert",
            f"Pure {known.name} burns or evaporates in a fire, so it counts (Module II 6.3.3). Empty this field, or give a solution its active fraction.",
            f"Zuivere {known.name_nl} brandt of verdampt bij brand, en telt dus mee (Module II 6.3.3). Maak dit veld leeg, of geef een oplossing haar fractie werkzame stof.",
        )


def _atoms(row: StockRow, known: Substance | None) -> Atoms:
    if row.formula:
        try:
            return parse_formula(row.formula)
        except UnreadableFormula as error:
            shown = row.formula[:60]
            raise refusal(
                row.origin,
                "formula",
                f"The formula '{shown}' cannot be read: {error.reason.en}.",
                f"De formule '{shown}' is niet te lezen: {error.reason.nl}.",
            ) from error
    if known:
        return parse_formula(known.formula)
    if not row.substance:
        raise refusal(
            row.origin,
            "formula",
            "This row has no formula and no substance. Fill in one of them.",
            "Deze rij heeft geen formule en geen stof. Vul een van beide in.",
        )
    like = ", ".join(SHIPPED.suggestions(row.substance))
    raise refusal(
        row.origin,
        "substance",
        f"'{row.substance}' is not in the substance table. "
        + (f"Did you mean {like}? " if like else "")
        + "Give its formula.",
        f"'{row.substance}' staat niet in de stoffentabel. "
        + (f"Bedoelt u {like}? " if like else "")
        + "Geef de formule.",
    )

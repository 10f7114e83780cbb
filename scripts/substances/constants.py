"""Formula, melting point and combustion data, from `chemicals` and the catalogue."""

import chemicals
from chemicals import elements, reaction, safety

from risicontour.engine.substances.units import ATMOSPHERE

from .catalogue import Entry
from .fluid import Fluid

NFPA = "NFPA 497 (2008)"
# Propane keeps the 2.1% that is usual in risk studies; the IEC gives 1.7%.
NFPA_FIRST = {"propane"}
AIR_PER_OXYGEN = 0.028965 / 0.20946  # kg/mol
HEAT_PER_OXYGEN = 13.1e6 * 0.032  # J/mol (Thornton's rule, recalled)
# Oxygen that an atom takes, and the heat of formation of its oxide, per atom (recalled).
OTHER_OXIDES = {"As": (0.75, -328.5e3), "Pb": (0.5, -219.0e3), "Si": (1.0, -910.7e3), "P": (1.25, -746.0e3)}
OXIDES = {
    "C": (1.0, -393.5e3),
    "H": (0.25, -120.9e3),
    "S": (1.0, -296.8e3),
    "O": (-0.5, 0.0),
    "N": (0.0, 0.0),
}
# A halogen leaves as its acid, and so keeps one hydrogen from becoming water.
ACIDS = {"Cl": (-0.25, -92.3e3 + 120.9e3), "Br": (-0.25, -36.3e3 + 120.9e3)}
PRODUCTS = OXIDES | OTHER_OXIDES | ACIDS

Sourced = tuple[float | None, str]


def constants(entry: Entry, fluid: Fluid | None) -> tuple[dict[str, object], list[str]]:
    """Columns of the substance table, and the source of each value."""
    absent: Sourced = (None, "")
    mass = fluid.gas.molar_mass if fluid else molar_mass(entry)
    vapour_burns = entry.burns and fluid is not None
    found = {
        "melting_point_k": melting_point(entry, fluid),
        "heat_of_combustion_j_kg": heat_of_combustion(entry, mass) if entry.burns else (0.0, ""),
        "lfl": limit(entry, "lfl") if vapour_burns else absent,
        "ufl": limit(entry, "ufl") if vapour_burns else absent,
        "flash_point_k": flash_point(entry, fluid) if vapour_burns else absent,
    }
    values = {"formula": formula(entry), "molar_mass_kg_mol": mass}
    values |= {column: value for column, (value, _) in found.items()}
    values["stoichiometric_fuel_fraction"] = (
        mass / (mass + oxygen_demand(entry) * AIR_PER_OXYGEN) if entry.burns else 0.0
    )
    sources = [
        f"formula: {'recalled' if 'formula' in entry.recalled else 'chemicals ' + chemicals.__version__}"
    ]
    for column, (_, source) in found.items():
        if source:
            sources.append(f"{column.removesuffix('_j_kg').removesuffix('_k').replace('_', ' ')}: {source}")
    return values, sources


def formula(entry: Entry) -> str:
    return entry.recalled.get("formula") or chemicals.search_chemical(entry.cas).formula


def atoms(entry: Entry) -> dict[str, int]:
    return elements.simple_formula_parser(formula(entry))


def molar_mass(entry: Entry) -> float:
    return elements.molecular_weight(atoms(entry)) / 1000


def melting_point(entry: Entry, fluid: Fluid | None = None) -> Sourced:
    if "melting_point" in entry.recalled:
        return float(entry.recalled["melting_point"]), "recalled"
    if fluid and fluid.triple_point:
        return fluid.triple_point, "triple point, CoolProp"
    for method in ("CRC_INORG", "CRC_ORG"):
        if method in chemicals.Tm_methods(entry.cas):
            return chemicals.Tm(entry.cas, method=method), "CRC Handbook"
    return None, ""


def oxygen_demand(entry: Entry) -> float:
    """Moles of O2 that burn one mole."""
    return sum(count * PRODUCTS[element][0] for element, count in atoms(entry).items())


def heat_of_combustion(entry: Entry, mass: float) -> Sourced:
    """The lower one: of the vapour for a fluid, else of the solid."""
    formation = reaction.Hfg(entry.cas) if entry.is_fluid else reaction.Hfs(entry.cas)
    if formation is None:
        return oxygen_demand(entry) * HEAT_PER_OXYGEN / mass, "estimated (oxygen consumption)"
    products = sum(count * PRODUCTS[element][1] for element, count in atoms(entry).items())
    return (formation - products) / mass, "from the heat of formation in chemicals"


def limit(entry: Entry, which: str) -> Sourced:
    if which in entry.recalled:
        return float(entry.recalled[which]), "recalled"
    lookup, methods = (safety.LFL, safety.LFL_methods) if which == "lfl" else (safety.UFL, safety.UFL_methods)
    available = methods(CASRN=entry.cas)
    if available:
        method = NFPA if entry.name in NFPA_FIRST else available[0]
        return lookup(CASRN=entry.cas, method=method), method
    # Jones's rule (recalled): fixed multiples of the stoichiometric concentration.
    stoichiometric = 1 / (1 + oxygen_demand(entry) / 0.20946)
    return min((0.55 if which == "lfl" else 3.5) * stoichiometric, 1.0), "estimated (Jones)"


def flash_point(entry: Entry, fluid: Fluid) -> Sourced:
    """None for a gas, whose entries are those of solutions, or the lower end of an apparatus."""
    if "flash_point" in entry.recalled:
        return float(entry.recalled["flash_point"]), "recalled"
    is_gas = fluid.saturation.temperature[fluid.saturation.pressure > 1.001 * ATMOSPHERE][0] < 298
    methods = safety.T_flash_methods(entry.cas)
    if is_gas or not methods:
        return None, ""
    return safety.T_flash(entry.cas, method=methods[0]), methods[0]

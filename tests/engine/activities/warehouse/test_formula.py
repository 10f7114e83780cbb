import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from risicontour.engine.activities.warehouse.formula import (
    DEEPEST,
    LONGEST,
    UnreadableFormula,
    molar_mass,
    parse_formula,
)
from risicontour.engine.substances import SubstanceLibrary


@pytest.mark.parametrize(
    ("written", "atoms"),
    [
        ("C14H9O2N2ClF2", {"C": 14, "H": 9, "O": 2, "N": 2, "Cl": 1, "F": 2}),
        ("K4[Fe(CN)6]", {"K": 4, "Fe": 1, "C": 6, "N": 6}),
        ("CuSO4·5H2O", {"Cu": 1, "S": 1, "O": 9, "H": 10}),
        ("CaSO4 * 0.5 H2O", {"Ca": 1, "S": 1, "O": 4.5, "H": 1}),
        ("N2H4.H2O", {"N": 2, "H": 6, "O": 1}),
        ("C3,03H4,26S0,07", {"C": 3.03, "H": 4.26, "S": 0.07}),
        ("C₆H₅NO₂", {"C": 6, "H": 5, "N": 1, "O": 2}),
        ("CH2=CH-C≡N", {"C": 3, "H": 3, "N": 1}),
        ("C 6 H 5 Cl", {"C": 6, "H": 5, "Cl": 1}),
        ("C1H4", {"C": 1, "H": 4}),
        ("NaC12H25SO4", {"Na": 1, "C": 12, "H": 25, "S": 1, "O": 4}),
        ("C10H20", {"C": 10, "H": 20}),
    ],
)
def test_formulas_as_people_write_them(written, atoms):
    assert parse_formula(written) == pytest.approx(atoms)


@pytest.mark.parametrize(
    ("written", "reason"),
    [
        ("HCL", "'L' is no element"),
        ("Xy2", "'Xy' is no element"),
        ("c6h6", "'c6h6' is not understood"),
        ("(C2H3Cl)n", "'n' is not understood"),
        ("Ca(OH", "brackets do not match"),
        ("Ca(OH]2", "brackets do not match"),
        ("CaOH)2", "brackets do not match"),
        ("CuSO4.5H2O", "decimal or a hydrate"),
        ("C12H14N2.2Cl", "decimal or a hydrate"),
        ("CuSO4 5H2O", "follows a space"),
        ("CuSO4-5H2O", "follows a space"),
        ("CaS 2H2O", "follows a space"),
        ("C6H5C1", "digit one"),
        ("CHC13", "digit one"),
        ("C6H4C1NO2", "digit one"),
        ("PVC", "abbreviation"),
        ("Cs2", "lacks a capital"),
        ("C6H5N02", "letter O"),
        ("CHCI3", "Cl for chlorine"),
        ("NaCl*", "empty"),
        ("50-00-0", "empty"),
        ("((((((C))))))", "over 5 deep. Multiply"),
        ("CH2" * 67, "over 200 characters. Write each element once"),
        ("C" + "9" * 150, "molar mass"),
    ],
)
def test_what_cannot_be_read_says_why(written, reason):
    with pytest.raises(UnreadableFormula, match=reason):
        parse_formula(written)


def test_every_shipped_substance_has_its_molar_mass():
    for substance in SubstanceLibrary():
        assert molar_mass(parse_formula(substance.formula)) == pytest.approx(
            substance.molar_mass * 1000, rel=1e-3
        )


@given(
    st.dictionaries(st.sampled_from(["C", "H", "N", "S", "Cl"]), st.integers(1, 99), min_size=1),
    st.integers(1, 9),
)
def test_brackets_multiply(atoms, times):
    written = "".join(f"{element}{count}" for element, count in atoms.items())
    assume("C1" not in written[1:])  # Further on, C1 is taken for a mistyped Cl.
    assert parse_formula(f"({written}){times}") == {e: count * times for e, count in atoms.items()}


def test_the_limits_themselves_are_read():
    assert parse_formula("(" * DEEPEST + "CH2" + ")2" * DEEPEST) == {"C": 2**DEEPEST, "H": 2 * 2**DEEPEST}
    assert parse_formula("H" * LONGEST) == {"H": LONGEST}


_PIECES = st.sampled_from(["C", "H2", "Cl", "N9999", "O0.0", "(", ")", ")99", "[", "]", "*", "·5", "₂", " "])


@settings(max_examples=400)
@given(
    st.text(max_size=2 * LONGEST)
    | st.lists(_PIECES, max_size=LONGEST).map("".join)
    | st.text("CHONSl0123456789()[].,*· x²", max_size=12)
)
def test_any_text_is_read_or_refused(written):
    try:
        atoms = parse_formula(written)
    except UnreadableFormula:
        return
    assert 1 <= molar_mass(atoms) <= 1e6
    assert min(atoms.values()) >= 0

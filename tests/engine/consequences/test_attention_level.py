"""The toxic attention area ends at the user's LBW, else at AEGL-3, else at 1% lethality."""

import math

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from risicontour.api import concentrations
from risicontour.engine.calculation.calculate import calculate
from risicontour.engine.substances.aegl import listed_aegls
from risicontour.tests.support.reports import render_report
from risicontour.tests.support.studies import at, site_of, study_of

PLUME = {**at(), "frequency": 1e-4, "release": "vapour", "rate_kg_s": 0.1}
WEST_WIND = [{"period": p, "weather": "D5", "wind_from_deg": 270, "percent": 100} for p in ("day", "night")]


def study(substance, probits="rivm", **layers):
    scenarios = [PLUME | {"substance": substance}]
    return study_of({"probits": probits}, scenarios=scenarios, wind_rose=WEST_WIND, **layers)


def level(*args, **layers):
    found = study(*args, **layers).releases[0].toxicity.attention
    return pytest.approx(found.mg_m3, rel=2e-3), found.basis.en


def one_percent(a, b, n):
    return (math.exp((2.674 - a) / b) / 30) ** (1 / n)


@pytest.mark.parametrize(
    ("substance", "probits", "mg_m3", "basis"),
    [
        ("ammoniak", "rivm", 1130, "AEGL-3 for 30 minutes"),
        ("7782-50-5", "purple_book", 82.5, "AEGL-3 for 30 minutes"),
        ("NO2", "rivm", 38.2, "AEGL-3 for 60 minutes"),
        ("Oxalonitril", "rivm", 54.1, "AEGL-3 for 60 minutes"),
        ("methyl bromide", "purple_book", one_percent(-7.3, 1, 1.1), "1% lethality, which lies below AEGL-3"),
        ("ADR 6.1 VG I", "rivm", one_percent(-5.53, 1, 2), "1% lethality, as no LBW or AEGL-3 is known"),
    ],
)
def test_the_level_without_an_lbw(substance, probits, mg_m3, basis):
    assert level(substance, probits) == (mg_m3, basis)


def test_an_own_probit_keeps_the_aegl():
    own = [{"substance": "HBr", "a": -17.1, "b": 1.46, "n": 1.37}]
    assert level("HBr", own_probits=own) == (404, "AEGL-3 for 60 minutes")


def test_a_mixture_names_the_level_of_each_part():
    own = [{"substance": "SO2", "lbw_mg_m3": 100}]
    assert level("NO2=0.2; HCl=0.5; SO2=0.3", own_probits=own) == (
        1 / (0.2 / 38.2 + 0.5 / 318 + 0.3 / 100),
        "nitrogen dioxide: AEGL-3 for 60 minutes; hydrogen chloride: AEGL-3 for 30 minutes; sulfur dioxide: LBW",
    )


NAMES = ["NO2", "HCl", "H2S", "phosgene", "methyl bromide", "chloroacetyl chloride", "ADR 6.1 VG II"]


@seed(16)
@settings(max_examples=40, deadline=None)
@given(
    st.dictionaries(st.sampled_from(NAMES), st.integers(1, 33), min_size=1, max_size=3),
    st.sampled_from(["rivm", "purple_book", "cpr_15_2"]),
)
def test_without_an_lbw_the_level_is_never_above_one_percent_lethality(percents, probits):
    mixture = "; ".join(f"{name}={percent / 100}" for name, percent in percents.items())
    toxicity = study(mixture, probits).releases[0].toxicity
    assert toxicity.attention.mg_m3 <= toxicity.lethal_concentration(0.01, 30)


def test_the_cloud_is_followed_to_a_level_far_below_lethality():
    """Arsine's AEGL-3 is a fortieth of what kills 1%. Outdoors it is 2.54 times the level."""
    made = study("arsine")
    (area,) = site_of(
        scenarios=[PLUME | {"substance": "arsine", "hazard": "toxic"}], wind_rose=WEST_WIND
    ).attention_areas
    assert str(area.criterion) == "2.04 mg/m³ indoors (AEGL-3 for 30 minutes)"
    assert concentrations(made, ["D5"], [area.distance_m])[0].mg_m3 == pytest.approx(2.54 * 2.04, rel=0.04)


def warned(made):
    return [str(warning) for warning in calculate(made).warnings if "LBW" in str(warning)]


def test_the_warnings_and_the_report_say_what_stands_in():
    made = study("NO2=0.5; HCl=0.4; ADR 6.1 VG I=0.1")
    lethal, thirty, sixty = warned(made)
    assert "hydrogen chloride. The toxic attention area then rests on AEGL-3 for 30 minutes" in thirty
    assert "nitrogen dioxide. The toxic attention area then rests on AEGL-3 for 60 minutes" in sixty
    assert "ADR 6.1 VG I. The toxic attention area then rests on 1% lethality" in lethal
    row = render_report(calculate(made)).split(">38.2<")[1].split("</tr>")[0]
    assert "AEGL-3 voor 60 minuten" in row or "AEGL-3 for 60 minutes" in row
    assert "US EPA" in row


def test_an_lbw_holds_even_above_one_percent_lethality_but_not_silently():
    """RIVM's probit has 1% at 80 mg/m³."""
    low, high = ([{"substance": "NO2", "lbw_mg_m3": value}] for value in (70, 90))
    assert warned(study("NO2", own_probits=low)) == []
    assert level("NO2", own_probits=high) == (90, "LBW")
    assert "smaller than 1% lethality" in warned(study("NO2", own_probits=high))[0]


def test_every_listed_value_has_its_source():
    assert len({row.cas for row in listed_aegls()}) == 47
    assert {(row.source[:6], row.status) for row in listed_aegls()} == {("US EPA", "second-hand")}


def test_the_dutch_report_has_the_dutch_names_of_substances():
    mixture = PLUME | {"id": "a", "substance": "NO2=0.5; HCl=0.5"}
    pure = PLUME | {"id": "b", "substance": "chlorine"}
    results = calculate(study_of({"language": "nl"}, scenarios=[mixture, pure], wind_rose=WEST_WIND))
    report = render_report(results)
    assert report.count("<td>stikstofdioxide</td>") == 2 and report.count("<td>chloor</td>") == 3
    (basis,) = {
        release.toxicity.attention.basis for release in results.study.releases if release.toxicity.parts[1:]
    }
    assert basis.nl == "stikstofdioxide: AEGL-3 voor 60 minuten; waterstofchloride: AEGL-3 voor 30 minuten"
    assert not any(name in report for name in ("chlorine", "nitrogen dioxide", "hydrogen chloride"))

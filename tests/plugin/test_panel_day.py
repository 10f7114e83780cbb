import re
from pathlib import Path

from risicontour.tests.support.window import run_in_qgis


def test_the_conclusion_outlasts_the_session_and_messages_lead_on(tmp_path):
    seen = run_in_qgis(Path(__file__).with_name("panel_day.py"), tmp_path, "nl_NL", timeout_s=150)

    sentences, doubt = seen["calculated"]
    assert [line.split(":")[0] for line in sentences] == ["Variant ‘plan’", "Variant ‘plan met maatregel’"]
    assert not doubt and seen["reopened"] == seen["unchanged"] == seen["calculated"]
    assert seen["reasons"].count("groepsrisico") == 1
    assert seen["closed"] == seen["other study"] == [[], ""]
    for step in ("edited", "written", "written and reopened"):
        assert seen[step][0] == sentences and seen[step][1].startswith("Verouderd"), step
    assert seen["study reopened"][0][0].startswith("Bij bestaande gebouwen") and not seen["study reopened"][1]

    # Three bare fill points lack a throughput and a tank: two messages, in one round.
    texts = seen["messages"]
    empty, no_tank = (text for text in texts if "Evenzo voor" in text)
    assert "veld 'Doorzet': Dit is leeg" in empty and "‘punt 1’, ‘punt 2’" in empty
    assert "'LPG-tanks'" in no_tank and "Station 2" in no_tank
    assert not re.search(r"[a-z]_[a-z]", " ".join(texts))
    assert seen["centre"] == 155_200
    assert seen["offers"] == ["Laag 'LPG-afleverzuilen' toevoegen"] and seen["wanted"] == ["lpg_dispensers"]

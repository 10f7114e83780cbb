import ast
import re
from pathlib import Path

import pytest

import risicontour
from risicontour.engine.base.problems import Origin, Problem
from risicontour.engine.base.text import Text, speaking
from risicontour.engine.output.screen_names import layers_named, with_labels
from risicontour.engine.study.examples import example_names
from risicontour.engine.study.layers import LAYERS
from risicontour.engine.study.study import load_study

ROOT = Path(risicontour.__file__).parent
SNAKE = re.compile(r"\b[a-z][a-z0-9]*(?:_[a-z0-9]+)+\b")
# The register's own names for its layers.
FOREIGN = {"ev_activiteiten", "ev_pr10_6", "ev_brandaandachtsgebieden"}


def shown(layer, field, text, feature="1"):
    return with_labels(str(Problem(Origin(layer, feature), field, Text(text, text))))


def test_no_message_in_the_engine_keeps_a_stored_name():
    left, count = set(), 0
    for path in (ROOT / "engine").rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            name = isinstance(call, ast.Call) and getattr(call.func, "id", getattr(call.func, "attr", ""))
            if name in ("refusal", "warn", "remark", "warn_once"):
                for part in ast.walk(call):
                    if isinstance(part, ast.Constant) and " " in str(part.value):
                        count += 1
                        left |= set(SNAKE.findall(with_labels(part.value)))
    assert count > 1000 and left <= FOREIGN


@pytest.mark.parametrize("language", ["en", "nl"])
def test_every_layer_field_and_choice_has_its_label(language):
    with speaking(language):
        for layer in LAYERS.values():
            for field in layer.fields:
                text = shown(layer.name, field.name, f"Choose from: {', '.join(field.choices)}.")
                assert f"'{layer.label}'" in text and f"'{field.label}'" in text and not SNAKE.search(text)
                assert not field.choices or all(f"'{label}'" in text for label in field.choices.values()), (
                    text
                )


def test_the_warnings_of_the_examples_keep_no_stored_name():
    with speaking("nl"):
        for name in example_names():
            for warning in load_study(ROOT / "resources" / "examples" / name).warnings:
                assert not SNAKE.search(with_labels(str(warning))), warning


def test_a_name_gets_the_label_that_it_has_in_this_activity():
    text = shown("gas_pipes", "kind, early_kg_s", "Choose 'process', or give late_kg_s.")
    with speaking("nl"):
        assert "'procesleiding'" in shown("gas_pipes", "kind", "Kies 'process'.")
    assert not SNAKE.search(text)


@pytest.mark.parametrize(
    "text",
    [
        "No scenario has the site 'lpg_tanks'.",
        "Likewise for: ‘drop_leg’, ‘sites’.",
        "These are left out: pump, separator.",
        "It is in /data/plan_areas/lpg_tanks.csv, not in plan_areas.gpkg.",
        "Both 'mass_kg' and 'Mass' stand for this field.",
        "Fill in 'pump' here.",
    ],
)
def test_what_the_user_wrote_stays_as_it_is(text):
    assert shown("ammonia_equipment", "", text, "pump").endswith(f"feature 'pump': {text}")
    assert [layer.name for layer in layers_named(text)] == []

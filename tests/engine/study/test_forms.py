"""What the forms claim of every layer, held against what the engine does."""

import math
from dataclasses import replace
from functools import cache
from itertools import product

import pytest

from risicontour.engine.activities.activity import Features
from risicontour.engine.base.forms import (
    ANY_LAYER,
    BASICS,
    EMPTY,
    GIVEN,
    Needs,
    Only,
    Refers,
    Tab,
    state_of,
    states_of,
)
from risicontour.engine.base.problems import Findings, InputError
from risicontour.engine.base.progress import SILENT
from risicontour.engine.consequences.event_tree import solved_tree
from risicontour.engine.consequences.material import Materials
from risicontour.engine.inputs.settings import Settings
from risicontour.engine.planning.pgs19.check import check
from risicontour.engine.planning.pgs19.layers import INPUT_LAYERS
from risicontour.engine.study.examples import EXAMPLES, example_names
from risicontour.engine.study.layers import LAYERS
from risicontour.engine.study.situation import situation_of
from risicontour.engine.study.study import load_study
from risicontour.engine.substances import SubstanceLibrary
from risicontour.engine.weather.wind_rose import Weather
from risicontour.tests.support.studies import at, box, study_of, wkt

SETTINGS = Settings()
# For the layers and kinds that no example has.
GAS = {"pressure_barg": 60, "diameter_mm": 100, **at()}
PROPANE = {"substance": "propane", "frequency": 1e-6, **at()}
OWN_STUDIES = (
    {
        "scenarios": [
            {**PROPANE, "release": "instantaneous", "mass_kg": 500},
            {**PROPANE, "release": "powder", "mass_kg": 1, "substance": "ADR 6.1 VG I"},
            {**PROPANE, "release": "vapour", "mass_kg": 50, "duration_s": 600},
        ]
    },
    {"fixed_distances": [{"zone": "pr", "distance_m": 10, **box(0, 0, 20, 20)}]},
    {"imported_contours": [{"zone": "pr", **box(0, 0, 20, 20)}]},
    {
        "plan_areas": [
            {"persons_per_ha": 50, **box(0, 0, 90, 90)},
            {"day": 5, "night": 5, **box(0, 0, 9, 9)},
        ],
        "fixed_distances": [{"case": "lpg_pipe", **at()}],
    },
    {
        "gas_coolers": [GAS],
        "gas_machines": [{**GAS, "kind": "centrifugal_compressor"}],
        "gas_separators": [{**GAS, "kind": "scrubber", "volume_m3": 2}],
        "gas_pipes": [{"pressure_barg": 60, "diameter_mm": 100, **wkt("LINESTRING", (0, 0), (9, 0))}],
        "gas_connections": [{**GAS, "side": "incoming"}, {**GAS, "side": "outgoing"}],
    },
    {"pumps_and_compressors": [{**GAS, "kind": "compressor", "substance": "methane"}]},
    {
        "cng_buffers": [{"cylinders": 9, **at()}],
        "cng_compressors": [GAS],
        "cng_dispensers": [{"throughput_kg": 1e5, **at()}],
    },
)


def with_rule(kind):
    return [name for name, layer in LAYERS.items() if any(isinstance(rule, kind) for rule in layer.form)]


@pytest.mark.parametrize("name", LAYERS)
def test_each_field_is_on_one_tab_and_what_is_required_on_the_first(name):
    form = LAYERS[name].asked
    assert sorted(field for names in form.tabs.values() for field in names) == sorted(form.fields)
    required = {field.name for field in form.fields.values() if field.required}
    assert required | {needs.names[0] for needs in form.needs} <= set(form.tabs[BASICS])
    assert not any(map(form.conditions, required))
    for title, names in form.tabs.items():
        assert not any(
            word.isdigit() or word in ("More", "Meer") for word in f"{title.en} {title.nl}".split()
        )
        assert len([field for field in names if not form.conditions(field)]) <= 13
    assert ("id" in form.fields) == bool(LAYERS[name].one)


@pytest.mark.parametrize("name", LAYERS)
def test_rules_name_real_fields_choices_and_layers(name):
    form = LAYERS[name].asked
    for rule in (rule for rule in form.rules if not isinstance(rule, Tab)):
        subjects = [form]
        if isinstance(rule, Refers):
            assert form.fields[rule.name].kind == "text"
            subjects = [LAYERS[other].asked for other in rule.layers if other != ANY_LAYER]
            assert all(rule.column in other.fields for other in subjects)
        else:
            assert set(rule.names) <= set(form.fields)
        for subject, clause in product(subjects, rule.condition):
            assert set(clause.states) <= set(states_of(subject.fields[clause.field]))
            assert all(clause.split(subject.fields[clause.field]))


def test_a_field_that_holds_an_id_is_a_reference():
    for layer in LAYERS.values():
        for field in layer.fields:
            if field.kind == "text" and field.help.en.startswith(("Its id", "The id", "On the cold side")):
                assert field.name in layer.asked.references, (layer.name, field.name)


@cache
def studies():
    examples = (load_study(EXAMPLES / name) for name in example_names())
    own = (study_of(**rows).given.by_layer for rows in OWN_STUDIES)
    return [*own, *(study.features.by_layer for study in examples)]


def samples(name):
    """Each record of this layer, with a function that gives the study's outcome with another in its place."""
    for by_layer in sorted(studies(), key=lambda by_layer: sum(map(len, by_layer.values()))):
        for index, record in enumerate(records := by_layer.get(name, ())):

            def run(other, by_layer=by_layer, records=records, index=index):
                own = {name: [*records[:index], other, *records[index + 1 :]]}
                people = {} if name == "population" else {"population": []}
                return outcome({**by_layer, **people, **own}, LAYERS[name])

            yield record, run


def outcome(by_layer, layer):
    """None if it is refused."""
    features, findings = Features(by_layer), Findings()
    try:
        if layer in INPUT_LAYERS:
            return check([features], lambda rule: None, findings, SILENT)
        found = situation_of("", features, SETTINGS, Materials(SubstanceLibrary()), set(), findings)
    except InputError:
        return None
    return None if findings.errors else found


def is_same(one, other):
    if not hasattr(one, "scenarios"):
        return one == other
    pairs = zip(one.scenarios, one.releases, other.scenarios, other.releases, strict=False)
    return (
        (list(one.population), one.zones.every) == (list(other.population), other.zones.every)
        and len(one.scenarios) == len(other.scenarios)
        and all(a == b or risk_of(a, first) == risk_of(b, second) for a, first, b, second in pairs)
    )


def risk_of(scenario, release):
    tree = solved_tree(scenario, release, Weather("D", 5), SETTINGS)
    branches = tree.immediate + tree.delayed(tree.greatest_cloud) + tree.unignited
    harms = [(chance, footprint.reach, footprint.distances) for chance, footprint in branches]
    return scenario.frequency, scenario.geometry, scenario.bearing_deg, scenario.day_fraction, harms


def some_value(layer, field):
    """Other than its default."""
    if field.kind == "flag":
        return not field.default
    seen = [getattr(record, field.name) for by_layer in studies() for record in by_layer.get(layer.name, ())]
    usual = {"substance": "propane", "pressure_barg": 5.0, "hole_mm": 20.0, "pool_area_m2": 20.0, "day": 10.0}
    middle = (
        math.sqrt(max(field.minimum, 1e-3 * field.maximum) * field.maximum)
        if field.maximum < math.inf
        else 1.0
    )
    last = "x" if field.kind == "text" else round(middle) if field.kind == "integer" else middle
    options = (*seen, usual.get(field.name), *field.choices, last)
    return next(value for value in options if value and value != field.default)


def with_values(record, **values):
    return replace(record, **values, defaulted=record.defaulted - set(values))


def emptied(record, form, names):
    defaults = {name: form.fields[name].default for name in names}
    return replace(record, **defaults, defaulted=record.defaulted | set(names))


def states_in(record, form):
    return {
        name: EMPTY if name in record.defaulted else state_of(field, getattr(record, name))
        for name, field in form.fields.items()
    }


def filled_in(layer, record, states):
    """As a user would leave it: with these choices, with what is hidden empty, and with what is asked for."""
    form = layer.asked
    for name, state in states.items():
        field = form.fields[name]
        if state == EMPTY:
            record = emptied(record, form, [name])
        else:
            value = some_value(layer, field) if state == GIVEN else state
            record = with_values(record, **{name: state == "yes" if field.kind == "flag" else value})
    hidden = [name for name in form.fields if not form.applies(name, states_in(record, form))]
    record = emptied(record, form, hidden)
    for needs in form.needs:
        now = states_in(record, form)
        if form.holds(needs.condition, now) and all(now[name] == EMPTY for name in needs.names):
            free = [name for name in needs.names if name not in states][:1]
            record = with_values(record, **{name: some_value(layer, form.fields[name]) for name in free})
    return record


def combinations(form, conditions):
    names = list(dict.fromkeys(clause.field for condition in conditions for clause in condition))
    options = [
        [s for s in states_of(form.fields[n]) if s != EMPTY or not form.fields[n].required] for n in names
    ]
    return [dict(zip(names, states, strict=True)) for states in product(*options)]


@cache
def accepted(name, states):
    """A feature with these states that the engine takes, if one can be made."""
    layer, found = LAYERS[name], list(samples(name))
    found.sort(key=lambda item: sum(states_in(item[0], layer.asked)[f] != state for f, state in states))
    for record, run in found[:4]:
        record = filled_in(layer, record, dict(states))
        if (before := run(record)) is not None:
            return record, run, before
    return None


@pytest.mark.parametrize("name", with_rule(Only))
def test_a_hidden_field_has_no_effect_or_is_refused(name):
    layer, form, faults = LAYERS[name], LAYERS[name].asked, []
    for field in (field for field in layer.fields if form.conditions(field.name)):
        hiding = [
            s for s in combinations(form, form.conditions(field.name)) if not form.applies(field.name, s)
        ]
        trials = [(states, trial) for states in hiding if (trial := accepted(name, tuple(states.items())))]
        faults += [] if trials else [(field.name, "never tried")]
        for states, (record, run, before) in trials:
            after = run(with_values(record, **{field.name: some_value(layer, field)}))
            faults += [] if after is None or is_same(before, after) else [(field.name, states)]
    assert not faults


@pytest.mark.parametrize("name", with_rule(Needs))
def test_a_form_demands_only_what_the_engine_does_and_shows_it(name):
    form, faults = LAYERS[name].asked, []
    for needs in form.needs:
        holding = [s for s in combinations(form, [needs.condition]) if form.holds(needs.condition, s)]
        trials = [(states, trial) for states in holding if (trial := accepted(name, tuple(states.items())))]
        faults += [] if trials else [(needs.names, "never tried")]
        for states, (record, run, _) in trials:
            assert form.applies(needs.names[0], states_in(record, form))
            faults += [] if run(emptied(record, form, needs.names)) is None else [(needs.names, states)]
    assert not faults


@pytest.mark.parametrize("name", [name for name, layer in LAYERS.items() if len(layer.asked.tabs) > 1])
def test_the_first_tab_is_enough_for_the_features_of_the_examples(name):
    form = LAYERS[name].asked
    rest = [field for field in form.fields if field not in form.tabs[BASICS]]
    for record, run in list(samples(name))[:12]:
        assert run(emptied(record, form, rest)) is not None, record.origin

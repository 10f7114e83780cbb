from risicontour.engine.base.messages import messages_of
from risicontour.engine.base.problems import Findings, InputError, Origin, Problem, Rank
from risicontour.engine.base.text import Text


def problem(feature, text, field="mass_kg"):
    return Problem(Origin("lpg_tanks", feature), field, Text(text, text))


def told(*problems):
    return [str(message) for message in messages_of(problems)]


def test_a_message_stands_once_with_the_names_of_all_that_it_concerns():
    assert told(problem("a", "Too low."), problem("b", "Too low.", "id"), problem("c", "Too low.")) == [
        "Layer 'lpg_tanks', feature 'a', field 'mass_kg': Too low. Likewise for: ‘c’.",
        "Layer 'lpg_tanks', feature 'b', field 'id': Too low.",
    ]


def test_sites_keep_their_own_numbers():
    text = "Site '{}' passes 1e-6 by {} m (table 9.2)."
    (line,) = told(problem("", text.format("Hal 1", 12)), problem("", text.format("'s-Heerenberg 2", 40.5)))
    assert line.endswith(
        "Site 'Hal 1' passes 1e-6 by 12 m (table 9.2). Likewise for: ‘'s-Heerenberg 2’ (40.5)."
    )


def test_what_no_name_would_tell_apart_stays_apart():
    assert len(told(problem("", "It is 12 m."), problem("", "It is 40 m."))) == 2
    assert len(told(problem("a", "It is 12 m."), problem("a", "It is 40 m."))) == 2
    assert len(told(problem("a", "No line (L1)."), problem("b", "No line (L2)."))) == 2


def test_a_long_list_is_cut_short_unless_all_are_asked_for():
    (message,) = messages_of(problem(f"t{n}", "Too low.") for n in range(30))
    assert str(message).endswith("‘t20’, and 9 more.") and message.text(None).endswith("‘t29’.")


def test_errors_come_first_and_remarks_last():
    findings = Findings()
    findings.remark(Origin(), "", "assumed", "aangenomen")
    findings.warn(Origin(), "", "too low", "te laag")
    findings.warn(Origin(), "", "open", "open")
    assert list(map(str, findings.warnings)) == ["too low", "open", "assumed"]
    (error,) = InputError([Problem(Origin(), "", Text("wrong", "fout"))]).problems
    assert told(*reversed(findings.warnings), error) == ["wrong", "open", "too low", "assumed"]
    assert findings.warnings[-1].in_variant("plan").rank is Rank.REMARK

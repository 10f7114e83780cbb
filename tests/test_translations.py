"""No string lacks its Dutch."""

import ast
import re
from pathlib import Path
from string import Formatter

import pytest

ROOT = Path(__file__).resolve().parents[1]
SOURCES = [
    path for folder in ("engine", "processing", "plugin") for path in sorted((ROOT / folder).rglob("*.py"))
]
# Where the English and the Dutch stand among a call's arguments.
PAIRS = {"Text": 0, "tr": 0, "refusal": 2, "warn": 2, "remark": 2}
ENGLISH = re.compile(
    r"\b(the|and|with|from|this|that|for|not|are|has|than|which|its|you|your|empty)\b", re.IGNORECASE
)
SHOWN = {"setText", "setWindowTitle", "setToolTip", "addRow", "addTab", "addItem", "addAction", "QLabel", "QCheckBox", "QPushButton", "plain_label", "pushInfo", "pushWarning", "QgsProcessingException", "tag", "_say"}  # fmt: skip
# The same word in both languages.
SHARED = {"zones", "variant", "variants", "risicontour", "probits", "min", "status"}


def words(node):
    """Of a literal, without what is filled in. None for anything else."""
    if isinstance(node, ast.JoinedStr):
        return " ".join(part.value for part in node.values if isinstance(part, ast.Constant))
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None


def calls():
    for path in SOURCES:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call):
                yield (
                    f"{path.relative_to(ROOT)}:{node.lineno}",
                    getattr(node.func, "id", getattr(node.func, "attr", "")),
                    node.args,
                )


@pytest.fixture(scope="module")
def pairs():
    found = []
    for place, name, arguments in calls():
        if (
            name in PAIRS
            and len(both := arguments[PAIRS[name] :][:2]) == 2
            and None not in (texts := [*map(words, both)])
        ):
            found.append((place, *texts, isinstance(both[0], ast.Constant)))
    assert len(found) > 2000
    return found


def prose(text):
    """Without names in quotes or braces."""
    return re.sub(r"'\w+'|`[^`]*`|\{[^}]*\}|\w+_\w+", "", text)


def test_every_english_string_has_a_dutch_one(pairs):
    assert [place for place, en, nl, _ in pairs if en.strip() and not nl.strip()] == []
    assert [place for place, _, nl, _ in pairs if ENGLISH.search(prose(nl))] == []
    assert [
        place for place, en, nl, _ in pairs if en == nl and len(re.findall("[a-z]{3,}", prose(en))) > 2
    ] == []


def test_both_languages_fill_in_the_same_values(pairs):
    def names(text):
        return {name for _, name, _, _ in Formatter().parse(text) if name}

    assert [place for place, en, nl, literal in pairs if literal and names(en) != names(nl)] == []


def test_nothing_is_shown_in_one_language_only():
    bare = [
        place
        for place, name, arguments in calls()
        if name in SHOWN
        for argument in arguments[name == "tag" :]
        if set(re.findall("[a-z]{3,}", (words(argument) or "").lower())) - SHARED
    ]
    assert bare == []

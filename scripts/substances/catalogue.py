"""Which substances to tabulate, and what no database says about them."""

import csv
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Entry:
    name: str
    name_nl: str
    cas: str
    aliases: str
    is_fluid: bool
    burns: bool  # stated, so that a gap in a database cannot make a fuel inert
    sooty: bool
    toxic: bool
    reactivity: str
    associates: bool  # its vapour forms dimers or chains
    burning_rate: str
    recalled: dict[str, str]  # values that fill a gap or replace a wrong entry, in SI


def read_catalogue() -> list[Entry]:
    with Path(__file__).with_suffix(".csv").open(encoding="utf-8", newline="") as file:
        return [
            Entry(
                name=row["name"],
                name_nl=row["name_nl"],
                cas=row["cas"],
                aliases=row["aliases"],
                is_fluid=row["is_fluid"] == "yes",
                burns=row["burns"] == "yes",
                sooty=row["sooty"] == "yes",
                toxic=row["toxic"] == "yes",
                reactivity=row["reactivity"],
                associates=row["associates"] == "yes",
                burning_rate=row["burning_rate_kg_m2_s"],
                recalled=dict(pair.split("=") for pair in row["recalled"].split()),
            )
            for row in csv.DictReader(file)
        ]

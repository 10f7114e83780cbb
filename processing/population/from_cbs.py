"""The population from CBS squares."""

from ...engine.base.text import Text
from ...engine.planning.population.account import Population
from ...engine.planning.population.cbs import population_from_cbs
from ...engine.planning.population.key_figures import KeyFigure
from ..parameters import SOURCE_TYPES
from .base import PopulationAlgorithm, Run

SQUARES = "SQUARES"


class PopulationFromCbs(PopulationAlgorithm):
    algorithm_id = "population_from_cbs"
    label = Text("Population from CBS squares", "Bevolking uit CBS-vierkanten")
    summary = Text(
        "Turns the residents of each square into persons by day and by night. Workers and visitors are not in the squares, and a square is too coarse close to an activity.",
        "Zet de inwoners van elk vierkant om in personen overdag en 's nachts. Werknemers en bezoekers zitten niet in de vierkanten, en dicht bij een activiteit is een vierkant te grof.",
    )

    def add_inputs(self) -> None:
        self.add_source(
            SQUARES,
            Text("CBS squares", "CBS-vierkanten"),
            Text(
                "Squares, neighbourhoods or postcodes, with aantal_inwoners or AANT_INW. Where that is secret, aantal_woningen is used.",
                "Vierkanten, buurten of postcodes, met aantal_inwoners of AANT_INW. Waar dat geheim is, wordt aantal_woningen gebruikt.",
            ),
            [SOURCE_TYPES["polygon"]],
        )
        self.add_extent()

    def make(self, run: Run, own_figures: list[KeyFigure]) -> Population:
        extent = run.extent()
        return population_from_cbs(run.read(SQUARES, extent), run.frame, own_figures, extent, run.progress)

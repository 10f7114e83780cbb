"""The population from BAG panden and verblijfsobjecten."""

import shapely

from ...engine.base.text import Text
from ...engine.planning.population.account import Population
from ...engine.planning.population.bag import population_from_bag
from ...engine.planning.population.foreign_layers import shapes_of
from ...engine.planning.population.key_figures import KeyFigure
from ..parameters import ANY_VECTOR, SOURCE_TYPES
from .base import PopulationAlgorithm, Run

BUILDINGS, UNITS = "BUILDINGS", "UNITS"


class PopulationFromBag(PopulationAlgorithm):
    algorithm_id = "population_from_bag"
    label = Text("Population from the BAG", "Bevolking uit de BAG")
    summary = Text(
        "Gives each building its persons by day and by night, and proposes a vulnerability class. Change either in the result where you know better. The account tells what was guessed or left out, and why.",
        "Geeft elk pand zijn personen overdag en 's nachts, en stelt een kwetsbaarheidsklasse voor. Wijzig die in het resultaat waar u het beter weet. De verantwoording zegt wat is geschat of weggelaten, en waarom.",
    )

    def add_inputs(self) -> None:
        self.add_source(
            BUILDINGS,
            Text("Buildings (panden)", "Panden"),
            Text(
                "From the WFS, the OGC API, a GeoPackage or the extract. History and demolished buildings are left out. Without a use, the people are guessed from the footprint.",
                "Uit de WFS, de OGC API, een GeoPackage of het extract. Historie en gesloopte panden worden weggelaten. Zonder gebruiksdoel worden de mensen uit het grondvlak geschat.",
            ),
            [SOURCE_TYPES["polygon"]],
        )
        self.add_source(
            UNITS,
            Text("Units (verblijfsobjecten)", "Verblijfsobjecten"),
            Text(
                "With gebruiksdoel and oppervlakte, for the same area. They give the best numbers.",
                "Met gebruiksdoel en oppervlakte, van hetzelfde gebied. Zij geven de beste aantallen.",
            ),
            [ANY_VECTOR],
            optional=True,
        )
        self.add_extent()

    def make(self, run: Run, own_figures: list[KeyFigure]) -> Population:
        extent = around = run.extent()
        buildings, units = run.read(BUILDINGS, extent), None
        if run.parameters.get(UNITS):
            if extent:
                # A building on the edge needs its units beyond the edge too.
                shapes = [shapely.box(*extent), *shapes_of(buildings, run.frame, ["polygon"])]
                around = tuple(shapely.total_bounds(shapes))
            units = run.read(UNITS, around)
        return population_from_bag(buildings, units, run.frame, own_figures, extent, run.progress)

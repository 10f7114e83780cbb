"""The algorithms that make a study's population."""

from .from_bag import PopulationFromBag
from .from_cbs import PopulationFromCbs
from .from_layer import PopulationFromLayer
from .from_plan import PopulationFromPlan
from .key_figures import KeyFigures

POPULATION_ALGORITHMS = (
    PopulationFromBag,
    PopulationFromCbs,
    PopulationFromPlan,
    PopulationFromLayer,
    KeyFigures,
)

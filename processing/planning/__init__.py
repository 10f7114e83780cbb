"""The algorithms that lead from sources and buildings to a plan map."""

from .export_gml import ExportGml
from .import_contours import ImportContours
from .plan_test import PlanTestAlgorithm
from .statutory_distances import StatutoryDistances

PLANNING_ALGORITHMS = (StatutoryDistances, ImportContours, PlanTestAlgorithm, ExportGml)

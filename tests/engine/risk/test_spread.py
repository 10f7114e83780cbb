import numpy as np
import pytest
import shapely
from shapely import affinity

from risicontour.engine.risk.spread import spread


@pytest.mark.parametrize(("length", "width", "angle"), [(3000, 3, 44), (1000, 2, 45.5), (5000, 10, 20)])
def test_a_long_slanting_strip_has_the_same_weight_all_along(length, width, angle):
    points = spread(affinity.rotate(shapely.box(0, 0, length, width), angle, (0, 0)), 1.0)
    along = points.xy @ [np.cos(np.radians(angle)), np.sin(np.radians(angle))]
    shares = np.histogram(along, length // 50, (0, length), weights=points.weight)[0]
    assert shares == pytest.approx(50 / length, rel=0.06)
    assert points.weight.sum() == pytest.approx(1)

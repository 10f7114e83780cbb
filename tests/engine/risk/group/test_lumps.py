"""People as a place sees them, and their products with footprints, against plain sums."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from risicontour.engine.consequences import polar
from risicontour.engine.consequences.footprint import OUTDOORS, Footprint
from risicontour.engine.consequences.harm import ALL_DIE, Zone
from risicontour.engine.risk.group.accidents import Stack
from risicontour.engine.risk.group.binned_people import BinnedPeople
from risicontour.engine.risk.group.lumps import Lumps
from risicontour.engine.risk.group.receptors import INSIDE

PLACES = np.array([[155_000.0, 463_000.0], [155_040.0, 463_010.0]])


class Disc:
    """All die within it. Its centre lies downwind."""

    def __init__(self, centre, radius):
        self.centre, self.radius, self.reach = centre, radius, centre + radius

    def zones(self, x, y):
        return [Zone(ALL_DIE, self.radius - np.hypot(x - self.centre, y))]


def town(seed, features=8, points=400, spread_m=300):
    """Clusters of points, with counts that do not follow from each other."""
    random = np.random.default_rng(seed)
    feature = random.integers(features, size=points)
    xy = PLACES[0] + random.uniform(-spread_m, spread_m, (features, 2))[feature]
    return xy + random.uniform(0, 40, (points, 2)), random.uniform(0, 2, (points, 3, 2)), feature


def seen_from_places(xy, counts, feature):
    lumps = Lumps(xy, counts, feature)
    seen = lumps.seen_from(PLACES, lumps.around(PLACES, 5000), 5000, is_long=True)
    owner = np.repeat(lumps.feature[seen.pieces[seen.slot % len(seen.pieces)]], np.diff(seen.people.starts))
    return seen.people, np.einsum("fe,fwp->ewp", seen.people.factors, seen.people.mix), owner


def offsets(seen):
    return seen.east + 1j * seen.north


@settings(max_examples=20)
@given(seed=st.integers(0, 10**6), spread_m=st.floats(0, 3000))
def test_lumps_keep_each_features_people_and_their_centre(seed, spread_m):
    xy, counts, feature = town(seed, spread_m=spread_m)
    people, lumped, owner = seen_from_places(xy, counts, feature)
    for number, place in enumerate(PLACES):
        for index in set(feature):
            own, given_points = (people.place == number) & (owner == index), feature == index
            assert lumped[own].sum(axis=0) == pytest.approx(counts[given_points].sum(axis=0), rel=1e-5)
            east, north = np.average(xy[given_points] - place, 0, counts[given_points].sum(axis=(1, 2)))
            centre = np.average(offsets(people)[own], weights=lumped[own].sum(axis=(1, 2)))
            assert abs(centre - (east + 1j * north)) < 0.01


def test_a_house_is_all_its_points_nearby_and_one_from_afar():
    house = np.stack(np.meshgrid(np.arange(8.0), np.arange(10.0)), -1).reshape(-1, 2)
    xy = PLACES[0] + np.concatenate([house + 20, house + 2000])
    people, _, owner = seen_from_places(xy, np.ones((160, 3, 2)), np.repeat([0, 1], 80))
    assert np.bincount(owner[people.place == 0]).tolist() == [80, 1]


def test_a_features_lumps_do_not_depend_on_its_neighbours():
    xy, counts, feature = town(1, spread_m=900)
    among, _, owner = seen_from_places(xy, counts, feature)
    alone = seen_from_places(xy[feature == 3], counts[feature == 3], feature[feature == 3])[0]
    assert offsets(among)[owner == 3].tolist() == offsets(alone).tolist()


@pytest.mark.parametrize(
    ("disc", "directions"), [(Disc(0, 200), 60), (Disc(80, 150), 60), (Disc(200, 30), 180)]
)
def test_the_deaths_in_each_direction_are_those_within_the_footprint(disc, directions):
    footprint = Footprint((disc,))
    assert footprint.least_directions == directions
    xy, counts, feature = town(2, features=300, points=30_000, spread_m=250)
    people = seen_from_places(xy, counts, feature)[0]
    binned = BinnedPeople(people, 2, disc.reach, directions)
    part = Stack([footprint], OUTDOORS, directions), INSIDE
    deaths = binned.covered(part)
    centres = disc.centre * np.exp(2j * np.pi * np.arange(directions) / directions)
    for number, place in enumerate(PLACES):
        within = np.abs((xy - place) @ [1, 1j] - centres[:, None]) < disc.radius
        direct = (within @ counts[:, INSIDE]).T
        assert deaths[0, number] == pytest.approx(direct, abs=0.06 * direct.max())
        assert deaths[0, number].sum() == pytest.approx(direct.sum(), rel=0.01)
    frequency = np.random.default_rng(3).uniform(size=deaths.shape)
    assert binned.expected_deaths(frequency, part).sum() == pytest.approx(
        (deaths * frequency).sum(), rel=1e-4
    )


def test_fewer_directions_keep_the_wind_where_it_blows():
    chances = np.zeros(polar.DIRECTIONS)
    chances[[179, 0, 1, 44]] = 0.1, 0.2, 0.3, 0.4
    coarse = polar.in_fewer_directions(chances, 60)
    assert {index: chance for index, chance in enumerate(coarse) if chance} == pytest.approx(
        {0: 0.6, 15: 0.4}
    )


def test_many_small_numbers_in_one_bin_add_up_to_their_whole():
    xy = np.tile(PLACES[0] + 20, (20_000, 1))
    people = seen_from_places(xy, np.full((len(xy), 3, 2), 0.0005), np.arange(len(xy)))[0]
    deaths = BinnedPeople(people, 2, 200).covered((Stack([Footprint((Disc(0, 200),))], OUTDOORS), INSIDE))
    assert deaths == pytest.approx(10, rel=2e-5)

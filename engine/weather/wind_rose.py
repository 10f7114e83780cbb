"""Weather classes, and how often each blows from each direction by day and by night."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import PchipInterpolator

from ..base.fields import Layer, Record, choice, number, text
from ..base.problems import Findings, Origin, refusal
from ..base.resources import read_table
from ..base.text import Text
from ..effects.atmosphere import Atmosphere
from ..inputs.settings import Settings

PERIODS = ("day", "night")
SECTORS = 12
_WIND_SPEEDS = (0.5, 30.0)


@dataclass(frozen=True, order=True)
class Weather:
    """A Pasquill class and a wind speed in m/s."""

    stability: str
    wind_speed: float

    @classmethod
    def parse(cls, name: str, origin: Origin | None = None, field: str = "") -> "Weather":
        """
        >>> Weather.parse("f 1,5")
        Weather(stability='F', wind_speed=1.5)
        """
        match = re.fullmatch(r"([A-F])\s*(\d+(?:[.,]\d+)?)", name.strip().upper())
        if match and _WIND_SPEEDS[0] <= (speed := float(match[2].replace(",", "."))) <= _WIND_SPEEDS[1]:
            return cls(match[1], speed)
        raise refusal(
            origin or Origin(),
            field,
            f"'{name}' is not a weather class. Give a letter A to F and a wind speed of 0.5 to 30 m/s, such as F1.5.",
            f"'{name}' is geen weerklasse. Geef een letter A tot F en een windsnelheid van 0,5 tot 30 m/s, zoals F1.5.",
        )

    def __str__(self) -> str:
        return f"{self.stability}{self.wind_speed:g}"

    def atmosphere(self, settings: Settings) -> Atmosphere:
        return Atmosphere(
            self.stability, self.wind_speed, settings.air, settings.roughness_m, settings.wind_height_m
        )


STANDARD_WEATHER = tuple(Weather.parse(name) for name in ("B3", "D1.5", "D5", "D9", "E5", "F1.5"))


@dataclass(frozen=True, eq=False)
class WindRose:
    name: str
    weather: tuple[Weather, ...]
    # By period, weather and the sector that the wind comes from: north first, clockwise. A period sums to 1.
    probability: NDArray[np.float64]

    def downwind(self, directions: int) -> NDArray[np.float64]:
        """The probability by period, weather and the direction that the wind blows to.

        Directions run anticlockwise from east, as on the map's axes. The density is smooth, so that sectors
        do not show on the map, and each sector keeps its own probability.
        """
        width = 360 / SECTORS
        turns = np.tile(self.probability, 3)
        cumulative = np.concatenate([np.zeros_like(turns[..., :1]), turns.cumsum(axis=-1)], axis=-1)
        below = PchipInterpolator(np.arange(3 * SECTORS + 1) * width - 360 - width / 2, cumulative, axis=-1)
        comes_from = (270 - np.arange(directions) * 360 / directions) % 360
        return np.maximum(below(comes_from + 180 / directions) - below(comes_from - 180 / directions), 0)


@dataclass(frozen=True, kw_only=True)
class WindRoseRow(Record):
    period: str = choice(
        Text("Period", "Periode"),
        Text("Both are needed.", "Beide zijn nodig."),
        choices={"day": Text("day", "dag"), "night": Text("night", "nacht")},
    )
    weather: str = text(Text("Weather class", "Weerklasse"), Text("Such as D5 or F1.5.", "Zoals D5 of F1.5."))
    wind_from_deg: float = number(
        Text("Wind from", "Wind uit"),
        Text(
            "The middle of a sector: 0 is north, 30, 60, 90 is east, and so on.",
            "Het midden van een sector: 0 is noord, 30, 60, 90 is oost, enzovoort.",
        ),
        unit="°",
        within=(0, 360),
    )
    percent: float = number(
        Text("Share", "Aandeel"),
        Text("Each period adds up to 100.", "Elke periode telt op tot 100."),
        unit="%",
        within=(0, 100),
    )


WIND_ROSE = Layer(
    "wind_rose",
    Text("Wind rose", "Windroos"),
    Text(
        "A wind rose of your own, instead of a weather station's.",
        "Een eigen windroos, in plaats van die van een weerstation.",
    ),
    WindRoseRow,
)


def _sector(row: WindRoseRow) -> int:
    sector, rest = divmod(row.wind_from_deg, 360 / SECTORS)
    if rest:
        raise refusal(
            row.origin,
            "wind_from_deg",
            f"{row.wind_from_deg:g} is not the middle of a sector. Use 0, 30, 60 and so on.",
            f"{row.wind_from_deg:g} is niet het midden van een sector. Gebruik 0, 30, 60 enzovoort.",
        )
    return int(sector) % SECTORS


def rose_from_rows(rows: Sequence[WindRoseRow]) -> WindRose:
    findings, cells = Findings(), []
    for row in rows:
        with findings.collecting():
            cells.append((row, Weather.parse(row.weather, row.origin, "weather"), _sector(row)))
    findings.stop_on_errors()
    weather = tuple(sorted({row_weather for _, row_weather, _ in cells}))
    percent = np.zeros((len(PERIODS), len(weather), SECTORS))
    for row, row_weather, sector in cells:
        percent[PERIODS.index(row.period), weather.index(row_weather), sector] += row.percent
    totals = percent.sum(axis=(1, 2), keepdims=True)
    if np.abs(totals - 100).max() > 2:
        day, night = totals.ravel()
        raise refusal(
            Origin(rows[0].origin.layer),
            "percent",
            f"The day adds up to {day:g} and the night to {night:g}. Make each 100.",
            f"De dag telt op tot {day:g} en de nacht tot {night:g}. Maak elk 100.",
        )
    return WindRose(WIND_ROSE.name, weather, percent / totals)


def rows_of_rose(rose: WindRose) -> list[WindRoseRow]:
    """The rose as the rows of a `wind_rose` layer."""
    return [
        WindRoseRow(
            period=PERIODS[period],
            weather=str(rose.weather[weather]),
            wind_from_deg=sector * 360 / SECTORS,
            percent=100 * float(share),
        )
        for (period, weather, sector), share in np.ndenumerate(rose.probability)
    ]


@cache
def stations() -> dict[str, tuple[float, float]]:
    """Longitude and latitude by name."""
    return {
        row["station"]: (float(row["longitude"]), float(row["latitude"])) for row in read_table("stations")
    }


def nearest_station(longitude: float, latitude: float) -> str:
    def distance(name: str) -> float:
        east, north = stations()[name]
        return float(np.hypot((east - longitude) * np.cos(np.radians(latitude)), north - latitude))

    return min(stations(), key=distance)


def station_rose(name: str) -> WindRose:
    spelling = {re.sub(r"\W", "", station.casefold()): station for station in stations()}
    station = spelling.get(re.sub(r"\W", "", name.casefold()))
    if station is None:
        known = ", ".join(sorted(stations()))
        raise refusal(
            Origin("settings"),
            "station",
            f"'{name}' is not a weather station. Choose from: {known}.",
            f"'{name}' is geen weerstation. Kies uit: {known}.",
        )
    return _rose_of(station)


@cache
def _rose_of(station: str) -> WindRose:
    percent = np.zeros((len(PERIODS), len(STANDARD_WEATHER), SECTORS))
    for row in read_table("wind_roses"):
        if row["station"] == station:
            sector = int(row["wind_from_deg"]) * SECTORS // 360
            percent[PERIODS.index(row["period"]), :, sector] = [float(row[str(w)]) for w in STANDARD_WEATHER]
    return WindRose(station, STANDARD_WEATHER, percent / percent.sum(axis=(1, 2), keepdims=True))

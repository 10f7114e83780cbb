"""What the check gives."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from ...base.fields import Layer, Record, choice, like, number, text
from ...base.text import Text

TITLE = Text("Internal safety distances (PGS 19)", "Interne veiligheidsafstanden (PGS 19)")
PROPOSALS = Text(
    "These distances are the proposals of RIVM's 2012 study for PGS 19. They are not the rules in force, and cover only what is drawn.",
    "Deze afstanden zijn de voorstellen uit de RIVM-studie van 2012 voor PGS 19. Het zijn niet de geldende voorschriften, en zij betreffen alleen wat is getekend.",
)
VERDICTS = {"pass": Text("passes", "voldoet"), "fail": Text("fails", "voldoet niet")}
KINDS = {
    "tank": Text("tank", "reservoir"),
    "stand": Text("tanker's stand", "opstelplaats"),
    "fill_point": Text("fill point", "vulpunt"),
    "vaporiser": Text("vaporiser", "verdamper"),
    "facade": Text("building or facade", "gebouw of gevel"),
    "liquid_store": Text("liquid store", "vloeistofopslag"),
    "open_fire": Text("open fire", "open vuur"),
    "drain": Text("drain or intake", "kolk of aanzuigopening"),
    "fire_wall": Text("fire wall", "brandmuur"),
    "open_land": Text("water or farmland", "water of landbouwgrond"),
    "boundary": Text("boundary", "grens"),
}
# A pair that passes with more than this times its distance is left off the maps.
AMPLE = 1.5


@dataclass(frozen=True, kw_only=True)
class Proposed(Record):
    basis: Text | str = text(  # noqa: RUF009
        Text("Basis", "Grondslag"),
        Text("Not the rules in force.", "Niet de geldende voorschriften."),
        default="",
    )


@dataclass(frozen=True, kw_only=True)
class Shown(Proposed):
    object: str = text(Text("Object", "Object"), Text("Its id.", "De id ervan."))
    object_kind: str = choice(Text("Kind", "Soort"), Text("Of the object.", "Van het object."), choices=KINDS)


@dataclass(frozen=True, kw_only=True)
class Zone(Shown):
    rule: str = text(Text("Rule", "Voorschrift"), Text("Its number in table 12.", "Het nummer in tabel 12."))
    required_m: float = number(
        Text("Required", "Vereist"), Text("As the study proposes.", "Zoals de studie voorstelt."), unit="m"
    )
    reason: Text | str = text(  # noqa: RUF009
        Text("Reason", "Reden"), Text("What the distance rests on.", "Waarop de afstand berust.")
    )


@dataclass(frozen=True, kw_only=True)
class Pair(Zone):
    subject: str = text(Text("From", "Van"), Text("The id of what is checked.", "De id van wat is getoetst."))
    subject_kind: str = like(
        Shown,
        "object_kind",
        label=Text("Kind checked", "Getoetste soort"),
        help=Text("Of what is checked.", "Van wat is getoetst."),
    )
    actual_m: float | None = number(
        Text("Actual", "Aanwezig"),
        Text(
            "From edge to edge, rounded down. Empty if there is no way around a fire wall.",
            "Van rand tot rand, naar beneden afgerond. Leeg als er geen weg om een brandmuur is.",
        ),
        unit="m",
    )
    verdict: str = choice(
        Text("Verdict", "Oordeel"), Text("By this rule.", "Volgens dit voorschrift."), choices=VERDICTS
    )
    model_m: float | None = number(
        Text("Own model", "Eigen model"),
        Text(
            "How far Risicontour's own fire reaches (indicative). It does not change the verdict.",
            "Hoe ver de eigen brand van Risicontour reikt (indicatief). Dit verandert het oordeel niet.",
        ),
        unit="m",
    )
    advice: Text | str = text(  # noqa: RUF009
        Text("Advice", "Advies"),
        Text(
            "With a failure, and with a pass within the own model's reach.",
            "Bij een tekort, en als het voldoet binnen het bereik van het eigen model.",
        ),
    )

    @property
    def ample(self) -> bool:
        return not self.advice and (self.actual_m is None or self.actual_m > AMPLE * self.required_m)


@dataclass(frozen=True, kw_only=True)
class AllowedArea(Proposed):
    tank: str = text(Text("Tank", "Reservoir"), Text("Its id.", "De id ervan."))
    volume_m3: float = number(
        Text("Volume", "Waterinhoud"), Text("Of that tank.", "Van dat reservoir."), unit="m³"
    )
    area_m2: float = number(
        Text("Area", "Oppervlak"), Text("Of all its parts.", "Van alle delen samen."), unit="m²"
    )


PAIRS = Layer(
    "pgs19_pairs",
    Text("PGS 19 distances (2012 proposals)", "PGS 19-afstanden (voorstellen 2012)"),
    Text(
        "A line for each pair that a rule covers.", "Een lijn voor elk paar waarvoor een voorschrift geldt."
    ),
    Pair,
    ("line",),
)
OBJECTS = Layer(
    "pgs19_objects",
    Text("PGS 19 objects (2012 proposals)", "PGS 19-objecten (voorstellen 2012)"),
    Text(
        "What was checked, with points and lines widened.", "Wat is getoetst, met punten en lijnen verbreed."
    ),
    Shown,
    ("polygon",),
)
ZONES = Layer(
    "pgs19_zones",
    Text("PGS 19 zones (2012 proposals)", "PGS 19-zones (voorstellen 2012)"),
    Text(
        "What a tank keeps clear of around each object. A larger tank keeps further from other tanks and stands.",
        "Waar een reservoir rond elk object buiten blijft. Een groter reservoir blijft verder van andere reservoirs en opstelplaatsen.",
    ),
    Zone,
    ("polygon",),
)
ALLOWED_AREA = Layer(
    "pgs19_allowed_area",
    Text("PGS 19 allowed area (2012 proposals)", "PGS 19 toegestaan gebied (voorstellen 2012)"),
    Text(
        "A tank passes if its whole outline lies in here. Fire walls are not counted.",
        "Een reservoir voldoet als zijn hele omtrek hierin ligt. Brandmuren tellen niet mee.",
    ),
    AllowedArea,
    ("polygon",),
)
CHECK_LAYERS: tuple[Layer, ...] = (PAIRS, OBJECTS, ZONES, ALLOWED_AREA)
_NO_BOUNDARY = Text(
    ", and that to the boundary is not checked", ", en die tot de grens van de locatie is niet getoetst"
)
_BASIS = Text("proposal of RIVM's 2012 study for PGS 19", "voorstel uit de RIVM-studie van 2012 voor PGS 19")


@dataclass(frozen=True)
class Check:
    pairs: list[Pair]
    objects: list[Shown]
    zones: list[Zone]
    areas: list[AllowedArea]
    lacks_boundary: bool = False

    @property
    def failures(self) -> list[Pair]:
        return [pair for pair in self.pairs if pair.verdict == "fail"]

    @property
    def summary(self) -> Text:
        return Text(
            "{failed} of {all} distances fail{but}. {notice}",
            "{failed} van de {all} afstanden voldoen niet{but}. {notice}",
        ).format(
            failed=len(self.failures),
            all=len(self.pairs),
            but=_NO_BOUNDARY if self.lacks_boundary else "",
            notice=PROPOSALS,
        )

    def records(self) -> dict[str, Sequence[Record]]:
        """By the name of the layer, in the current language."""
        areas = [area for area in self.areas if not area.geometry.is_empty]
        groups: tuple[Sequence[Proposed], ...] = (self.pairs, self.objects, self.zones, areas)
        return {
            layer.name: [_worded(record) for record in records]
            for layer, records in zip(CHECK_LAYERS, groups, strict=True)
        }


def _worded(record: Proposed) -> Proposed:
    words: dict[str, Any] = {
        name: str(value) for name, value in vars(record).items() if isinstance(value, Text)
    }
    return replace(record, basis=str(_BASIS), **words)

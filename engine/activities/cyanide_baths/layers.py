"""What a user gives of a plating works: its rooms, and the baths in them."""

from dataclasses import dataclass

from ...base.citations import module_ii
from ...base.fields import Layer, Record, SiteRecord, choice, flag, like, number, text
from ...base.forms import refers
from ...base.text import Text
from ..equipment.building import building_area_field, building_height_field

SALTS = {
    "CuCN": Text("copper cyanide", "kopercyanide"),
    "KAg(CN)2": Text("potassium silver cyanide", "kaliumzilvercyanide"),
    "KCN": Text("potassium cyanide", "kaliumcyanide"),
    "NaCN": Text("sodium cyanide", "natriumcyanide"),
    "Zn(CN)2": Text("zinc cyanide", "zinkcyanide"),
    "CN": Text("cyanide ion", "cyanide-ion"),
}


@dataclass(frozen=True, kw_only=True)
class PlatingRoom(SiteRecord):
    height_m: float = building_height_field()
    building_area_m2: float | None = building_area_field()
    dry_boil_protection: bool = flag(
        Text("Protection against boiling dry", "Beveiliging tegen droog verdampen"),
        Text(
            "Every heated bath has an independent device that stops its heater.",
            "Elk verwarmd bad heeft een onafhankelijke voorziening die het verwarmingselement uitschakelt.",
        ),
        default=False,
        source=module_ii("7.2.1"),
    )


@dataclass(frozen=True, kw_only=True)
class BathSalt(Record):
    room: str = text(
        Text("Room", "Ruimte"),
        Text("Its id. With one room it may be empty.", "De id ervan. Bij één ruimte mag dit leeg zijn."),
        default="",
    )
    bath: str = text(
        Text("Bath", "Bad"),
        Text(
            "Its name. A bath with two salts has two rows.",
            "De naam. Een bad met twee zouten heeft twee rijen.",
        ),
        default="",
    )
    volume_l: float = number(
        Text("Volume", "Inhoud"), Text("Of the bath.", "Van het bad."), unit="l", within=(10, 1e6)
    )
    salt: str = choice(
        Text("Salt", "Zout"),
        Text(
            "For another salt, give its cyanide as `CN`.",
            "Geef voor een ander zout het cyanide erin op als `CN`.",
        ),
        choices=SALTS,
    )
    concentration_g_l: float = number(
        Text("Concentration", "Concentratie"),
        Text("Of the salt.", "Van het zout."),
        unit="g/l",
        within=(0.1, 1000),
    )
    metal_bath: bool = flag(
        Text("Solid metal bath", "Massief metalen bak"),
        Text(
            "On a support that withstands 30 minutes of fire. It releases nothing.",
            "Op een ondersteuning die 30 minuten brand doorstaat. Er komt niets uit vrij.",
        ),
        default=False,
        source=module_ii("7.2"),
    )
    separate_catchment: bool = flag(
        Text("Separate catchment", "Gescheiden opvang"),
        Text(
            "Heat-resistant, so not plastic, and out of reach of acids.",
            "Hittebestendig, dus geen kunststof, en buiten bereik van zuren.",
        ),
        default=False,
        source=module_ii("table 7.3"),
    )


@dataclass(frozen=True, kw_only=True)
class ToxicBath(Record):
    room: str = like(BathSalt, "room")
    bath: str = like(
        BathSalt,
        "bath",
        help=Text(
            "Its name. A bath that gives off two gases has two rows.",
            "De naam. Een bad waaruit twee gassen vrijkomen heeft twee rijen.",
        ),
    )
    volume_l: float = like(BathSalt, "volume_l")
    substance: str = text(
        Text("Toxic gas", "Giftig gas"),
        Text(
            "What comes off the bath in a fire, such as hydrogen fluoride. English or Dutch name, or CAS number.",
            "Wat bij brand uit het bad vrijkomt, zoals waterstoffluoride. Nederlandse of Engelse naam, of CAS-nummer.",
        ),
    )
    concentration_g_l: float = like(
        BathSalt,
        "concentration_g_l",
        maximum=2000,
        help=Text(
            "Of that gas in the bath, or of what it is formed from.",
            "Van dat gas in het bad, of van de stof waaruit het ontstaat.",
        ),
    )
    mass_factor: float = number(
        Text("Mass factor", "Massafactor"),
        Text(
            "The most gas that a kg of the dissolved substance can form: 0.73 for NO₂ from nitric acid. Empty: 1.",
            "Het meeste gas dat uit een kg opgeloste stof kan ontstaan: 0,73 voor NO₂ uit salpeterzuur. Leeg: 1.",
        ),
        unit="kg/kg",
        within=(0.001, 5),
        default=1.0,
    )
    released_fraction: float = number(
        Text("Fraction that leaves the bath", "Fractie die uit het bad vrijkomt"),
        Text(
            "By reacting or evaporating within 30 minutes: f2, which is 0.5 for cyanide. Empty: all of it.",
            "Door reactie of verdamping binnen 30 minuten: f2, voor cyanide 0,5. Leeg: alles.",
        ),
        within=(0.001, 1),
        default=1.0,
    )
    unburnt_fraction: float = number(
        Text("Fraction that escapes the fire", "Fractie die niet verbrandt"),
        Text(
            "f3, which is 0.5 for hydrogen cyanide. Empty: all of it, as for a gas that does not burn.",
            "f3, voor waterstofcyanide 0,5. Leeg: alles, zoals bij een gas dat niet brandt.",
        ),
        within=(0.001, 1),
        default=1.0,
    )
    metal_bath: bool = like(BathSalt, "metal_bath")
    separate_catchment: bool = like(
        BathSalt,
        "separate_catchment",
        help=Text(
            "Heat-resistant, and out of reach of other baths. Only for a gas that forms when baths mix.",
            "Hittebestendig, en buiten bereik van andere baden. Alleen voor een gas dat ontstaat als baden mengen.",
        ),
    )


ROOMS = Layer(
    "plating_rooms",
    Text("Plating rooms", "Galvaniseerruimten"),
    Text(
        "The production room, with all that is open to it.",
        "De productieruimte, met alles wat ermee in open verbinding staat.",
    ),
    PlatingRoom,
    ("polygon",),
    one=Text("room", "ruimte"),
)
BATHS = Layer(
    "cyanide_baths",
    Text("Cyanide baths", "Cyanidebaden"),
    Text("One row for each salt in each bath.", "Eén rij voor elk zout in elk bad."),
    BathSalt,
    form=(refers("room", "plating_rooms"),),
)
TOXIC_BATHS = Layer(
    "toxic_baths",
    Text("Other toxic baths", "Andere giftige baden"),
    Text(
        "Baths without cyanide: one row for each toxic gas that a bath gives off in a fire.",
        "Baden zonder cyanide: één rij voor elk giftig gas dat bij brand uit een bad vrijkomt.",
    ),
    ToxicBath,
    form=(refers("room", "plating_rooms"),),
)

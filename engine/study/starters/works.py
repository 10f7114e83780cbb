"""Starters for stores, plants and terminals."""

from ...activities import fertiliser_store, gas_cylinders
from ...activities.ammonia_refrigeration.kinds import CODES
from ...activities.ammonia_refrigeration.layers import EQUIPMENT, PIPES, ROOMS
from ...activities.ammonia_refrigeration.typical import TYPICAL, TypicalPlant, typical_rows
from ...activities.container_terminal import layers as terminal
from ...activities.cyanide_baths import layers as plating
from ...activities.gas_installation.well_layer import WELLS
from ...activities.general_equipment.vessel_layers import ATMOSPHERIC_TANKS, BUNDS, VESSELS
from ...activities.warehouse.store_layers import STORES
from ...base.text import Text
from ...planning.law.fixed_distances import FIXED_DISTANCES
from .starter import BOUNDARY, FreeId, Piece, Rows, Starter

_STORE, _TANK = Text("store", "opslagruimte"), Text("tank", "tank")
_ALONE = Text(
    "The risk is that of what you drew. Add the site's other tanks, pipes, pumps and transfer points with 'Add a layer'.",
    "Het risico is dat van wat u tekende. Voeg de andere tanks, leidingen, pompen en verlaadplaatsen toe met 'Laag toevoegen'.",
)


def _typical_plant(rows: Rows, free_id: FreeId) -> Rows:
    (room,), lines, (values,) = rows.pop(ROOMS.name), rows.pop(PIPES.name, ()), rows.pop(FIXED_DISTANCES.name)
    plant = TypicalPlant(
        room["geometry"],
        lines[0]["geometry"] if lines else None,
        values["charge_kg"],
        values["temperature_c"],
        int(values["layout"]),
        values["liquid_line_mm"],
        values["pump_protection"] == "yes",
    )
    typical = typical_rows(plant, values["id"], values["site"])
    for part in (*typical[EQUIPMENT.name], *typical[PIPES.name]):
        part["id"] = free_id(CODES[part["kind"]])
    return typical | rows


def _in_its_room(rows: Rows, free_id: FreeId) -> Rows:
    rows[plating.BATHS.name][0]["room"] = rows[plating.ROOMS.name][0]["id"]
    return rows


WAREHOUSE = Starter(
    Text("Store of packaged goods (PGS 15)", "Opslag van verpakte stoffen (PGS 15)"),
    (
        Piece(
            STORES,
            _STORE,
            "fire_fighting height_m nitrogen_percent! adr3_percent! adr3_packaging doors",
            help={
                "nitrogen_percent": Text(
                    "The share of nitrogen in the mass of the whole stock. The law's classes part at 5 and 10%.",
                    "Het aandeel stikstof in de massa van de hele voorraad. De klassen van de wet scheiden bij 5 en 10%.",
                ),
                "adr3_percent": Text(
                    "The share of flammable liquids in the stock. Give 0 if there are none.",
                    "Het aandeel brandbare vloeistoffen in de voorraad. Vul 0 in als die er niet zijn.",
                ),
            },
        ),
        BOUNDARY,
    ),
    Text(
        "The store is taken to hold no toxic goods. If it does, list them in 'warehouse_stock'.",
        "Aangenomen is dat er geen giftige stoffen liggen. Zet ze anders in 'warehouse_stock'.",
    ),
    name=Text("PGS 15 store", "PGS 15-opslag"),
)
AMMONIA_PLANT = Starter(
    Text("Ammonia refrigeration plant", "Ammoniakkoelinstallatie"),
    (
        Piece(ROOMS, Text("machine room", "machinekamer")),
        Piece(PIPES, Text("liquid line outdoors", "vloeistofleiding buiten"), optional=True),
        Piece(
            FIXED_DISTANCES,
            asks="charge_kg! temperature_c! layout! liquid_line_mm! pump_protection!",
            proposed={"liquid_line_mm": 80, "pump_protection": "no"},
            help={
                "charge_kg": Text("All ammonia in the plant.", "Alle ammoniak in de installatie."),
                "temperature_c": Text(
                    "The highest of the separators or evaporators.",
                    "De hoogste van de afscheidervaten of verdampers.",
                ),
                "layout": Text(
                    "As in table B.1.1 of annex VII of the Bkl.",
                    "Zoals in tabel B.1.1 van bijlage VII van het Bkl.",
                ),
                "liquid_line_mm": Text(
                    "The diameter of the line to the evaporators. 80 is the greatest in the law's table.",
                    "De diameter van de leiding naar de verdampers. 80 is de grootste in de wettelijke tabel.",
                ),
                "pump_protection": Text(
                    "The pump stops at a rupture. Without that, the law adds 30 m where lines lie outdoors.",
                    "De pomp stopt bij een breuk. Zonder dat telt de wet er 30 m bij op als er leidingen buiten liggen.",
                ),
            },
        ),
        BOUNDARY,
    ),
    TYPICAL,
    _typical_plant,
    is_typical=True,
)
FERTILISER_STORE = Starter(
    Text("Fertiliser store", "Meststoffenopslag"),
    (Piece(fertiliser_store.STORES, _STORE, "height_m"), BOUNDARY),
)
GAS_CYLINDERS = Starter(
    Text("Gas cylinders in the open", "Gasflessen in de buitenlucht"),
    (
        Piece(
            gas_cylinders.CYLINDERS,
            Text("place of the cylinders", "plaats van de flessen"),
            "substance count mass_kg volume_l pressure_barg",
        ),
        BOUNDARY,
    ),
)
CYANIDE_BATH = Starter(
    Text("Cyanide bath", "Cyanidebad"),
    (
        Piece(plating.ROOMS, Text("plating room", "galvaniseerruimte"), "height_m"),
        Piece(plating.BATHS, asks="volume_l salt concentration_g_l"),
        BOUNDARY,
    ),
    complete=_in_its_room,
)
LIQUID_TANK = Starter(
    Text("Tank of a liquid", "Tank met een vloeistof"),
    (
        Piece(ATMOSPHERIC_TANKS, _TANK, "substance volume_m3 liquid_height_m"),
        Piece(BUNDS, Text("bund", "tankput"), "wall_height_m", optional=True),
        BOUNDARY,
    ),
    _ALONE,
)
PRESSURE_VESSEL = Starter(
    Text("Pressure vessel", "Drukvat"),
    (
        Piece(
            VESSELS, Text("vessel", "vat"), "substance volume_m3 kind placement temperature_c pressure_barg"
        ),
        BOUNDARY,
    ),
    _ALONE,
)
CONTAINER_TERMINAL = Starter(
    Text("Container terminal", "Containerterminal"),
    (
        Piece(terminal.STACKS, Text("stack", "stack"), "tiers"),
        Piece(terminal.QUAYS, Text("quay", "kade")),
        Piece(terminal.TRANSFERS, Text("transfer to road or rail", "uitwisselpunt met weg of spoor")),
        Piece(terminal.THROUGHPUT, asks="category container containers_per_year method stay_days!"),
        BOUNDARY,
    ),
    Text(
        "This is one kind of goods. Add the others in 'container_throughput'.",
        "Dit is één soort lading. Voeg de andere toe in 'container_throughput'.",
    ),
)
GAS_WELL = Starter(
    Text("Gas well", "Gasput"),
    (
        Piece(
            WELLS,
            Text("well", "put"),
            "tubing_mm depth_m temperature_c fbhp_barg! production_kg_s! backflow_kg_s! cithp_barg! tbop_kg_s!",
        ),
        BOUNDARY,
    ),
    _ALONE,
)
FIXED_DISTANCE = Starter(
    Text("Another source with a fixed distance", "Andere bron met een vaste afstand"),
    (Piece(FIXED_DISTANCES, Text("source", "bron"), "case!"),),
    name=Text("Source", "Bron"),
)

"""How the layers of the PGS 19 check look on the map."""

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsLineSymbol,
    QgsPalLayerSettings,
    QgsRendererCategory,
    QgsVectorLayer,
)

from ..engine.base.text import tr
from ..engine.output import palette
from ..engine.planning.pgs19 import results as pgs19
from .symbols import OF_BUILDINGS, OVER_BUILDINGS, add_labels, for_legend, hatched, outline, tinted

_WIDE = ("open_land", "facade")


def style_pairs(shown: QgsVectorLayer) -> None:
    """Ample passes would hide the rest, so their class starts switched off."""

    def line(verdict: str, width: float) -> QgsLineSymbol:
        return QgsLineSymbol.createSimple(
            {"line_color": palette.VERDICT_COLOURS[verdict], "line_width": str(width)}
        )

    categories = [
        QgsRendererCategory("fail", line("fail", 0.9), str(pgs19.VERDICTS["fail"])),
        QgsRendererCategory("pass", line("pass", 0.35), str(pgs19.VERDICTS["pass"])),
        QgsRendererCategory("ample", line("pass", 0.1), tr("passes amply", "voldoet ruim"), False),
    ]
    ample = f"""coalesce("advice", '') = '' AND "actual_m" > {pgs19.AMPLE} * "required_m" """
    shown.setRenderer(QgsCategorizedSymbolRenderer(f"""if({ample}, 'ample', "verdict")""", categories))
    shortfall = """if("verdict" = 'fail', "actual_m" || ' < ' || "required_m" || ' m', NULL)"""
    add_labels(shown, shortfall, QgsPalLayerSettings.Placement.AroundPoint, palette.VERDICT_COLOURS["fail"])


def style_objects(shown: QgsVectorLayer) -> None:
    categories = [
        QgsRendererCategory(
            kind,
            outline(colour, 0.3)
            if kind == "boundary"
            else tinted(colour, OVER_BUILDINGS if kind in _WIDE else OF_BUILDINGS, colour, 0.3),
            str(pgs19.KINDS[kind]),
        )
        for kind, colour in palette.OBJECT_COLOURS.items()
    ]
    shown.setRenderer(QgsCategorizedSymbolRenderer("object_kind", categories))
    # A building's number in the BAG tells a reader nothing.
    name = """if("object_kind" = 'boundary' OR "object" ~ '[0-9]{10}', NULL, "object")"""
    add_labels(shown, name, QgsPalLayerSettings.Placement.AroundPoint, size=8)


def style_allowed_areas(shown: QgsVectorLayer) -> None:
    """One tank at a time: the area of a small tank would pass for that of a large one."""
    areas = sorted(shown.getFeatures(), key=lambda area: area["area_m2"])
    categories = [
        QgsRendererCategory(
            area["tank"],
            hatched(palette.VERDICT_COLOURS["pass"], 45, 3.5),
            for_legend(f"{area['tank']}, {area['volume_m3']:g} m³"),
            not i,
        )
        for i, area in enumerate(areas)
    ]
    shown.setRenderer(QgsCategorizedSymbolRenderer("tank", categories))
    name = f""" '{tr("allowed for", "toegestaan voor")} ' || "tank" || ', ' || "volume_m3" || ' m³' """
    add_labels(shown, name, QgsPalLayerSettings.Placement.Horizontal, palette.VERDICT_COLOURS["pass"], 8)

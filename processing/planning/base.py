"""What the planning algorithms share: reading zones from several layers, and writing them."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterString,
    QgsVectorLayer,
)

from ...engine.activities.activity import Features
from ...engine.base.fields import Layer
from ...engine.base.problems import Findings, Origin, refusal
from ...engine.base.text import tr
from ...engine.inputs.reading.frame import Frame
from ...engine.inputs.reading.parse import parse_layer, parse_settings
from ...engine.inputs.reading.raw import RawLayer
from ...engine.planning.law.governing import governed
from ...engine.planning.law.zones import RESTRICTED_AREAS, ZONE_LAYERS, Zones
from ...engine.study.spellings import spelt_alike
from ...engine.study.variants import PRESENT, belongs, is_common, listed, situations
from .. import parameters as declare
from ..algorithm import Algorithm, Parameters
from ..layer_reader import LayerReader
from ..layers_in import read_layer
from ..layers_out import write_output

VARIANT = "VARIANT"


class PlanningAlgorithm(Algorithm):
    group_id = "planning"
    # The inputs that take several layers each.
    lists: tuple[Layer, ...] = ()

    def add_lists(self) -> None:
        for layer in self.lists:
            parameter = QgsProcessingParameterMultipleLayers(
                layer.name.upper(),
                str(layer.label),
                QgsProcessing.SourceType.TypeVectorPolygon,
                optional=True,
            )
            several = tr(
                "One or more result layers of Risicontour: calculated, statutory or imported.",
                "Een of meer resultaatlagen van Risicontour: berekend, wettelijk of ingelezen.",
            )
            declare.add(self, parameter, f"{layer.help} {several}")

    def add_variant(self) -> None:
        declare.add(
            self,
            QgsProcessingParameterString(VARIANT, tr("Variant", "Variant"), optional=True),
            tr(
                "The plan variant, if the layers hold several. Empty: the zones of the present situation.",
                "De planvariant, als de lagen er meer bevatten. Leeg: de zones van de huidige situatie.",
            ),
        )

    def add_zone_outputs(self) -> None:
        for layer in ZONE_LAYERS:
            declare.add_output(self, layer.name.upper(), layer)

    def prepareAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        # A layer may only be touched in the main thread; its feature source can go to another.
        self._sources = []
        for layer in self.lists:
            name = layer.name.upper()
            found, given = self.parameterAsLayerList(parameters, name, context), parameters.get(name)
            found = [each for each in found if isinstance(each, QgsVectorLayer)]
            if len(found) < sum(
                item not in (None, "") for item in (given if isinstance(given, list) else [given])
            ):
                raise QgsProcessingException(self.invalidSourceError(parameters, name))
            # Layers are told apart by their titles, and results often share one.
            seen: Counter[str] = Counter()
            for each in {each.id(): each for each in found}.values():
                seen[each.name()] += 1
                title = each.name() + f" ({seen[each.name()]})" * (seen[each.name()] > 1)
                self._sources.append((layer.name, LayerReader(each, title)))
        return True

    def listed(self) -> list[RawLayer]:
        return [read_layer(name, reader) for name, reader in self._sources]

    def frame(self, parameters: Parameters, context: QgsProcessingContext) -> Frame:
        findings = Findings()
        settings = parse_settings(None, declare.settings_of(self, parameters, context), findings)
        findings.stop_on_errors()
        return Frame(settings.crs)

    def write_zones(
        self, zones: Zones, frame: Frame, parameters: Parameters, context: QgsProcessingContext
    ) -> Parameters:
        outputs: Parameters = {}
        if zones.restricted_areas and not parameters.get(RESTRICTED_AREAS.name.upper()):
            raise refusal(
                Origin(),
                RESTRICTED_AREAS.name.upper(),
                "There are restricted areas, such as the strip along a pipeline, and they would be lost. Choose where to save them.",
                "Er zijn gebieden met beperkingen, zoals een belemmeringengebied, en die zouden verloren gaan. Kies waar zij worden opgeslagen.",
            )
        for layer, records in zip(
            ZONE_LAYERS, (zones.contours, zones.attention_areas, zones.restricted_areas), strict=True
        ):
            outputs |= write_output(self, layer.name.upper(), layer, records, frame.crs, parameters, context)
        return outputs


def parsed(layers: Iterable[Layer], raws: Iterable[RawLayer], frame: Frame, findings: Findings) -> Features:
    """Raises InputError."""
    declared = {layer.name: layer for layer in layers}
    by_layer: dict[str, list[Any]] = defaultdict(list)
    for raw in raws:
        by_layer[raw.name] += parse_layer(declared[raw.name], raw, frame, findings)
    findings.stop_on_errors()
    return spelt_alike(Features(dict(by_layer)))


def variants_of(record: Any) -> set[str]:
    return {key for key, _, _ in listed(record)} - {PRESENT}


def check_variant(variant: str, features: Features, zones: Iterable[Layer], findings: Findings) -> None:
    known = {
        name for records in features.by_layer.values() for record in records for name in variants_of(record)
    }
    if variant and variant.casefold() not in known:
        names = ", ".join(sorted(known)) or "-"
        raise refusal(
            Origin(),
            VARIANT,
            f"No layer has the variant '{variant}'. Leave this empty, or choose from: {names}.",
            f"Geen laag heeft de variant '{variant}'. Laat dit leeg, of kies uit: {names}.",
        )
    unused = ", ".join(
        sorted({name for layer in zones for zone in features[layer] for name in variants_of(zone)})
    )
    if unused and not variant:
        findings.warn(
            Origin(),
            VARIANT,
            f"The zones of these variants are not used: {unused}. Name one to use its zones.",
            f"De zones van deze varianten worden niet gebruikt: {unused}. Noem er een om haar zones te gebruiken.",
        )


def zones_by_variant(features: Features, make: Callable[[Features], Zones], findings: Findings) -> Zones:
    """All the zones of each situation, marked with its name."""
    zones = Zones()
    for name, own in situations(features, findings).items():
        zones += Zones.of(replace(zone, variant=name) for zone in make(own).every)
    return zones


def in_variant(records: Sequence[Any], variant: str, key: Callable[[Any], Hashable]) -> tuple[Any, ...]:
    """The variant's own records, and those of the present situation whose key it does not have.

    A layer that holds both speaks only for itself: another may have other zones of the same site.
    """
    today = [record for record in records if belongs(record, PRESENT)]
    own = [record for record in records if variant and not is_common(record) and belongs(record, variant)]
    whole = {record.origin.layer for record in today}
    replaced = {
        (key(record), record.origin.layer if record.origin.layer in whole else None) for record in own
    }
    kept = (
        record
        for record in today
        if belongs(record, variant)
        and replaced.isdisjoint({(key(record), record.origin.layer), (key(record), None)})
    )
    return (*kept, *own)


def zones_in(features: Features, variant: str) -> Zones:
    """With those that govern marked anew, as the layers may come from several calculations."""
    own = (
        in_variant(features[layer], variant, lambda zone: (zone.site, zone.basis)) for layer in ZONE_LAYERS
    )
    zones = Zones(*own)
    changed = {zone.site for zone in zones.every if zone.basis == "calculated" and variants_of(zone)}
    return governed(zones, changed)

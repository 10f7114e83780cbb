"""Where on the map the warnings of a calculation lie."""

from collections import defaultdict
from collections.abc import Sequence

import shapely

from ..base.messages import site_in, subject_of
from ..base.problems import Problem
from ..study.layers import layer_named
from .results import Results

Places = dict[Problem, list[tuple[str, shapely.Point]]]


def places_of(problems: Sequence[Problem], results: Results) -> Places:
    """Each with a name. A problem has several if features of several sites share its id."""
    wanted = {problem.origin for problem in problems if problem.origin.feature}
    records = defaultdict(list)
    for layer in filter(None, map(layer_named, {origin.layer for origin in wanted})):
        for record in results.study.given[layer]:
            if record.origin in wanted:
                records[record.origin].append(record)
    sites = {site.name: site.place for risk in results.situations for site in risk.sites}
    sites = {zone.site: zone.geometry for risk in results.situations for zone in risk.zones.every} | sites
    places: Places = defaultdict(list)
    for problem in problems:
        shapes = {}
        for record in records.get(problem.origin, ()):
            site = getattr(record, "site", "")
            if site_in(problem) in ("", site) or not site:
                name = " · ".join(dict.fromkeys(filter(None, (site, problem.origin.feature))))
                shapes[name] = sites.get(site) if record.geometry is None else record.geometry
        for name, shape in (shapes or {subject_of(problem): sites.get(site_in(problem))}).items():
            if shape is not None and not shape.is_empty:
                places[problem].append((name, shape.representative_point()))
    return dict(places)

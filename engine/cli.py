"""The command line: the same calls as Processing makes, without QGIS."""

import argparse
import io
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import replace
from pathlib import Path

from .. import __version__
from .base.messages import messages_of
from .base.problems import InputError, Problem
from .base.staging import Staging
from .base.text import set_interface_language, tr
from .calculation import executors
from .calculation.calculate import calculate
from .calculation.effect_tables import concentrations, effect_distances
from .calculation.result_layers import EFFECT_DISTANCES, PROFILE
from .inputs.scenario import SCENARIOS
from .output.files import draft_results, write_csv, write_results
from .planning.population.functions import PLAN_FUNCTIONS
from .quickscan.files import plan_in
from .quickscan.scan import PLAN_FIELDS, STUDY_FILE, gaps_of, quickscan
from .services.addresses import WHAT_IS_SENT, Addresses
from .services.check import check_services
from .study.checks.check_study import check_study
from .study.examples import example_names, write_example
from .study.study import Study, load_study
from .study.template import check_new

SERVICE_FAILS, BAD_INPUT, INTERRUPTED = 1, 2, 130


def main(arguments: Sequence[str] | None = None) -> int:
    set_interface_language(next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), ""))
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    options = _parser().parse_args(arguments)
    try:
        return options.command(options) or 0
    except InputError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print(tr("Cancelled. Nothing was written.", "Geannuleerd. Er is niets geschreven."), file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        sys.stdout = None  # the reader has gone, as with `| head`
    return 0


def _run(options: argparse.Namespace) -> int:
    study = load_study(options.study, dict(options.set), leave_out_bad_sites=True)
    with _executor(options, study) as executor:
        results = calculate(study, executor=executor)
    write_results(results, options.out)
    _warn(results.warnings)
    if results.check:
        print(results.check.summary)
    print(
        tr(f"Results (indicative) are in {options.out}", f"De resultaten (indicatief) staan in {options.out}")
    )
    if results.incomplete:
        print(*results.errors, results.incomplete, sep="\n", file=sys.stderr)
    return BAD_INPUT if results.incomplete else 0


@contextmanager
def _removed_on_failure(folder: Path) -> Iterator[None]:
    """Only the folders that the block made, and only if they are empty."""
    made = [path for path in (folder, *folder.parents) if not path.exists()]
    try:
        yield
    except BaseException:
        for path in made:
            with suppress(OSError):
                path.rmdir()
        raise


def _quickscan(options: argparse.Namespace) -> None:
    folder, staging = Path(options.out), Staging()
    check_new(folder / STUDY_FILE)
    given = {
        field.name: value for field in PLAN_FIELDS if (value := getattr(options, field.name)) is not None
    }
    plan = replace(plan_in(Path(options.plan)), fallbacks=given)
    if not (options.register and options.buildings):
        print(WHAT_IS_SENT, file=sys.stderr)
    for file in (options.plan, *options.register, *options.buildings):
        staging.protect(Path(file))
    with _removed_on_failure(folder), staging.writing():
        draft = staging.draft_of(folder / STUDY_FILE)
        quickscan(
            plan,
            draft,
            title=options.title,
            register_files=options.register,
            building_files=options.buildings,
            model_sources=not options.no_models,
            settings=dict(options.set),
        )
        results = calculate(replace(load_study(draft), path=(folder / STUDY_FILE).resolve()))
        draft_results(staging, results, folder)
        staging.commit()
    _warn(results.warnings, gaps_of(results.study))
    for test in results.plan_tests[1:]:
        print(test.summary)
    print(
        tr(
            f"The study and its results (indicative) are in {folder}",
            f"De studie en haar resultaten (indicatief) staan in {folder}",
        )
    )


def _check_services(options: argparse.Namespace) -> int:
    outcomes = check_services(Addresses.from_environment())
    for outcome in outcomes:
        state = tr("works", "werkt") if outcome.ok else tr("FAILS", "WERKT NIET")
        print(f"{outcome.service}: {state}. {outcome.message}")
    return 0 if all(outcome.ok for outcome in outcomes) else SERVICE_FAILS


def _executor(options: argparse.Namespace, study: Study) -> AbstractContextManager[Executor | None]:
    if options.scheduler:
        return executors.cluster(options.scheduler)
    workers = options.workers or executors.usual_workers(len(study.population))
    return executors.processes(min(workers, len({scenario.site for scenario in study.all_scenarios})))


def _check(options: argparse.Namespace) -> int:
    checked = check_study(Path(options.study), dict(options.set))
    if options.out:
        checked.write(Path(options.out))
    print(*checked.messages, checked.summary, sep="\n")
    return BAD_INPUT if checked.errors else 0


def _study(options: argparse.Namespace) -> Study:
    # The CSV, with the scenarios' descriptions in it, is English in every locale.
    study = load_study(options.study, dict(options.set) | {"language": "en"})
    _warn(study.warnings)
    return study


def _scenarios(options: argparse.Namespace) -> None:
    write_csv(sys.stdout, SCENARIOS, _study(options).all_scenarios)


def _effects(options: argparse.Namespace) -> None:
    write_csv(sys.stdout, EFFECT_DISTANCES, effect_distances(_study(options), options.weather))


def _profile(options: argparse.Namespace) -> None:
    rows = concentrations(
        _study(options), options.weather, options.at, options.height, options.averaging_time
    )
    write_csv(sys.stdout, PROFILE, rows)


def _warn(warnings: Sequence[Problem], gaps: Sequence[str] = ()) -> None:
    for warning in (*gaps, *(message.text(None) for message in messages_of(warnings))):
        print(tr("Warning", "Waarschuwing") + f": {warning}", file=sys.stderr)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="risicontour", description="Risk contours and group risk. Results are indicative."
    )
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def on_study(
        name: str, command: Callable[[argparse.Namespace], int | None], help: str, weather: bool = False
    ) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=help, description=help)
        sub.set_defaults(command=command)
        sub.add_argument(
            "study", metavar="STUDY", help="a GeoPackage, a workbook, or a folder with a file for each layer"
        )
        sub.add_argument(
            "--set",
            action="append",
            default=[],
            type=_setting,
            metavar="KEY=VALUE",
            help="override a setting",
        )
        if weather:
            sub.add_argument(
                "--weather",
                action="append",
                default=[],
                metavar="W",
                help="such as F1.5; repeat it for more (default: the standard six)",
            )
        return sub

    run = on_study("run", _run, "write pr.tif, results.gpkg, report.html and report.docx")
    run.add_argument("--out", required=True, metavar="DIR")
    run.add_argument(
        "--workers",
        type=lambda text: int(_number(1, 1024)(text)),
        metavar="N",
        help="processes for the sites (default: one a core, at most 4, or 2 with over 500,000 buildings)",
    )
    run.add_argument("--scheduler", metavar="ADDRESS", help="run the sites on this Dask cluster")
    on_study("check", _check, "list all errors and warnings, without calculating").add_argument(
        "--out", metavar="FILE.gpkg", help="also write them as a layer"
    )
    on_study("scenarios", _scenarios, "print the scenarios as CSV")
    on_study("effects", _effects, "print effect distances as CSV", weather=True)
    profile = on_study(
        "profile", _profile, "print peak concentrations on the downwind axis as CSV", weather=True
    )
    distance = _number(0.001, 100_000)
    profile.add_argument(
        "--at",
        required=True,
        type=lambda text: [distance(part) for part in text.split(",")],
        metavar="100,800",
        help="distances in m",
    )
    profile.add_argument("--height", type=_number(0, 1000), default=1.0, help="in m (default: 1)")
    profile.add_argument(
        "--averaging-time", type=_number(0, 86_400), default=600.0, help="in s (default: 600)"
    )

    example = commands.add_parser("example", help="save an example study as a GeoPackage")
    example.set_defaults(command=lambda options: write_example(options.name, options.out))
    example.add_argument("name", metavar="NAME", help=", ".join(example_names()))
    example.add_argument("--out", required=True, metavar="FILE.gpkg")
    _add_quickscan(commands.add_parser("quickscan", help="find what lies around a plan, and test the plan"))
    commands.add_parser(
        "check-services", help="try the REV and PDOK on places where the answer is known"
    ).set_defaults(command=_check_services)
    return parser


def _add_quickscan(scan: argparse.ArgumentParser) -> None:
    scan.description = f"Writes {STUDY_FILE} and its results. {WHAT_IS_SENT.en}"
    scan.set_defaults(command=_quickscan)
    scan.add_argument("plan", metavar="PLAN", help="a GIS file with the plan's areas, or a CSV file with WKT")
    scan.add_argument("--out", required=True, metavar="DIR")
    scan.add_argument("--title", default="", help="of the report")
    scan.add_argument("--function", help=f"for areas that have none: {', '.join(PLAN_FUNCTIONS)}")
    scan.add_argument("--dwellings", type=_number(0, 1e5), metavar="N", help="for each area that has none")
    scan.add_argument(
        "--floor-area",
        dest="floor_area_m2",
        type=_number(0, 1e7),
        metavar="M2",
        help="gross, for each area that has none",
    )
    for name, what in (
        ("register", "exports of the REV, or IMEV deliveries"),
        ("buildings", "exports of the BAG"),
    ):
        scan.add_argument(
            f"--{name}",
            nargs="+",
            action="extend",
            default=[],
            metavar="FILE",
            help=f"{what}, instead of the service",
        )
    scan.add_argument(
        "--no-models", action="store_true", help="make no activities of the sources, and so no group risk"
    )
    scan.add_argument(
        "--set", action="append", default=[], type=_setting, metavar="KEY=VALUE", help="give a setting"
    )


def _setting(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"'{text}' is not KEY=VALUE")
    return key, value


def _number(low: float, high: float) -> Callable[[str], float]:
    def number(text: str) -> float:
        try:
            if low <= float(text) <= high:
                return float(text)
        except ValueError:
            pass
        raise argparse.ArgumentTypeError(f"'{text}' is not a number from {low:g} to {high:g}")

    return number

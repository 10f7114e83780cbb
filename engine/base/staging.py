"""Files that appear whole or not at all."""

import os
import shutil
import sqlite3
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from itertools import count
from pathlib import Path
from uuid import uuid4

from .problems import InputError, Origin, refusal
from .text import tr

_SCRATCH = ".risicontour-"
# These describe the file that goes: GDAL's statistics, and SQLite's logs.
_COMPANIONS = (".aux.xml", "-wal", "-shm", "-journal")
_ABANDONED_S = 24 * 3600
# A virus scanner or a map that is drawing holds a file for a moment.
PAUSE_S, _PATIENCE_S = 0.05, 3.0


class KeptAside(InputError):
    """The new files could not take the place of the old ones. They are whole, in `folders`."""

    def __init__(self, folders: list[Path], cause: OSError) -> None:
        self.folders, places = folders, ", ".join(f"'{folder}'" for folder in folders)
        why = f"{Path(cause.filename).name}: {cause.strerror}" if cause.filename else str(cause)
        error = refusal(
            Origin(),
            "",
            f"The earlier files could not be replaced ({why}), and are outdated. The new ones are in {places}. Close the files in other programs before the next run.",
            f"De eerdere bestanden konden niet worden vervangen ({why}), en zijn verouderd. De nieuwe staan in {places}. Sluit de bestanden in andere programma's voor de volgende keer.",
        )
        super().__init__(error.problems)


def _pause() -> None:
    time.sleep(PAUSE_S)


class Staging:
    """Drafts in a scratch folder beside their targets, which replace those together."""

    def __init__(self) -> None:
        self._targets: list[Path] = []
        self._outdated: list[Path] = []
        self._inputs: set[Path] = set()
        self._scratch: dict[Path, Path] = {}

    def protect(self, source: Path) -> None:
        """An input, which no result may replace."""
        self._inputs.add(source.resolve())

    def draft_of(self, target: Path) -> Path:
        """Where to write it for now."""
        if target.resolve() in self._inputs:
            raise refusal(
                Origin(),
                "",
                f"'{target}' is an input, which a result would replace. Choose another file or folder.",
                f"'{target}' is invoer, die door een resultaat zou worden vervangen. Kies een ander bestand of een andere map.",
            )
        if target in self._targets:
            raise refusal(
                Origin(),
                "",
                f"Two results would be written to '{target}'. Give each its own file.",
                f"Twee resultaten zouden naar '{target}' gaan. Geef elk een eigen bestand.",
            )
        self._targets.append(target)
        with self.writing():
            if target.is_dir():
                raise IsADirectoryError(f"{target.name} is a folder")
            if target.parent not in self._scratch:
                target.parent.mkdir(parents=True, exist_ok=True)
                _sweep(target.parent)
                # Not by mkdtemp: on Windows its files stay private to their owner, and it loops where it may not write.
                scratch = target.parent / f"{_SCRATCH}{uuid4().hex[:8]}"
                scratch.mkdir()
                self._scratch[target.parent] = scratch
        return self._scratch[target.parent] / target.name

    def remove(self, outdated: Path) -> None:
        """A file beside a target, which goes when the drafts take their place."""
        self._outdated.append(outdated)

    @contextmanager
    def writing(self) -> Iterator[None]:
        """Whatever goes wrong in the block, the drafts are thrown away."""
        try:
            yield
        except OSError as error:
            self.discard()
            if not self._targets:
                raise
            place = self._targets[-1].parent
            raise refusal(
                Origin(),
                "",
                f"Cannot write in '{place}' ({error}). Close the files if they are open, make room on the disk, or choose another folder.",
                f"Kan niet schrijven in '{place}' ({error}). Sluit de bestanden als ze open zijn, maak ruimte op de schijf, of kies een andere map.",
            ) from error
        except BaseException:
            self.discard()
            raise

    @property
    def replaced(self) -> list[Path]:
        """The files that are there now, and that go."""
        files = [*self._targets, *self._outdated]
        return [
            path for file in files for end in ("", *_COMPANIONS) if (path := Path(f"{file}{end}")).is_file()
        ]

    def commit(self, pause: Callable[[], None] = _pause) -> None:
        """`pause` is called while a file is in use. If it stays so, the old files all stay too. Raises KeptAside."""
        with self.writing():
            for draft in map(self._draft, self._targets):
                # A virus scanner may have it open.
                with suppress(PermissionError), draft.open("rb+") as file:
                    os.fsync(file.fileno())
        end = time.monotonic() + _PATIENCE_S
        while True:
            try:
                self._swap()
                break
            except OSError as error:
                if not isinstance(error, PermissionError) or time.monotonic() > end:
                    raise KeptAside(self._set_aside(), error) from error
            pause()
        self.discard()

    def _draft(self, target: Path) -> Path:
        return self._scratch[target.parent] / target.name

    def _swap(self) -> None:
        """All old files go before the first new one comes, so that a kill leaves no files of two runs.

        They wait in a folder that can be seen and is never swept, as the user may have written in one.
        """
        for target in self._targets:
            _check_unlocked(target)
        # A lone file is replaced in one step, and so is never missing.
        going = [] if self.replaced == self._targets[:1] == self._targets else self.replaced
        spare: dict[Path, Path] = {}
        done: list[tuple[Path, Path]] = []
        try:
            for path in going:
                if path.parent not in spare:
                    spare[path.parent] = _dated_folder(path.parent, "earlier")
                done.append((path, path.replace(spare[path.parent] / path.name)))
            for target in self._targets:
                done.append((self._draft(target), self._draft(target).replace(target)))
        except BaseException:
            _undo(done, spare.values())
            raise
        for folder in spare.values():
            shutil.rmtree(folder, ignore_errors=True)

    def _set_aside(self) -> list[Path]:
        folders = []
        for parent, scratch in self._scratch.items():
            try:
                folder = _dated_folder(parent, "run")
                for target in (target for target in self._targets if target.parent == parent):
                    # One that could not be put back is in its place already.
                    source = self._draft(target) if self._draft(target).exists() else target
                    try:
                        os.link(source, folder / target.name)
                    except OSError:  # not every file system has links
                        shutil.copyfile(source, folder / target.name)
                shutil.rmtree(scratch, ignore_errors=True)
            except OSError:  # on a full disk they stay where they are, for a day
                folder = scratch
            folders.append(folder)
        return folders

    def discard(self) -> None:
        for folder in self._scratch.values():
            shutil.rmtree(folder, ignore_errors=True)


def _undo(moves: Sequence[tuple[Path, Path]], folders: Iterable[Path]) -> None:
    """It stops at a new file that cannot leave, as the old ones may not come back beside it."""
    try:
        for origin, place in reversed(moves):
            place.replace(origin)
    except OSError as error:
        places = ", ".join(folder.name for folder in folders)
        raise OSError(f"{error.strerror}; " + tr("see", "zie") + f" {places}") from error
    for folder in folders:
        with suppress(OSError):
            folder.rmdir()


def _dated_folder(parent: Path, word: str) -> Path:
    stem = f"{word}_{time.strftime('%Y-%m-%d_%H%M%S')}"
    names = (parent / (f"{stem}_{number}" if number else stem) for number in count())
    folder = next(name for name in names if not name.exists())
    folder.mkdir()
    return folder


def _check_unlocked(target: Path) -> None:
    """Linux would let a GeoPackage be replaced under a program that is writing to it."""
    if target.suffix.lower() == ".gpkg" and target.exists():
        try:
            with closing(sqlite3.connect(target, timeout=1)) as database:
                database.execute("BEGIN IMMEDIATE")
        except sqlite3.DatabaseError as error:
            if "locked" in str(error):
                raise OSError(f"{target.name} is locked") from error


def _sweep(folder: Path) -> None:
    """A run that was killed leaves its drafts behind."""
    for scratch in folder.glob(f"{_SCRATCH}*"):
        with suppress(OSError):
            if time.time() - scratch.stat().st_mtime > _ABANDONED_S:
                shutil.rmtree(scratch)


@contextmanager
def staged(*targets: Path) -> Iterator[list[Path]]:
    """Gives a scratch path for each target. They replace the targets once the block has ended well."""
    staging = Staging()
    with staging.writing():
        yield [staging.draft_of(target) for target in targets]
    staging.commit()

"""One analysis of a sweep, packed with its files so that any machine can run it."""

import hashlib
import json
import os
import re
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

import fem
from checks.words import Words, message
from platewise.cases.common import BaseCase
from platewise.cases.deck import Case as DeckCase
from platewise.cases.deck import DeckTable
from platewise.console import plain
from platewise.errors import NoAnswerError
from platewise.limits import enforce, geo_scripts, geo_scripts_allowed
from platewise.reading.text import decode


@cache
def solver_version() -> str:
    """The release counts too: it decides how a case becomes a model."""
    return f"platewise {metadata.version('platewise')}, solver {fem.SOLVER_VERSION}"


@dataclass(frozen=True)
class Job:
    case: dict[str, Any]
    """In N and mm, with no title, and with each file in a folder named after its content."""
    files: dict[str, bytes]
    allow_geo: bool

    @property
    def key(self) -> str:
        text = json.dumps([solver_version(), self.case], sort_keys=True)
        return hashlib.sha256(text.encode()).hexdigest()


class Packer:
    """Reads each file once, so that an edit during the sweep cannot mix two versions of it."""

    def __init__(self) -> None:
        self._packed: dict[Path, tuple[str, dict[str, bytes]]] = {}

    def pack(self, case: BaseCase) -> Job:
        content = plain(case.as_read())
        content.pop("title", None)
        names: dict[str, str] = {}
        files: dict[str, bytes] = {}
        for path in _paths(case.model_dump()):
            if path not in self._packed:
                self._packed[path] = _packed(path, _deck_of(case, path))
            names[str(path)], contents = self._packed[path]
            files |= contents
        return Job(_renamed(content, names) if names else content, files, geo_scripts_allowed())


def _deck_of(case: BaseCase, path: Path) -> DeckTable | None:
    return case.deck if isinstance(case, DeckCase) and case.deck.file == path else None


def _packed(path: Path, deck: DeckTable | None) -> tuple[str, dict[str, bytes]]:
    """The file's name in a job, and it and all that it includes, in a folder named by content."""
    contents: dict[str, bytes] = {}

    def read(file: Path) -> bytes:
        enforce("mesh_bytes", file.stat().st_size, str(file))
        return contents.setdefault(os.path.abspath(file), file.read_bytes())

    if re.search(rb"(?i)include|input|imperfection", read(path)):
        from fem.decks.reading import read_deck
        from meshes.importing.access import Access
        from meshes.importing.files import READERS

        access = Access(read_bytes=read, decode=decode)
        if deck:
            # Its imperfection may be made of another deck's modes.
            if (
                shapes := read_deck(path, access, deck.program).mode_shapes
            ) and shapes.file.is_file():
                READERS[".inp"](shapes.file, access)
        elif reader := READERS.get(path.suffix.lower()):
            reader(path, access)
    root = os.path.commonpath([os.path.dirname(file) for file in contents])
    inside = {Path(file).relative_to(root).as_posix(): data for file, data in contents.items()}
    digests = [(name, hashlib.sha256(data).hexdigest()) for name, data in inside.items()]
    folder = hashlib.sha256(json.dumps(digests).encode()).hexdigest()[:32]
    return f"{folder}/{digests[0][0]}", {f"{folder}/{name}": data for name, data in inside.items()}


def prepare(expected_version: str) -> None:
    from fem.solver.warmup import ensure_compiled

    if solver_version() != expected_version:
        raise NoAnswerError(
            message(
                "sweep_needs", solver_version=solver_version(), expected_version=expected_version
            )
        )
    ensure_compiled()


def analyse(job: Job) -> dict[str, Any]:
    """The JSON of `run`."""
    from platewise.cases.loading import load_case
    from platewise.cases.solving import solve

    if not job.files:
        return _stored(solve(load_case(job.case)).as_json())
    with tempfile.TemporaryDirectory(prefix="platewise-") as folder:
        for name, content in job.files.items():
            (Path(folder) / name).parent.mkdir(parents=True, exist_ok=True)
            (Path(folder) / name).write_bytes(content)
        with geo_scripts(job.allow_geo):
            return _stored(solve(load_case(job.case, folder)).as_json())


def _stored(answer: dict[str, Any]) -> dict[str, Any]:
    return answer | {"warnings_ja": [Words.of(warning).ja for warning in answer["warnings"]]}


def _paths(value: object) -> Iterator[Path]:
    if isinstance(value, Path):
        yield value
    elif isinstance(value, dict | list | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _paths(item)


def _renamed(value: Any, names: dict[str, str]) -> Any:
    if isinstance(value, dict):
        return {key: _renamed(item, names) for key, item in value.items()}
    if isinstance(value, list):
        return [_renamed(item, names) for item in value]
    return names.get(value, value) if isinstance(value, str) else value

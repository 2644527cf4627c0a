"""How a reader comes by its files, and what may be refused on the way."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

HUGE = 1_000_000
"""A file with more lines or elements than this is judged by its length, before it is parsed."""


@dataclass(frozen=True)
class Access:
    read_bytes: Callable[[Path], bytes] = Path.read_bytes
    decode: Callable[[bytes, str], str] = lambda data, name: data.decode("utf-8-sig", "replace")
    admit_elements: Callable[[float], None] = lambda count: None
    """Raises if there are too many."""

    def read_text(self, path: Path) -> str:
        return self.decode(self.read_bytes(path), path.name)

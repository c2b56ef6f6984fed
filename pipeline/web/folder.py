"""The server's temporary folder: files that were uploaded, and files to download."""

import re
import shutil
import tempfile
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path, PureWindowsPath

from ..errors import DesignError
from ..files.carried import CarriedFile
from .limits import MOST_STORED_BYTES

UPLOAD_SUFFIXES = (".dxf", ".svg", ".csv", ".tsv", ".txt", ".asc", ".dat", ".xyz", ".pts", ".xlsx")
_KEPT_DOWNLOADS = 8
_LONGEST_STEM = 60
_WINDOWS_DEVICES = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)


def plain_stem(name: str, otherwise: str) -> str:
    """A user's words as the name of a file on any system, with no folder and no extension."""
    stem = re.sub(r"[^\w ()+-]+", "_", name)[:_LONGEST_STEM].strip(" _-") or otherwise
    return f"{stem}_" if _WINDOWS_DEVICES.fullmatch(stem) else stem


@dataclass
class Folder:
    path: Path
    # What each file was last stored as, under the name that it came with.
    _latest: dict[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.uploads.mkdir(exist_ok=True)
        self.downloads.mkdir(exist_ok=True)

    @property
    def uploads(self) -> Path:
        return self.path / "uploads"

    @property
    def downloads(self) -> Path:
        return self.path / "downloads"

    def store(self, name: str, content: bytes) -> str:
        """Keep an upload, and give the name for a case. A name never changes its content."""
        given = PureWindowsPath(name)  # It knows both kinds of slash.
        if (suffix := given.suffix.lower()) not in UPLOAD_SUFFIXES:
            raise DesignError(
                f"{given.name[:100]} is no drawing or table. "
                f"Upload a file that ends in {', '.join(UPLOAD_SUFFIXES)}."
            )
        stem = plain_stem(given.stem, "upload")
        files = (self.uploads / f"{stem}{f'-{n}' * (n > 1)}{suffix}" for n in count(1))
        file = next(f for f in files if not f.exists() or f.read_bytes() == content)
        if not file.exists():
            self._check_room(len(content))
            file.write_bytes(content)
        # Some systems do not tell letter cases apart, and keep the first spelling.
        stored = next(other.name for other in self.uploads.iterdir() if other.samefile(file))
        self._latest[given.name] = stored
        return stored

    def _check_room(self, size: int) -> None:
        if size + sum(file.stat().st_size for file in self.uploads.iterdir()) > MOST_STORED_BYTES:
            raise DesignError(
                f"The uploads are past the limit of {MOST_STORED_BYTES / 1e6:g} MB together. "
                "Start `trochoid serve` again to clear them."
            )

    def stored_as(self, name: str) -> str:
        """The latest upload of a file that a case names; the name itself if there is none."""
        return self._latest.get(PureWindowsPath(name.strip()).name, name)

    def upload(self, name: str) -> CarriedFile | None:
        """The name is looked for in the folder's list, so that it is never taken for a path."""
        found = (file for file in self.uploads.iterdir() if file.name == name)
        return next((CarriedFile(name, file.read_bytes()) for file in found), None)

    def new_download(self) -> Path:
        """An empty folder. Older ones make room for it."""
        earlier = sorted(self.downloads.iterdir(), key=lambda folder: folder.stat().st_mtime)
        for folder in earlier[:-_KEPT_DOWNLOADS]:
            shutil.rmtree(folder, ignore_errors=True)
        return Path(tempfile.mkdtemp(dir=self.downloads))

"""A design as a worker gets it, and the digest under which its outcome is kept."""

import hashlib
import json
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from ...inputs.document import Document
from ...inputs.keys import flattened
from ..subjects import NAMING_KEYS, Subject
from .models import effort_of, lacking, needs_of

# For these keys, a default written out is the same design. Any other, if it is left out, may
# follow another key: the mate's gap the gear's, or the modulus the kind of material.
_WRITTEN_OR_NOT = (
    *(f"{table}." for table in ("gear", "cutter", "rim", "load", "fe")),
    *(f"mate.{name}" for name in ("kind", "profile_shift", "addendum", "misalignment", "offset")),
    *NAMING_KEYS,
)
_PACKED_FILE = re.compile(r'(?<=")carried:[^"\\]+(?=")')


class Task(NamedTuple):
    #: The design as JSON, with a digest in place of each file, which many designs may share.
    case: str
    #: The time that it may take, over that of a plane sector.
    effort: float = 1
    #: Each file's content as text, under that digest.
    files: Mapping[str, str] = {}

    @property
    def request(self) -> str:
        """The design with its files, for a worker that may be on another machine."""
        text = self.case
        for digest, content in self.files.items():
            text = text.replace(digest, content)
        return text


class Tasks(dict[str, Task]):
    """The distinct designs of a study, by their digests. All get the model that `shared` sets."""

    def __init__(self, subject: Subject, shared: Mapping[str, Any] | None = None) -> None:
        self.subject, self.shared = subject, shared or {}
        #: What any design takes by itself, and the keys of `shared` that had to be set.
        self.needs: dict[str, Any] = {}
        self.imposed: set[str] = set()
        self._files: dict[str, str] = {}

    def add(self, flat: Mapping[str, Any]) -> str:
        """Give its digest. Raises `DesignError` if it is no design."""
        design = self.subject.document.from_mapping(flat)
        cases = self.subject.cases(design)
        if imposed := lacking(self.shared, cases):
            design = design.replace(imposed)
            cases = self.subject.cases(design)
        self.needs |= needs_of(cases)
        self.imposed |= imposed.keys()
        given = design.to_dict()
        digest = _digest(design, given)
        self.setdefault(digest, self._task(given, effort_of(cases)))
        return digest

    def _task(self, given: Mapping[str, Any], effort: float) -> Task:
        text, files = json.dumps(given), {}
        for content in _PACKED_FILE.findall(text):
            digest = f"sha256:{hashlib.sha256(content.encode()).hexdigest()}"
            files[digest] = self._files.setdefault(digest, content)
            text = text.replace(content, digest)
        return Task(text, effort, files) if files else Task(text, effort)


def _digest(design: Document, given: Mapping[str, Any]) -> str:
    whole = design.model_dump(mode="json", exclude=set(NAMING_KEYS), exclude_none=True)
    written = sorted(key for key in flattened(given) if not key.startswith(_WRITTEN_OR_NOT))
    text = json.dumps([whole, written], sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()[:32]

"""A design as a worker gets it, and the digest under which its outcome is kept."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any, NamedTuple

from ...inputs.document import Document
from ..subjects import NAMING_KEYS, Subject
from .models import effort_of, lacking, needs_of

# In these tables, a default written out is the same design. In others, a key that is left out
# may follow another: the mate's gap the gear's, or the modulus the kind of material.
_WRITTEN_OR_NOT = ("gear", "cutter", "rim", "load", "fe", *NAMING_KEYS)


class Task(NamedTuple):
    #: The design as JSON.
    case: str
    #: The time that it may take, over that of a plane sector.
    effort: float = 1


class Tasks(dict[str, Task]):
    """The distinct designs of a study, by their digests. All get the model that `shared` sets."""

    def __init__(self, subject: Subject, shared: Mapping[str, Any] | None = None) -> None:
        self.subject, self.shared = subject, shared or {}
        #: What any design takes by itself, and the keys of `shared` that had to be set.
        self.needs: dict[str, Any] = {}
        self.imposed: set[str] = set()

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
        self.setdefault(digest, Task(json.dumps(given), effort_of(cases)))
        return digest


def _digest(design: Document, given: Mapping[str, Any]) -> str:
    whole = design.model_dump(mode="json", exclude=set(NAMING_KEYS), exclude_none=True)
    written = {name: table for name, table in given.items() if name not in _WRITTEN_OR_NOT}
    text = json.dumps([whole, written], sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()[:32]

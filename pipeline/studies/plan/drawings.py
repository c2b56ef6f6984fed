"""Finding the files that a study's designs name, such as a gear's outline."""

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from ...files.text import is_file
from ...inputs.loading import located


def folders_of(*sources: object) -> list[Path]:
    """Those of the sources that are files, such as the table of designs and the study file."""
    files = (each for each in sources if isinstance(each, str | os.PathLike) and is_file(each))
    return [Path(file).parent for file in files]


def with_files_located(
    flat: Mapping[str, Any], keys: Iterable[str], folders: Sequence[Path]
) -> dict[str, Any]:
    """Each name is looked for in the folders in turn; the first is named if it is in none."""
    found = dict(flat)
    for key in keys:
        if isinstance(name := flat.get(key), str) and not name.startswith("carried:"):
            places = [located(name.strip(), folder) for folder in (*folders, Path())]
            found[key] = next(filter(is_file, places), places[0])
    return found

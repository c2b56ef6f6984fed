"""Files to take away, written by the functions that the command line calls."""

import zipfile
from collections.abc import Sequence
from pathlib import Path

from ...case import Case
from ...errors import DesignError, DesignWarning
from ...exports import export
from ...exports.request import format_of
from ...files.toml_text import toml_text
from ...files.writing import write_text
from ...inputs.keys import nested
from ...jobs.rate import rate
from ...jobs.stress import presented
from ..entries import values_of
from ..folder import plain_stem
from ..formats import export_options
from .job import Job, Replies
from .readout import warning_cards


def download(job: Job) -> Replies:
    """The reply says where the file waits. Files that belong together come as one archive."""
    folder = job.folder.new_download()
    stem = plain_stem(str(job.options.get("name", "")), "gear")
    try:
        warnings = _write(job, folder / stem)
    except DesignError as error:
        raise DesignError(str(error).replace(str(folder / stem), stem)) from None
    file, *others = sorted(folder.iterdir())
    if others:
        file = _archive(folder / f"{stem}.zip", [file, *others])
    yield {"folder": folder.name, "name": file.name, "warnings": warning_cards(warnings)}


def _write(job: Job, stem: Path) -> Sequence[DesignWarning]:
    match job.options.get("what"):
        case "case":
            # As it was typed, so that an unfinished design can be kept too.
            values = values_of(job.entries, job.folder)
            files = {key: values[key].packed() for key in values.keys() & Case.file_keys}
            text = toml_text(nested(values | files))
            write_text(stem.with_suffix(".toml"), text)
            return ()
        case "report":
            page = stem.with_suffix(".html")
            return presented(job.case(), report=page, name=stem.name).result.warnings
        case "rating":
            page = stem.with_name(f"{stem.name}-rating.html")
            return rate(job.case(), report=page).warnings
        case "picture":
            return presented(job.case(), plot=stem.with_suffix(".png")).result.warnings
    suffix = format_of(f"{stem.name}.{plain_stem(str(job.options.get('suffix')), 'none')}")
    given = job.options.get("settings") or {}
    options = {name: given[name] for name in export_options() if given.get(name)}
    return export(job.case(), stem.with_suffix(f".{suffix}"), **options).warnings


def _archive(path: Path, files: Sequence[Path]) -> Path:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in files:
            archive.write(file, file.name)
    return path

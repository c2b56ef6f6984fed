"""trochoid noncircular"""

from ..options import JobFile, Json, NoPictures, OutputFolder, Settings, changes_from
from ..output import print_result


def run(
    job: JobFile,
    output: OutputFolder,
    no_pictures: NoPictures = False,
    settings: Settings = None,
    as_json: Json = False,
) -> None:
    """Cut a pair of non-circular gears, and write their outlines, solids and motion."""
    from ...jobs.noncircular import noncircular
    from ...noncircular_gears import load_noncircular_job
    from ...reports.labels.noncircular import noncircular_rows

    loaded = load_noncircular_job(job, changes_from(settings))
    result = noncircular(loaded, output=output, pictures=not no_pictures)
    title, sections = "Non-circular pair", noncircular_rows(result)
    print_result(result, as_json, title, *sections, files=result.files, folder=output)

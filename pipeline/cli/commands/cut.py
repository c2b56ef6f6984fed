"""trochoid cut"""

from ..options import JobFile, Json, NoPictures, OutputFolder, Settings, changes_from
from ..profiling_table import print_profiling


def run(
    job: JobFile,
    output: OutputFolder,
    no_pictures: NoPictures = False,
    settings: Settings = None,
    as_json: Json = False,
) -> None:
    """Find the part that a tool leaves, its deviation, and the corrected tool."""
    from ...jobs.profiling import cut
    from ...profiling import load_tool_job

    loaded = load_tool_job(job, changes_from(settings))
    result = cut(loaded, output=output, pictures=not no_pictures)
    print_profiling(result, as_json, "What the {tool} leaves of {part}", output)

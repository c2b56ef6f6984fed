"""trochoid tool"""

from ..options import JobFile, Json, NoPictures, OutputFolder, Settings, changes_from
from ..profiling_table import print_profiling


def run(
    job: JobFile,
    output: OutputFolder,
    no_pictures: NoPictures = False,
    settings: Settings = None,
    as_json: Json = False,
) -> None:
    """Find the rack, shaper, hob, disc or other tool for a part, and what it really leaves."""
    from ...jobs.profiling import tool
    from ...profiling import load_tool_job

    loaded = load_tool_job(job, changes_from(settings))
    result = tool(loaded, output=output, pictures=not no_pictures)
    print_profiling(result, as_json, "The {tool} for {part}", output)

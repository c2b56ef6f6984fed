"""The commands `tool` and `cut`, which have the same options and the same table."""

from collections.abc import Callable
from typing import Literal

from .options import JobFile, Json, NoPictures, OutputFolder, Settings, changes_from
from .output import print_result


def profiling_command(name: Literal["tool", "cut"], about: str, title: str) -> Callable[..., None]:
    """`about` is its help, and `title` has places for the {tool} and the {part}."""

    def run(
        job: JobFile,
        output: OutputFolder,
        no_pictures: NoPictures = False,
        settings: Settings = None,
        as_json: Json = False,
    ) -> None:
        from ..jobs.profiling import cut, tool
        from ..profiling import load_tool_job
        from ..reports.labels.profiling import headline, profiling_rows

        loaded = load_tool_job(job, changes_from(settings))
        result = (tool if name == "tool" else cut)(loaded, output=output, pictures=not no_pictures)
        heading, sections = headline(result, title), profiling_rows(result)
        print_result(result, as_json, heading, *sections, files=result.files, folder=output)

    run.__doc__ = about
    return run

"""trochoid example"""

from typing import Annotated

import typer

from ..options import Json
from ..output import print_json


def run(
    name: Annotated[
        str | None, typer.Argument(metavar="NAME", help="The starter file to print.")
    ] = None,
    as_json: Json = False,
) -> None:
    """List the commented starter files, or print one."""
    from ...starters import example, examples

    if name is not None:
        text = example(name)
        print_json({"name": name, "text": text}) if as_json else print(text, end="")
    elif as_json:
        print_json(examples())
    else:
        width = max(map(len, examples()))
        for starter, description in examples().items():
            print(f"{starter:{width}}  {description}")

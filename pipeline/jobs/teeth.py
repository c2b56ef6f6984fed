"""The search for a planetary set's teeth, with its table."""

from dataclasses import replace
from pathlib import Path

from ..errors import DesignError
from ..files.csv_writing import write_csv
from ..files.text import FilePath
from ..files.writing import check_writable
from ..planetary_sets.tooth_search import TeethResult, teeth_for, wanted_by


def find_teeth(
    ratio: float | str,
    *,
    planets: int = 3,
    max_diameter: float | str | None = None,
    module: float | str = 1,
    tolerance: float | str = 0.01,
    min_teeth: int = 17,
    held: str = "ring",
    driving: str | None = None,
    pressure_angle: float | str = 20,
    helix_angle: float | str = 0,
    output: FilePath | None = None,
) -> TeethResult:
    """The planetary sets with this ratio whose planets assemble evenly and clear each other.

    The nearest ratio comes first, and of equal ones the smallest set. `tolerance` is a share of
    the ratio. `max_diameter` limits the ring's reference diameter, which else has up to 150 teeth.
    `output` is a .csv file for the table. Raises `DesignError` for bad input.
    """
    if output is not None:
        if Path(output).suffix.lower() != ".csv":
            raise DesignError(f"{output} is no name for the table. End it in .csv.")
        check_writable(output)
    keys = {
        "planet.count": planets,
        "gear.module": module,
        "gear.pressure_angle": pressure_angle,
        "gear.helix_angle": helix_angle,
        "load.held": held,
        "load.driving": driving,
    }
    result = teeth_for(wanted_by(ratio, tolerance, max_diameter, min_teeth, keys))
    if output is None:
        return result
    write_csv(output, result.columns, "z.10g")
    return replace(result, files=(Path(output),))

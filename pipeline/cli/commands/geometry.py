"""trochoid geometry"""

from ..options import CaseFile, Json, Settings, case_from
from ..output import print_result


def run(file: CaseFile, settings: Settings = None, as_json: Json = False) -> None:
    """Dimensions and checks, without finite elements."""
    case = case_from(file, settings)

    from ... import geometry
    from ...reports.labels import dimensions

    result = geometry(case)
    print_result(
        result,
        as_json,
        dimensions.headline(case),
        dimensions.dimension_rows(result) + dimensions.cutter_rows(case, result),
        dimensions.inspection_rows(result),
        dimensions.pair_rows(result),
        dimensions.load_rows(result) + dimensions.iso_rows(result),
        dimensions.rows(result, "agma_geometry_factor"),
    )

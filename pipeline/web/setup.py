"""All that the page needs to build itself."""

from typing import Any

from .. import __version__
from ..reports.labels.quantities import QUANTITIES
from ..reports.labels.rating import SAFETIES
from ..reports.units import in_inches
from .folder import UPLOAD_SUFFIXES
from .form import form_groups
from .formats import download_formats
from .limits import MOST_CHART_POINTS, MOST_REQUEST_BYTES, MOST_UPLOAD_BYTES
from .opening import starters


def setup_of(first: dict[str, Any]) -> dict[str, Any]:
    return {
        "version": __version__,
        "first": first,
        "units": "inch" if in_inches() else "metric",
        "starters": starters(),
        "groups": form_groups(),
        "labels": {key: quantity.label for key, quantity in (QUANTITIES | SAFETIES).items()},
        "downloads": download_formats(),
        "uploadSuffixes": UPLOAD_SUFFIXES,
        "mostUploadBytes": MOST_UPLOAD_BYTES,
        "mostCaseBytes": MOST_REQUEST_BYTES,
        "mostChartPoints": MOST_CHART_POINTS,
    }

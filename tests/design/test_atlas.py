import runpy
import sys
from pathlib import Path

import pandas as pd

SCRIPT = Path(__file__).parents[2] / "studies" / "atlas.py"


def test_the_atlas_has_a_chart_for_every_pair(tmp_path, monkeypatch):
    options = ["-o", str(tmp_path), "--teeth", "25", "12", "--step", "0.15"]
    monkeypatch.setattr(sys, "argv", ["atlas.py", *options])
    runpy.run_path(str(SCRIPT), run_name="__main__")
    charts = sorted(path.parent.name for path in tmp_path.glob("*/shifts.png"))
    assert charts == ["12-12", "12-25", "25-25"]
    assert (tmp_path / "atlas.png").read_bytes().startswith(b"\x89PNG")
    extents = pd.read_csv(tmp_path / "atlas.csv")
    # More teeth leave more room for shifts.
    assert (extents.largest_sound_sum - extents.least_sound_sum).is_monotonic_increasing

"""Makes the guides' pictures again, by following the guides: python -m docs.pictures [GUIDE...]"""

import sys
import tempfile
from pathlib import Path

from PIL import Image

from tests.support.manual import follow

DOCS = Path(__file__).parent
#: For each guide, the files that its examples write and the pictures that they become.
PICTURES = {
    "first-stress": {"ring.png": "ring"},
    "helical-stage": {"cycle/contact.png": "guide-stage"},
    "planetary-stage": {"turbine/set.png": "guide-turbine"},
    "plastic-pair": {"plastic.png": "guide-plastic"},
    "printed-rack": {"drive.png": "guide-rack"},
    "drawn-tooth": {"drawn.png": "guide-drawn"},
    "rim-study": {"bolted/charts/rim.thickness.png": "guide-rim"},
    "cycle": {"fzg/cycle.png": "cycle"},
    "flanks": {"best.png": "flanks", "best/contact.png": "contact"},
    "shifts": {"shifts/shifts.png": "shifts"},
    "cutter-tip": {"best.png": "optimize"},
    "tool": {"hob/tool.png": "tool"},
    "form-wheel": {"wheel/tool.png": "form-wheel"},
    "noncircular": {"pair/pair.png": "noncircular"},
}
LARGEST = 1400, 1800

for guide in sys.argv[1:] or PICTURES:
    with tempfile.TemporaryDirectory() as folder:
        for step in follow(DOCS / f"guides/{guide}.md", Path(folder)):
            print(f"$ {step.command}\n{step.printed}", flush=True)
        for written, name in PICTURES[guide].items():
            picture = Image.open(Path(folder, written)).convert("RGB")
            picture.thumbnail(LARGEST, Image.Resampling.LANCZOS)
            small = picture.quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=3)
            small.save(DOCS / f"images/{name}.png", optimize=True)

"""An atlas of blocking contours: every external pair from the usual tooth counts.

    python studies/atlas.py -o atlas

Each pair gets a folder such as atlas/12-40 with its chart and table. atlas.png shows all the
usable regions on one sheet, and atlas.csv their extents.
"""

import argparse
from itertools import combinations_with_replacement
from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure
from rich.console import Console
from rich.progress import track

import trochoid

TEETH = (8, 10, 12, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125)
SHIFTS = ["gear.profile_shift", "mate.profile_shift"]


def contour(pinion, wheel, options):
    """With a module of 1, both gears cut by the standard rack."""
    rack = {"addendum": 1.25}
    case = {
        "gear": {"module": 1, "teeth": pinion, "pressure_angle": options.pressure_angle},
        "cutter": rack,
        "mate": {"teeth": wheel, "cutter": rack},
    }
    folder = options.output / f"{pinion}-{wheel}"
    found = trochoid.shifts(
        case, output=folder, shorten_tips=options.shorten_tips, step=options.step
    )
    table = found.table
    thick = table[["gear_tip_thickness", "mate_tip_thickness"]].min(axis=1) >= 0.3
    whole = ~table.limits.str.contains("undercut")
    return table.assign(sound=table.feasible & thick & whole & (table.contact_ratio >= 1.2))


def extents(pinion, wheel, table):
    row = {"gear.teeth": pinion, "mate.teeth": wheel}
    for region in ("feasible", "sound"):
        sums = table.loc[table[region], SHIFTS].sum(axis=1).round(6)
        row |= {f"least_{region}_sum": sums.min(), f"largest_{region}_sum": sums.max()}
    return row


def draw_sheet(tables, teeth, path):
    figure = Figure(figsize=(1 + 1.3 * len(teeth), 1 + 1.3 * len(teeth)), layout="constrained")
    panels = figure.subplots(len(teeth), len(teeth), sharex="col", sharey="row", squeeze=False)
    for axes in panels.flat:
        axes.set_visible(False)
    for (pinion, wheel), table in tables.items():
        axes = panels[teeth.index(wheel), teeth.index(pinion)]
        for region, colour in (("feasible", "#b9dfc7"), ("sound", "#2a8a5b")):
            grid = table.pivot(index=SHIFTS[1], columns=SHIFTS[0], values=region).astype(float)
            axes.contourf(grid.columns, grid.index, grid, levels=[0.5, 2], colors=[colour])
        for line in (axes.axhline, axes.axvline):
            line(0, color="grey", linewidth=0.5)
        axes.set_visible(True)
        axes.locator_params(nbins=4, integer=True, prune="both")
        axes.text(0.04, 0.04, f"{pinion} / {wheel}", transform=axes.transAxes, size=9)
    figure.suptitle(
        "Light: feasible.\nDark: also contact ratio ≥ 1.2, tips ≥ 0.3 module, no undercut.\n"
        "Each row and column has its own scale."
    )
    figure.supxlabel("profile shift of the pinion")
    figure.supylabel("profile shift of the wheel")
    figure.savefig(path, dpi=110)


def main():
    parser = argparse.ArgumentParser(description=__doc__.split("\n")[0])
    parser.add_argument("-o", "--output", type=Path, default=Path("atlas"), metavar="DIR")
    parser.add_argument("--teeth", type=int, nargs="+", default=TEETH)
    parser.add_argument("--pressure-angle", type=float, default=20)
    parser.add_argument("--step", type=float, default=0.05)
    parser.add_argument("--shorten-tips", action="store_true")
    options = parser.parse_args()
    teeth = sorted(set(options.teeth))
    pairs = track(list(combinations_with_replacement(teeth, 2)), console=Console(stderr=True))
    try:
        tables = {pair: contour(*pair, options) for pair in pairs}
    except trochoid.DesignError as error:
        parser.exit(2, f"error: {error}\n")
    rows = [extents(*pair, table) for pair, table in tables.items()]
    pd.DataFrame(rows).to_csv(options.output / "atlas.csv", index=False)
    draw_sheet(tables, teeth, options.output / "atlas.png")
    print(f"wrote to {options.output}: atlas.png, atlas.csv and {len(tables)} folders")


if __name__ == "__main__":
    main()

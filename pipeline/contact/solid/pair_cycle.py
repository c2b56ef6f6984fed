"""A pair through its mesh cycle, in three dimensions.

The tables find the position with the most tension in each gear. The full solid model is then
solved under that position's loads, and its peaks scale those of the tables.
"""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from trochoid.fem.solid import SurfaceStress

from ...arrays import Floats
from ...gears.design import Design
from ...gears.load import Load, load_of
from ...records import Progress
from ...stress.plane.solved import Solved
from ...stress.solid.solved import RootMap
from ...stress.supports.bolted import BoltedGear
from ..history import FlankMaps, GearInMesh, History
from ..sharing import share
from ..summing_up import MICROMETRES
from .elastic_pair import ElasticSolids
from .passage import SolidPassage, in_space
from .peaks import Worst, settled, where_rim_bends, worst_of

# Of the progress: each gear's tables, the passage, and each gear's worst position.
_STEPS = 5
# Of the tables' deflection: twice the most that was found against quartic, thinner layers.
_TABLE_ERROR = 0.015
# Positions along the path in the maps of the flank.
_MAP_ROWS = 121


@dataclass(frozen=True)
class SolidCycle:
    passage: SolidPassage
    #: Relative: how far each gear's tension may still move with more cells and positions.
    unsettled: tuple[float, ...]
    worst: tuple[Worst, Worst]

    @classmethod
    def of(cls, design: Design, progress: Progress) -> "SolidCycle":
        def built(done: int, total: int) -> None:
            progress(done, _STEPS)

        passage = SolidPassage.through(ElasticSolids.of(design, built), design)
        more_rows = 0
        while passage.fills_window:
            solids = ElasticSolids.of(design, built, more_rows := more_rows + 1)
            passage = SolidPassage.through(solids, design)
        passage, unsettled = settled(where_rim_bends(passage))
        progress(3, _STEPS)
        own = worst_of(passage, 0, unsettled[0])
        progress(4, _STEPS)
        worst = own, worst_of(passage, 1, unsettled[1])
        progress(_STEPS, _STEPS)
        return cls(passage, unsettled, worst)

    def worst_position(self) -> tuple[Load, list[Solved]]:
        return self.worst[0].load, self.worst[0].steps

    @cached_property
    def history(self) -> History:
        passage, window = self.passage, self.passage.solids.window
        meshing, tables, gains = window.meshing, passage.solids.gears[0], self.worst[0].gains
        beside = gains[0] * _signed(passage.stress(0, 0))
        halves, pitches, phases = beside.shape[:3]
        beside = np.moveaxis(beside, 0, 2).reshape(pitches * phases, -1)
        z = self._from_mid_face(tables.z)
        per_width = passage.design.force * window.slant / halves / (window.high - window.low)
        stiffness = per_width / (MICROMETRES * passage.elastic.mean(axis=0, keepdims=True))
        followed = list(map(passage.nearest, passage.pitches))
        on_pairs = passage.on_pairs(passage.in_middle_pitch(passage.forces))
        touch = in_space(meshing.touch(passage.cells.nominal), window.slant)
        strips = passage.solids.strips(passage.cells.length).half_width(
            passage.forces + 1e-9, touch
        )
        root = RootMap(tables.points[0], z, beside.max(axis=0).reshape(len(z), -1))
        return History(
            meshing=meshing,
            gears=(self._gear(0), self._gear(1)),
            nominal=meshing.window(
                window.rows, np.add.outer(passage.pitches, passage.phases[:-1])
            ).ravel(),
            share=passage.on_tooth(passage.forces).sum(axis=(0, 3)).ravel() / passage.design.force,
            beside=beside,
            points=np.tile(tables.points[0], len(z)),
            z=self._peak_in_place(z, root).repeat(len(tables.points[0])),
            compression=gains[1]
            * passage.stress(0, 1).lowest.min(axis=(0, 3, 4)).ravel().astype(float),
            pressure=passage.on_tooth(passage.pressure).max(axis=(0, 3)).ravel(),
            line_load=passage.on_tooth(passage.line_load).max(axis=(0, 3)).ravel(),
            deflection=passage.approach.mean(axis=0)[followed, :-1].ravel(),
            stiffness=stiffness[0, followed, :-1].ravel(),
            phases=passage.phases,
            pitch_deflection=passage.deflection,
            pitch_stiffness=passage.in_middle_pitch(stiffness)[0],
            loaded_pairs=on_pairs.any(axis=3).sum(axis=2).mean(axis=0),
            single_pair_stiffness=_single_pair_stiffness(passage),
            edge_share=passage.edge_share,
            face_load_factor=_face_load_factor(passage),
            widest_strip=2 * float(strips.max()),
            maps=self._maps(root),
        )

    def _gear(self, index: int) -> GearInMesh:
        tables, worst = self.passage.solids.gears[index], self.worst[index]
        supported, survey = tables.supported, tables.supported.survey
        if survey:
            usual = replace(
                supported.design, load=supported.design.load.model_copy(update={"at": None})
            )
            survey = BoltedGear.of(usual, load_of(usual)).solid_extremes(
                survey, worst.steps[-1].tension
            )
        error = float(np.hypot(worst.steps[-1].error, self.unsettled[index]))
        tension = worst.gains[0] * self.passage.tension(index).ravel()
        corner = worst.gains[0] * self.passage.corner_tension(index)
        return GearInMesh(tables.influence, tension, error, _TABLE_ERROR, survey, corner)

    def _from_mid_face(self, z: Floats) -> Floats:
        """For each half in turn."""
        member = self.passage.design.member
        z = z + (member.faces[-1].start + member.faces[-1].end) / 2
        return np.append(z, -z) if member.double else z

    def _peak_in_place(self, z: Floats, root: RootMap) -> Floats:
        """With the z of the peak's row taken from the full model, which has it more exactly."""
        worst, placed = self.worst[0], z.copy()
        exact = self._from_mid_face(np.array([worst.steps[-1].face_position]))
        placed[root.row_of_peak(1)] = exact[0 if worst.half > 0 else -1]
        return placed

    def _maps(self, root: RootMap) -> FlankMaps:
        passage, window, meshing = (
            self.passage,
            self.passage.solids.window,
            self.passage.solids.window.meshing,
        )
        rolls = passage.cells.nominal[:-1].reshape(-1, window.columns)
        touched = passage.cells.nominal[passage.forces.any(axis=(0, 1))]
        grid = np.linspace(
            min(touched.min(), meshing.start), max(touched.max(), meshing.end), _MAP_ROWS
        )
        order, z = rolls.argsort(axis=0), self._from_mid_face(window.middles)

        def on_grid(values: Floats) -> Floats:
            halves = passage.on_tooth(values).sum(axis=1).reshape(-1, *rolls.shape)
            columns = [
                np.interp(grid, rolls[rows, column], half[rows, column])
                for half in halves
                for column, rows in enumerate(order.T)
            ]
            return np.array(columns).T[:, z.argsort()]

        diameter = 2 * np.hypot(
            meshing.flanks[0].base_radius, grid.clip(meshing.start, meshing.end)
        )
        root = RootMap(root.points, np.sort(root.z), root.stress[root.z.argsort()])
        line_load, pressure = on_grid(passage.line_load), on_grid(passage.pressure)
        return FlankMaps(grid - meshing.start, diameter, np.sort(z), line_load, pressure, root)


def _signed(stress: SurfaceStress) -> Floats:
    """The principal stress that is larger in size."""
    return np.where(stress.along + stress.across >= 0, stress.highest, stress.lowest)


def _face_load_factor(passage: SolidPassage) -> float:
    window = passage.solids.window
    per_z = (passage.in_middle_pitch(passage.forces) / passage.cells.length).reshape(
        -1, len(passage.phases), window.rows, window.columns
    )
    summed = np.trapezoid(per_z.sum(axis=2), passage.phases, axis=1)
    return float(summed.max() / summed.mean())


def _single_pair_stiffness(passage: SolidPassage) -> float:
    """The largest, were one unmodified pair to carry the whole load."""
    solids, window, meshing = passage.solids, passage.solids.window, passage.solids.window.meshing
    phases = passage.phases[np.isin(passage.phases, np.linspace(0, 1, 9))]
    cells, force = window.cells(phases), passage.forces[0, 0, 0].sum()
    touch = in_space(meshing.touch(cells.nominal.clip(meshing.start, meshing.end)), window.slant)
    flattening = partial(solids.strips(cells.length).flattening, touch=touch)
    # The pair whose line is nearest to the middle of the path.
    pairs = np.round(window.rows / 2 - phases)[:, None]
    alone = (
        (cells.pair == pairs) & (cells.nominal >= meshing.start) & (cells.nominal <= meshing.end)
    )
    alone[~alone.any(axis=1)] = (cells.pair == pairs)[~alone.any(axis=1)]
    followed = passage.nearest(window.rows // 2)
    compliance = np.array(
        [solids.position(phase).compliance[followed] for phase in phases.tolist()]
    )
    approach = share(compliance, np.where(alone, 0.0, np.inf), flattening, force, 1e-4).approach
    return float(
        force * window.slant**2 / (window.high - window.low) / (MICROMETRES * approach.min())
    )

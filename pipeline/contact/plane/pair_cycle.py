"""A pair through its mesh cycle, in the plane."""

import cmath
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...arrays import Floats
from ...gears.design import Design
from ...gears.gear import SIDE
from ...gears.load import Load
from ...records import Progress, stage
from ...stress.plane.solved import Loading, Solved
from ...stress.refinement import refined
from ...stress.section.layout import LoadPoint
from ..flanks import Meshing
from ..history import GearInMesh, History
from ..strips import hertz_pressure
from ..summing_up import MICROMETRES
from ..supported import SHARING_MARGIN, Supported
from .passage import Passage, passage_of


@dataclass(frozen=True)
class PlaneCycle:
    passage: Passage

    @classmethod
    def of(cls, design: Design, progress: Progress) -> "PlaneCycle":
        """On bolts, a tooth is tried only if it has a chance to be the worst."""
        meshing, force = Meshing.of(design), design.force
        views = design.with_mate_cut(), design.from_mate()
        gears, others = (Supported.candidates(view, stage(progress, 0, 40)) for view in views)
        varied = int(len(gears) == 1)
        pairings = [(gears[0], b) for b in others] if varied else [(a, others[0]) for a in gears]
        worst = passage_of(meshing, pairings[0], force)
        for done, members in enumerate(pairings[1:], 1):
            stage(progress, 40, 100)(done, len(pairings))
            peak = worst.stresses(varied, 0).max()
            # Sharing lowers the stress, but relief can raise it.
            gain = (
                max(peak / worst.contact.gears[varied].supported.place.tension, 1) * SHARING_MARGIN
            )
            if gain * members[varied].place.tension > peak:
                passage = passage_of(meshing, members, force)
                worst = passage if passage.stresses(varied, 0).max() > peak else worst
        if worst.contact.gears[varied].supported.bolts:
            progress(100, 100)
        return cls(worst)

    @cached_property
    def history(self) -> History:
        passage = self.passage
        meshing, contact, nominal = passage.meshing, passage.contact, passage.nominal
        beside, line_load = passage.stresses(0, 0), passage.forces / contact.width
        tensions = beside.max(axis=1), passage.stresses(1, 0).max(axis=1)
        own, mate = (
            GearInMesh(
                gear,
                tension,
                gear.stress_error,
                gear.mesh_error,
                survey and survey.over_cycle(float(tension.max())),
            )
            for gear, tension in zip(contact.gears, tensions, strict=True)
            for survey in [gear.supported.survey]
        )
        radius = meshing.touch(nominal.clip(meshing.start, meshing.end)).radius
        moduli = tuple(gear.supported.hertz_modulus for gear in contact.gears)
        approaches, middle = [shared.approach for shared in passage.shared], passage.pairs // 2
        forces = passage.shared[middle].forces
        at_ends = np.interp([meshing.start, meshing.end], nominal, line_load)
        return History(
            meshing=meshing,
            gears=(own, mate),
            nominal=nominal,
            share=passage.forces / contact.force,
            beside=beside,
            points=own.influence.points,
            compression=passage.stresses(0, 1).min(axis=1),
            pressure=hertz_pressure(line_load, radius, moduli),
            line_load=line_load,
            deflection=passage.repeated(approaches),
            stiffness=passage.repeated([self._stiffness(approach) for approach in approaches]),
            phases=passage.phases,
            pitch_deflection=approaches[middle],
            pitch_stiffness=self._stiffness(approaches[middle]),
            loaded_pairs=(forces > 0).sum(axis=1),
            single_pair_stiffness=self._single_pair_stiffness(),
            edge_share=float(at_ends.max() / line_load.max()),
            widest_strip=2 * float(contact.strips.half_width(forces + 1e-9, passage.touch).max()),
        )

    def worst_position(self) -> tuple[Load, list[Solved]]:
        """The gear under all the forces of the position with the most tension."""
        passage, influence = self.passage, self.passage.contact.gears[0]
        supported, design = influence.supported, influence.supported.design
        flank, gear = supported.flank, design.tooth.gear
        row = int(self.history.gears[0].tension.argmax())
        pitch, phase = divmod(row, len(passage.phases) - 1)
        followed = passage.pitches[pitch]
        shares = passage.shared[passage.nearest(followed)].forces[phase]
        layout, forces, points = replace(influence.layout, contact=frozenset()), {}, []
        for pair in np.flatnonzero(shares > 0).tolist():
            roll = passage.touch.rolls[0][phase, pair]
            load = supported.load_at(roll)
            lean = passage.leaning(0)[phase, pair]
            push = load.direction * (1 - 1j * gear.sense * SIDE[flank] * lean) * shares[pair]
            for number in supported.loaded_teeth(pair - followed, layout):
                turn = cmath.exp(1j * number * gear.pitch_angle)
                forces[load.point * turn] = complex(push * turn)
                points.append(LoadPoint(number, flank, load.t))
        load = supported.load_at(passage.touch.rolls[0][phase, passage.nearest(followed)])
        loading = replace(Loading.of(design, load), forces=forces)
        layout = replace(layout, loads=tuple(points))
        return load, refined(layout, design.fe.tolerance, loading.solve, loading.method)

    def _stiffness(self, approach: Floats) -> Floats:
        """Load over elastic deflection. Taking up the gap that relief leaves needs no load."""
        contact, elastic = self.passage.contact, approach - self.passage.touch.gap.min(axis=1)
        return np.asarray(contact.force / (contact.width * MICROMETRES * elastic))

    def _single_pair_stiffness(self) -> float:
        """The largest along the path, were one pair to carry the whole load."""
        meshing, contact = self.passage.meshing, self.passage.contact
        touch = meshing.touch(np.linspace(meshing.start, meshing.end, 101)[:, None])
        flattening = contact.strips.flattening(np.full(touch.gap.shape, contact.force), touch)
        compliance = contact.compliance(touch, 0)[:, 0] + flattening
        return 1 / (contact.width * MICROMETRES * float(compliance.min()))

"""The ring on bolts against CalculiX and against the theory of curved beams."""

import numpy as np
import pytest

from tests.support.calculix import run_deck
from tests.support.cases import starter
from trochoid import analyze
from trochoid.exports import export
from trochoid.gears.design import design_of
from trochoid.gears.load import load_of
from trochoid.stress.supports.bolt_survey import Place
from trochoid.stress.supports.bolted import BoltedGear

pytestmark = pytest.mark.validation


def test_calculix_finds_the_same_stress_on_the_exported_deck(ccx, tmp_path):
    """Neither bolts nor planets divide the teeth."""
    small = {"gear.teeth": 22, "cutter.teeth": 12, "gear.addendum": 0.5, "mate": None}
    mounting = {"rim.bolts": 5, "load.planets": 7, "load.flank": "coast"}
    case = starter("bolted-ring", small | mounting)
    result = analyze(case)
    export(case, tmp_path / "ring.inp")
    solution = run_deck(ccx, tmp_path / "ring.inp")
    assert solution.tension == pytest.approx(result.root_stress_tension, rel=0.01)
    assert solution.compression == pytest.approx(result.root_stress_compression, rel=0.01)


def arch_deflection(radius, depth, width, half_span, modulus=206_000, poisson=0.3):
    """Under 1 N at the crown of a clamped circular arch, by Castigliano's theorem.

    The energy of bending, stretching and shear in one half is least in the crown's unknown
    thrust and moment.
    """
    angle = half_span * (np.arange(2000) + 0.5) / 2000
    sin, cos, zero = np.sin(angle), np.cos(angle), np.zeros(2000)
    # For the half load, the thrust and the moment: (cause, place).
    moment = np.array([radius * sin / 2, -radius * (1 - cos), zero + 1])
    normal, shear = np.array([sin / 2, cos, zero]), np.array([cos / 2, -sin, zero])
    area = width * depth
    energy = (
        moment @ moment.T * 12 / depth**2
        + normal @ normal.T
        + shear @ shear.T * 2.4 * (1 + poisson)
    ) * (2 * radius * half_span / 2000 / (modulus * area))
    return 1 / np.linalg.inv(energy)[0, 0]


def deflection_over_theory(teeth, rim, changes):
    bolts = {"rim.bolts": 4, "rim.bolt_width": 4 * rim}
    sizes = {"gear.module": 1, "gear.teeth": teeth, "rim.thickness": rim, "mate": None}
    design = design_of(starter("bolted-ring", bolts | sizes | changes))
    solved = BoltedGear.of(design, load_of(design)).solve(Place(0, np.pi / 4, (0,)))[-1]
    sector, body = solved.sector, solved.solution.body
    (_, start), (end, _) = sector.layout.held_arcs[:2]
    outward = np.exp(0.5j * (start + end))
    vertex = sector.vertex_at(design.member.back_radius * outward)
    moved = body.solve(body.nodal_forces({vertex: outward})).displacement[vertex]
    radius = design.member.back_radius - rim / 2
    return (moved / outward).real / arch_deflection(radius, rim, 10, (end - start) / 2)


def test_a_span_deflects_like_a_clamped_arch_as_the_rim_gets_slender():
    """Beam theory knows no teeth, so they are shallow here, and stiffen the rim by about 2 %."""
    shallow = {"gear.addendum": 0.05, "cutter.addendum": 0.05, "cutter.tip_radius": 0.04}
    stubby, *slender = (deflection_over_theory(teeth, 3, shallow) for teeth in (48, 96, 192))
    assert stubby > 1.1
    assert slender == pytest.approx([1, 1], abs=0.02)

"""NGSolve, driven as an expert would for one root stress.

Ten quadratic arcs on each loaded fillet and two or three on other curves, Netgen with grading 0.7,
curved elements of order 4, sparse Cholesky, one thread. The arcs are laid out before the clock
starts, so the peer is not charged for the geometry.
"""

import cmath

import ngsolve
import numpy as np
from netgen.geom2d import SplineGeometry

from trochoid.gears.design import design_of
from trochoid.gears.load import load_of
from trochoid.rolling import Arc, Line
from trochoid.rolling.labels import BACK, CUT, ROOT, Role

ngsolve.SetNumThreads(1)
ngsolve.ngsglobals.msg_level = 0


def _arcs(piece, count, name):
    """(start, control point or None, boundary name), spaced by length and turning alike."""
    t = np.linspace(0, 1, 101)
    point, tangent, _, _ = piece.trace(t)
    length, turn = np.abs(np.diff(point)), np.abs(np.diff(tangent))
    if turn.sum() < 1e-6:
        return [(point[0], None, name)]
    effort = np.append(0, np.cumsum(length / length.sum() + turn / turn.sum()))
    point, tangent, _, _ = piece.trace(np.interp(np.linspace(0, 2, count + 1), effort, t))
    chord, leave, arrive = np.diff(point), tangent[:-1], tangent[1:]
    reach = (chord.conjugate() * arrive).imag / (leave.conjugate() * arrive).imag
    return [
        (start, start + r * way, name) for start, r, way in zip(point, reach, leave, strict=False)
    ]


def _boundary(design, load):
    tooth, gear = design.tooth, design.tooth.gear
    half = design.fe.teeth // 2
    arcs = []
    for number in range(-half, half + 1)[:: gear.sense]:
        for whole in tooth.chain:
            piece = whole.moved(cmath.exp(1j * number * gear.pitch_angle))
            space = number - (whole.point(0.5).imag < 0)
            in_space = whole.label == ROOT or whole.label.role is Role.FILLET
            name = {0: "tension", -1: "compression"}.get(space, "free") if in_space else "free"
            if number == 0 and whole.label == Role.FLANK.on("drive") and 1e-6 < load.t < 1 - 1e-6:
                arcs += _arcs(piece.part(0, load.t), 3, name) + _arcs(
                    piece.part(load.t, 1), 2, name
                )
            elif whole.label.role is Role.FILLET:
                arcs += _arcs(piece, 10 if number == 0 else 3, name)
            else:
                arcs += _arcs(piece, 2 if whole.label.role is Role.FLANK else 1, name)
    start, end = arcs[0][0], piece.point(1)
    inward = design.member.back_radius / abs(start)
    sweep = -gear.sense * (2 * half + 1) * gear.pitch_angle
    back = Arc(BACK, 0j, design.member.back_radius, cmath.phase(end), sweep)
    arcs += _arcs(Line(CUT, end, end * inward), 1, "cut") + _arcs(back, 3, "back")
    return arcs + _arcs(Line(CUT, start * inward, start), 1, "cut")


def peer_for(case):
    """A function that meshes and solves the case, and gives tension and compression."""
    design = design_of(case)
    load = load_of(design)
    arcs = _boundary(design, load)
    young, nu = case.material.youngs_modulus, case.material.poisson_ratio
    if case.fe.plane == "strain":
        young, nu = young / (1 - nu**2), nu / (1 - nu)
    loaded = int(np.argmin([abs(start - load.point) for start, _, _ in arcs]))
    force = load.normal_force / case.gear.face_width * load.direction
    along = ngsolve.IntegrationRule([(u,) for u in np.linspace(0, 1, 7)], [0] * 7)

    def solve():
        geometry = SplineGeometry()
        corners = [geometry.AppendPoint(start.real, start.imag) for start, _, _ in arcs]
        for (_, control, name), first, last in zip(
            arcs, corners, [*corners[1:], corners[0]], strict=True
        ):
            if control is None:
                geometry.Append(["line", first, last], bc=name)
            else:
                middle = geometry.AppendPoint(control.real, control.imag)
                geometry.Append(["spline3", first, middle, last], bc=name)
        mesh = ngsolve.Mesh(geometry.GenerateMesh(grading=0.7, curvaturesafety=1))
        mesh.Curve(4)
        held = "cut" if case.rim.support == "sides" else "cut|back"
        space = ngsolve.H1(mesh, order=4, dim=2, dirichlet=held)
        trial, test = space.TnT()
        strain, virtual = ngsolve.Sym(ngsolve.Grad(trial)), ngsolve.Sym(ngsolve.Grad(test))
        energy = young / (1 + nu) * ngsolve.InnerProduct(strain, virtual)
        energy += young * nu / (1 - nu**2) * ngsolve.Trace(strain) * ngsolve.Trace(virtual)
        stiffness = ngsolve.BilinearForm(energy * ngsolve.dx, symmetric=True).Assemble()
        moved = ngsolve.GridFunction(space)
        forces = moved.vec.CreateVector()
        forces[:] = 0
        forces.FV().NumPy().ravel()[2 * loaded : 2 * loaded + 2] = force.real, force.imag
        moved.vec.data = stiffness.mat.Inverse(space.FreeDofs(), inverse="sparsecholesky") * forces
        tangent = ngsolve.specialcf.tangential(2)
        stress = young * (ngsolve.Grad(moved).Trace() * tangent) * tangent
        tension, compression = (
            stress(mesh.MapToAllElements(along, mesh.Boundaries(name)))
            for name in ("tension", "compression")
        )
        return tension.max(), compression.min()

    return solve

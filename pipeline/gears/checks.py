"""The warnings that follow from geometry alone."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from ..advice import last_that_holds, rounded
from ..errors import DesignWarning
from . import limits
from .collisions import infeed_margin, radial_assembly_margin, root_margin, tip_margin
from .cutter_bodies import Rack
from .cutter_tips import DEFAULT_RADIUS
from .design import Design
from .gear import FLANKS, Flank
from .input_checks import input_warnings
from .inspection import measurable_span, span, span_width
from .member import Member
from .pair import Pair
from .tooth import Tooth, ToothLimits

# In modules: shorter tips than this are no sensible remedy for interference.
_MOST_SHORTENING = 0.64


def geometric_warnings(design: Design) -> Iterator[DesignWarning]:
    yield from input_warnings(design.case)
    yield from _toothing_warnings(design.member)
    yield from mesh_warnings(design)
    if len(design.matings) > 1:
        for warning in mesh_warnings(design.in_second_mesh()):
            yield DesignWarning(warning.code, f"In the second mesh: {warning.message}")
    yield from _rim_warnings(design.member)
    for mate, _ in design.matings:
        whose = mate.gear.table.replace("_", " ")
        for warning in member_warnings(mate):
            yield DesignWarning(warning.code, f"On the {whose}: {warning.message}")


def mesh_warnings(design: Design) -> Iterator[DesignWarning]:
    """Those of the first mesh, if there is one."""
    if design.pair:
        yield from pair_warnings(design.pair, design.load.flank, design.overlap_ratio or 0.0)


def member_warnings(member: Member) -> Iterator[DesignWarning]:
    """Those of one gear alone."""
    yield from _toothing_warnings(member)
    if member.cutter or member.rim.model_fields_set:
        yield from _rim_warnings(member)


def _toothing_warnings(member: Member) -> Iterator[DesignWarning]:
    limit = member.limits
    yield from tooth_warnings(limit) if isinstance(limit, Tooth) else _uncut_warnings(limit)
    yield from _span_warnings(member)


def _uncut_warnings(tooth: ToothLimits) -> Iterator[DesignWarning]:
    """For a mate whose cutter is left open: what the usual rack would make of it."""
    gear = tooth.gear
    if gear.sense > 0:
        rack = Rack(gear, (gear.reference_radius - tooth.root_radius) / gear.module + gear.shift)
        ends = {f: rack.rounding(f, DEFAULT_RADIUS * gear.module).flank_end for f in FLANKS}
        yield from _undercut_warnings([f for f in FLANKS if rack.undercuts(f, ends[f])])
    land = gear.thickness(gear.tip_radius) - 2 * gear.chamfer
    yield from _tip_warnings(tooth, max(gear.in_normal_section(land, gear.tip_radius), 0.0))


def _undercut_warnings(undercut: list[Flank]) -> Iterator[DesignWarning]:
    if undercut:
        which = "both flanks" if len(undercut) == 2 else f"the {undercut[0]} flank"
        yield DesignWarning(
            "undercut",
            f"The fillet cuts into the involute on {which}, which weakens the root. "
            "More profile shift or more teeth avoid it.",
        )


def _tip_warnings(tooth: ToothLimits, width: float) -> Iterator[DesignWarning]:
    gear, land = tooth.gear, width / tooth.gear.module
    if limits.pointed(land) < 0:
        yield DesignWarning(
            "pointed",
            f"The flanks meet at {gear.place_of(tooth.tip_radius)}, short of the tip at "
            f"{gear.place_of(gear.tip_radius)}. Lower the addendum or the profile shift.",
        )
    elif limits.thin_tip(land) < 0:
        yield DesignWarning(
            "thin_tip",
            f"The tip land is {land:.3f} module wide, under "
            f"{limits.THIN_TIP}, and may chip. Lower the addendum or the profile shift.",
        )


def _notch_warnings(tooth: Tooth) -> Iterator[DesignWarning]:
    if not tooth.notches:
        return
    gear, cutter = tooth.gear, tooth.cutter.body
    ground_off = gear.thinning - cutter.gear.thinning
    stock = ground_off / sum(gear.along_reference(flank, 1.0) for flank in FLANKS)
    protuberance = gear.key("cutter.protuberance")
    if cutter.protuberance >= stock * (1 - 1e-6):
        cause = "The grinding tool does not end in the protuberance's relief"
        remedy = f"Change {gear.key('finishing.addendum')}, or give more {protuberance}."
    else:
        cause = f"The stock of {stock:.3g} mm is deeper than the protuberance of "
        cause += f"{cutter.protuberance:.3g} mm"
        if not cutter.protuberance:
            cause = f"The cutter has no protuberance to relieve the stock of {stock:.3g} mm"
        remedy = f"A {protuberance} of {rounded(1.2 * stock / gear.module, 1)} lets it run out."
    yield DesignWarning(
        "grinding_notch",
        f"{cause}, so grinding leaves a notch at {gear.place_of(min(tooth.notches.values()))}. "
        "Ground gears break there. The finite-element stress includes the notch; no formula "
        f"rates it well. {remedy}",
    )


def _span_warnings(member: Member) -> Iterator[DesignWarning]:
    gear, teeth = member.gear, member.toothing.span_teeth
    if not (teeth and gear.helix and member.face_width and measurable_span(member.limits, teeth)):
        return
    if (needed := span_width(gear, span(gear, teeth))) > member.helix_width:
        yield DesignWarning(
            "span_too_long",
            f"A span over {teeth} teeth needs {needed:.4g} mm of face, and one helix has "
            f"{member.helix_width:.4g} mm. It still states the tooth's thickness, but cannot be "
            "measured: use fewer teeth, or balls.",
        )


def tooth_warnings(tooth: Tooth) -> Iterator[DesignWarning]:
    gear = tooth.gear
    yield from tooth.drawing.notices if tooth.drawing else ()
    yield from _undercut_warnings([flank for flank in FLANKS if tooth.undercut[flank]])
    yield from _notch_warnings(tooth)
    if not tooth.tools and (corner := tooth.inner_corner()):
        remedy = "Draw its fillet." if tooth.drawing else f"Give {gear.key('root_radius')}."
        yield DesignWarning(
            "sharp_root",
            f"The root has a sharp inner corner at {gear.place_of(abs(corner))}. The elastic "
            f"stress has no limit there, and a real part cracks there first. {remedy}",
        )
    yield from _tip_warnings(tooth, tooth.normal_tip_thickness)
    if tooth.trimmed:
        yield DesignWarning(
            "tip_trimmed",
            "The rolling cutter removes part of the tips, so the involute ends early. "
            "A smaller addendum or a cutter with another tooth count avoids it.",
        )
    if limits.collision(infeed_margin(tooth) / gear.module) < 0:
        yield DesignWarning(
            "infeed_trimming",
            "The cutter would trim the ring's tips while it is fed in radially; the outline does "
            "not show this. Use a cutter with fewer teeth.",
        )


def pair_warnings(pair: Pair, flank: Flank, overlap: float = 0.0) -> Iterator[DesignWarning]:
    if causes := list(_collisions(pair)):
        yield DesignWarning(
            "interference",
            f"The pair collides: {'; '.join(causes)}. {''.join(_shorter_tips(pair))}"
            "Change the addenda, the profile shifts or the centre distance.",
        )
    if pair.internal and _touches(pair, radial_assembly_margin):
        yield DesignWarning(
            "axial_assembly_only",
            "The pinion cannot be moved into the ring radially. Slide it in along its axis.",
        )
    ratio = pair.contact_ratio(flank)
    if limits.low_contact_ratio(total := ratio + overlap) < 0:
        lost = limits.lost_contact(total) < 0
        effect = "contact is lost between teeth" if lost else "the pair may run roughly"
        name = "total contact ratio" if overlap else "contact ratio"
        yield DesignWarning(
            "low_contact_ratio",
            f"The {name} is {total:.3f}, under {limits.LOW_CONTACT_RATIO}: {effect}.",
        )
    elif limits.lost_contact(ratio) < 0:
        yield DesignWarning(
            "low_contact_ratio",
            f"The transverse contact ratio is {ratio:.3f}, under 1: only the helix keeps the "
            "teeth in contact, and the lines of contact are short.",
        )
    elif limits.high_contact_ratio(ratio) < 0:
        yield DesignWarning(
            "high_contact_ratio",
            f"The contact ratio is {ratio:.3f}, so no tooth ever carries the whole load. "
            "`trochoid cycle` finds each tooth's share.",
        )


def distinct_flanks(*teeth: ToothLimits) -> tuple[Flank, ...]:
    """Only the drive flank, if the coast flank of each of these teeth is its mirror image."""
    mirrored = all(
        tooth.symmetric
        if isinstance(tooth, Tooth)
        else tooth.gear.drive_angle == tooth.gear.coast_angle
        for tooth in teeth
    )
    return FLANKS[:1] if mirrored else FLANKS


def _touches(pair: Pair, gap: Callable[[Pair, Flank], float]) -> bool:
    least = min(gap(pair, flank) for flank in distinct_flanks(pair.own, pair.mate))
    return bool(limits.collision(least / pair.own.gear.module) < 0)


def _collisions(pair: Pair) -> Iterator[str]:
    for view, tips, roots in ((pair, "mate", "gear"), (pair.swapped(), "gear", "mate")):
        if _touches(view, root_margin):
            yield f"the {tips}'s tips touch the {roots} below its form circle"
    if pair.internal and _touches(pair, tip_margin):
        yield "the tips hit each other as they leave the mesh"
    for name, value in (("tip clearance", pair.tip_clearance), ("backlash", pair.backlash)):
        if limits.overlap(value / pair.own.gear.module) < 0:
            yield f"the {name} is {value:.3g} mm"


def _shorter_tips(pair: Pair) -> Iterator[str]:
    """By how much tips must be cut back to stay out of the other gear's fillets."""
    for view, tips in (pair, "mate"), (pair.swapped(), "gear"):
        gear, module = view.mate.gear, view.mate.gear.module

        def clears(less: float, view: Pair = view) -> bool:
            return not _touches(replace(view, mate=view.mate.shortened(less)), root_margin)

        if _touches(view, root_margin) and clears(most := _MOST_SHORTENING * module):
            less = last_that_holds(clears, most, 0.0, steps=7)
            tip = view.mate.tip_radius - gear.sense * less
            addendum = gear.sense * (tip - gear.reference_radius) / module - gear.shift
            yield (
                f"The {tips}'s tips clear the fillets with {gear.key('addendum')} = "
                f"{math.floor(100 * addendum) / 100:g} or less. "
            )


def _rim_warnings(member: Member) -> Iterator[DesignWarning]:
    tooth, rim = member.shape, member.rim
    if rim.bolts and rim.support != "bolts":
        yield DesignWarning(
            "bolts_unused",
            f'rim.bolts has no effect with rim.support = "{rim.support}". '
            'Set rim.support = "bolts" to hold the gear on them.',
        )
    if rim.support != "bearing" and (rim.rollers or rim.roller_stiffness or rim.clearance):
        yield DesignWarning(
            "rollers_unused",
            "rim.rollers, rim.roller_stiffness and rim.clearance have no effect with rim.support = "
            f'"{rim.support}". Set rim.support = "bearing" to run the gear on rollers.',
        )
    if tooth.gear.sense < 0:
        ratio, least, unit = (
            member.rim_thickness / tooth.gear.module,
            limits.THIN_RING_RIM,
            "modules",
        )
    else:
        height = tooth.tip_radius - tooth.root_radius
        ratio, least, unit = (
            member.rim_thickness / height,
            limits.THIN_EXTERNAL_RIM,
            "tooth heights",
        )
    if limits.thin_rim(ratio, tooth.gear.sense < 0) < 0:
        yield DesignWarning(
            "thin_rim",
            f"The rim's thickness in {unit} is {ratio:.3g}, under {least}, so the stress depends "
            f"on how it is held. {_rim_advice(member)}",
        )


def _rim_advice(member: Member) -> str:
    if member.rim.support == "bolts":
        return "Check that rim.bolts and rim.bolt_width match the real mounting."
    if member.rim.support == "bearing":
        return "Check that rim.rollers, rim.roller_stiffness and rim.clearance match the bearing."
    if member.gear.sense < 0 or member.gear.rack:
        return 'Unless its whole back is really held, model it with rim.support = "bolts".'
    return (
        'Unless its whole bore is really held, model it with rim.support = "bearing" for a planet '
        'or idler, or else with "bolts".'
    )

"""The warnings that follow from geometry alone."""

from collections.abc import Callable, Iterator

from ..errors import DesignWarning
from . import limits
from .collisions import infeed_margin, radial_assembly_margin, root_margin, tip_margin
from .design import Design
from .gear import FLANKS, Flank
from .member import Member
from .pair import Pair
from .tooth import Tooth, ToothLimits


def geometric_warnings(design: Design) -> Iterator[DesignWarning]:
    yield from tooth_warnings(design.tooth)
    if design.pair:
        yield from pair_warnings(design.pair, design.load.flank)
    yield from _rim_warnings(design.member)


def member_warnings(member: Member) -> Iterator[DesignWarning]:
    """Those of one gear alone."""
    yield from tooth_warnings(member.tooth)
    yield from _rim_warnings(member)


def tooth_warnings(tooth: Tooth) -> Iterator[DesignWarning]:
    gear = tooth.gear
    land = tooth.tip_thickness / gear.module
    if undercut := [flank for flank in FLANKS if tooth.undercut[flank]]:
        which = "both flanks" if len(undercut) == 2 else f"the {undercut[0]} flank"
        yield DesignWarning(
            "undercut",
            f"The fillet cuts into the involute on {which}, which weakens the root. "
            "More profile shift or more teeth avoid it.",
        )
    if limits.pointed(land) < 0:
        yield DesignWarning(
            "pointed",
            f"The flanks meet at a diameter of {2 * tooth.tip_radius:.6g} mm, short of the tip "
            f"diameter of {2 * gear.tip_radius:.6g} mm. Lower the addendum or the profile shift.",
        )
    elif limits.thin_tip(land) < 0:
        yield DesignWarning(
            "thin_tip",
            f"The tip land is {land:.3f} module wide, under "
            f"{limits.THIN_TIP}, and may chip. Lower the addendum or the profile shift.",
        )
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


def pair_warnings(pair: Pair, flank: Flank) -> Iterator[DesignWarning]:
    if causes := list(_collisions(pair)):
        yield DesignWarning(
            "interference",
            f"The pair collides: {'; '.join(causes)}. "
            "Change the addenda, the profile shifts or the centre distance.",
        )
    if pair.internal and _touches(pair, radial_assembly_margin):
        yield DesignWarning(
            "axial_assembly_only",
            "The pinion cannot be moved into the ring radially. Slide it in along its axis.",
        )
    ratio = pair.contact_ratio(flank)
    if limits.low_contact_ratio(ratio) < 0:
        lost = limits.lost_contact(ratio) < 0
        effect = "contact is lost between teeth" if lost else "the pair may run roughly"
        yield DesignWarning(
            "low_contact_ratio",
            f"The contact ratio is {ratio:.3f}, under {limits.LOW_CONTACT_RATIO}: {effect}.",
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


def _rim_warnings(member: Member) -> Iterator[DesignWarning]:
    tooth, rim = member.tooth, member.rim
    if rim.bolts and rim.support != "bolts":
        yield DesignWarning(
            "bolts_unused",
            f'rim.bolts has no effect with rim.support = "{rim.support}". '
            'Set rim.support = "bolts" to hold the gear on them.',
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
        advice = (
            "Check that rim.bolts and rim.bolt_width match the real mounting."
            if rim.support == "bolts"
            else 'Unless its whole back is really held, model it with rim.support = "bolts".'
        )
        yield DesignWarning(
            "thin_rim",
            f"The rim's thickness in {unit} is {ratio:.3g}, under {least}, so the stress depends "
            f"on how it is held. {advice}",
        )

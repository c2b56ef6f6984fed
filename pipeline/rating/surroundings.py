"""What a case says of the parts around the pair, and the standard's formulas do not see."""

from collections.abc import Iterator

from ..errors import DesignWarning
from ..gears.member import Member
from .single_load import LoadRating
from .spectrum_table import Spectrum


def surroundings_warnings(
    rating: LoadRating, spectrum: Spectrum | None = None
) -> Iterator[DesignWarning]:
    if "fe_root" not in rating.fatigue:
        members = (rated.member for rated in rating.pair.both)
        yield from (_support_warning(each) for each in members if each.rim.support != "fixed")
    if rating.pair.design.load.planets > 1:
        yield from _planet_warnings(rating, spectrum)


def _support_warning(member: Member) -> DesignWarning:
    gear, support = member.gear, member.rim.support
    command = "`trochoid stress`" + " with it as the [gear]" * (gear.table != "gear")
    if support != "bearing":
        command = f"`trochoid rate --fe`, or {command}"
    return DesignWarning(
        "support_unrated",
        f'The standard\'s S_F does not see {gear.key("rim.support")} = "{support}". A rim that '
        f"bends can raise the root stress far over the formula's. Check it with {command}.",
    )


def _planet_warnings(rating: LoadRating, spectrum: Spectrum | None) -> Iterator[DesignWarning]:
    load = rating.pair.design.load
    if spectrum and rating.sheet["mesh_load_factor"] == 1:
        yield DesignWarning(
            "even_load_sharing",
            f"With rating.mesh_load_factor = 1, the {load.planets} planets share each torque of "
            "the spectrum evenly. Unless the torques hold K_γ already, give the real factor, or "
            "remove the key for its default.",
        )
    if spectrum.from_power if spectrum else load.power:
        yield DesignWarning(
            "relative_power",
            "The torque is taken as the power over the speed relative to the carrier. If the "
            "carrier turns, the shaft has another speed, and that torque is wrong: give the torque "
            "in place of the power.",
        )

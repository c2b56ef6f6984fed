"""The transmission error as multiples of the mesh frequency, which is what is heard."""

import numpy as np
from matplotlib.axes import Axes

from ...arrays import Floats
from ...contact.results import CycleResult, history_of
from .style import BLUE, GREY

_HARMONICS = np.arange(1, 9)
_SAMPLES = 1024


def harmonics_of(phases: Floats, values: Floats) -> Floats:
    """The amplitudes of a periodic curve that is given at phases from 0 to 1."""
    even = np.interp(np.arange(_SAMPLES) / _SAMPLES, phases, values)
    return np.asarray(2 * np.abs(np.fft.rfft(even)[_HARMONICS]) / _SAMPLES)


def draw_harmonics(axes: Axes, result: CycleResult) -> None:
    """With the curve over two pitches as an inset."""
    history = history_of(result)
    phases, error = history.phases, 1000 * history.pitch_deflection
    amplitudes = harmonics_of(phases, error)
    axes.bar(_HARMONICS, amplitudes, color=BLUE, width=0.6)
    axes.set(xlabel="Multiple of the mesh frequency", ylabel="Amplitude, µm", xticks=_HARMONICS)
    # The inset takes the upper right, so the bars under it stay in the lower third.
    axes.set_ylim(0, max(1.1 * amplitudes.max(), 3 * amplitudes[2:].max(), 1e-6))
    axes.set_title(f"Transmission error: {result.transmission_error:.3g} µm peak to peak", size=10)
    axes.grid(visible=False, axis="x")
    inset = axes.inset_axes((0.46, 0.55, 0.52, 0.41))
    swing = error - np.trapezoid(error, phases)
    inset.plot(np.append(phases, phases + 1), np.tile(swing, 2), color=BLUE, lw=1.3)
    inset.axhline(0, color=GREY, lw=0.6)
    inset.set(xlim=(0, 2), xticks=[0, 1, 2])
    inset.set_xlabel("Pitches", size=8.5, labelpad=0)
    inset.set_ylabel("µm", size=8.5)
    inset.tick_params(labelsize=8)

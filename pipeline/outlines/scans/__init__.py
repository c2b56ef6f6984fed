"""From measured or drawn points to an outline of smooth pieces and sharp corners."""

from .scan import Scan, ScanSettings, fit_scan, pitch_of

__all__ = ["Scan", "ScanSettings", "fit_scan", "pitch_of"]

"""Drawings of one wavy wheel, and a user who does what a message says."""

import math
import re
import tomllib

import ezdxf
import numpy as np
import pytest

from trochoid.profiling import load_tool_job
from trochoid.profiling.sources import wanted_part

#: Repeats, and the least and the greatest radius, of r = 30 + 1.5 cos 12t.
WHEEL = 12, 28.5, 31.5
LOBE = math.tau / 12


def wheel(start=0.0, end=math.tau, count=721):
    angle = np.linspace(start, end, count)
    return (30 + 1.5 * np.cos(12 * angle)) * np.exp(1j * angle)


def rack(teeth=5):
    """Corners of teeth of module 2 that point to +x, from the middle of a root to another."""
    tooth = np.array([-2.5 - 2.48j, 2 - 0.84j, 2 + 0.84j, -2.5 + 2.48j])
    inner = (tooth + 1j * math.tau * np.arange(teeth)[:, None]).ravel()
    return np.concatenate([[-2.5 - 1j * math.pi], inner, [-2.5 + 1j * math.tau * (teeth - 0.5)]])


def pairs(points):
    return [(point.real, point.imag) for point in np.asarray(points, complex).tolist()]


def polyline(points, close=False, **attributes):
    return lambda space: space.add_lwpolyline(pairs(points), close=close, dxfattribs=attributes)


def loop(points=None, **attributes):
    return polyline(wheel()[:-1] if points is None else points, True, **attributes)


def spline(points, **attributes):
    return lambda space: space.add_spline(pairs(points), dxfattribs=attributes)


def line(start, end, **attributes):
    return lambda space: space.add_line(*pairs([start, end]), dxfattribs=attributes)


def circle(radius, centre=0j):
    return lambda space: space.add_circle(*pairs([centre]), radius)


def arc(radius, start, end, centre=0j):
    return lambda space: space.add_arc(*pairs([centre]), radius, start, end)


def box(low, high):
    return loop([low, complex(high.real, low.imag), high, complex(low.real, high.imag)])


def drawing(folder, *parts, header=None, version="R2013", encoding="cp1252"):
    document = ezdxf.new(version, units=4)
    document.encoding = encoding
    for part in parts:
        part(document.modelspace())
    for name, value in (header or {}).items():
        document.header[name] = value
    document.saveas(path := folder / "part.dxf")
    return path


def read(points, **keys):
    return wanted_part(load_tool_job({"part": {"points": points, **keys}}))


def codes(result):
    return [warning.code for warning in result.warnings]


def is_like(scan, expected=WHEEL, within=1e-3):
    outline = scan.outline
    found = outline.layout.repeats, *outline.extent
    assert (found, outline.pitches) == (pytest.approx(expected, abs=within), 1)
    return True


def advice(message, table="part"):
    """The last key that a message gives a value, as its user would type it into the job."""
    value = r'\[[^\]]*\]|"[^"]*"|-?\d+(?:\.\d+)?'
    key, text = re.findall(rf"{table}\.(\w+) = ({value})", str(message))[-1]
    return tomllib.loads(f"{key} = {text}")

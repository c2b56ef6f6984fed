// The two charts across the face of a solid.

import { $ } from "../dom.js";
import { axis, line, plot } from "../plots.js";
import { unpacked } from "../server.js";
import { COLOURS } from "../viewport.js";

// Purple, so that a pressure is not taken for a root stress.
export const PRESSURE_COLOURS = [
  [0, COLOURS.pale], [0.02, "#e8e0f3"], [0.5, "#bfa3de"], [0.75, "#8550bb"], [1, "#350a5c"],
];
const QUIET = { hoverinfo: "skip", hovertemplate: null };

function rootCurves({ z, tension, compression, cycleZ, most }) {
  const curves = [
    line("Tension", unpacked(z), unpacked(tension), COLOURS.red),
    line("Compression", unpacked(z), unpacked(compression), COLOURS.blue),
  ];
  if (!most) return curves;
  const dotted = { line: { dash: "dot", width: 1.3 }, showlegend: false };
  return [...curves, line("Cycle", unpacked(cycleZ), unpacked(most), COLOURS.red, dotted)];
}

function pressureMap({ z, position, pressure, peak }, length, unit) {
  const map = {
    type: "heatmap",
    x: unpacked(z),
    y: unpacked(position),
    z: pressure.map((row) => [...unpacked(row)]),
    zmin: 0,
    zmax: peak,
    colorscale: PRESSURE_COLOURS,
    colorbar: { thickness: 9, outlinewidth: 0, xpad: 3, ypad: 0, exponentformat: "none" },
    hovertemplate: `%{z:.4~r} ${unit}<extra></extra>`,
  };
  const title = { text: `Contact pressure, ${unit}`, font: { size: 11 }, x: 0, xref: "paper" };
  return [[map], { yaxis: axis(`Root to tip, ${length}`, { zeroline: false }), title }];
}

function contactLines({ lines, flank }, length) {
  const traces = lines.map(({ z, height }, index) =>
    line("Line of contact", unpacked(z), unpacked(height), COLOURS.ink, { ...QUIET, showlegend: !index }),
  );
  const yaxis = axis(`Height, ${length}`, { range: [...unpacked(flank)], showgrid: false });
  return [traces, { yaxis, plot_bgcolor: COLOURS.pale, showlegend: true }];
}

export function showAcross(panel, { solid: { across, contact }, scale, outline }) {
  const length = outline.length[1];
  const z = unpacked(across.cycleZ ?? across.z);
  const range = [Math.min(...z), Math.max(...z)];
  const xaxis = () => axis(`z from mid-face, ${length}`, { range: [...range], zeroline: false });
  const yaxis = axis(`Root stress, ${scale.unit}`);
  plot($(".face", panel), rootCurves(across), { xaxis: xaxis(), yaxis, hovermode: "x" });
  const [traces, layout] = (contact.lines ? contactLines : pressureMap)(contact, length, scale.unit);
  plot($(".pattern", panel), traces, { xaxis: xaxis(), ...layout });
}

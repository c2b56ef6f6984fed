// A solid model that can be turned, its root stress across the face, and where it touches.

import { $, say } from "../dom.js";
import { axis, library, line, plot } from "../plots.js";
import { unpacked } from "../server.js";
import { solution } from "../solution.js";
import { COLOURS } from "../viewport.js";
import { showScale } from "./marks.js";

const TURN_STEP = Math.PI / 18;
const LIGHTING = {
  ambient: 0.72, diffuse: 0.36, specular: 0, fresnel: 0, roughness: 1,
  facenormalsepsilon: 0, vertexnormalsepsilon: 0,
};
const LIT = { showscale: false, lighting: LIGHTING, lightposition: { x: -1e4, y: -6e3, z: 1e4 } };

const panel = $("#solid");
const tooth = $(".tooth", panel);
let drawn = null;
let hasGraphics;

/** With the tooth upright, and seen from +z as in the section. `side` −1 mirrors it in z. */
const inScene = ({ x, y, z }, side) => ({
  x: unpacked(y).map((each) => -each),
  y: unpacked(z).map((each) => -side * each),
  z: unpacked(x),
});

function surface(patch, side, colouring) {
  const [i, j, k] = patch.corners.map((corner) => Uint32Array.from(unpacked(corner)));
  const corners = side > 0 ? { i, j, k } : { i, j: k, k: j };
  return { type: "mesh3d", ...inScene(patch, side), ...corners, ...LIT, ...colouring };
}

function showTooth({ solid, scale, outline }) {
  const count = scale.colours.length;
  const colorscale = scale.colours.flatMap((colour, band) => [
    [band / count, colour],
    [(band + 1) / count, colour],
  ]);
  const coloured = (patch) => ({
    intensity: unpacked(patch.stress),
    colorscale,
    cmin: 0,
    cmax: (scale.top * count) / (count - 1),
    hovertemplate: `%{intensity:.3~r} ${scale.unit}<extra></extra>`,
  });
  const drawnLine = { type: "scatter3d", mode: "lines", hoverinfo: "skip" };
  const traces = (solid.mirrored ? [1, -1] : [1]).flatMap((side) => [
    ...solid.skin.map((patch) => surface(patch, side, coloured(patch))),
    surface(solid.held, side, { color: "#c3ccd7", hoverinfo: "skip" }),
    { ...drawnLine, ...inScene(solid.edges, side), line: { color: "#5b6776", width: 2 } },
    ...solid.lines.map((each) => ({
      ...drawnLine,
      ...inScene(each, side),
      line: { color: COLOURS.ink, width: 6 },
    })),
  ]);
  const hidden = { visible: false, showspikes: false };
  const camera = { eye: { x: -1.15, y: -1.15, z: 0.95 * outline.sense } };
  const axes = { xaxis: hidden, yaxis: hidden, zaxis: hidden };
  // The same revision keeps the camera where the user has put it.
  const scene = { ...axes, aspectmode: "data", camera, uirevision: outline.sense };
  plot(tooth, traces, { scene, showlegend: false, margin: { l: 0, r: 0, t: 0, b: 0 } });
}

function showAcross({ solid: { across, contact }, scale, outline }) {
  const z = unpacked(across.z);
  const length = outline.length[1];
  const xaxis = () => axis(`z from mid-face, ${length}`, { range: [z[0], z.at(-1)], zeroline: false });
  const curves = [
    line("Tension", z, unpacked(across.tension), COLOURS.red),
    line("Compression", z, unpacked(across.compression), COLOURS.blue),
  ];
  const yaxis = axis(`Root stress, ${scale.unit}`);
  plot($(".face", panel), curves, { xaxis: xaxis(), yaxis, hovermode: "x" });
  const lines = contact.lines.map((each, index) =>
    line("Line of contact", unpacked(each.z), unpacked(each.height), COLOURS.ink, {
      showlegend: !index,
      hoverinfo: "skip",
      hovertemplate: null,
    }),
  );
  const height = axis(`Height, ${length}`, { range: contact.flank, showgrid: false });
  const flank = { xaxis: xaxis(), yaxis: height, plot_bgcolor: COLOURS.pale, showlegend: true };
  plot($(".pattern", panel), lines, flank);
}

function show() {
  const { result } = solution;
  if (panel.hidden || !result) return;
  for (const each of panel.querySelectorAll(".plot, .scale")) {
    each.classList.toggle("awaited", !result.solid);
  }
  if (!result.solid || result.solid === drawn) return;
  drawn = result.solid;
  hasGraphics ??= Boolean(document.createElement("canvas").getContext("webgl"));
  say($(".remark", panel), !hasGraphics && "The turning tooth needs WebGL, which this browser lacks.");
  showScale($(".scale", panel), hasGraphics ? result.scale : null);
  if (hasGraphics) showTooth(result);
  showAcross(result);
}

async function turn(event) {
  const [left, up, closer] =
    {
      ArrowLeft: [1, 0, 0], ArrowRight: [-1, 0, 0], ArrowUp: [0, -1, 0], ArrowDown: [0, 1, 0],
      "+": [0, 0, 1], "=": [0, 0, 1], "-": [0, 0, -1],
    }[event.key] ?? [];
  if (left === undefined || event.ctrlKey || event.metaKey || event.altKey || !tooth.layout) return;
  event.preventDefault();
  const { x, y, z } = tooth.layout.scene.camera.eye;
  const distance = Math.hypot(x, y, z) * 0.85 ** closer;
  const round = Math.atan2(y, x) + left * TURN_STEP;
  const above = Math.max(-1.5, Math.min(Math.atan2(z, Math.hypot(x, y)) + up * TURN_STEP, 1.5));
  const level = distance * Math.cos(above);
  const eye = { x: level * Math.cos(round), y: level * Math.sin(round), z: distance * Math.sin(above) };
  (await library()).relayout(tooth, { "scene.camera.eye": eye });
}

export const update = show;

export function leave() {
  drawn = null;
}

tooth.onkeydown = turn;
solution.on("result", show);
solution.on("field", show);

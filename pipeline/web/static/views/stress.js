// The stress over the section, and along the root.

import { design } from "../design.js";
import { $, say, withMinus } from "../dom.js";
import { axis, line, plot } from "../plots.js";
import { unpacked } from "../server.js";
import { extentOf, frameOf, frameRound, gearPath, linesOf, pathOf } from "../shapes.js";
import { rowOf, solution } from "../solution.js";
import { COLOURS, Viewport } from "../viewport.js";
import { drawForce, drawPeak, showScale } from "./marks.js";

// In modules. The view does not follow the rim, so that the tooth stands still while that changes.
const [DEEPEST, HIGHEST, WIDTH] = [-5.1, 2.5, 10.5];
const SIDES = [
  ["Beside the loaded flank", COLOURS.red],
  ["On the other side", COLOURS.blue],
];

const panel = $("#stress");
const viewport = new Viewport($("canvas", panel), { frame, draw }, "Whole gear");
let paths = null;
let pinnedPath = null;

function frame(whole) {
  const gear = solution.result?.outline;
  if (!gear || !paths) return null;
  return whole ? frameRound(gear, [extentOf(gear)]) : frameOf(gear, DEEPEST, HIGHEST, WIDTH);
}

function draw() {
  const { result } = solution;
  const { model, scale } = result;
  viewport.paint(paths.gear, { fill: COLOURS.pale, stroke: model ? "#c3ccd7" : COLOURS.ink });
  paths.bands.forEach((band, index) => viewport.paint(band, { fill: scale.colours[index] }));
  if (model) {
    viewport.paint(paths.edge, { stroke: COLOURS.ink, width: 1.2 });
    viewport.paint(paths.held, { stroke: COLOURS.ink, width: 3.5 });
  }
  if (pinnedPath) viewport.paint(pinnedPath, { stroke: COLOURS.purple, width: 1.5, dash: [6, 4] });
  if (!model) return;
  const text = (key) => {
    const row = rowOf(result, key);
    return `${withMinus(row.text)} ${row.unit}`;
  };
  const labelled = (index) => !index && !viewport.whole && text("normal_force").replace(".0 ", " ");
  model.forces.forEach((force, index) => drawForce(viewport, force, labelled(index)));
  const below = viewport.whole ? 1 : result.outline.sense;
  drawPeak(viewport, model.compression, text("root_stress_compression"), COLOURS.blue, below);
  const tension = text("root_stress_tension").replace(/^\d/, "+$&");
  drawPeak(viewport, model.tension, tension, COLOURS.red, below);
}

function showField() {
  const { outline, bands = [], model, scale } = solution.result;
  paths = {
    gear: gearPath(outline),
    bands: bands.map((band) => pathOf(linesOf(band))),
    edge: model && pathOf(linesOf(model.edge)),
    held: model && pathOf(linesOf(model.held)),
  };
  showScale($(".scale", panel), scale);
  const place = rowOf(solution.result, "critical_face_position");
  const where = place && `Section at z = ${withMinus(place.text)} ${place.unit}, where the tension peaks`;
  say($(".legend", panel), where);
  viewport.draw();
}

function rootCurves({ roots = [] }, pinned) {
  return roots.flatMap((root, side) => {
    const [name, colour] = SIDES[side];
    const [x, y] = [unpacked(root.distance), unpacked(root.stress)];
    if (pinned) {
      const style = { line: { dash: "dash", width: 1.3 }, legendgroup: "pin", showlegend: !side };
      return [line("Pinned", x, y, COLOURS.purple, style)];
    }
    const count = x.findLastIndex((distance) => distance <= root.fillet) + 1;
    const shading = { fill: "tozeroy", fillcolor: `${colour}20`, line: { width: 0 } };
    const unnamed = { showlegend: false, hoverinfo: "skip", hovertemplate: null };
    const fillet = line("", x.slice(0, count), y.slice(0, count), colour, { ...shading, ...unnamed });
    return [fillet, line(name, x, y, colour)];
  });
}

function showRoot() {
  const { result, pinned } = solution;
  $(".plot", panel).classList.toggle("awaited", !result.roots);
  if (!result.roots) return;
  const xaxis = axis(`Along the root from the flank, ${result.outline.length[1]} (shaded: the fillet)`);
  const traces = [...rootCurves(result, false), ...rootCurves(pinned ?? {}, true)];
  const { top, unit } = result.scale;
  const reach = Math.max(top, ...traces.flatMap(({ y }) => [Math.max(...y), -Math.min(...y)]));
  const yaxis = axis(`Stress, ${unit}`, { range: [-1.04 * reach, 1.04 * reach] });
  plot($(".plot", panel), traces, { xaxis, yaxis, hovermode: "x" });
}

function show() {
  if (panel.hidden || !solution.result) return;
  showField();
  showRoot();
}

function readColour({ offsetX, offsetY, buttons }) {
  if (!paths || buttons) return;
  viewport.inWorld();
  const pixel = [offsetX * devicePixelRatio, offsetY * devicePixelRatio];
  const band = paths.bands.findIndex((path) => viewport.context.isPointInPath(path, ...pixel));
  showScale($(".scale", panel), solution.result.scale, band);
}

let left = true;

export function update() {
  if (left) show();
  left = false;
}

export function leave() {
  left = true;
  paths = null;
}

viewport.canvas.addEventListener("pointermove", readColour);
design.on("open", () => viewport.reset());
solution.on("result", show);
solution.on("field", show);
solution.on("pinned", () => {
  pinnedPath = solution.pinned?.outline && gearPath(solution.pinned.outline);
  show();
});

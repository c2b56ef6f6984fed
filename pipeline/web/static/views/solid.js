// A solid model that can be turned, with its contact pattern.

import { $, say } from "../dom.js";
import { library, plot } from "../plots.js";
import { unpacked } from "../server.js";
import { solution } from "../solution.js";
import { COLOURS } from "../viewport.js";
import { PRESSURE_COLOURS, showAcross } from "./face.js";
import { showScale } from "./marks.js";

// In modules, and in face widths: about how much is in view at first.
const [SMALLEST_VIEW, VIEW_OVER_FACE] = [9, 0.9];
const TURN_STEP = Math.PI / 18;
const LIGHTING = {
  ambient: 0.72, diffuse: 0.36, specular: 0, fresnel: 0, roughness: 1,
  facenormalsepsilon: 0, vertexnormalsepsilon: 0,
};
const LIT = { showscale: false, lighting: LIGHTING, lightposition: { x: -1e4, y: -6e3, z: 1e4 } };

const panel = $("#solid");
const tooth = $(".tooth", panel);
const patternButton = $(".zoom button", panel);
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

function showTooth({ solid, scale, outline, model }) {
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
  if (patternButton.ariaPressed === "true") {
    const { peak } = solid.contact;
    const hovertemplate = `Contact pressure: %{intensity:.3~r} ${scale.unit}<extra></extra>`;
    const pressed = { colorscale: PRESSURE_COLOURS, cmax: peak, hovertemplate };
    traces.push(...solid.pattern.map((each) => surface(each, each.side, { ...coloured(each), ...pressed })));
  }
  const layout = { showlegend: false, margin: { l: 0, r: 0, t: 0, b: 0 } };
  plot(tooth, traces, { ...layout, scene: sceneRound(traces, outline.sense, model.side) });
}

/** The model may be a whole gear. The camera turns about the loaded tooth, and is close to it. */
function sceneRound(traces, sense, side) {
  const middle = { x: 0, y: 0, z: -sense };
  const reachOf = (name) =>
    traces.reduce((most, trace) => {
      const further = (found, each) => Math.max(found, Math.abs(each - middle[name]) || 0);
      return trace[name].reduce(further, most);
    }, 0);
  const size = Math.max(SMALLEST_VIEW, VIEW_OVER_FACE * 2 * reachOf("y"));
  // The same revision keeps the camera where the user has put it.
  const scene = { aspectmode: "manual", aspectratio: {}, uirevision: `${sense} ${side}` };
  for (const name of "xyz") {
    const reach = 1.02 * reachOf(name);
    const range = [middle[name] - reach, middle[name] + reach];
    scene[`${name}axis`] = { visible: false, showspikes: false, range };
    scene.aspectratio[name] = (2 * reach) / size;
  }
  return { ...scene, camera: { eye: { x: -1.1 * side, y: -1, z: 1.3 * sense } } };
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
  const { pattern, mirrored } = result.solid;
  patternButton.hidden = !pattern.length || !hasGraphics;
  const halves = mirrored ? " Both halves are drawn like the worse." : "";
  const position = "At the worst position; dotted below: the most over the cycle.";
  say($(".legend", panel), pattern.length > 0 && position + halves);
  if (hasGraphics) showTooth(result);
  showAcross(panel, result);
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
patternButton.onclick = () => {
  patternButton.ariaPressed = patternButton.ariaPressed !== "true";
  if (solution.result.solid) showTooth(solution.result);
};
solution.on("result", show);
solution.on("field", show);

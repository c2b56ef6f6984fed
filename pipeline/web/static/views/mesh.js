// The pair turning in mesh, and behind it the result of a mesh cycle.

import { design } from "../design.js";
import { $, link, make, say } from "../dom.js";
import { goTo } from "../form.js";
import { axis, line, plot } from "../plots.js";
import { table, warningCard } from "../results.js";
import { Lane, unpacked, work } from "../server.js";
import { circleOf, extentOf, frameRound, gearPath, pathOf, turned } from "../shapes.js";
import { report } from "../status.js";
import { COLOURS, Viewport } from "../viewport.js";
import { Player } from "./player.js";

const SECONDS_A_PITCH = 3;
const CYCLE = "Mesh cycle…";
// In modules.
const [HEIGHT, WIDTH] = [7, 13];

const panel = $("#mesh");
const [quick, slow] = [new Lane(), new Lane()];
const viewport = new Viewport($("canvas", panel), { frame, draw }, "Whole pair");
const player = new Player($(".player", panel), SECONDS_A_PITCH, () => viewport.draw());
let scene = null;

function frame(whole) {
  if (!scene) return null;
  const { gear, mate, centre, radii } = scene;
  if (whole) {
    const other = mate ? [extentOf(mate, centre - gear.reference)] : [];
    return frameRound(gear, [extentOf(gear), ...other]);
  }
  const { module, length, reference } = gear;
  return { x: mate ? radii[0] - reference : 0, height: HEIGHT * module, width: WIDTH * module, length };
}

function draw() {
  const { gear, mate, paths, angles, rates, path, basePitch } = scene;
  const own = { fill: COLOURS.steel, stroke: COLOURS.ink, width: 1.2 };
  if (!mate) return viewport.paint(paths.gear, own);
  const travel = (player.phase - 0.5) * basePitch;
  const flip = scene.mirrored ? -1 : 1;
  const [first, second] = angles.map((angle, index) => angle + rates[index] * travel);
  const toMate = (angle) =>
    new DOMMatrix()
      .translate(scene.centre - gear.reference + mate.reference, 0)
      .multiply(turned(mate, angle))
      .scale(1, flip);
  viewport.paint(paths.gear, { ...own, at: turned(gear, first) });
  const other = { fill: `${COLOURS.tool}cc`, stroke: COLOURS.blue, width: 1.2 };
  viewport.paint(paths.mate, { ...other, at: toMate(second) });
  const dashed = { stroke: COLOURS.grey, width: 0.8, dash: [7, 4] };
  viewport.paint(paths.circles[0], dashed);
  viewport.paint(paths.circles[1], { ...dashed, at: toMate(scene.mirrored ? 0 : Math.PI) });
  if (path[0] >= path[1]) return;
  viewport.paint(pathOf([path.map(onLineOfAction)]), { stroke: COLOURS.red, width: 1.6 });
  const entered = travel + basePitch * Math.ceil((path[0] - travel) / basePitch);
  for (let along = entered; along <= path[1]; along += basePitch) drawContact(along);
}

function onLineOfAction(along) {
  const { radii, gear, action } = scene;
  return [radii[0] - gear.reference + along * action[0], along * action[1]];
}

function drawContact(along) {
  const context = viewport.onScreen();
  Object.assign(context, { fillStyle: COLOURS.red, strokeStyle: "#fff", lineWidth: 1.5 });
  context.beginPath();
  context.arc(...viewport.project(onLineOfAction(along)), viewport.whole ? 3 : 5, 0, 2 * Math.PI);
  context.fill();
  context.stroke();
}

function showPair(reply) {
  const { gear, mate, radii } = reply;
  const circles = mate && [gear, mate].map((each, index) => pathOf([circleOf(each, radii[index])]));
  scene = { ...reply, paths: { gear: gearPath(gear), mate: mate && gearPath(mate), circles } };
  const add = link("Give its teeth", () => goTo("mate.teeth"));
  say($(".remark", panel), !mate && "This gear has no mate. ", add);
  for (const part of [".lower", ".player", ".legend"]) $(part, panel).hidden = !mate;
  if (mate) player.resume();
  viewport.redraw();
}

function showCycle({ position, share, stress, units: [length, unit], rows, warnings }) {
  const x = unpacked(position);
  const traces = [
    line("Root stress", x, unpacked(stress), COLOURS.red),
    line("Load share", x, unpacked(share), COLOURS.blue, { yaxis: "y2" }),
  ];
  const right = { overlaying: "y", side: "right", range: [0, 1.05], showgrid: false };
  plot($(".plot", panel), traces, {
    xaxis: axis(`One tooth along the line of action, ${length}`, { zeroline: false }),
    yaxis: axis(unit, { rangemode: "tozero" }),
    yaxis2: axis("", { ...right, tickmode: "array", tickvals: [0, 0.5, 1], tickformat: ".0%" }),
    hovermode: "x",
  });
  const lines = rows.map(([label, text, remark]) => ({ label, text, unit: remark.split(", ")[0] }));
  const title = make("b", {}, "Through a cycle, with the load shared");
  $(".cycle", panel).replaceChildren(title, table(lines), ...warnings.map(warningCard));
}

async function runCycle(signal) {
  for await (const reply of work(design.request("mesh_cycle"), signal)) {
    if (reply.progress) report(CYCLE, reply.progress);
    if (reply.rows) showCycle(reply);
    if (reply.error) $(".cycle", panel).replaceChildren(make("p", {}, `No mesh cycle: ${reply.error}`));
    if (!reply.rows && !reply.error) continue;
    $(".plot", panel).hidden = Boolean(reply.error);
    $(".lower", panel).classList.remove("awaited");
  }
  if (!signal.aborted) report(null);
}

export function update() {
  slow.drop();
  report(scene ? null : "Drawing…");
  $(".lower", panel).classList.add("awaited");
  quick.follow(async (signal) => {
    const version = design.version;
    for await (const reply of work(design.request("meshing"), signal)) {
      if (reply.gear) showPair(reply);
      if (reply.displaced || version !== design.version) continue;
      report(reply.mate && CYCLE);
      if (reply.mate) slow.afterRest(runCycle);
    }
  });
}

export function leave() {
  player.stop();
  quick.drop();
  slow.drop();
  scene = null;
}

design.on("open", () => viewport.reset());

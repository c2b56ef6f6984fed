// The cutter rolling against the blank, as in the machine: the pitch point stands still.

import { design } from "../design.js";
import { $, assign, say } from "../dom.js";
import { Lane, work } from "../server.js";
import {
  bodyOf, circleOf, extentOf, frameOf, frameRound, linesOf, moved, pathOf, pitchAngle, rotation,
  turned,
} from "../shapes.js";
import { solution } from "../solution.js";
import { report } from "../status.js";
import { COLOURS, Viewport } from "../viewport.js";
import { Player } from "./player.js";

const SECONDS_A_PITCH = 3;
const POSITIONS_A_PITCH = 9;
// The tooth spaces and the rack's teeth that are drawn on either side of the pitch point.
const REACH = 6;

const panel = $("#cutting");
const lane = new Lane();
const viewport = new Viewport($("canvas", panel), { frame, draw }, "Whole gear");
const player = new Player($(".player", panel), SECONDS_A_PITCH, () => viewport.draw());
let scene = null;
let refusal = null;

function frame(whole) {
  if (!scene) return null;
  const { gear, way } = scene;
  if (whole) return frameRound(gear, [extentOf(gear)]);
  // More is shown of the side on which the finished teeth come out.
  const y = -way * Math.min(4.5 * gear.module, 0.3 * gear.reference);
  return { ...frameOf(gear, gear.sense > 0 ? -6.5 : -4, gear.sense > 0 ? 3 : 5.5, 16), y };
}

/** Where a centrode has come to after rolling this far, and its direction there. */
function poseOn({ point, heading, curvature }, rolled) {
  const turn = curvature * rolled;
  const [ahead, aside] = curvature
    ? [Math.sin(turn) / curvature, (2 * Math.sin(turn / 2) ** 2) / curvature]
    : [rolled, 0];
  const start = new DOMMatrix().translate(...point).multiply(rotation(heading));
  return start.translate(ahead, aside).multiply(rotation(turn));
}

function sceneOf(reply) {
  const { gear, roll, centrodes: [tool, blank] } = reply;
  const toWorld = new DOMMatrix().translate(-gear.reference, 0);
  const place = (rolled) =>
    toWorld.multiply(poseOn(blank, rolled)).multiply(poseOn(tool, rolled).inverse());
  const pitch = pitchAngle(gear) / Math.abs(blank.curvature);
  const step = pitch / POSITIONS_A_PITCH;
  const [tooth] = linesOf(reply.tooth);
  const positions = Array.from({ length: Math.ceil((roll[1] - roll[0]) / step) + 1 }, (_, index) =>
    moved(tooth, place(roll[0] + index * step)),
  );
  const swept = positions.map((_, index) => pathOf(positions.slice(0, index + 1)));
  const [x, y] = blank.point;
  return {
    gear, roll, pitch, step, place, swept,
    cutter: cutterPath(reply),
    blank: bodyOf(gear, circleOf(gear, gear.tip)),
    circle: pathOf([circleOf(gear, Math.hypot(x, y))]),
    space: spaceOf(gear),
    fillets: filletsOf(reply),
    angleAt: (rolled) => Math.atan2(y, x) + blank.curvature * rolled,
    way: Math.sign(blank.curvature),
  };
}

/** The finished outline from the middle of one tooth to the middle of the next. */
function spaceOf(gear) {
  const [pitch] = linesOf(gear.pitch);
  const middle = pitch.findIndex(([, y]) => y >= 0);
  const next = moved(pitch.slice(0, middle + 1), turned(gear, pitchAngle(gear)));
  return pathOf([[...pitch.slice(middle), ...next]]);
}

function filletsOf({ gear, fillets }) {
  const next = turned(gear, pitchAngle(gear));
  return pathOf(linesOf(fillets).map((line) => (line[0][1] > 0 ? line : moved(line, next))));
}

function cutterPath({ pitch, teeth, gear }) {
  const [tooth] = linesOf(pitch);
  if (teeth) {
    const count = Math.min(teeth, 300);
    const turn = (index) => rotation((2 * Math.PI * (index - Math.floor(count / 2))) / teeth);
    const all = Array.from({ length: count }, (_, index) => moved(tooth, turn(index))).flat();
    return pathOf([count < teeth ? [...all, [0, 0]] : all], true);
  }
  const length = tooth.at(-1)[1] - tooth[0][1];
  const row = Array.from({ length: 2 * REACH + 1 }, (_, index) =>
    moved(tooth, new DOMMatrix().translate(0, (index - REACH) * length)),
  ).flat();
  const back = tooth[0][0] - 1.6 * gear.module;
  return pathOf([[...row, [back, row.at(-1)[1]], [back, row[0][1]]]], true);
}

function draw() {
  const { gear, roll, pitch, step, swept, way } = scene;
  const rolled = (player.phase - 0.5) * pitch;
  const at = turned(gear, -scene.angleAt(rolled));
  const { context } = viewport;
  viewport.paint(scene.blank, { fill: COLOURS.steel });
  const reach = Math.min(Math.floor((gear.teeth - 1) / 2), viewport.whole ? 60 : REACH);
  const spaces = Array.from({ length: 2 * reach + 1 }, (_, index) => ({
    progress: rolled - (index - reach) * pitch,
    at: at.multiply(turned(gear, way * (index - reach) * pitchAngle(gear))),
  })).filter(({ progress }) => progress >= roll[0]);
  const sweptBy = ({ progress }) =>
    swept[Math.min(Math.floor((progress - roll[0]) / step), swept.length - 1)];
  for (const space of spaces) viewport.paint(sweptBy(space), { fill: "#fff", at: space.at });
  context.save();
  viewport.inWorld();
  context.clip(scene.blank);
  for (const space of spaces) {
    viewport.paint(sweptBy(space), { stroke: "#79a9d1", width: 0.6, at: space.at });
  }
  context.restore();
  for (const space of spaces.filter(({ progress }) => progress >= roll[1])) {
    viewport.paint(scene.space, { stroke: COLOURS.ink, width: 1.3, at: space.at });
  }
  const cutter = { fill: `${COLOURS.tool}c0`, stroke: COLOURS.blue, width: 1.3 };
  viewport.paint(scene.cutter, { ...cutter, at: at.multiply(scene.place(rolled)) });
  for (const space of spaces.filter(({ progress }) => progress >= pitch)) {
    viewport.paint(scene.fillets, { stroke: COLOURS.orange, width: 2.5, at: space.at });
  }
  viewport.paint(scene.circle, { stroke: COLOURS.grey, dash: [7, 4] });
}

/** A tooth without a cutter has a stress, but nothing to show here. */
function showRefusal() {
  const own = !solution.error && solution.state !== "working" && refusal;
  say($(".remark", panel), own);
  for (const part of [".legend", ".player", ".zoom"]) assign($(part, panel), { hidden: Boolean(own) });
  if (!own) return;
  scene = null;
  viewport.draw();
}

export function update() {
  player.resume();
  if (!scene) report("Drawing…");
  lane.follow(async (signal) => {
    for await (const reply of work(design.request("cutting"), signal)) {
      refusal = reply.error;
      if (reply.gear) scene = sceneOf(reply);
      report(null);
      showRefusal();
      viewport.redraw();
    }
  });
}

export function leave() {
  player.stop();
  lane.drop();
  scene = refusal = null;
}

design.on("open", () => viewport.reset());
solution.on("state", showRefusal);

// What is written over a stress field: the force, the peaks, and the scale of colours.

import { make, rounded } from "../dom.js";
import { COLOURS, FONT } from "../viewport.js";

const ARROW = 62;
const TICKS = 5;

export function drawForce(viewport, [point, [alongX, alongY]], text) {
  const context = viewport.onScreen();
  const [x, y] = viewport.project(point);
  const angle = Math.atan2(-alongX, -alongY);
  const length = viewport.whole ? ARROW / 2 : ARROW;
  const arrow = new Path2D(`M0 0l-12-5v3.8H${-length}v2.4H-12V5z`);
  context.translate(x, y);
  context.rotate(angle);
  Object.assign(context, { strokeStyle: "#fff", lineWidth: 2.5, fillStyle: COLOURS.ink });
  context.stroke(arrow);
  context.fill(arrow);
  if (!text) return;
  const tail = [x - length * Math.cos(angle), y - length * Math.sin(angle)];
  drawTag(viewport, [tail[0], tail[1] - 17 * Math.sign(Math.sin(angle))], text, COLOURS.ink, false);
}

/** `below` is 1 to set the label under its point, and −1 to set it above. */
export function drawPeak(viewport, point, text, colour, below) {
  const context = viewport.onScreen();
  const [x, y] = viewport.project(point);
  const place = [x - Math.sign(point[1]) * 64, y + below * 52];
  Object.assign(context, { strokeStyle: COLOURS.ink, lineWidth: 1, fillStyle: "#fff" });
  context.stroke(new Path2D(`M${x} ${y}L${place[0]} ${place[1]}`));
  context.beginPath();
  context.arc(x, y, 3.5, 0, 2 * Math.PI);
  context.fill();
  context.stroke();
  drawTag(viewport, place, text, colour, true);
}

function drawTag(viewport, [x, y], text, colour, framed) {
  const context = viewport.onScreen();
  Object.assign(context, { font: `600 12px ${FONT}`, textAlign: "center", textBaseline: "middle" });
  const width = context.measureText(text).width + 16;
  context.beginPath();
  context.roundRect(x - width / 2, y - 11, width, 22, 6);
  Object.assign(context, { fillStyle: framed ? "#fff" : "#fffc", strokeStyle: colour, lineWidth: 1 });
  context.fill();
  if (framed) context.stroke();
  context.fillStyle = colour;
  context.fillText(text, x, y + 1);
}

/** `reading` is the number of a band to spell out. */
export function showScale(element, scale, reading = -1) {
  const state = JSON.stringify([scale?.top, scale?.unit, reading]);
  if (element.dataset.shows === state) return;
  element.dataset.shows = state;
  if (!scale) return element.replaceChildren();
  const colours = scale.colours.slice(0, -1);
  const at = (share) => rounded(scale.top * share, 4);
  const [from, to] = [at(reading / colours.length), at((reading + 1) / colours.length)];
  const band = reading < 0 ? "" : reading < colours.length ? `${from} to ${to}` : `over ${from}`;
  const ticks = Array.from({ length: TICKS + 1 }, (_, tick) => make("span", {}, at(tick / TICKS)));
  element.replaceChildren(
    make("p.name", {}, `von Mises stress, ${scale.unit}`, make("b", {}, band)),
    make("div.bands", {}, colours.map((colour) => make("i", { style: `background: ${colour}` }))),
    make("p.ticks", {}, ticks),
  );
}

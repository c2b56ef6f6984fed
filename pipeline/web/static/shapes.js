// Paths to paint, from what the server sends.

import { unpacked } from "./server.js";

// Of a gear with more teeth, only those near the top are drawn.
const MOST_TEETH = 400;
const TEETH_OF_A_PART = 81;

/** Polylines as arrays of [x, y]. */
export function linesOf(packed) {
  const numbers = unpacked(packed);
  const lines = [[]];
  for (let i = 0; i < numbers.length; i += 2) {
    if (Number.isNaN(numbers[i])) lines.push([]);
    else lines.at(-1).push([numbers[i], numbers[i + 1]]);
  }
  return lines.filter((line) => line.length);
}

export function pathOf(lines, closed = false) {
  const path = new Path2D();
  for (const line of lines) {
    path.moveTo(line[0][0], line[0][1]);
    for (let i = 1; i < line.length; i++) path.lineTo(line[i][0], line[i][1]);
    if (closed) path.closePath();
  }
  return path;
}

export const rotation = (angle) => new DOMMatrix().rotate((angle * 180) / Math.PI);

/** A gear turned about its axis, which lies a reference radius below the origin. */
export const turned = ({ reference }, angle) =>
  new DOMMatrix().translate(-reference, 0).multiply(rotation(angle)).translate(reference, 0);

export const moved = (line, { a, b, c, d, e, f }) =>
  line.map(([x, y]) => [a * x + c * y + e, b * x + d * y + f]);

export const pitchAngle = (gear) => (2 * Math.PI) / gear.teeth;
const isWhole = (gear) => gear.teeth <= MOST_TEETH;
const drawnTeeth = (gear) => (isWhole(gear) ? gear.teeth : TEETH_OF_A_PART);

/** A circle about a gear's axis, as far as the gear is drawn. */
export function circleOf(gear, radius) {
  const steps = 360;
  const sweep = drawnTeeth(gear) * pitchAngle(gear);
  return Array.from({ length: steps + 1 }, (_, step) => {
    const angle = sweep * (step / steps - 0.5);
    return [radius * Math.cos(angle) - gear.reference, radius * Math.sin(angle)];
  });
}

/** The material between a line round the gear and the gear's back. */
export function bodyOf(gear, front) {
  const back = circleOf(gear, gear.back).reverse();
  return pathOf(isWhole(gear) ? [front, back] : [[...front, ...back]], true);
}

export function gearPath(gear) {
  const [pitch] = linesOf(gear.pitch);
  const count = drawnTeeth(gear);
  const teeth = Array.from({ length: count }, (_, index) =>
    moved(pitch, turned(gear, (index - Math.floor(count / 2)) * pitchAngle(gear))),
  );
  return bodyOf(gear, teeth.flat());
}

/** A view from `low` to `high` along x, in modules from the reference circle toward the tips. */
export function frameOf(gear, low, high, width) {
  const { module, sense, length } = gear;
  const x = (sense * module * (low + high)) / 2;
  return { x, height: module * (high - low), width: module * width, length };
}

/** A view of some circles, each as [x of its centre, radius]. */
export function frameRound(gear, circles) {
  const low = Math.min(...circles.map(([x, radius]) => x - radius));
  const high = Math.max(...circles.map(([x, radius]) => x + radius));
  const width = 2 * Math.max(...circles.map(([, radius]) => radius));
  return { x: (low + high) / 2, height: 1.2 * (high - low), width: 1.1 * width, length: gear.length };
}

/** The circle to show of a gear whose axis is at `x`. */
export function extentOf(gear, x = -gear.reference) {
  if (isWhole(gear)) return [x, Math.max(gear.tip, gear.back)];
  return [0, (TEETH_OF_A_PART * pitchAngle(gear) * gear.reference) / 4];
}

// How far a key's slider reaches, which is also where its chart begins.

import { design } from "./design.js";
import { solution } from "./solution.js";

const STEPS = 100;
// These lie within a module or so of where they are; other sizes may halve or double.
const NEAR_THEIR_VALUE = /(tip_diameter|root_diameter|center_distance|span|ball_dimension|\.at)$/;

/** The key's number: as given, or its default, or what a word or a unit came to. Else NaN. */
export function numberOf(field) {
  const written = Number(design.entries[field.key] ?? field.default ?? NaN);
  return Number.isNaN(written) ? (solution.result?.derived[field.key] ?? NaN) : written;
}

/** [low, high, step], or null if there is nothing to go by. */
export function spanOf(field) {
  const value = numberOf(field);
  let [low, high, step] = field.slider ?? guessed(field, value) ?? [];
  if (step === undefined) return null;
  if (Number.isFinite(value)) {
    low -= step * Math.ceil(Math.max(low - value, 0) / step);
    high += step * Math.ceil(Math.max(value - high, 0) / step);
  }
  const [least, most] = field.limits ?? [-Infinity, Infinity];
  if (low < least) low += step * Math.ceil((least - low) / step);
  high = Math.min(high, most);
  return low < high ? [low, high, step].map((end) => Number(end.toPrecision(10))) : null;
}

function guessed(field, value) {
  const [least, most] = field.limits ?? [-Infinity, Infinity];
  const module = solution.result?.module ?? 1;
  if (least >= 0 && most <= 2) return stepped(field, least, most);
  if (!value) {
    const small = { mm: module / 50, modules: 0.5 }[field.unit];
    return value === 0 && small ? stepped(field, least < 0 ? -small : 0, small) : null;
  }
  if (!Number.isFinite(value)) return null;
  if (NEAR_THEIR_VALUE.test(field.key)) return stepped(field, value - module, value + module);
  return value > 0 ? stepped(field, value / 4, 2.5 * value) : stepped(field, 2 * value, -2 * value);
}

function stepped(field, low, high) {
  const power = 10 ** Math.floor(Math.log10((high - low) / STEPS));
  const round = power * [5, 2, 1].find((first) => first * power <= 1.001 * (high - low) / STEPS);
  const step = field.kind === "count" ? Math.max(round, 1) : round;
  return [step * Math.ceil(low / step), step * Math.ceil(high / step), step];
}

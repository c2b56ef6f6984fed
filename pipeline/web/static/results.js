// The numbers and the warnings, and how they differ from the pinned design's.

import { design } from "./design.js";
import { $, afterFrame, assign, link, make, say, withCode, withMinus } from "./dom.js";
import { goTo } from "./form.js";
import { fields, setup } from "./server.js";
import { rowOf, solution } from "./solution.js";

const TENSION = "root_stress_tension";
const SAFETY_FACTORS = ["safety_factor", "mate_safety_factor"];
const ALLOWABLE = "material.allowable_root_stress";
const [MOST_DIFFERENCES, LONGEST_ENTRY] = [6, 24];
// In letters: a row with more is set as a sentence.
const [LONGEST_VALUE, LONGEST_UNIT] = [16, 14];

export const warningCard = ({ title, message, serious }) =>
  make(`p.warning.${serious ? "serious" : ""}`, {}, make("b", {}, title), withCode(message));

export function table(rows, compared = false) {
  const line = (row) => {
    const label = make("th", { scope: "row" }, subscripted(row.label));
    if (row.text.length > LONGEST_VALUE || row.unit.length > LONGEST_UNIT) {
      const words = [subscripted(row.label), `${row.label && ":"} ${row.text} ${row.unit}`];
      return make("tr", {}, make("td.words", { colSpan: 4 }, ...words));
    }
    const value = make("td.value", {}, withMinus(row.text));
    const change = compared && make("td.compared", {}, changeOf(row));
    const properties = row.key ? { "data-result": row.key } : {};
    return make("tr", properties, label, value, make("td.unit", {}, row.unit), change);
  };
  return make("table", {}, make("tbody", {}, rows.map(line)));
}

const subscripted = (label) =>
  label.split(/_([^\s,]+)/).map((part, index) => (index % 2 ? make("sub", {}, part) : part));

/** Of the size, so that more compression is a rise too. */
function changeOf(row) {
  const before = rowOf(solution.pinned, row.key);
  if (!before?.value || row.value === null || before.text === row.text) return null;
  const title = `Pinned: ${before.text} ${before.unit}`;
  const isCount = !row.unit && !row.text.includes(".");
  if (isCount || row.unit === "%" || before.value * row.value < 0) {
    return make("span.change", { title }, `was ${withMinus(before.text)}`);
  }
  const percent = 100 * (row.value / before.value - 1);
  const gains = row.value > before.value === (row.better === "more");
  const verdict = row.better ? (gains ? "better" : "worse") : "";
  const size = Math.abs(percent).toFixed(Math.abs(percent) < 99.95 ? 1 : 0);
  return make(`span.change.${verdict}`, { title }, `${percent < 0 ? "−" : "+"}${size} %`);
}

function tile(key, remark) {
  const row = rowOf(solution.result, key);
  const fails = SAFETY_FACTORS.includes(key) && row.value < 1;
  const isLower = (other) => rowOf(solution.result, other)?.value < row.value;
  const stronger = SAFETY_FACTORS.includes(key) && SAFETY_FACTORS.some(isLower);
  const value = make("output", { "data-result": key, ariaLive: "off" }, withMinus(row?.text ?? "…"));
  const unit = make("span.unit", {}, row?.unit, remark);
  const figure = make("span.figure", {}, value, unit, row && changeOf(row));
  const label = make("span.label", {}, setup.labels[key]);
  return make(`div.tile.${fails ? "fails" : stronger ? "stronger" : ""}`, {}, label, figure);
}

function tiles(result) {
  const error = rowOf(result, "stress_error");
  const factors = SAFETY_FACTORS.filter((key) => rowOf(result, key)).map((key) => tile(key));
  const rated = result.rating?.details ? [ratingTile(result)] : [];
  if (!factors.length && !rated.length && result.model) {
    const label = make("span.label", {}, setup.labels.safety_factor);
    factors.push(make("div.tile", {}, label, link("Give an allowable stress", () => goTo(ALLOWABLE))));
  }
  if (factors.length === 1) factors[0].classList.add("wide");
  return [tile(TENSION, error && ` ± ${error.text} %`), ...factors, ...rated];
}

let detailsDue = false;

/** The main figures come with the picture, and the long tables just behind it. */
async function show() {
  if (!solution.result) return;
  // A link that is being used must not be lost.
  const focused = $("#tiles").contains(document.activeElement);
  $("#tiles").replaceChildren(...tiles(solution.result));
  if (focused) $("#tiles button")?.focus();
  $("#warnings").replaceChildren(...solution.result.warnings.map(warningCard));
  assign($("#headline"), { textContent: solution.result.headline });
  if (detailsDue) return;
  detailsDue = true;
  await afterFrame();
  detailsDue = false;
  showDetails(solution);
}

function showDetails({ result, pinned }) {
  const rest = result.rows.filter(({ key }) => key !== TENSION && !SAFETY_FACTORS.includes(key));
  const tableOf = (name) => table(rest.filter(({ section }) => section === name), pinned);
  $("#stress-rows").replaceChildren(tableOf("stress"));
  $("#stress-rows").parentElement.hidden = !result.model;
  $("#rating-rows").replaceChildren(...ratingDetails(result));
  $("#geometry-rows").replaceChildren(tableOf("geometry"));
}

const askForRating = link("Give a speed and a kind of material", () => {
  goTo("material.kind");
  goTo("load.speed");
});

function ratingDetails({ rating }) {
  if (!rating) return [askForRating];
  if (rating.refusal) return [make("p.note", {}, rating.refusal)];
  return [table(rating.details.map(([label, text, unit]) => ({ label, text, unit })))];
}

/** Root and flank of both gears. */
function ratingTile(result) {
  const cell = (key) => {
    const row = rowOf(result, key);
    const value = row && make("span", { "data-result": key }, row.text);
    return make(`td.value.${row?.fails ? "fails" : ""}`, {}, value, " ", row && changeOf(row));
  };
  const heading = (text, scope) => make("th", { scope }, text);
  const line = (label, key) => make("tr", {}, heading(label, "row"), cell(key), cell(`mate_${key}`));
  const top = make("tr", {}, ["ISO 6336 safety", "Gear", "Mate"].map((text) => heading(text, "col")));
  const grid = make("table", {}, top, line("Root", "root_safety"), line("Flank", "flank_safety"));
  return make("div.tile.wide", {}, grid);
}

function differences() {
  const textIn = (entries, about) => entries[about.key] ?? about.default ?? "not given";
  const short = (text) => (text.length > LONGEST_ENTRY ? `${text.slice(0, LONGEST_ENTRY)}…` : text);
  const lines = [...fields.values()]
    .map((about) => [about.fullLabel, textIn(design.pinned, about), textIn(design.entries, about)])
    .filter(([, from, to]) => from !== to)
    .map(([label, from, to]) => `${label}: ${short(from)} → ${short(to)}`);
  const more = lines.length - MOST_DIFFERENCES;
  if (!lines.length) return ["Now change something."];
  return more > 1 ? [...lines.slice(0, MOST_DIFFERENCES), `and ${more} more`] : lines;
}

const pinHeading = make(
  "div.heading",
  {},
  make("b", {}, "Pinned"),
  link("Restore", () => design.open({ name: design.page.name, entries: design.pinned })),
  link("Unpin", () => {
    design.pin(null);
    $("#pin").focus();
  }),
);
const pinLines = make("div");
$("#pinned").append(pinHeading, pinLines);

function showPinned() {
  assign($("#pinned"), { hidden: !design.pinned });
  assign($("#pin"), { textContent: design.pinned ? "Pin again" : "Pin" });
  if (!design.pinned) return;
  const lines = solution.pinned?.error ? [solution.pinned.error] : differences();
  say(pinLines, ...lines.map((line) => make("p", {}, line)));
}

$("#pin").onclick = () => design.pin(design.entries);
solution.on("result", show);
solution.on("state", showPinned);
solution.on("pinned", () => {
  showPinned();
  show();
});

// Any one result against any one key, with all other keys as they are.

import { design } from "../design.js";
import { $, make, rounded } from "../dom.js";
import { axis, line, plot } from "../plots.js";
import { Lane, fields, setup, work } from "../server.js";
import { rowOf, solution } from "../solution.js";
import { numberOf, spanOf } from "../spans.js";
import { report } from "../status.js";
import { COLOURS } from "../viewport.js";

const USUAL = { key: "cutter.tip_radius", quantity: "root_stress_tension" };
const [QUICK_POINTS, SLOW_POINTS] = [21, 7];
const HINT = "Click a point to take its value.";

const panel = $("#chart");
const controls = Object.fromEntries([...panel.querySelectorAll("[name]")].map((c) => [c.name, c]));
const lane = new Lane();
let points = [];
/** What the points were asked for with. */
let asked = null;
let problem = null;

const isCharted = ({ kind }) => ["number", "count", "choice"].includes(kind);
const setting = (name) => design.page[`chart_${name}`];
const field = () => {
  const chosen = fields.get(setting("key"));
  return chosen && isCharted(chosen) ? chosen : fields.get(USUAL.key);
};
const quantity = () => (Object.hasOwn(setup.labels, setting("quantity")) ? setting("quantity") : USUAL.quantity);
const placeOf = (text) => (field().kind === "choice" ? text : Number(text));

/** The ends are kept once they are chosen, so that taking a value does not move the chart. */
function range() {
  const [low, high] = spanOf(field()) ?? [];
  if (setting("from") == null && low !== undefined) {
    design.setPage({ chart_from: String(low), chart_to: String(high) });
  }
  const usual = solution.result.isQuick ? QUICK_POINTS : SLOW_POINTS;
  return [setting("from") ?? "", setting("to") ?? "", setting("points") || String(usual)];
}

function settings() {
  const { kind, choices, key } = field();
  for (const label of panel.querySelectorAll(".span")) label.hidden = kind === "choice";
  if (kind === "choice") return choices;
  const texts = range();
  [controls.from.value, controls.to.value, controls.points.value] = texts;
  const [from, to, count] = texts.map((text) => (text.trim() ? Number(text) : NaN));
  if (!Number.isFinite(from + to) || from === to) {
    throw new Error("Give two different numbers for From and To.");
  }
  if (!(Number.isInteger(count) && count >= 2 && count <= setup.mostChartPoints)) {
    throw new Error(`Give 2 to ${setup.mostChartPoints} points.`);
  }
  const step = fields.get(key).slider?.[2] ?? 1;
  const value = (index) => from + ((to - from) * index) / (count - 1);
  const whole = (index) => from + step * Math.round((value(index) - from) / step);
  const all = Array.from({ length: count }, (_, index) => (kind === "count" ? whole : value)(index));
  return [...new Set(all.map((each) => rounded(Number(each.toFixed(12)), 7)))];
}

function run() {
  let wanted;
  try {
    wanted = settings();
  } catch (error) {
    leave();
    problem = error.message;
    return show();
  }
  const { key, rivals } = field();
  const others = Object.entries(design.entries).filter(([k]) => k !== key && !rivals.includes(k));
  const request = JSON.stringify([key, wanted, others.sort(), design.page.units]);
  if (request === asked) return show();
  asked = request;
  $(".plot", panel).classList.add("awaited");
  report("Charting…");
  lane.afterRest((signal) => collect(design.request("chart", { key, settings: wanted }), signal));
}

async function collect(request, signal) {
  [points, problem] = [[], null];
  for await (const reply of work(request, signal)) {
    if (reply.setting) points.push(reply);
    problem = reply.error;
    report("Charting…", [points.length, request.settings.length]);
    $(".plot", panel).classList.remove("awaited");
    show();
  }
  if (!signal.aborted) report(null);
}

function marks(name, x, y, color, symbol, size) {
  const marker = { color, symbol, size, line: { width: 1.5, color } };
  return line(name, x, y, color, { mode: "markers", marker, hoverinfo: "skip", hovertemplate: null });
}

function traces() {
  const { key, kind, default: usual } = field();
  const valueIn = (result) => rowOf(result, quantity())?.value ?? null;
  const x = (some) => some.map(({ setting }) => placeOf(setting));
  const curve = line("", x(points), points.map(valueIn), COLOURS.blue, {
    mode: kind === "choice" ? "markers" : "lines+markers",
    showlegend: false,
    text: points.map(({ warnings = [] }) => warnings.map(({ title }) => `<br>${title}`).join("")),
    hovertemplate: "%{x}: <b>%{y:.4~r}</b>%{text}<extra></extra>",
  });
  const warned = points.filter(({ warnings }) => warnings?.length);
  const found = [curve];
  if (warned.length) {
    found.push(marks("With warnings", x(warned), warned.map(valueIn), COLOURS.orange, "circle", 7));
  }
  const chosen = field().choices.find((choice) => choice === (design.entries[key] ?? usual));
  const here = kind === "choice" ? chosen : numberOf(field());
  if (!solution.error && solution.state !== "working" && (here || here === 0)) {
    found.push(marks("This design", [here], [valueIn(solution.result)], COLOURS.ink, "circle-open", 15));
  }
  return found;
}

function remark() {
  const refused = points.filter(({ refusal }) => refusal);
  const model = points.find(({ note }) => note)?.note.replaceAll("`", "") ?? "";
  if (!refused.length) return `${HINT} ${model}`;
  return `${model} ${refused.length} of the designs cannot be made. ${refused[0].refusal}`;
}

function show() {
  const { fullLabel, unit, kind } = field();
  const rows = [...solution.result.rows, ...points.flatMap(({ rows = [] }) => rows)];
  const keys = new Set([quantity(), ...rows.filter((row) => row.value !== null).map((row) => row.key)]);
  const listed = Object.keys(setup.labels).filter((key) => keys.has(key));
  if (String(listed) !== String([...controls.quantity.options].map(({ value }) => value))) {
    controls.quantity.replaceChildren(...listed.map((key) => new Option(setup.labels[key], key)));
  }
  [controls.quantity.value, controls.key.value] = [quantity(), field().key];
  $(".note", panel).textContent = problem ?? remark();
  const titled = (...parts) => parts.filter(Boolean).join(", ");
  const ends = [setting("from"), setting("to")].map(Number);
  const room = 0.04 * (ends[1] - ends[0]);
  const span = kind === "choice" ? { type: "category" } : { range: [ends[0] - room, ends[1] + room] };
  const layout = {
    xaxis: axis(titled(fullLabel, unit), { ...span, zeroline: false }),
    yaxis: axis(titled(setup.labels[quantity()], rows.find((row) => row.key === quantity())?.unit)),
    showlegend: true,
    margin: { l: 64, r: 24, t: 40, b: 50 },
  };
  const take = ({ points: [point] }) => design.edit({ [field().key]: String(point.x) });
  plot($(".plot", panel), traces(), layout, { plotly_click: take });
}

export function update() {
  // The default of a key, and so its range, may be known only from a result.
  if (solution.result && solution.state !== "working") run();
}

export function leave() {
  lane.drop();
  report(null);
  [points, asked] = [[], null];
}

for (const { title, fields: members } of setup.groups) {
  const options = members.filter(isCharted).map(({ fullLabel, key }) => new Option(fullLabel, key));
  if (options.length) controls.key.append(make("optgroup", { label: title }, options));
}
for (const [name, control] of Object.entries(controls)) {
  control.onchange = () => {
    if (name === "key") {
      leave();
      design.setPage({ chart_from: null, chart_to: null });
    }
    design.setPage({ [`chart_${name}`]: control.value });
    update();
  };
}
solution.on("state", () => panel.hidden || update());

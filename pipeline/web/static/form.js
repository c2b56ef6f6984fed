// The form: which keys are in view, the help for each, and where a message belongs.

import { design } from "./design.js";
import { $, assign, link, make, withCode } from "./dom.js";
import { Field } from "./field.js";
import { fields, setup } from "./server.js";
import { solution } from "./solution.js";

const WELCOME =
  "Drag a slider, or type a value: units work too, as in `0.75 in`. " +
  "An empty box takes the default, shown in grey.";

const controls = new Map([...fields].map(([key, about]) => [key, new Field(about)]));
const groups = setup.groups.map(groupOf);
const nothingFound = make("p.note", { hidden: true }, "No key has that name.");
/** It only grows while a design is edited, so that nothing moves away under the pointer. */
let inView = new Set();
let faulty = null;

function groupOf(about) {
  const members = about.fields.map(({ key }) => controls.get(key));
  const inside = [...fields.keys()].filter((key) => key.startsWith(`${about.table}.`));
  const group = { members, inside, expanded: false };
  group.remove = link("Remove", () => design.edit(Object.fromEntries(inside.map((k) => [k, ""]))));
  group.remove.ariaLabel = `Remove: ${about.title}`;
  group.removable = about.removable;
  group.more = link("", () => {
    group.expanded = !group.expanded;
    refresh();
  });
  const heading = make("div.heading", {}, make("h2", {}, about.title), group.remove, group.more);
  const properties = { role: "group", ariaLabel: about.title };
  group.element = make("div.group", properties, heading, members.map((field) => field.element));
  return group;
}

function matches({ key, label, synonyms, group }, query) {
  const names = [key, label, group.title, ...synonyms].join(" ").replaceAll("_", " ").toLowerCase();
  return query.split(/[\s_]+/).every((word) => names.includes(word));
}

function refresh(afresh = false) {
  const query = $("#search").value.trim().toLowerCase();
  const all = $("#all-keys").ariaPressed === "true";
  for (const key of Object.keys(design.entries)) inView.add(key);
  for (const group of groups) {
    for (const field of group.members) {
      const { key } = field.about;
      const wanted = query ? matches(field.about, query) : all || group.expanded || inView.has(key);
      const appears = field.element.hidden;
      assign(field.element, { hidden: !wanted && key !== faulty });
      if (!field.element.hidden) field.update(afresh || appears);
    }
    const hidden = group.members.filter((field) => field.element.hidden).length;
    assign(group.element, { hidden: hidden === group.members.length });
    assign(group.more, {
      hidden: all || Boolean(query) || !(hidden || group.expanded),
      textContent: group.expanded ? "Fewer" : `${hidden} more`,
      ariaExpanded: String(group.expanded),
    });
    const given = group.inside.some((key) => key in design.entries);
    assign(group.remove, { hidden: !group.removable || !given });
  }
  assign(nothingFound, { hidden: groups.some((group) => !group.element.hidden) });
}

function reset() {
  const given = (key) => key in design.entries;
  const usual = [...fields.values()].filter((about) => about.usual && !about.rivals.some(given));
  inView = new Set(usual.map((about) => about.key));
  refresh(true);
}

/** A key that is missing; else the one just edited, if it is named; else the first named. */
function keyNamedIn(message) {
  const named = (message.match(/\b[a-z_]+(\.[a-z_\d]+)+/g) ?? []).filter((key) => fields.has(key));
  const first = message.split(" ")[0];
  if (fields.has(first)) named.unshift(first);
  if (message.startsWith(`${named[0]} is missing`)) return named[0];
  return named.includes(design.lastEdited) ? design.lastEdited : (named[0] ?? design.lastEdited);
}

function showError() {
  const before = faulty;
  controls.get(before)?.complain(null);
  faulty = solution.error && !solution.blameless && keyNamedIn(solution.error);
  if (faulty) inView.add(faulty);
  refresh();
  controls.get(faulty)?.complain(solution.error);
  // Scrolling would pull a slider from under the pointer.
  if (faulty && faulty !== before && !$("input[type=range]:active")) {
    controls.get(faulty).element.scrollIntoView({ block: "nearest" });
  }
}

function explain(event) {
  const about = fields.get(event?.target.closest(".field")?.dataset.key);
  if (!about) return event || $("#help").replaceChildren(...withCode(WELCOME));
  const usual = about.derivedDefault ?? about.default;
  const text = about.meaning + (usual ? ` Default: ${usual}.` : "");
  $("#help").replaceChildren(make("b", {}, make("code", {}, about.key)), ...withCode(text));
}

export function goTo(key) {
  $("#search").value = "";
  inView.add(key);
  refresh();
  controls.get(key).control.focus();
}

export const faultyKey = () => faulty;

$("#form").append(...groups.map((group) => group.element), nothingFound);
$("#form").addEventListener("focusin", explain);
$("#form").addEventListener("pointerover", (event) => event.buttons || explain(event));
$("#search").oninput = () => refresh();
$("#all-keys").onclick = ({ target }) => {
  target.ariaPressed = target.ariaPressed !== "true";
  refresh();
};
explain();
design.on("open", reset);
solution.on("state", showError);

// The tabs. Only the view that is shown does any work.

import { design } from "./design.js";
import { $ } from "./dom.js";
import { solution } from "./solution.js";
import { report } from "./status.js";
import * as chart from "./views/chart.js";
import * as cutting from "./views/cutting.js";
import * as mesh from "./views/mesh.js";
import * as solid from "./views/solid.js";
import * as stress from "./views/stress.js";

// Each has update(), called when it appears and after every change, and leave().
const VIEWS = new Map(Object.entries({ stress, solid, cutting, mesh, chart }));
const tabOf = (name) => $(`#tab-${name}`);
let shown = null;

function show(name) {
  if (name === shown) return;
  VIEWS.get(shown)?.leave();
  report(null);
  shown = name;
  for (const other of VIEWS.keys()) {
    $(`#${other}`).hidden = other !== name;
    tabOf(other).ariaSelected = other === name;
    tabOf(other).tabIndex = other === name ? 0 : -1;
  }
  tabOf(name).hidden = false;
}

function choose(name) {
  if (name === shown) return;
  show(name);
  design.setPage({ view: name });
  VIEWS.get(name).update();
}

function step({ key }) {
  const names = [...VIEWS.keys()].filter((name) => !tabOf(name).hidden);
  const here = names.indexOf(shown);
  const place = { ArrowLeft: here - 1, ArrowRight: here + 1, Home: 0, End: -1 }[key];
  if (place === undefined) return;
  choose(names.at(place % names.length));
  tabOf(shown).focus();
}

for (const name of VIEWS.keys()) tabOf(name).onclick = () => choose(name);
$("[role=tablist]").onkeydown = step;
design.on("open", () => show(VIEWS.has(design.page.view) ? design.page.view : "stress"));
design.on("change", () => VIEWS.get(shown).update());
solution.on("result", () => {
  if (shown === "solid" && !solution.result.isSolid) choose("stress");
  tabOf("solid").hidden = !solution.result.isSolid;
});

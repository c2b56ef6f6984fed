// What is being worked on, and whether the pictures are old.

import { $, assign, link, say } from "./dom.js";
import { faultyKey, goTo } from "./form.js";
import { solution } from "./solution.js";

// In ms: a shorter wait is not worth a word.
const NOTICEABLE = 400;

let task = null;
let timer = null;
let late = false;

/** For a view's own slow job: what it is and [done, total], or null when it is over. */
export function report(text, progress = null) {
  task = text && { text, progress };
  show();
}

function show() {
  const { state, progress, error, result } = solution;
  const own = { working: late && (result ? "Working…" : "Starting…"), solving: "Solving…" }[state];
  const busy = own ? { text: own, progress } : task;
  assign($("#status"), { textContent: busy?.text ?? "" });
  assign($("#progress"), { hidden: !busy });
  if (busy?.progress) $("#progress").value = busy.progress[0] / busy.progress[1];
  else $("#progress").removeAttribute("value");
  document.body.dataset.state = task && state === "done" ? "working" : state;
  document.body.classList.toggle("is-late", late);
  document.body.classList.toggle("is-old", Boolean(error));
}

function showOld() {
  const { error, result } = solution;
  const key = faultyKey();
  const old = result ? "Old picture: this design cannot be made. " : "This design cannot be made. ";
  if (!error) return say($("#old"));
  if (key) say($("#old"), old, link("See why", () => goTo(key)));
  else say($("#old"), result ? `Old picture. ${error}` : error);
}

function wait() {
  clearTimeout(timer);
  late = false;
  timer = null;
  if (solution.state !== "working") return;
  timer = setTimeout(() => {
    late = true;
    show();
  }, NOTICEABLE);
}

solution.on("result", wait);
solution.on("state", () => {
  if (solution.state !== "working" || !timer) wait();
  showOld();
  show();
});

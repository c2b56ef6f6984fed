// Charts, by Plotly. It is large, so it is loaded only after the first picture.

import { afterFrame, make } from "./dom.js";
import { address } from "./server.js";
import { COLOURS, FONT } from "./viewport.js";

let loading;
const waiting = new Map();
const sizes = new ResizeObserver((changes) => {
  for (const { target } of changes) if (target.offsetWidth) window.Plotly.Plots.resize(target);
});

export function library() {
  loading ??= new Promise((onload) => {
    document.head.append(make("script", { src: address("library/plotly.min.js"), onload }));
  }).then(() => window.Plotly);
  return loading;
}

export const axis = (text, more = {}) => ({
  title: { text, standoff: 6, font: { size: 11, color: "#5b6776" } },
  gridcolor: "#eef1f5",
  zerolinecolor: COLOURS.grey,
  automargin: true,
  fixedrange: true,
  exponentformat: "none",
  ...more,
});

export const line = (name, x, y, color, more = {}) => ({
  type: "scatter",
  mode: "lines",
  name,
  x,
  y,
  hovertemplate: "%{y:.4~r}<extra></extra>",
  ...more,
  line: { color, width: 2, ...more.line },
});

/**
 * Draw after the next frame, so that a chart never holds up the field. Plotly reads markup in its
 * texts, so they must never be the user's.
 */
export async function plot(element, traces, layout, listeners = {}) {
  const asked = waiting.has(element);
  waiting.set(element, [traces, layout]);
  if (asked) return;
  await afterFrame();
  const Plotly = await library();
  [traces, layout] = waiting.get(element);
  waiting.delete(element);
  if (!element.offsetWidth) return;
  const first = !element.data;
  const common = {
    font: { family: FONT, size: 11, color: COLOURS.ink },
    margin: { l: 58, r: 16, t: 30, b: 40 },
    legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
    hoverlabel: { bgcolor: "#fff", font: { family: FONT } },
  };
  await Plotly.react(element, traces, { ...common, ...layout }, { displayModeBar: false });
  if (!first) return;
  sizes.observe(element);
  for (const [name, listener] of Object.entries(listeners)) element.on(name, listener);
}

// A canvas that can be moved and zoomed, with a scale bar.
//
// Its world is in mm. The origin lies on the gear's reference circle, and +x points away from the
// gear's axis, which is upward on the screen.

import { make, rounded } from "./dom.js";

export const COLOURS = {
  ink: "#1d2733", grey: "#8792a0", steel: "#dfe5ec", pale: "#f1f4f7", blue: "#1f6fb2",
  tool: "#cfe2f3", red: "#c8372d", orange: "#e08a1e", purple: "#7b54a8",
};
export const FONT = 'system-ui, "Segoe UI", sans-serif';
const ZOOM_STEP = 1.3;
const [LEAST_ZOOM, MOST_ZOOM] = [0.02, 200];
const KEY_STEP = 40;

export class Viewport {
  /** Whether all of the gear is shown, and not only some teeth. */
  whole = false;
  #size = [0, 0];
  #zoom = 1;
  #shift = [0, 0];
  #asked = false;

  /** `scene.frame(whole)` gives the {x, y, height, width} to fit; `scene.draw(viewport)` paints. */
  constructor(canvas, scene, wholeLabel) {
    Object.assign(this, { canvas, scene, context: canvas.getContext("2d") });
    // Asking the canvas for its size would make the browser lay out the page before each picture.
    new ResizeObserver(([{ contentRect }]) => {
      this.#size = [contentRect.width, contentRect.height];
      this.draw();
    }).observe(canvas);
    this.#addButtons(wholeLabel);
    this.#listen();
  }

  #addButtons(wholeLabel) {
    const button = (text, ariaLabel, onclick) => make("button", { ariaLabel, onclick }, text);
    const whole = button(wholeLabel, wholeLabel, () => {
      whole.ariaPressed = this.whole = !this.whole;
      this.reset();
    });
    whole.ariaPressed = false;
    const zoomIn = button("+", "Zoom in", () => this.#zoomBy(ZOOM_STEP));
    const zoomOut = button("−", "Zoom out", () => this.#zoomBy(1 / ZOOM_STEP));
    const fit = button("Fit", "Fit", () => this.reset());
    this.canvas.after(make("div.zoom", {}, zoomOut, zoomIn, fit, whole));
  }

  #listen() {
    const { canvas } = this;
    let last;
    canvas.onpointerdown = (event) => {
      canvas.setPointerCapture(event.pointerId);
      last = event;
    };
    canvas.onpointermove = (event) => {
      if (!canvas.hasPointerCapture(event.pointerId) || event.pointerId !== last.pointerId) return;
      this.#move(event.clientX - last.clientX, event.clientY - last.clientY);
      last = event;
    };
    canvas.ondblclick = () => this.reset();
    const wheel = (event) => {
      event.preventDefault();
      const from = [event.offsetX - canvas.clientWidth / 2, event.offsetY - canvas.clientHeight / 2];
      this.#zoomBy(ZOOM_STEP ** Math.max(-1, Math.min(-event.deltaY / 100, 1)), from);
    };
    canvas.addEventListener("wheel", wheel, { passive: false });
    canvas.onkeydown = (event) => {
      const way = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
      const zoom = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP };
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (event.key in way) this.#move(...way[event.key].map((each) => KEY_STEP * each));
      else if (event.key in zoom) this.#zoomBy(zoom[event.key]);
      else return;
      event.preventDefault();
    };
  }

  #move(right, down) {
    this.#shift = [this.#shift[0] + right, this.#shift[1] + down];
    this.redraw();
  }

  #zoomBy(wanted, from = [0, 0]) {
    const factor = Math.min(Math.max(this.#zoom * wanted, LEAST_ZOOM), MOST_ZOOM) / this.#zoom;
    this.#zoom *= factor;
    this.#shift = this.#shift.map((shift, axis) => from[axis] + factor * (shift - from[axis]));
    this.redraw();
  }

  reset() {
    this.#zoom = 1;
    this.#shift = [0, 0];
    this.redraw();
  }

  /** With the next frame, however often it is asked for. */
  redraw() {
    if (this.#asked) return;
    this.#asked = true;
    requestAnimationFrame(() => {
      this.#asked = false;
      this.draw();
    });
  }

  draw() {
    const { canvas, context } = this;
    const [width, height] = this.#size;
    const frame = width && height && this.scene.frame(this.whole);
    if (!frame) return context.reset();
    const pixels = [width, height].map((size) => Math.round(size * devicePixelRatio));
    if (canvas.width !== pixels[0] || canvas.height !== pixels[1]) {
      [canvas.width, canvas.height] = pixels;
    }
    const scale = this.#zoom * Math.min(width / frame.width, height / frame.height);
    const [right, down] = this.#shift;
    const origin = [width / 2 + right + scale * (frame.y ?? 0), height / 2 + down + scale * frame.x];
    /** Screen pixels to the mm, and the matrix from the world to the screen. */
    Object.assign(this, { scale, matrix: new DOMMatrix([0, -scale, -scale, 0, ...origin]) });
    context.reset();
    context.lineJoin = "round";
    this.scene.draw(this);
    this.#drawScaleBar(frame.length, height);
  }

  /** Fill and stroke a path in the world, placed by `at`. Line widths are in screen pixels. */
  paint(path, { fill, stroke, width = 1, dash = [], at }) {
    const { context, scale } = this;
    this.inWorld(at);
    if (fill) {
      context.fillStyle = fill;
      context.fill(path);
    }
    if (stroke) {
      Object.assign(context, { strokeStyle: stroke, lineWidth: width / scale });
      context.setLineDash(dash.map((length) => length / scale));
      context.stroke(path);
    }
  }

  /** Multiplied here, since a canvas has too few digits to turn a large gear about its axis. */
  inWorld(at = new DOMMatrix()) {
    const device = new DOMMatrix().scale(devicePixelRatio);
    this.context.setTransform(device.multiply(this.matrix).multiply(at));
  }

  onScreen() {
    this.context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    this.context.setLineDash([]);
    return this.context;
  }

  project([x, y]) {
    const point = this.matrix.transformPoint({ x, y });
    return [point.x, point.y];
  }

  /** `perMillimetre` of the `unit` make 1 mm. */
  #drawScaleBar([perMillimetre, unit], height) {
    const most = (110 / this.scale) * perMillimetre;
    const power = 10 ** Math.floor(Math.log10(most));
    const length = power * ([5, 2].find((first) => first * power <= most) ?? 1);
    const context = this.onScreen();
    Object.assign(context, { fillStyle: COLOURS.ink, font: `11px ${FONT}`, textAlign: "left" });
    context.textBaseline = "alphabetic";
    context.fillRect(16, height - 16, (length / perMillimetre) * this.scale, 2);
    context.fillText(`${rounded(length)} ${unit}`, 16, height - 22);
  }
}

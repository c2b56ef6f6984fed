// Play and pause for a motion that repeats, with a slider to move it by hand.

import { fillTrack, make } from "../dom.js";

export class Player {
  /** From 0 to 1. */
  phase = 0;
  #playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  #frame = null;

  constructor(element, seconds, draw) {
    Object.assign(this, { seconds, draw });
    this.button = make("button", { onclick: () => this.#play(!this.#playing) });
    this.slider = make("input", { type: "range", min: 0, max: 1, step: 0.005, value: 0 });
    this.slider.ariaLabel = "Position within one pitch";
    this.slider.oninput = () => {
      this.#play(false);
      this.#goTo(Number(this.slider.value));
    };
    element.append(this.button, this.slider);
  }

  #play(playing) {
    this.#playing = playing;
    this.stop();
    this.resume();
  }

  #goTo(phase) {
    this.slider.value = this.phase = phase;
    fillTrack(this.slider);
    this.draw();
  }

  resume() {
    this.button.textContent = this.#playing ? "Pause" : "Play";
    if (!this.#playing || this.#frame) return;
    let before;
    const step = (now) => {
      this.#goTo((this.phase + (now - (before ?? now)) / 1000 / this.seconds) % 1);
      before = now;
      this.#frame = requestAnimationFrame(step);
    };
    this.#frame = requestAnimationFrame(step);
  }

  stop() {
    cancelAnimationFrame(this.#frame);
    this.#frame = null;
  }
}

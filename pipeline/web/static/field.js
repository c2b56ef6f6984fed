// One key of the form: its label, its control, and any message about it.

import { design } from "./design.js";
import { assign, fillTrack, link, make, notify, rounded, say } from "./dom.js";
import { sendFile, setup } from "./server.js";
import { solution } from "./solution.js";
import { numberOf, spanOf } from "./spans.js";

// In ms: a number that is still being typed is not yet a mistake.
const TYPING_PAUSE = 450;

export class Field {
  #typing = null;

  constructor(about) {
    const { key, kind } = about;
    this.about = about;
    this.message = make("p.message", { id: `message-${key}`, role: "alert", hidden: true });
    this.control = { choice: this.#select, file: this.#chooser }[kind]?.call(this) ?? this.#box();
    this.control.id = key;
    this.control.setAttribute("aria-describedby", `${this.message.id} help`);
    this.slider = kind === "number" || kind === "count" ? this.#slider() : null;
    const unit = about.unit && make("span.unit", {}, about.unit);
    const label = make("label", { htmlFor: key }, about.label, " ", unit);
    const control = this.remove ? make("div.upload", {}, this.control, this.remove) : this.control;
    this.element = make(`div.field.${kind}`, {}, label, this.slider, control, this.message);
    this.element.dataset.key = key;
  }

  #set(text) {
    clearTimeout(this.#typing);
    this.#typing = null;
    if (text !== (design.entries[this.about.key] ?? "")) design.edit({ [this.about.key]: text });
  }

  /** Even under the same name, as the case may have named it before it was uploaded. */
  #setFile(name) {
    design.edit({ [this.about.key]: name });
    design.flush();
  }

  #box() {
    const box = make("input.entry", { autocomplete: "off", spellcheck: false });
    const enter = () => {
      this.#set(box.value);
      this.#fitSlider();
    };
    box.oninput = () => {
      clearTimeout(this.#typing);
      this.#typing = setTimeout(enter, TYPING_PAUSE);
    };
    box.onchange = () => {
      enter();
      design.flush();
    };
    return box;
  }

  #slider() {
    const slider = make("input", { type: "range", ariaLabel: this.about.fullLabel });
    slider.oninput = () => this.#set(slider.value);
    slider.onpointerup = slider.onkeyup = () => design.flush();
    return slider;
  }

  #select() {
    const { choices, default: usual } = this.about;
    const others = choices.filter((choice) => choice !== usual).map((choice) => new Option(choice));
    const select = make("select", {}, new Option(usual ?? "automatic", ""), others);
    select.onchange = () => {
      this.#set(select.value);
      design.flush();
    };
    return select;
  }

  #chooser() {
    const input = make("input", { type: "file", accept: setup.uploadSuffixes.join() });
    input.onchange = async () => {
      try {
        this.#setFile((await sendFile("upload", input.files[0], setup.mostUploadBytes)).name);
      } catch (error) {
        notify(error.message);
      }
      input.value = "";
    };
    this.remove = link("Clear", () => this.#setFile(""));
    return make("button.choose", { onclick: () => input.click() });
  }

  /** Show the design's value. `afresh` lets the slider choose new ends. */
  update(afresh = false) {
    const { key, kind } = this.about;
    const text = design.entries[key] ?? "";
    this.element.classList.toggle("given", Boolean(text));
    if (kind === "file") {
      assign(this.control, { textContent: text || "Choose a file…", title: text });
      assign(this.remove, { hidden: !text });
    } else if (kind === "choice") {
      this.#choose(text.trim().toLowerCase() === this.about.default ? "" : text);
    } else {
      if (!this.#typing) assign(this.control, { value: text });
      const derived = solution.result?.derived[key];
      const placeholder = this.about.default ?? (derived == null ? "" : rounded(derived));
      assign(this.control, { placeholder });
    }
    if (this.slider) this.#moveSlider(afresh);
  }

  /** A file may give a word that is not in the list, such as another name for a choice. */
  #choose(text) {
    const options = [...this.control.options];
    const known = options.find((option) => option.value === text.trim().toLowerCase());
    const written = options.find((option) => option.value === text);
    const option = known ?? written ?? this.control.appendChild(new Option(text, text));
    assign(option, { selected: true });
  }

  #fitSlider() {
    // A slider that reaches round its value follows a value that is typed.
    if (this.slider && Number.isFinite(numberOf(this.about))) this.#moveSlider(true);
  }

  #moveSlider(afresh) {
    const { slider } = this;
    const value = numberOf(this.about);
    if (afresh || !slider.step || value < slider.min || value > slider.max) {
      const [min, max, step] = spanOf(this.about)?.map(String) ?? ["", "", ""];
      assign(slider, { min, max, step, hidden: !step });
      this.element.classList.toggle("slides", Boolean(step));
    }
    assign(slider, { value: Number.isFinite(value) ? String(value) : slider.min });
    fillTrack(slider);
  }

  complain(message) {
    if (this.message.textContent !== (message ?? "")) say(this.message, message);
    this.control.setAttribute("aria-invalid", Boolean(message));
  }
}

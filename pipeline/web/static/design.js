// The design, and all else that the page's address holds after its #.

import { notify } from "./dom.js";
import { fields, setup } from "./server.js";

// In ms. Changing the address is slow, and browsers limit how often it may be done.
const WRITE_DELAY = 300;
// Edits of one key that follow each other this closely are one step for the Back button.
const ONE_STEP = 1500;

/** Its events: "change" of any entry, "open" of another design, and "pin". */
class Design extends EventTarget {
  /** The text of each key that is given. */
  entries = {};
  pinned = null;
  /** The page's own settings, such as the name and the view. */
  page = {};
  /** Rises with every change. */
  version = 0;
  lastEdited = null;
  #edited = [];
  #step = { what: null, at: 0, fresh: false };
  #timer;

  on(name, listener) {
    this.addEventListener(name, listener);
  }

  /** An empty text unsets a key. */
  edit(changes) {
    for (const [key, text] of Object.entries(changes)) {
      if (text.trim()) this.entries[key] = text;
      else delete this.entries[key];
      this.#edited = [...this.#edited.filter((other) => other !== key), key];
      this.lastEdited = key;
    }
    this.#write(this.lastEdited);
    this.#changed();
  }

  /** The server has found that keys exclude those that were just edited. */
  settle(displaced) {
    this.#edited = [];
    for (const key of displaced) delete this.entries[key];
    if (displaced.length) this.flush();
  }

  open({ name, entries }) {
    this.flush();
    this.page.name = name;
    this.entries = { ...entries };
    this.#write(Symbol());
    this.flush();
    this.#opened();
  }

  pin(entries) {
    this.pinned = entries && { ...entries };
    this.flush();
    this.dispatchEvent(new Event("pin"));
  }

  setPage(settings) {
    Object.assign(this.page, settings);
    if ("name" in settings) this.#write();
    else this.flush();
    if ("units" in settings) {
      this.#changed();
      this.dispatchEvent(new Event("pin"));
    }
  }

  request(job, options = {}) {
    return { job, entries: this.entries, edited: this.#edited, units: this.page.units, ...options };
  }

  readAddress() {
    clearTimeout(this.#timer);
    const found = { page: {}, pin: {}, entries: {} };
    const unknown = [];
    for (const [name, text] of new URLSearchParams(location.hash.slice(1))) {
      const [, part = "entries", key] = name.match(/^(?:(page|pin)\.)?(.*)$/s);
      if (part === "page" || fields.has(key)) found[part][key] = text;
      else unknown.push(name.slice(0, 60));
    }
    if (unknown.length) notify(`The address has unknown keys, which were left out: ${unknown}`);
    const start = found.page.name !== undefined || Object.keys(found.entries).length;
    this.entries = start ? found.entries : { ...setup.first.entries };
    this.page = { name: start ? "gear" : setup.first.name, units: setup.units, ...found.page };
    this.pinned = Object.keys(found.pin).length ? found.pin : null;
    this.#step = { what: null, at: 0, fresh: false };
    this.flush();
    this.#opened();
    this.dispatchEvent(new Event("pin"));
  }

  #opened() {
    this.#edited = [];
    this.lastEdited = null;
    this.dispatchEvent(new Event("open"));
    this.#changed();
  }

  #changed() {
    this.version++;
    this.dispatchEvent(new Event("change"));
  }

  /** `what` was changed, if that is a step to go back from. */
  #write(what) {
    const now = performance.now();
    if (what) {
      const fresh = what !== this.#step.what || now - this.#step.at > ONE_STEP;
      this.#step = { what, at: now, fresh: fresh || this.#step.fresh };
    }
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.flush(), WRITE_DELAY);
  }

  /** Bring the address up to date now. */
  flush() {
    clearTimeout(this.#timer);
    const prefixed = (prefix, table) =>
      Object.entries(table ?? {}).map(([key, text]) => [prefix + key, text]);
    const pairs = [
      ...prefixed("", this.entries),
      ...prefixed("pin.", this.pinned),
      ...prefixed("page.", this.page),
    ];
    const hash = `#${new URLSearchParams(pairs.filter(([, text]) => text != null))}`;
    if (hash !== location.hash) {
      history[this.#step.fresh ? "pushState" : "replaceState"](null, "", hash);
    }
    this.#step.fresh = false;
  }
}

export const design = new Design();

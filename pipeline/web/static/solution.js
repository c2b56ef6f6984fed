// Keeping the results up to date with the design: the quick ones first, then the slow ones.

import { design } from "./design.js";
import { Lane, work } from "./server.js";

/** Its events: "result", "field" when only the colours are new, "state" and "pinned". */
class Solution extends EventTarget {
  /** Of the last design that could be made. It has a `model` once its stress is known. */
  result = null;
  pinned = null;
  error = null;
  /** "working" on the quick result, "solving" a slow one, "refining" the picture, or "done". */
  state = "working";
  progress = null;
  #top = null;
  #quick = new Lane();
  #slow = new Lane();
  #pin = new Lane();

  constructor() {
    super();
    design.on("change", () => this.#follow());
    design.on("open", () => (this.#top = null));
    design.on("pin", () => this.#solvePinned());
  }

  on(name, listener) {
    this.addEventListener(name, listener);
  }

  #tell(name) {
    this.dispatchEvent(new Event(name));
  }

  #enter(state, progress = null) {
    Object.assign(this, { state, progress });
    this.#tell("state");
  }

  #follow() {
    this.#slow.drop();
    this.#quick.follow(async (signal) => {
      const version = design.version;
      let displaced = [];
      for await (const reply of work(design.request("sketch", { top: this.#top }), signal)) {
        if (reply.displaced) displaced = reply.displaced;
        else this.#take(reply, version === design.version && displaced);
      }
    });
    this.#enter("working");
  }

  /** `displaced` is false for a reply that a newer change has overtaken. */
  #take(reply, displaced) {
    if (displaced) design.settle(displaced);
    this.#show(reply);
    if (!displaced) return this.#enter("working");
    if (reply.error) return this.#enter("done");
    this.#enter(reply.model ? "refining" : "solving");
    this.#slow.afterRest((signal) => this.#solve(signal));
  }

  #show(reply) {
    this.error = reply.error ?? null;
    this.blameless = Boolean(reply.blameless);
    if (reply.error) return;
    this.result = reply;
    this.#top = reply.scale?.top ?? this.#top;
    this.#tell("result");
  }

  async #solve(signal) {
    for await (const reply of work(design.request("solve", { top: this.#top }), signal)) {
      if (reply.progress) {
        this.#enter(this.state, reply.progress);
      } else if (reply.error || reply.rows) {
        this.#show(reply);
        this.#enter("refining");
      } else {
        Object.assign(this.result, reply);
        this.#tell("field");
      }
    }
    if (!signal.aborted) this.#enter("done");
  }

  #solvePinned() {
    this.#pin.drop();
    this.pinned = null;
    this.#tell("pinned");
    if (!design.pinned) return;
    this.#pin.follow(async (signal) => {
      const request = design.request("compared", { entries: design.pinned, edited: [] });
      for await (const reply of work(request, signal)) {
        if (reply.error || reply.rows) this.pinned = reply;
        this.#tell("pinned");
      }
    });
  }
}

export const solution = new Solution();
export const rowOf = (result, key) => result?.rows?.find((row) => row.key === key);

// Talking to the server.

/** Every address lies in the folder that the token names. */
export const address = (path) => new URL(`../${path}`, import.meta.url).href;

const GONE =
  "Trochoid does not answer. Start trochoid serve again, and copy this page's address " +
  "from # on to the end of the new one.";

async function post(path, body, signal) {
  const response = await fetch(address(path), { method: "POST", body, signal }).catch((error) => {
    throw signal?.aborted ? error : new Error(GONE);
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

export async function sendFile(route, file, mostBytes) {
  if (file.size > mostBytes) {
    throw new Error(`${file.name} is larger than the limit of ${mostBytes / 1e6} MB.`);
  }
  const reply = await (await post(`${route}?name=${encodeURIComponent(file.name)}`, file)).json();
  if (reply.error) throw new Error(reply.error);
  return reply;
}

/** A job's replies as they come. A failure has an `error`, and is `blameless` if no key caused it. */
export async function* work(request, signal) {
  try {
    const reader = (await post("work", JSON.stringify(request), signal)).body.getReader();
    const decoder = new TextDecoder();
    let rest = "";
    for (let chunk; !(chunk = await reader.read()).done; ) {
      const lines = (rest + decoder.decode(chunk.value, { stream: true })).split("\n");
      rest = lines.pop();
      for (const line of lines) if (!signal?.aborted) yield JSON.parse(line);
    }
  } catch (error) {
    const message = error instanceof TypeError ? GONE : error.message;
    if (!signal?.aborted) yield { error: message, blameless: true };
  }
}

// In ms. A job that is younger is let finish, so that a moving slider still gives pictures.
const PATIENCE = 1000;
// A slow job starts when the design has been left alone for this long.
const REST = 250;

/** One job at a time, of which the newest wins. A task is an async function of an abort signal. */
export class Lane {
  #running = null;
  #next = null;
  #timer;

  /** For quick jobs: as soon as the one in hand is done. */
  follow(task) {
    clearTimeout(this.#timer);
    this.#next = task;
    if (!this.#running) return this.#start();
    const { control, since } = this.#running;
    this.#timer = setTimeout(() => control.abort(), since + PATIENCE - performance.now());
  }

  /** For slow jobs: in place of the one in hand. */
  afterRest(task) {
    this.drop();
    this.#timer = setTimeout(() => this.follow(task), REST);
  }

  drop() {
    clearTimeout(this.#timer);
    this.#next = null;
    this.#running?.control.abort();
  }

  async #start() {
    clearTimeout(this.#timer);
    const task = this.#next;
    this.#next = null;
    this.#running = { control: new AbortController(), since: performance.now() };
    try {
      await task(this.#running.control.signal);
    } finally {
      this.#running = null;
      if (this.#next) this.#start();
    }
  }
}

export const setup = await (await fetch(address("setup"))).json();
export const fields = new Map(
  setup.groups.flatMap((group) => group.fields.map((field) => [field.key, { ...field, group }])),
);

export function unpacked(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
  return new Float32Array(bytes.buffer);
}

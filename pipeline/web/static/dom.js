// Making elements. Text is only ever set as text, never parsed as HTML.

// In ms: time for the browser to put a frame on the screen.
const AFTER_FRAME = 8;

export const $ = (selector, within = document) => within.querySelector(selector);

/** `make("p.note", {hidden: true}, "text", child)`; a name with a dash is an attribute. */
export function make(description, properties = {}, ...children) {
  const [tag, ...classes] = description.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes.filter(Boolean));
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes("-")) element.setAttribute(name, value);
    else element[name] = value;
  }
  element.append(...children.flat().filter((child) => child || child === 0));
  return element;
}

export const link = (text, onclick) => make("button.link", { onclick }, text);

/** The code spans of a key's description. */
export const withCode = (text) =>
  text.split("`").map((part, index) => (index % 2 ? make("code", {}, part) : part));

/** Show a message in an element, or hide the element if there is none. */
export function say(element, ...message) {
  if (element.hidden && !message[0]) return;
  element.hidden = !message[0];
  element.replaceChildren(...message.filter(Boolean));
}

/** Assign only what differs, since even an equal value makes the browser lay the page out again. */
export function assign(element, properties) {
  for (const [name, value] of Object.entries(properties)) {
    if (element[name] !== value) element[name] = value;
  }
}

/** After the next frame has been drawn, so that the work does not hold it up. */
export const afterFrame = () =>
  new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, AFTER_FRAME)));

export function notify(message) {
  const notice = $("#notice");
  say(notice, message && make("span", {}, message), link("Close", () => say(notice)));
}

export function fillTrack(slider) {
  const share = (slider.value - slider.min) / (slider.max - slider.min);
  slider.style.setProperty("--share", `${100 * share}%`);
}

export const withMinus = (text) => text.replace(/^-/, "−");
export const rounded = (value, digits = 5) => String(Number(value.toPrecision(digits)));

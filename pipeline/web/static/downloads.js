// The dialog for taking a design away.

import { design } from "./design.js";
import { $, make } from "./dom.js";
import { warningCard } from "./results.js";
import { Lane, address, setup, work } from "./server.js";

const dialog = $("#downloads");
const save = $(".save", dialog);
const outcome = $(".outcome", dialog);
const lane = new Lane();
const options = new Map(Object.entries(setup.downloads.options).map(optionControl));
let chosen;

function optionControl([name, { label, flag, choices }]) {
  if (flag) {
    const box = make("input", { type: "checkbox", name });
    return [name, { element: make("label", {}, box, label), read: () => box.checked }];
  }
  const control = choices.length
    ? make("select", { name }, choices.map((choice) => new Option(choice)))
    : make("input", { name, placeholder: "default" });
  return [name, { element: make("label", {}, label, control), read: () => control.value.trim() }];
}

function choose(format) {
  lane.drop();
  chosen = format;
  save.textContent = `Download .${format.suffix}`;
  $(".options", dialog).replaceChildren(...format.options.map((name) => options.get(name).element));
  outcome.replaceChildren();
}

function formatCard(format) {
  const { what, suffix, label } = format;
  const value = what === "export" ? suffix : what;
  const radio = make("input", { type: "radio", name: "format", value });
  radio.onchange = () => choose(format);
  radio.onkeydown = ({ key }) => key === "Enter" && save.click();
  return make("label", {}, radio, label, make("code", {}, `.${suffix}`));
}

async function download(signal) {
  const { what, suffix } = chosen;
  const settings = Object.fromEntries(chosen.options.map((key) => [key, options.get(key).read()]));
  const request = design.request("download", { what, suffix, settings, name: design.page.name });
  outcome.replaceChildren(make("p", {}, "Writing the file… ", make("progress")));
  for await (const { error, folder, name, warnings } of work(request, signal)) {
    if (error) {
      outcome.replaceChildren(warningCard({ title: "Not written", message: error, serious: true }));
    } else if (name) {
      const href = address(`files/${folder}/${encodeURIComponent(name)}`);
      const anchor = make("a", { href, download: name }, name);
      outcome.replaceChildren(make("p", {}, "Downloaded ", anchor), ...warnings.map(warningCard));
      anchor.click();
    }
  }
}

for (const [title, formats] of Object.entries(setup.downloads.groups)) {
  const cards = formats.map(formatCard);
  $(".formats", dialog).append(make("fieldset", {}, make("legend", {}, title), cards));
}
$("input", dialog).click();
save.onclick = () => {
  lane.drop();
  lane.follow(download);
};
dialog.onclose = () => lane.drop();
$("#show-downloads").onclick = () => {
  outcome.replaceChildren();
  dialog.showModal();
  $("[type=radio]:checked", dialog).focus();
};

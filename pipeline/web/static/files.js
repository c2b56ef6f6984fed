// Beginning with another design: a starter, or a file that is chosen or dropped.

import { design } from "./design.js";
import { $, make, notify } from "./dom.js";
import { goTo } from "./form.js";
import { fields, sendFile, setup } from "./server.js";

const isUpload = ({ name }) => setup.uploadSuffixes.some((end) => name.toLowerCase().endsWith(end));

async function open(files) {
  notify(null);
  const cases = files.filter((file) => /\.(toml|json)$/i.test(file.name) || !isUpload(file));
  const drawings = files.filter((file) => !cases.includes(file));
  // Some editors add .txt to every name.
  if (files.length === 1 && /\.toml\.txt$/i.test(files[0].name)) cases.push(drawings.pop());
  try {
    if (cases.length > 1) throw new Error("Open one case file at a time.");
    if (!cases.length) return pointToUploads();
    for (const file of drawings) await sendFile("upload", file, setup.mostUploadBytes);
    design.open(await sendFile("open", cases[0], setup.mostCaseBytes));
  } catch (error) {
    notify(error.message);
  }
}

function pointToUploads() {
  const keys = [...fields.values()].filter(({ kind }) => kind === "file").map(({ key }) => key);
  const use = keys.length ? ` For a drawing, use the button beside ${keys[0]}.` : "";
  notify(`A case file ends in .toml or .json.${use}`);
  if (keys.length) goTo(keys[0]);
}

function starterCard(starter) {
  const onclick = () => {
    $("#starters").close();
    design.open(starter);
  };
  return make("button", { onclick }, make("b", {}, starter.name), make("span", {}, starter.about));
}

$("#starters .cards").append(...setup.starters.map(starterCard));
$("#show-starters").onclick = () => $("#starters").showModal();
$("#open").onclick = () => $("#file").click();
$("#file").onchange = ({ target }) => {
  if (target.files.length) open([...target.files]);
  target.value = "";
};

const carriesFiles = (event) => event.dataTransfer.types.includes("Files");
addEventListener("dragover", (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  $("#drop").hidden = false;
});
addEventListener("dragleave", (event) => event.relatedTarget || ($("#drop").hidden = true));
addEventListener("drop", (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  $("#drop").hidden = true;
  open([...event.dataTransfer.files]);
});

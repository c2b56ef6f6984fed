// Where the page starts. Each module wires up its own part.

import { design } from "./design.js";
import { $ } from "./dom.js";
import "./downloads.js";
import "./files.js";
import "./results.js";
import "./tabs.js";

function showName() {
  document.title = `${design.page.name} · Trochoid`;
}

$("#name").oninput = ({ target }) => {
  design.setPage({ name: target.value });
  showName();
};
$("#units").onchange = ({ target }) => design.setPage({ units: target.value });
// Following the link would replace the design in the address.
$("#skip").onclick = (event) => {
  event.preventDefault();
  $("[role=tab][aria-selected=true]").focus();
};
for (const dialog of document.querySelectorAll("dialog")) {
  $(".close", dialog).onclick = () => dialog.close();
}
design.on("open", () => {
  $("#name").value = design.page.name;
  $("#units").value = design.page.units;
  showName();
});
addEventListener("popstate", () => design.readAddress());
design.readAddress();

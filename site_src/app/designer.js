// The designer page.

import { follow, formInUrl, formOf } from "./address.js";
import { byId, dataAt, showFigure, showHtml } from "./dom.js";
import { copy } from "./exports.js";
import { run, runtime } from "./page.js";

const element = /** @type {HTMLFormElement} */ (byId("inputs"));
const answer = byId("answer");

function fillFromUrl() {
  element.reset();
  const form = formInUrl();
  if (!("max_shares" in form || "shares" in form)) return;
  for (const field of /** @type {NodeListOf<HTMLInputElement>} */ (
    element.querySelectorAll("[name]")
  )) {
    if (field.type === "checkbox") field.checked = field.name in form;
    else field.value = form[field.name] ?? "";
    if (form[field.name]) field.closest("details")?.setAttribute("open", "");
  }
}

/** @param {Record<string, string>} result */
function show({ rows, svg, ...sentences }) {
  showHtml(/** @type {HTMLTableElement} */ (byId("designs")).tBodies[0], rows);
  showFigure(byId("plot"), svg);
  byId("copy-command").hidden = !sentences.command.includes("\n");
  for (const [id, text] of Object.entries(sentences)) byId(id).textContent = text;
}

follow(element, fillFromUrl, (remember) => {
  const form = formOf(element);
  runtime.abandon();
  run(async () => {
    [answer.hidden, byId("exported").hidden] = [true, true];
    showHtml(byId("beyond"), "");
    const asked = runtime.call("designs", form);
    // The atlas may know a scheme even if the designer finds none.
    runtime.call("beyond", form).then(
      (html) => showHtml(byId("beyond"), html),
      () => {},
    );
    const { best, ...result } = await asked;
    show({ ...result, loss: "" });
    answer.hidden = false;
    remember(form);
    byId("loss").textContent = await runtime.call("loss", { ...form, best });
  });
});

answer.addEventListener("click", (event) => {
  const command = dataAt(event, "command");
  if (command) copy(command);
});
byId("copy-command").addEventListener("click", () =>
  copy(byId("command").textContent.split("\n").at(-1) ?? ""),
);

// The survey page: ranges in, and a sorted table and a plot out.
import { follow, formInUrl, formOf, parsed, queryOf } from "./address.js";
import { byId, dataAt, input, showFigure, showHtml } from "./dom.js";
import { offerExports } from "./exports.js";
import { run, runtime } from "./page.js";
import { FIRST_SLICE, keepSearching } from "./slices.js";

/** @typedef {import("./runtime.js").Form} Form */

const element = /** @type {HTMLFormElement} */ (byId("inputs"));
/** @type {Record<string, import("./calculator-form.js").Family>} */
const FAMILIES = JSON.parse(byId("declared").textContent);
const START = formOf(element);
/** @type {Form} */
let shown = {};

/** @param {Form} form */
function fill(form) {
  const implied = form.sizes ? "cartesian" : START.family;
  input("family").value = form.family ?? implied;
  input("family").value ||= implied;
  input("sort").value = form.sort ?? "";
  const { fields } = FAMILIES[input("family").value];
  for (const group of element.querySelectorAll("[data-field]")) {
    const id = group.getAttribute("data-field") ?? "";
    for (const state of ["hidden", "disabled"]) group.toggleAttribute(state, !fields[id]);
    if (!fields[id]) continue;
    showHtml(/** @type {Element} */ (group.querySelector("label")), fields[id].label);
    showHtml(byId(`${id}-range`), fields[id].hint);
    input(id).value = form[id] ?? "";
  }
}

/**
 * @param {Form} form
 * @param {string} seconds
 */
async function search(form, seconds) {
  const { html, svg, more } = await runtime.call("survey", { ...form, seconds });
  const focused = document.activeElement?.getAttribute("data-sort")?.replace("-", "");
  for (const [id, content] of Object.entries(html)) showHtml(byId(id), content);
  for (const button of byId("head").querySelectorAll("button"))
    if (button.dataset.sort?.replace("-", "") === focused) button.focus();
  showFigure(byId("plot"), svg);
  byId("skipped").hidden = !html["left-out"];
  [shown, byId("answer").hidden] = [form, false];
  return more;
}

input("family").addEventListener("input", () => {
  const family = input("family").value;
  fill(family === START.family ? START : { ...parsed(FAMILIES[family].examples[0]), family });
});

follow(
  element,
  () => fill(Object.keys(formInUrl()).length ? formInUrl() : START),
  (remember) => {
    const form = formOf(element);
    runtime.abandon();
    run(async () => {
      byId("answer").hidden ||= queryOf({ ...form, sort: "" }) !== queryOf({ ...shown, sort: "" });
      byId("exported").hidden = true;
      const more = await search(form, FIRST_SLICE);
      remember(form);
      if (more) await keepSearching((seconds) => search(form, seconds));
    });
  },
);

offerExports(
  "survey",
  () => shown,
  (format) => runtime.call("survey_export", { ...shown, format }),
);

byId("head").addEventListener("click", (event) => {
  const sort = dataAt(event, "sort");
  if (!sort) return;
  input("sort").value = sort;
  element.requestSubmit();
});

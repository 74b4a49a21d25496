// The answer that a quantum code or a circuit gets first: its distance, with the witness.

import { element, isQuantum } from "./calculator-form.js";
import { byId, download, input, showHtml } from "./dom.js";

/** @typedef {import("./runtime.js").Form} Form */

export const section = byId("distance");
let json = "";

/** @param {Form} form */
export const wantsDistance = (form) => isQuantum(form) || form.show === "distance";

/** @param {Form} form */
export const wantsTable = (form) => !wantsDistance(form) || form.show === "leakage";

/**
 * @param {Form} form
 * @param {{html: Form, exports: Form, hasTable: boolean}} result
 */
export function showDistance(form, result) {
  for (const [id, content] of Object.entries(result.html)) showHtml(byId(id), content);
  json = result.exports.json;
  const toggle = input("leakage");
  toggle.hidden = !result.hasTable;
  toggle.textContent = `${wantsTable(form) ? "Hide" : "Show"} the leakage table`;
  toggle.value = isQuantum(form) && !wantsTable(form) ? "leakage" : "";
  section.hidden = false;
  section.classList.remove("stale");
}

for (const id of ["leakage", "distance-alone", "as-scheme"]) {
  byId(id).addEventListener("click", () => {
    input("show").value = input(id).value;
    element.requestSubmit();
  });
}
byId("distance-json").addEventListener("click", () => download("rmcore-distance.json", json));

// The calculator's table, with its summary, its reasons and its pages.

import { element } from "./calculator-form.js";
import { byId, input, showHtml } from "./dom.js";

/** @typedef {import("./runtime.js").Form} Form */
/**
 * @typedef {object} Answer
 * @property {Form} html the content of each element, by its id
 * @property {string} first the first row
 * @property {boolean} long whether the numbers need a whole line
 * @property {boolean} more whether more time could tighten a range
 * @property {Form} pages the first row of each page that exists
 * @property {boolean} explained whether a row's weight can be explained
 * @property {number} gridRows
 * @property {boolean} isOneCode whether there is no C2, and so no scheme to show
 * @property {string[]} columns
 */

export const answer = byId("answer");
const columnBoxes = [...byId("column-choice").querySelectorAll("input")];

/** @param {Answer} result */
export function showTable({ html, long, pages, isOneCode, columns }) {
  for (const [id, content] of Object.entries(html)) showHtml(byId(id), content);
  answer.classList.toggle("one-code", isOneCode);
  for (const box of columnBoxes) box.checked = columns.includes(box.value);
  for (const option of /** @type {HTMLSelectElement} */ (byId("format")).options) {
    option.hidden = option.disabled = isOneCode && ["svg", "tikz"].includes(option.value);
    if (option.disabled && option.selected) input("format").value = "csv";
  }
  byId("open").hidden = !html.reasons;
  if (answer.classList.contains("long") !== long) byId("parameters").toggleAttribute("open", !long);
  answer.classList.toggle("long", long);
  byId("pager").hidden = Object.keys(pages).length === 0;
  for (const button of byId("pager").querySelectorAll("button")) {
    button.value = pages[button.id] ?? "";
    button.setAttribute("aria-disabled", String(!button.value));
  }
  answer.hidden = false;
}

export function withdraw() {
  answer.hidden = true;
  showHtml(byId("body"), "");
}

byId("pager").addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLButtonElement && target.value)) return;
  input("m").value = target.value;
  element.requestSubmit();
});

byId("column-choice").addEventListener("change", () => {
  const chosen = columnBoxes.filter((box) => box.checked).map((box) => box.value);
  input("columns").value = chosen.join(",");
  element.requestSubmit();
});

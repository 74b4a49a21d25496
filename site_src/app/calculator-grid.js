// The exponent grid. The table, the slider and the cells choose its row, and a brush redraws it.

import { element, fill } from "./calculator-form.js";
import { byId, dataAt, input, showFigure, showHtml } from "./dom.js";
import { run, runtime } from "./page.js";

/** @type {import("./runtime.js").Form} */
let shown = {};
let [brush, chosenM] = ["", "1"];
const slider = input("grid-row");
const [table, figure] = [byId("results"), byId("grid-figure")];

/** Marks a row in the table, by default the one already chosen, and returns it. */
export function markRow(row = chosenM) {
  slider.value = chosenM = row;
  const buttons = [...table.querySelectorAll("button")];
  const chosen = buttons.find((button) => button.textContent === row);
  for (const button of buttons) {
    button.setAttribute("aria-pressed", String(button === chosen));
    button.tabIndex = button === (chosen ?? buttons[0]) ? 0 : -1;
  }
  return row;
}

/**
 * Returns the row to show for a new table. While drawing, that is the same as before.
 * @param {{first: string, gridRows: number}} result
 */
export const chosenRow = ({ first, gridRows }) =>
  brush && gridRows ? String(Math.min(slider.valueAsNumber, gridRows)) : first;

/**
 * Changes the page. While drawing, the grid stays under the pointer.
 * @param {() => void} change
 */
export function holdingStill(change) {
  if (!brush) return change();
  const before = figure.getBoundingClientRect().top;
  change();
  if (!byId("grid").hidden) scrollBy(0, figure.getBoundingClientRect().top - before);
}

/** @param {{svg: string, sentence: string, proof: string}} grid */
export function showGrid({ svg, sentence, proof }) {
  showHtml(byId("proof"), proof);
  byId("grid-picture").hidden = !svg;
  if (svg) showFigure(figure, svg);
  else figure.replaceChildren();
  showHtml(byId("grid-sentence"), sentence);
}

/** @param {import("./runtime.js").Form} form what the table shows */
export function setGridForm(form) {
  shown = form;
}

/**
 * Prepares the grid for a new table.
 * @param {number} rows how many rows the grid has, or 0 for no grid
 * @param {string} row the row to explain, if any can be
 */
export function resetGrid(rows, row) {
  slider.max = String(rows);
  markRow(row);
  if (!brush) figure.replaceChildren();
  for (const id of ["grid-sentence", "proof"]) showHtml(byId(id), "");
  byId("grid").hidden = !row;
  for (const part of byId("grid").querySelectorAll(".drawn")) part.toggleAttribute("hidden", !rows);
}

/** @param {string} row */
async function select(row) {
  markRow(row);
  showGrid(await runtime.call("grid", { ...shown, row }));
}

/** @param {string} cell */
async function draw(cell) {
  const { compare, size, typical } = shown;
  const drawn = await runtime.call("draw", { ...shown, cell, code: brush });
  shown = { ...drawn, compare, size, typical };
  holdingStill(() => fill(shown));
  element.requestSubmit();
}

// Each stroke starts from the shape that the one before has left.
let strokes = Promise.resolve();
slider.addEventListener("input", () => run(() => select(slider.value)));
for (const holder of [figure, table]) {
  holder.addEventListener("click", (event) => {
    const [cell, row] = [dataAt(event, "cell"), dataAt(event, "m")];
    if (brush && cell) strokes = strokes.then(() => run(() => draw(cell)));
    else if (row) run(() => select(row));
  });
}
byId("brush").addEventListener("input", ({ target }) => {
  brush = /** @type {HTMLInputElement} */ (target).value;
  byId("answer").classList.toggle("drawing", Boolean(brush));
  byId("grid").scrollIntoView({ block: "nearest" });
});
table.addEventListener("keydown", (event) => {
  const row = /** @type {Element} */ (event.target).closest("tr");
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[
    event.key
  ];
  const button = next?.querySelector("button");
  if (!button) return;
  event.preventDefault();
  button.focus();
  button.click();
});

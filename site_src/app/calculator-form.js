// The calculator's fields: families, presets, uploads and hints. The page declares the families.

import { formInUrl, formOf, parsed, queryOf } from "./address.js";
import { byId, dataAt, input, showHtml } from "./dom.js";
import { run, runtime } from "./page.js";
import { acceptFiles, onNewInput, textOf } from "./uploads.js";

/** @typedef {import("./runtime.js").Form} Form */
/**
 * @typedef {object} Family
 * @property {string[]} examples
 * @property {boolean} quantum whether its answer leads with the distance
 * @property {string[]} impliedBy fields that make naming the family needless
 * @property {Record<string, {label: string, hint: string, names: string[]}>} fields
 */

export const element = /** @type {HTMLFormElement} */ (byId("inputs"));
/** @type {Record<string, Family>} */
const FAMILIES = JSON.parse(byId("declared").textContent);
const chosen = /** @type {RadioNodeList} */ (element.elements.namedItem("family"));
const groups = [...element.querySelectorAll("fieldset[data-field]")];
const CUTS = ["puncture", "shorten", "puncture_c1", "secret_at"];

/** What was last typed for each family. @type {Map<string, Form>} */
const drafts = new Map();
/** The fields that still hold an example's text. @type {Map<string, string>} */
const untouched = new Map();
let rowWasTyped = false;
let unknownFamily = "";
let current = chosen.value;

/** @returns {Form} */
function fields() {
  const { family, ...form } = formOf(element);
  if (unknownFamily) return { family: unknownFamily, ...form };
  return FAMILIES[current].impliedBy.some((name) => form[name])
    ? form
    : { family: current, ...form };
}

export function read() {
  rowWasTyped = false;
  return fields();
}

/**
 * Returns the query of the codes alone.
 * @param {Form} form
 */
export const codesOf = (form) =>
  queryOf({ ...form, m: "", size: "", compare: "", show: "", typical: "", columns: "" });

/** @param {Form} form */
export const isQuantum = (form) => Boolean(FAMILIES[familyOf(form)].quantum || form.logicals);

/** @param {Form} form */
function familyOf(form) {
  const names = Object.keys(FAMILIES);
  const implied = [...names]
    .reverse()
    .find((name) => FAMILIES[name].impliedBy.some((key) => key in form));
  return names.includes(form.family) ? form.family : implied || names[0];
}
/** @param {Form} given */
export function fill(given) {
  current = familyOf(given);
  unknownFamily = given.family === current ? "" : (given.family ?? "");
  chosen.value = current;
  const family = FAMILIES[current];
  const any = Object.values(family.fields).some((field) => field.names.some((key) => key in given));
  /** @type {Form} */
  const form = {
    m: "1",
    u2: given.polynomials2 ? "" : "-1",
    ...(any ? {} : parsed(family.examples[0])),
    ...given,
  };
  for (const group of groups) {
    const id = group.getAttribute("data-field") ?? "";
    const field = family.fields[id];
    for (const state of ["hidden", "disabled"]) group.toggleAttribute(state, !field);
    if (!field) continue;
    const name = field.names.find((key) => key in form) ?? id;
    showHtml(/** @type {Element} */ (group.querySelector("label")), field.label);
    const value = form[name] ?? "";
    const isTicked = value !== "" && value !== "0";
    Object.assign(
      input(id),
      input(id).type === "checkbox" ? { checked: isTicked } : { name, value },
    );
    if (field.names.length > 1) input(`${id}-kind`).value = name;
  }
  showZChecks();
  untouched.clear();
  const isExample = (/** @type {string} */ query) =>
    Object.entries(parsed(query)).every(([name, text]) => form[name] === text);
  if (family.examples.some(isExample))
    for (const id of Object.keys(family.fields))
      if (input(id).type !== "checkbox") untouched.set(id, input(id).value);
  for (const name of ["m", "size", "compare", "show", "columns", ...CUTS])
    input(name).value = form[name] ?? "";
  input("typical").checked = !["", "0"].includes(form.typical ?? "");
  if (CUTS.some((name) => form[name])) byId("cuts").setAttribute("open", "");
  input("preset").value = "";
  if (!family.impliedBy.length || family.quantum) byId("more-families").setAttribute("open", "");
  if (form.modulus || form.assume || form.lift) byId("reading").setAttribute("open", "");
  showRanges({});
}

/** Stabilizers and error models come alone. */
function showZChecks() {
  const isUnused = !FAMILIES[current].fields.hz || input("hx").name !== "hx";
  const group = /** @type {Element} */ (element.querySelector("[data-field=hz]"));
  for (const state of ["hidden", "disabled"]) group.toggleAttribute(state, isUnused);
}

export const fillFromUrl = () => fill(formInUrl());

/** @param {Form} ranges */
export function showRanges(ranges) {
  const declared = FAMILIES[current].fields;
  for (const name of [...Object.keys(declared), "m", "size", "cuts"])
    showHtml(byId(`${name}-range`), ranges[name] ?? declared[name]?.hint ?? "");
}

for (const group of groups) {
  group.addEventListener("input", (event) => {
    const { target } = event;
    const isPasted = event instanceof InputEvent && event.inputType === "insertFromPaste";
    if (target instanceof HTMLElement) leaveExample(target.id, isPasted);
    if (!rowWasTyped) input("m").value = "1";
    [input("preset").value, unknownFamily] = ["", ""];
    if (!(target instanceof HTMLSelectElement)) return;
    input(group.getAttribute("data-field") ?? "").name = target.value;
    showZChecks();
    element.requestSubmit();
  });
}
byId("cuts").addEventListener("input", () => {
  if (!rowWasTyped) input("m").value = "1";
  input("preset").value = "";
});
input("m").addEventListener("input", () => {
  rowWasTyped = true;
});

element.addEventListener("click", (event) => {
  const choice = dataAt(event, "assume");
  if (!choice) return;
  input("assume").value = `${input("assume").value} ${choice}`.trim();
  byId("reading").setAttribute("open", "");
  element.requestSubmit();
});

byId("families").addEventListener("input", () => {
  const { compare, typical, size, ...draft } = fields();
  drafts.set(current, draft);
  fill({ ...drafts.get(chosen.value), family: chosen.value, compare, typical });
});

input("preset").addEventListener("change", () => {
  const query = input("preset").value;
  if (!query) return;
  const { typical, ...form } = fields();
  // Only a pair that has just been kept is still waiting for something to be compared with.
  const compare = form.compare === codesOf(form).slice(1) ? form.compare : "";
  fill({ compare, typical, ...parsed(query) });
  input("preset").value = query;
  element.requestSubmit();
});

/**
 * A person's own first matrix must not meet the field or the second matrix of an example.
 * @param {string} id
 * @param {boolean} isPasted
 */
function leaveExample(id, isPasted) {
  const before = untouched.get(id)?.split("\n") ?? [];
  const isNew =
    isPasted ||
    !input(id)
      .value.split("\n")
      .some((line) => before.includes(line));
  if (isNew && ["c1", "hx"].includes(id)) {
    for (const other of untouched.keys()) if (other !== id) input(other).value = "";
    untouched.clear();
  }
  untouched.delete(id);
}

/**
 * Nor must a new matrix meet the options with which the last one was read.
 * @param {string} id
 */
function leaveInput(id) {
  const last = formInUrl();
  if (!["c1", "hx"].includes(id)) return;
  for (const name of ["modulus", "assume", "lift", ...CUTS])
    if (last[name] === input(name).value) input(name).value = "";
  if (last.gauge) input("gauge").checked = false;
}

for (const box of element.querySelectorAll("textarea")) {
  onNewInput(box, () => leaveInput(box.id));
  acceptFiles(box, input(`${box.id}-file`), 1, ([file]) => {
    // Set off now what typing has left pending, or it would later abandon the upload.
    element.requestSubmit();
    runtime.abandon();
    run(async () => {
      box.value = await textOf(file);
      leaveInput(box.id);
      leaveExample(box.id, true);
      input("m").value = "1";
      element.requestSubmit();
    });
  });
}

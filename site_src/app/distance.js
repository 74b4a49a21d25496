// The distance page: one box, and the answer while it tightens.
import { fitsInUrl, follow, formInUrl, formOf, parsed, queryOf } from "./address.js";
import { byId, dataAt, input, showHtml } from "./dom.js";
import { offerExports } from "./exports.js";
import { search } from "./known.js";
import { run, runtime } from "./page.js";
import { noteAddress, offerSaving } from "./saved.js";
import { FIRST_SLICE, keepSearching } from "./slices.js";
import { acceptFiles, onNewInput, textOf } from "./uploads.js";

/** @typedef {import("./runtime.js").Form} Form */

const element = /** @type {HTMLFormElement} */ (byId("inputs"));
const answer = byId("answer");
const OPTIONS = ["q", "modulus", "assume", "lift", "observable"];
/** The kinds that need a second matrix, with its name. @type {Form} */
const SECOND = { hx: "Z checks", logicals: "Logicals" };
/** The answer on the page. @type {{form: Form, known: string, exports: Form, used: Form}} */
let shown = { form: {}, known: "", exports: {}, used: {} };
/** The fields that an example, a link or a dropped file has set. @type {Set<string>} */
let setByThePage = new Set();

/**
 * Returns this page's fields for a query that has the calculator's.
 * @param {Form} given
 * @returns {Form}
 */
function asBox(given) {
  if (given.code || !Object.keys(given).length) return given;
  const kind = ["logicals", "hx", "stabilizers", "dem", "h1", "c1"].find((name) => given[name]);
  if (kind === "logicals") return { ...given, kind, code: given.h1, second: given.logicals };
  if (kind) return { ...given, kind, code: given[kind], second: given.hz };
  const { family = given.sizes ? "cartesian" : "reed-muller", m, show, count, ...fields } = given;
  return { code: [family, ...Object.entries(fields).map((both) => both.join("="))].join(" ") };
}

/** @param {Form} given */
function fill(given) {
  element.reset();
  const form = asBox(given);
  setByThePage = new Set(["kind", "second", "gauge", ...OPTIONS]);
  if (form.code)
    for (const name of ["code", "second", "kind", ...OPTIONS]) input(name).value = form[name] ?? "";
  input("count").value = given.count ?? "";
  input("gauge").checked = !["", "0"].includes(form.gauge ?? "");
  if (form.gauge || form.modulus || form.assume || form.lift || form.observable || given.count)
    byId("reading-options").setAttribute("open", "");
}

/**
 * A new input must not meet the options of the last one. The field and the kind stay if a person
 * chose them, since that is often done just before pasting.
 */
function leaveInput() {
  const used = ["modulus", "assume", "lift", "observable", "gauge"].filter((n) => shown.used[n]);
  for (const name of [...setByThePage, ...used, "preset"]) {
    if (name === "gauge") input(name).checked = false;
    else input(name).value = "";
  }
  [setByThePage, shown.used] = [new Set(), {}];
}

/**
 * Searches for a slice, shows what is known, and returns whether more time could help.
 * @param {Form} form
 * @param {string} seconds
 */
async function slice(form, seconds) {
  const { result, hold } = await search(
    "distance",
    { ...form, seconds },
    queryOf({ ...form, count: "" }),
  );
  hold();
  for (const [id, content] of Object.entries(result.html)) showHtml(byId(id), content);
  showHtml(byId("notes"), result.notes);
  const link = /** @type {HTMLAnchorElement} */ (byId("all-weights"));
  link.hidden = !(result.hasTable && result.isWhole && fitsInUrl(result.fields));
  link.search = queryOf(result.isQuantum ? { ...result.fields, show: "leakage" } : result.fields);
  shown = { form, known: result.known, exports: result.exports, used: result.fields };
  answer.hidden = false;
  return result.more;
}

follow(
  element,
  () => fill(formInUrl()),
  (remember) => {
    const second = SECOND[input("kind").value];
    [byId("second-box").hidden, input("second").disabled] = [!second, !second];
    byId("second-name").textContent = second ?? "";
    const form = formOf(element);
    runtime.abandon();
    run(async () => {
      // Numbers must never stand under an input that they do not belong to.
      if (queryOf(form) !== queryOf(shown.form)) {
        [answer.hidden, byId("exported").hidden] = [true, true];
        showHtml(byId("notes"), "");
      }
      noteAddress(form);
      const more = await slice(form, FIRST_SLICE);
      remember(form);
      if (more) await keepSearching((seconds) => slice(form, seconds));
    });
  },
);

offerExports(
  "distance",
  () => shown.form,
  (format) => shown.exports[format],
);
offerSaving(
  () => (answer.hidden ? null : { ...shown.form, shown: shown.known }),
  () => formOf(element),
  (code) => {
    fill({ code });
    element.requestSubmit();
  },
);
onNewInput(input("code"), leaveInput);
element.addEventListener("input", ({ target }) => {
  if (target instanceof HTMLElement) setByThePage.delete(target.id);
});
input("preset").addEventListener("change", () => {
  const query = input("preset").value;
  if (!query) return;
  fill(parsed(query));
  input("preset").value = query;
  element.requestSubmit();
});

element.addEventListener("click", (event) => {
  const choice = dataAt(event, "assume");
  if (!choice) return;
  input("assume").value = `${input("assume").value} ${choice}`.trim();
  byId("reading-options").setAttribute("open", "");
  element.requestSubmit();
});

for (const id of ["code", "second"]) {
  acceptFiles(byId(id), input(`${id}-file`), id === "code" ? 2 : 1, (files) => {
    element.requestSubmit();
    runtime.abandon();
    run(async () => {
      const [text, second] = await Promise.all(files.map(textOf));
      if (id === "code") leaveInput();
      if (second === undefined) input(id).value = text;
      else {
        const names = { name: files[0].name, second_name: files[1].name };
        const both = await runtime.call("two_files", {
          ...formOf(element),
          ...names,
          code: text,
          second,
        });
        // A kind that a person has chosen for two files stands.
        if (!SECOND[input("kind").value]) {
          input("kind").value = both.kind;
          setByThePage.add("kind").add("second");
        }
        [input("code").value, input("second").value] = [both.code, both.second];
      }
      element.requestSubmit();
    });
  });
}

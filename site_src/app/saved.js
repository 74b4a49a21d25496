// Saved results: save, open and check the one that the page shows.
import { fitsInUrl, queryOf } from "./address.js";
import { byId, download, input, showHtml } from "./dom.js";
import { run, runtime, showActivity } from "./page.js";
import { acceptFiles, textOf } from "./uploads.js";

/** @typedef {import("./runtime.js").Form} Form */

/**
 * Says beside a new result whether the address holds its input.
 * @param {Form} form
 */
export function noteAddress(form) {
  byId("too-long").hidden = fitsInUrl(form);
  if (byId("verdicts").dataset.of !== queryOf(form)) showHtml(byId("verdicts"), "");
}

/**
 * @param {() => Form | null} shown returns what the page shows, if it shows an answer
 * @param {() => Form} typed returns the form as it stands
 * @param {(text: string) => void} open puts a result's text into the form
 */
export function offerSaving(shown, typed, open) {
  async function save() {
    const form = shown();
    if (!form) throw new Error("There is no result to save; compute one first.");
    download("rmcore-result.json", await runtime.call("result", form));
  }
  async function check() {
    const asked = typed();
    showActivity("Checking, for up to 30 seconds…", "Cancelled.");
    // A file that the page has refused is checked as it is.
    showHtml(byId("verdicts"), await runtime.call("check", shown() ?? asked));
    byId("verdicts").dataset.of = queryOf(asked);
  }
  for (const id of ["save", "save-instead"])
    byId(id).addEventListener("click", () => run(save, { beside: true }));
  byId("check").addEventListener("click", () => run(check, { beside: true }));
  acceptFiles(byId("saved"), input("open-file"), 1, ([file]) => {
    runtime.abandon();
    run(async () => open(await textOf(file)), { beside: true });
  });
}

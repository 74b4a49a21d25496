// Keeps a form and the URL in step.
import { byId } from "./dom.js";

/** @typedef {import("./runtime.js").Form} Form */

const TYPING_PAUSE_MS = 200;
// Servers refuse much longer addresses, so a large matrix stays out of the URL.
const LONGEST_QUERY = 4000;
const OMITTED = "?input=too-long";
const HANDED = "rmcore handed input";

/** @param {Form} form */
export const queryOf = (form) =>
  `?${new URLSearchParams(Object.entries(form).filter(([, text]) => text))}`.replace(
    /%2C|%3B/g,
    decodeURIComponent,
  );

/**
 * @param {string} query
 * @returns {Form}
 */
export const parsed = (query) => Object.fromEntries(new URLSearchParams(query));

/** @param {Form} form */
export const fitsInUrl = (form) => queryOf(form).length <= LONGEST_QUERY;

/** @returns {Form} */
export function formInUrl() {
  const handed = location.search === OMITTED && sessionStorage.getItem(HANDED);
  if (handed && !history.state) {
    history.replaceState({ form: JSON.parse(handed) }, "");
    sessionStorage.removeItem(HANDED);
  }
  return history.state?.form ?? parsed(location.search);
}

/**
 * Goes to another tool with an input that is too long for an address.
 * @param {string} address
 * @param {Form} form
 */
export function handOver(address, form) {
  sessionStorage.setItem(HANDED, JSON.stringify(form));
  location.assign(address + OMITTED);
}

/**
 * Returns the text of the form's enabled fields.
 * @param {HTMLFormElement} element
 * @returns {Form}
 */
export const formOf = (element) =>
  Object.fromEntries([...new FormData(element)].map(([name, text]) => [name, String(text)]));

/**
 * Calls `compute` on load, after typing, on submit, and on Back and Forward. Its argument adds the
 * form to the history, where that is wanted.
 * @param {HTMLFormElement} element
 * @param {() => void} fill sets the fields from the URL
 * @param {(remember: (form: Form) => void) => void} compute
 */
export function follow(element, fill, compute) {
  let timer = 0;
  let [shown, search] = ["", ""];

  /** @param {Form} form */
  function remember(form) {
    if (queryOf(form) === shown) return;
    shown = queryOf(form);
    if (fitsInUrl(form)) history.pushState(null, "", shown);
    else history.pushState({ form }, "", OMITTED);
    search = location.search;
  }

  function restore() {
    clearTimeout(timer);
    if (location.search === OMITTED && formInUrl().input) {
      // Some other code must not answer in its place.
      byId("answer").hidden = true;
      byId("alert").textContent =
        "This link's input was too long for an address. Ask its sender for the saved result.";
      byId("tool").dataset.state = "idle";
      return;
    }
    fill();
    [shown, search] = [queryOf(formInUrl()), location.search];
    compute(() => {});
  }

  for (const field of element.elements) {
    if (!field.getAttribute("name")) continue;
    field.addEventListener("input", () => {
      clearTimeout(timer);
      timer = setTimeout(compute, TYPING_PAUSE_MS, remember);
    });
  }
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    clearTimeout(timer);
    compute(remember);
  });
  // A jump to a heading is also a step in the history, and changes nothing here.
  addEventListener("popstate", () => (location.hash && location.search === search) || restore());
  restore();
}

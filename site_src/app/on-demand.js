// The Python of a page to read, which starts only when it is first asked something.
import { InputError, Runtime } from "./runtime.js";

export const runtime = new Runtime();

/**
 * Makes a call, and shows its wait and its failure. Returns nothing if it fails.
 * @param {string} name
 * @param {import("./runtime.js").Form} form
 * @param {Element} status
 */
export async function asking(name, form, status) {
  status.textContent = runtime.ready ? "" : "Loading Python in your browser…";
  try {
    const result = await runtime.call(name, form);
    status.textContent = "";
    return result;
  } catch (error) {
    if (error instanceof InputError) status.innerHTML = error.message;
    else status.textContent = error instanceof Error ? error.message : String(error);
  }
}

// What every page that computes has: a runtime, a status line, an alert, Cancel and Retry.

import { byId } from "./dom.js";
import { Abandoned, InputError, RuntimeError } from "./runtime.js";
import { runtime } from "./start.js";

export { runtime };

const [status, alert, cancel, retry] = ["status", "alert", "cancel", "retry"].map(byId);
const home = /** @type {Element} */ (alert.previousElementSibling);
const NOTICE_DELAY_MS = 150;
const COMPUTING = { doing: "Computing…", cancelled: "Cancelled." };
let activity = COMPUTING;
let noticeTimer = 0;
let jobs = 0;
let lastJob = async () => {};

function showBusy() {
  const doing = runtime.ready ? activity.doing : "Loading Python in your browser…";
  const show = () => {
    status.textContent = jobs ? doing : "";
    cancel.hidden = !jobs;
  };
  // Most answers come too quickly for a notice to be anything but flicker.
  clearTimeout(noticeTimer);
  if (jobs && runtime.ready && cancel.hidden) noticeTimer = setTimeout(show, NOTICE_DELAY_MS);
  else show();
  byId("tool").dataset.state = jobs ? "busy" : "idle";
}

/**
 * Names the work in hand, until no job is left.
 * @param {string} doing
 * @param {string} cancelled
 */
export function showActivity(doing, cancelled) {
  activity = { doing, cancelled };
  showBusy();
}

/** @param {string} message */
function showError(message) {
  alert.textContent = message;
}

/**
 * An error shows beside the button that led to it, or else below the form.
 * @param {boolean} isOfTheForm
 */
function moveAlert(isOfTheForm) {
  const place = isOfTheForm ? null : document.activeElement?.closest("[data-alerts]");
  (place ?? home).after(alert);
}

/**
 * Runs a job that calls the runtime, and shows its progress and its failure.
 * @param {() => Promise<void>} job
 * @param {{beside?: boolean}} where whether its error belongs beside the control in use
 */
export async function run(job, { beside = false } = {}) {
  jobs += 1;
  moveAlert(!beside);
  status.textContent = "";
  retry.hidden = true;
  showError("");
  showBusy();
  try {
    await job();
  } catch (error) {
    if (error instanceof RuntimeError) {
      lastJob = job;
      retry.hidden = false;
      showError(`${error.message} Retry, or reload the page.`);
    } else if (error instanceof InputError) {
      alert.innerHTML = error.message;
    } else if (!(error instanceof Abandoned)) {
      showError(error instanceof Error ? error.message : String(error));
    }
    if (alert.textContent && alert.previousElementSibling !== home)
      alert.scrollIntoView({ block: "nearest" });
  } finally {
    jobs -= 1;
    if (!jobs) activity = COMPUTING;
    showBusy();
  }
}

/** @param {string} message */
export function announce(message) {
  // After the jobs that are ending have cleared the line.
  setTimeout(() => {
    status.textContent = message;
  });
}

runtime.onReady = () => {
  showBusy();
  dispatchEvent(new Event("rmcore-ready"));
};
if (runtime.ready) runtime.onReady();
cancel.addEventListener("click", () => {
  runtime.abandon();
  announce(activity.cancelled);
});
retry.addEventListener("click", () => run(lastJob));

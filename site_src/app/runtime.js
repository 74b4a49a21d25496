// The page's side of the worker: a queue of calls that can be given up at any time.

/** @typedef {Record<string, string>} Form */
/**
 * @typedef {object} Call
 * @property {string} name
 * @property {Form} form
 * @property {(result: any) => void} resolve
 * @property {(error: Error) => void} reject
 */

/** The package refused the input; the message is its own, as HTML. */
export class InputError extends Error {}
/** The runtime did not load, or stopped. */
export class RuntimeError extends Error {}
/** rmcore itself has failed on this input. */
export class Fault extends Error {}
/** Nobody wants this answer any more. */
export class Abandoned extends Error {}

/** @param {string} fault */
const faultMessage = (fault) =>
  `This is a fault in rmcore, and not in your input (${fault}). Please report it with that input.`;

// A restart takes about this long, so an unwanted call may have this long to finish by itself.
const PATIENCE_MS = 800;

export class Runtime {
  /** @type {Worker | null} */ #worker = null;
  /** @type {Call[]} */ #waiting = [];
  /** @type {Call | null} */ #running = null;
  #restartTimer = 0;
  ready = false;
  /** How often calls have been given up, so that work between two calls can notice it too. */
  abandonments = 0;
  onReady = () => {};
  /** @type {{folder: string, files: Record<string, Blob>, kernel?: ArrayBuffer}} */
  #parts = { folder: new URL(".", import.meta.url).href, files: {} };
  #wholeLibrary;

  constructor({ wholeLibrary = false } = {}) {
    this.#wholeLibrary = wholeLibrary;
  }

  /**
   * @param {string} name
   * @param {Form} form
   * @returns {Promise<any>}
   */
  call(name, form) {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ name, form, resolve, reject });
      this.#advance();
    });
  }

  /** Gives up every call. Python cannot be interrupted, so a long one costs a restart. */
  abandon() {
    this.abandonments += 1;
    this.#rejectAll(new Abandoned());
    if (this.#running && !this.#restartTimer) {
      this.#restartTimer = setTimeout(() => {
        this.#stop();
        this.#advance();
      }, PATIENCE_MS);
    }
  }

  prepare() {
    if (!this.#worker) this.#start();
  }

  #advance() {
    this.prepare();
    if (!this.ready || this.#running) return;
    this.#running = this.#waiting.shift() ?? null;
    if (this.#running) {
      const { name, form } = this.#running;
      this.#worker?.postMessage({ name, form: JSON.stringify(form) });
    }
  }

  #start() {
    // After a new publish the host no longer has this version, so a restart uses the page's copy.
    const kept = this.#parts.files["worker.js"];
    const script = kept ? URL.createObjectURL(kept) : `${this.#parts.folder}worker.js`;
    this.#worker = new Worker(script, { type: "module" });
    this.#worker.postMessage({ parts: this.#parts, wholeLibrary: this.#wholeLibrary });
    this.#worker.onerror = (event) => this.#crash(event.message || "its script did not load");
    this.#worker.onmessage = ({ data }) => {
      if (data.crash) return this.#crash(data.crash);
      if (data.kernel) {
        this.#parts.kernel = data.kernel;
      } else if (data.parts) {
        this.#parts = data.parts;
        this.ready = true;
        if (this.#wholeLibrary) dispatchEvent(new Event("rmcore-whole-library"));
        this.onReady();
      } else {
        const { result, error, fault } = JSON.parse(data.answer);
        if (fault !== undefined) this.#running?.reject(new Fault(faultMessage(fault)));
        else if (error === undefined) this.#running?.resolve(result);
        else this.#running?.reject(new InputError(error));
        this.#forgetRunning();
      }
      this.#advance();
    };
  }

  #forgetRunning() {
    clearTimeout(this.#restartTimer);
    this.#restartTimer = 0;
    this.#running = null;
  }

  #stop() {
    this.#worker?.terminate();
    this.#worker = null;
    this.ready = false;
    this.#forgetRunning();
  }

  /** @param {string} reason */
  #crash(reason) {
    const what = this.ready
      ? `stopped (${reason}). What the page shows is kept.`
      : `could not be loaded (${reason}). Check your connection.`;
    this.#rejectAll(new RuntimeError(`The Python runtime ${what}`));
    this.#stop();
  }

  /** @param {Error} error */
  #rejectAll(error) {
    for (const call of [this.#running, ...this.#waiting.splice(0)]) call?.reject(error);
  }
}

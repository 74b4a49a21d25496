// Has the service worker keep the site, from whichever page is visited first.
(() => {
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);

  /** @param {boolean} withExamples whether to keep what the Run buttons need too */
  async function keep(withExamples) {
    try {
      await navigator.serviceWorker.register(new URL("../service-worker.js", script.src));
      const { installing, waiting, active } = await navigator.serviceWorker.ready;
      // A newer worker keeps the site by itself, and waking the old one can hold up the change.
      const newer = installing ?? waiting;
      if (withExamples || !newer) (newer ?? active)?.postMessage({ withExamples });
    } catch {
      // Not allowed over plain HTTP or in some private windows; the page works without it.
    }
  }

  // On a tool's page, only when the downloads no longer compete with the runtime's.
  const start = document.getElementById("tool") ? "rmcore-ready" : "load";
  const later = () => setTimeout(keep, 300, false);
  addEventListener(start, later, { once: true });
  addEventListener("rmcore-whole-library", () => keep(true));
})();

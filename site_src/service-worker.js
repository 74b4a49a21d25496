// Keeps the whole site for offline use. The build puts VERSION, FILES and FOR_EXAMPLES above this.
// Whatever goes wrong with a cache, a request must fare no worse than without one.
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
// Several sites may share an origin, and so its caches.
const prefix = `rmcore ${scope} `;
const cacheName = prefix + VERSION;

// How long to wait for the host, if there is a copy to fall back on.
const PATIENCE_MS = 2500;
const DOWNLOADS_AT_ONCE = 4;
// Once a page has come from the cache, its parts do too, without waiting for the host again.
let hostFailed = false;

/**
 * Fetches those of some files that are not kept yet. What fails is tried again on the next page.
 * @param {string[]} files
 */
async function fill(files) {
  const cache = await caches.open(cacheName);
  const waiting = [...files];
  async function download() {
    for (let file = waiting.shift(); file; file = waiting.shift()) {
      if (await cache.match(file)) continue;
      // Files under app/ are named by their content, so the browser's own copy is right.
      const request = new Request(file, {
        cache: file.startsWith("app/") ? "default" : "no-cache",
      });
      await cache.add(request).catch(() => {});
    }
  }
  await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, download));
}

async function install() {
  try {
    const hadExamples = (await keptAddresses()).some((url) => /whole_/.test(url));
    await fill(hadExamples ? [...FILES, ...FOR_EXAMPLES] : FILES);
  } catch {
    // There is no storage.
  }
  await worker.skipWaiting();
}

const ourCaches = async () => (await caches.keys()).filter((name) => name.startsWith(prefix));

async function keptAddresses() {
  const each = (await ourCaches()).map(async (name) => (await caches.open(name)).keys());
  return (await Promise.all(each)).flat().map(({ url }) => url);
}

/** The version before this one stays, for the tabs that are still open on it. */
async function activate() {
  try {
    const earlier = (await ourCaches()).filter((name) => name !== cacheName);
    await Promise.all(earlier.slice(0, -1).map((name) => caches.delete(name)));
  } catch {
    // As above.
  }
  await worker.clients.claim();
}

/** @param {string} address */
async function copyOf(address) {
  try {
    return (await caches.match(address, { cacheName })) ?? (await caches.match(address));
  } catch {
    return undefined;
  }
}

/**
 * Returns the host's whole answer, or nothing if it fails or stalls.
 * @param {Request} request
 */
async function fromHost(request) {
  try {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const response = await fetch(request, { cache: "no-cache", signal });
    await response.clone().arrayBuffer();
    return response.ok || response.type === "opaqueredirect" ? response : undefined;
  } catch {
    return undefined;
  }
}

async function offlinePage() {
  const home = (await copyOf(scope)) ? ` The <a href="${scope}">home page</a> is kept.` : "";
  const page = `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark"><title>Offline - rmcore</title>
<body style="font: 1.1rem/1.5 system-ui; max-width: 34rem; margin: 3rem auto; padding: 0 1rem">
<h1>This page cannot be reached</h1>
<p>The site does not answer, and this browser has no copy of the page.${home}</p>`;
  return new Response(page, {
    status: 503,
    headers: { "Content-Type": "text/html; charset=utf-8" },
  });
}

/**
 * A copy of a file under app/ is always right. For the rest the host goes first, so that a newly
 * published site shows at once.
 * @param {Request} request
 */
async function answer(request) {
  const address = request.url.replace(/(index\.html)?([?#].*)?$/, "");
  const isPage = request.mode === "navigate";
  if (isPage) hostFailed = false;
  const kept = await copyOf(address);
  if (!kept) {
    if (isPage && (await copyOf(`${address}/`)))
      return Response.redirect(request.url.replace(address, `${address}/`));
    return isPage ? fetch(request).catch(offlinePage) : fetch(request);
  }
  if (hostFailed || address.startsWith(`${scope}app/`)) return kept;
  const fresh = await fromHost(request);
  hostFailed ||= !fresh;
  return fresh ?? kept;
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", (event) => {
  const files = event.data.withExamples ? [...FOR_EXAMPLES, ...FILES] : FILES;
  event.waitUntil(fill(files).catch(() => {}));
});
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(scope)) {
    event.respondWith(answer(event.request));
  }
});

// Runs rmcore in Pyodide. The first message starts it, and each later one is a call.

/**
 * All that was downloaded. The page keeps it, so that a restart needs nothing from the host.
 * @typedef {{folder: string, files: Record<string, Blob>, compiled?: WebAssembly.Module, kernel?: ArrayBuffer}} Parts
 */

const SCRIPTS = ["pyodide.js", "pyodide.asm.js", "worker.js"];
const FULL_LIBRARY = "whole_stdlib.zip.bin";
// The packages that are already loaded must look for their other modules there too.
const ADD_LIBRARY = `
import sys
sys.path.insert(1, "/whole.zip")
for name, module in list(sys.modules.items()):
    if ".zip/" in "".join(getattr(module, "__dict__", {}).get("__path__", "")):
        module.__path__.append("/whole.zip/" + name.replace(".", "/"))
`;
const fetchFromHost = self.fetch.bind(self);
/** @type {Parts} */ let parts;

/** @param {string} name */
async function download(name) {
  const response = await fetchFromHost(parts.folder + name);
  if (!response.ok) throw new Error(`${name}: HTTP ${response.status}`);
  return response;
}

/** @param {string} name */
async function file(name) {
  parts.files[name] ??= new Blob([await (await download(name)).arrayBuffer()], {
    type: "text/javascript",
  });
  return parts.files[name];
}

/**
 * Archives come gzipped under a name that hosts leave alone, since few compress them themselves.
 * @param {string} name
 */
async function archive(name) {
  const inflated = (await file(name)).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(inflated).arrayBuffer());
}

async function compile() {
  if (parts.compiled) return parts.compiled;
  const response = await download("pyodide.asm.wasm");
  // The host's own response compiles sooner, but is refused if the host gives it another type.
  const headers = { "Content-Type": "application/wasm" };
  const isTyped = response.headers.get("Content-Type") === headers["Content-Type"];
  parts.compiled = await WebAssembly.compileStreaming(
    isTyped ? response : new Response(response.body, { headers }),
  );
  return parts.compiled;
}

/**
 * The compiled inner loops, for `rmcore/_kernel/compiled.py`. Python asks for them in the middle
 * of its first search and cannot wait for a promise, so if they have not come yet, the request is
 * synchronous.
 */
function kernelModule() {
  /** @type {any} */ let loops;
  /**
   * @param {any} buffer Python's bytes or bytearray
   * @param {(bytes: Uint8Array) => void} use
   */
  function withBytes(buffer, use) {
    const view = buffer.getBuffer("u8");
    try {
      use(view.data);
    } finally {
      view.release();
    }
  }
  /** The memory moves when it grows, so a view is made anew for each use. */
  const bytesAt = (/** @type {number} */ start, /** @type {number} */ count) =>
    new Uint8Array(loops.memory.buffer, start >>> 0, count);
  function now() {
    const request = new XMLHttpRequest();
    request.open("GET", `${parts.folder}kernel.wasm`, false);
    request.responseType = "arraybuffer";
    request.send();
    return request.response;
  }

  return {
    load() {
      try {
        loops = new WebAssembly.Instance(new WebAssembly.Module(parts.kernel ?? now())).exports;
        return true;
      } catch {
        return false;
      }
    },
    /** Returns the reply, or false if memory ran out. */
    run(/** @type {any} */ request, /** @type {any} */ lasting) {
      try {
        const [requestSize, lastingSize] = [request.length, lasting.length];
        const start = loops.reserve(requestSize + lastingSize);
        withBytes(request, (bytes) => bytesAt(start, requestSize).set(bytes));
        withBytes(lasting, (bytes) => bytesAt(start + requestSize, lastingSize).set(bytes));
        const list = loops.run(requestSize, lastingSize);
        withBytes(lasting, (bytes) => bytes.set(bytesAt(start + requestSize, lastingSize)));
        const [reply, limbs] = new Uint32Array(loops.memory.buffer, list >>> 0, 2);
        return bytesAt(reply, 8 * limbs);
      } catch (error) {
        if (error instanceof WebAssembly.RuntimeError) return false;
        throw error;
      }
    },
  };
}

/** @param {string} name */
const load = async (name) => import(URL.createObjectURL(await file(name)));

/**
 * Pyodide fetches its parts one after another, and waits for ever if one is missing. So they are
 * fetched here, all at once, and handed over when it asks.
 */
async function start(/** @type {boolean} */ whole) {
  const [compiled, { loadPyodide }, [library, wheel], lockFileContents] = await Promise.all([
    compile(),
    load(SCRIPTS[0]),
    Promise.all(["python_stdlib.zip.bin", `${whole ? "whole_" : ""}rmcore.whl.bin`].map(archive)),
    file("pyodide-lock.json").then((blob) => blob.text()),
    load(SCRIPTS[1]),
    file(SCRIPTS[2]),
  ]);
  self.fetch = async (url) => new Response(String(url).endsWith(".zip") ? library : null);
  const uninstantiable = new Promise((_, reject) => {
    WebAssembly.instantiateStreaming = async (_response, imports) => {
      const instance = WebAssembly.instantiate(compiled, imports);
      instance.catch(reject);
      return { module: compiled, instance: await instance };
    };
  });
  const pyodide = await Promise.race([
    loadPyodide({ indexURL: parts.folder, packageBaseUrl: parts.folder, lockFileContents }),
    uninstantiable,
  ]);
  pyodide.pyimport("sitecustomize").remove_stand_ins();
  pyodide.registerJsModule("rmcore_wasm", kernelModule());
  pyodide.FS.writeFile("/rmcore.whl", wheel);
  pyodide.pyimport("sys").path.insert(0, "/rmcore.whl");
  return pyodide;
}

/**
 * An edited example may import anything, so it gets the rest of the standard library.
 * @param {any} pyodide
 */
async function completeLibrary(pyodide) {
  pyodide.FS.writeFile("/whole.zip", await archive(FULL_LIBRARY));
  pyodide.runPython(ADD_LIBRARY);
}

/** After the start, which it would slow, and before a new publish can take it from the host. */
async function fetchKernel() {
  try {
    parts.kernel ??= await (await download("kernel.wasm")).arrayBuffer();
    postMessage({ kernel: parts.kernel });
  } catch {
    // A search asks for it again, and can do without.
  }
}

/** @param {unknown} error */
const crash = (error) => postMessage({ crash: String(error).trim().split("\n").at(-1) });

self.onmessage = async ({ data }) => {
  parts = data.parts;
  try {
    const pyodide = await start(data.wholeLibrary);
    if (data.wholeLibrary) await completeLibrary(pyodide);
    const { call } = pyodide.pyimport("rmcore._web");
    self.onmessage = ({ data: { name, form } }) => {
      try {
        postMessage({ answer: call(name, form) });
      } catch (error) {
        crash(error);
      }
    };
    postMessage({ parts });
    fetchKernel();
  } catch (error) {
    crash(error);
  }
};

// Starts Python inside the worker, and fetches the archives that a later import turns out to need.
// runtime.json, which the build writes, says where everything is.

import { forgetSnapshot, loadSnapshot, saveSnapshot } from "./snapshot.js";

/**
 * @typedef {{url: string, size: number, integrity: string}} Download
 * @typedef {{folder: string, lock: object, wasm: Download, stdlib: Download, wheel: Download,
 *   extras: Record<string, Download>, modules: Record<string, string>}} Manifest
 * @typedef {(progress: import("./client.js").Loading) => void} Report
 */

const APP = new URL("../../", import.meta.url);
const DOWNLOAD_SHARE = 0.75; // of the progress bar
const PROGRESS_STEPS = 40; // each has the page painted again

// What a snapshot holds. It must not touch any object of JavaScript.
const IMPORTS = `
import gc, json, random, sys, zipimport
from pyodide.ffi import can_run_sync, run_sync

# The importer's own way to name a module's file is to load it, which makes every import unpack it twice.
def file_name(importer, module):
    stem = f"{importer.archive}/{importer.prefix}{module.rpartition('.')[2]}"
    return stem + ("/__init__.pyc" if importer.is_package(module) else ".pyc")

zipimport.zipimporter.get_filename = file_name
sys.path.append(wheel)

# Modules live for good, so the collector need not look at them, now or later.
gc.disable()
from nof_web.app.worker import Session
gc.freeze()
gc.enable()
`;

const SETUP = `
random.seed()  # or else each start from one snapshot would give a student the same random graphs
session = Session()
session.extras.install(json.loads(modules))

def respond(name, arguments, data, post, pause, peek):
    poll = (lambda: run_sync(pause())) if can_run_sync() else peek
    return session.respond(name, arguments, data.to_bytes() if data is not None else None, post, poll)

def add_to_path(path, archive):
    session.extras.add_zip(archive, path)

async def install(path, archive):
    import micropip
    await micropip.install("emfs:" + path, deps=False)
    session.extras.mark_loaded(archive)
`;

export class Python {
  #pyodide;
  #manifest;
  #scope;
  /** @type {Set<string>} */
  #loaded = new Set();
  /** @type {Uint8Array<ArrayBuffer> | null} a snapshot that is still to be saved */
  #image = null;

  /**
   * @param {any} pyodide
   * @param {Manifest} manifest
   * @param {Uint8Array} wheel
   * @param {boolean} isRestored whether it comes from a snapshot
   */
  constructor(pyodide, manifest, wheel, isRestored) {
    this.#pyodide = pyodide;
    this.#manifest = manifest;
    this.isRestored = isRestored;
    const path = this.#store(manifest.wheel, wheel);
    if (!isRestored) {
      pyodide.runPython(`wheel = ${JSON.stringify(path)}${IMPORTS}`);
      this.#image = snapshotOf(pyodide);
    }
    this.#scope = pyodide.globals;
    this.#scope.set("modules", JSON.stringify(manifest.modules));
    pyodide.runPython(SETUP);
    const respond = this.#scope.get("respond");
    /** @type {(...values: unknown[]) => Promise<any>} */
    this.respond = async (...values) =>
      "Suspending" in WebAssembly ? respond.callPromising(...values) : respond(...values);
  }

  /**
   * Pyodide calls its snapshots experimental, so one that fails in any way is dropped for the usual start.
   * @param {Report} report
   */
  static async start(report) {
    report({ fraction: 0, text: "Downloading Python" });
    const image = loadSnapshot();
    /** @type {Manifest} */
    const manifest = await (await get("runtime.json")).json();
    try {
      return await Python.#startFrom(image, manifest, report);
    } catch (error) {
      if (!(await image)) throw error;
      await forgetSnapshot();
      return Python.#startFrom(Promise.resolve(null), manifest, report);
    }
  }

  /** @param {Promise<Uint8Array | null>} image @param {Manifest} manifest @param {Report} report */
  static async #startFrom(image, manifest, report) {
    const total = manifest.wasm.size + manifest.stdlib.size;
    let [received, shown] = [0, 0];
    const [pyodide, wheel] = await Promise.all([
      startPyodide(manifest, image, (bytes) => {
        received += bytes;
        if (received < Math.min(shown + total / PROGRESS_STEPS, total)) return;
        shown = received;
        const text = received < total ? "Downloading Python" : "Starting Python";
        report({ fraction: DOWNLOAD_SHARE * Math.min(1, received / total), text });
      }),
      checkedBytes(manifest.wheel),
    ]);
    report({ fraction: 0.92, text: "Starting the solver" });
    return new Python(pyodide, manifest, wheel, (await image) !== null);
  }

  /** Store the snapshot, if this start made one. */
  async save() {
    const image = this.#image;
    this.#image = null;
    if (image) await saveSnapshot(image);
  }

  /**
   * Make the modules of one archive importable.
   * @param {string} archive
   */
  async load(archive) {
    if (this.#loaded.has(archive)) return;
    const download = this.#manifest.extras[archive];
    const isWheel = archive.endsWith(".whl");
    const needs = isWheel ? ["stdlib-rest.zip", "micropip.zip"] : [];
    const [bytes] = await Promise.all([checkedBytes(download), ...needs.map((name) => this.load(name))]);
    await this.#scope.get(isWheel ? "install" : "add_to_path")(this.#store(download, bytes), archive);
    this.#loaded.add(archive);
  }

  /** The size of Python's memory in bytes. It never shrinks, so this is also its peak. */
  get memory() {
    return this.#pyodide._module.HEAPU8.length;
  }

  /**
   * @param {Download} download
   * @param {Uint8Array} bytes
   */
  #store(download, bytes) {
    const path = `/lib/${download.url.split("/").pop()}`;
    this.#pyodide.FS.writeFile(path, bytes, { canOwn: true });
    return path;
  }
}

/** @param {any} pyodide @returns {Uint8Array<ArrayBuffer> | null} */
function snapshotOf(pyodide) {
  try {
    return pyodide.makeMemorySnapshot();
  } catch (error) {
    console.info("The next visit will not be faster:", error);
    return null;
  }
}

/**
 * Pyodide does its own fetching, shows no progress, and waits forever if that fails. So its two large files are
 * fetched here, at once, and handed to it when it asks.
 * @param {Manifest} manifest
 * @param {Promise<Uint8Array | null>} image a snapshot to start from
 * @param {(bytes: number) => void} count
 */
async function startPyodide(manifest, image, count) {
  const indexURL = new URL(manifest.folder, APP).href;
  const stdLibURL = new URL(manifest.stdlib.url, APP).href;
  const early = {
    [new URL(manifest.wasm.url, APP).href]: get(manifest.wasm.url).then(asWasm),
    [stdLibURL]: get(manifest.stdlib.url),
  };
  const [plainFetch, plainInstantiate] = [self.fetch, WebAssembly.instantiateStreaming];
  try {
    return await new Promise((resolve, reject) => {
      // Who has a snapshot has the files too, and is spared the second reading of them that progress costs.
      for (const response of Object.values(early)) {
        Promise.all([response.then((found) => found.clone()), image])
          .then(([copy, snapshot]) => (snapshot ? void copy.body?.cancel() : watch(copy, count)))
          .catch(reject);
      }
      self.fetch = (url, options) => early[String(url)] ?? plainFetch(url, options);
      WebAssembly.instantiateStreaming = (source, imports) => {
        const instance = plainInstantiate(source, imports);
        instance.catch(reject);
        return instance;
      };
      Promise.all([import(`${indexURL}pyodide.js`), import(`${indexURL}pyodide.asm.js`), image])
        .then(([{ loadPyodide }, { default: createPyodideModule }, snapshot]) =>
          loadPyodide({
            indexURL,
            stdLibURL,
            createPyodideModule,
            lockFileContents: manifest.lock,
            packageBaseUrl: indexURL,
            ...(snapshot ? { _loadSnapshot: snapshot } : { _makeSnapshot: true }),
          }),
        )
        .then(resolve, reject);
    });
  } finally {
    [self.fetch, WebAssembly.instantiateStreaming] = [plainFetch, plainInstantiate];
  }
}

/**
 * Compiling while downloading needs the right content type, which some hosts do not send.
 * @param {Response} response
 */
function asWasm(response) {
  const type = "application/wasm";
  if (response.headers.get("Content-Type") === type) return response;
  return new Response(response.body, { headers: { "Content-Type": type } });
}

/**
 * @param {Response} response
 * @param {(bytes: number) => void} count
 */
function watch(response, count) {
  return response.body?.pipeTo(new WritableStream({ write: (chunk) => count(chunk.length) }));
}

/** @param {Download} download */
async function checkedBytes({ url, integrity }) {
  return new Uint8Array(await (await get(url, { integrity })).arrayBuffer());
}

/**
 * @param {string} url
 * @param {RequestInit} [options]
 */
async function get(url, options) {
  const response = await fetch(new URL(url, APP), options).catch(() => null);
  if (!response?.ok) throw new Error(`${url.split("/").pop()} did not arrive`);
  return response;
}

// The page's handle on Python. It queues requests for the worker, cancels those that nobody waits for any more, and
// replaces a worker that has died or does not listen. The worker keeps nothing that cannot be computed again.

/**
 * @typedef {{fraction: number, text: string}} Loading
 * @typedef {{phase: string, done: number | null, best: number | null, bound: number | null}} Progress
 * @typedef {{onProgress?: (progress: Progress) => void, onPreview?: (drawing: any) => void, signal?: AbortSignal,
 *   onOutput?: (text: string) => void, data?: Uint8Array}} CallOptions
 * @typedef {CallOptions & {name: string, json: string, crashes: number, stopped: boolean,
 *   resolve: (result: any) => void, reject: (error: Error) => void}} Job
 * @typedef {{job: Job, flags: {stop: string, cancel: string}, cancelled: boolean}} Run
 */

const PATIENCE_MS = 2500; // with a worker that was told to cancel; a new one starts in about that time
const DRAW = "draw";

/** @type {Record<string, number>} A request makes way for any of a higher rank, and then starts over. */
const RANKS = { weigh: -2, [DRAW]: -1, export: -1, why: -1 };
const rankOf = (/** @type {Job} */ { name }) => RANKS[name] ?? 0;

export class SolverError extends Error {
  /**
   * `kind` is the class of the Python error, "load" or "crash". If a file can be read in several ways, `hint` names
   * what has to be set to one of `choices`, and `cause` is the message without that advice. `line` is where in a text
   * the fault is.
   * @param {{message: string, kind: string, cause?: string, hint?: string, choices?: string[], trace?: string,
   *   line?: number}} fields
   */
  constructor({ message, kind, cause, hint, choices, trace, line }) {
    super(message);
    this.name = "SolverError";
    this.kind = kind;
    this.cause = cause;
    this.hint = hint;
    this.choices = choices;
    this.trace = trace;
    this.line = line;
  }
}

export class Solver {
  /** The peak of Python's memory in the current worker, in bytes. */
  memory = 0;
  /** @type {Worker | null} */
  #worker = null;
  #isReady = false;
  /** @type {Job[]} the jobs that someone waits for, the running one included */
  #jobs = [];
  /** @type {Run | null} */
  #run = null;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #deadline;
  #onLoading;
  #onError;
  #onReady = () => {};

  /**
   * Starts loading at once. After a failure, the next request tries again.
   * @param {{onLoading?: (loading: Loading) => void, onError?: (error: SolverError) => void}} [listeners]
   */
  constructor({ onLoading = () => {}, onError = () => {} } = {}) {
    this.#onLoading = onLoading;
    this.#onError = onError;
    /** @type {Promise<void>} Resolves when Python has first started. It never rejects. */
    this.ready = new Promise((resolve) => (this.#onReady = resolve));
    this.#start();
  }

  /**
   * Draw a document, in place of any earlier drawing, whose promise rejects with an AbortError.
   * @param {object} document
   * @param {CallOptions} [options] `onPreview` gets a quick picture before the polished one
   * @returns {Promise<any>}
   */
  draw(document, options = {}) {
    this.cancel();
    return this.call("draw", { document, preview: Boolean(options.onPreview) }, options);
  }

  /** Have the current drawing resolve with the best answer so far. */
  stop() {
    for (const job of this.#jobs) job.stopped ||= job.name === DRAW;
    if (this.#run?.job.stopped) this.#signal("stop");
  }

  /** Give up the current drawing. */
  cancel() {
    for (const job of this.#jobs.filter(({ name }) => name === DRAW)) this.#abort(job);
  }

  /** End the worker at once, whatever it does. Its requests reject with an AbortError. */
  close() {
    this.#endWorker();
    for (const job of this.#jobs) this.#abort(job);
  }

  /**
   * @param {ArrayBuffer | Uint8Array} bytes
   * @param {string} [name]
   * @param {object} [hints]
   * @returns {Promise<{document: any, notes: string[]}[]>}
   */
  read(bytes, name = "", hints = {}) {
    return this.call("read", { name, hints }, { data: new Uint8Array(bytes) });
  }

  /**
   * @param {object} document
   * @returns {Promise<any>} the document with readable positions
   */
  sketch(document) {
    return this.call("sketch", { document });
  }

  /**
   * The file for the drawing that `draw` gave, or is about to give, for this document.
   * @param {object} document
   * @param {string} format
   * @param {{style?: string, labels?: boolean}} [settings]
   * @returns {Promise<Uint8Array<ArrayBuffer>>}
   */
  export(document, format, { style, labels } = {}) {
    return this.call("export", { document, format, style, labels });
  }

  /**
   * @param {object} document
   * @returns {Promise<number[]>} the edges of a subgraph that cannot be drawn without a crossing
   */
  kuratowski(document) {
    return this.call("kuratowski", { document });
  }

  /**
   * Call a handler of nof_web/app/worker.py with keyword arguments.
   * @param {string} name
   * @param {object} [values]
   * @param {CallOptions} [options]
   * @returns {Promise<any>}
   */
  call(name, values = {}, options = {}) {
    return new Promise((resolve, reject) => {
      options.signal?.throwIfAborted();
      const job = { ...options, name, json: JSON.stringify(values), crashes: 0, stopped: false, resolve, reject };
      options.signal?.addEventListener("abort", () => this.#abort(job));
      this.#jobs.push(job);
      if (!this.#worker) this.#start();
      // Only now, so that of several requests made in one go, none starts just to be cancelled.
      queueMicrotask(() => this.#advance());
    });
  }

  #start() {
    this.#endWorker();
    try {
      const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module", name: "nof" });
      worker.onmessage = ({ data }) => this.#worker === worker && this.#receive(data);
      worker.onerror = (event) => {
        event.preventDefault();
        if (this.#worker === worker) this.#crashed(event.message || "its worker did not start");
      };
      this.#worker = worker;
    } catch (error) {
      queueMicrotask(() => this.#failed(String(error)));
    }
  }

  #endWorker() {
    this.#worker?.terminate();
    this.#worker = null;
    this.#isReady = false;
    this.#endRun();
  }

  /** Run the first job of the highest rank. */
  #advance() {
    const [job] = this.#jobs.toSorted((a, b) => rankOf(b) - rankOf(a));
    if (this.#run) {
      const running = this.#run.job;
      const makesWay = job && running.name !== "export" && rankOf(job) > rankOf(running);
      if (!this.#jobs.includes(running) || makesWay) this.#signal("cancel");
    } else if (job && this.#isReady) {
      const flag = () => URL.createObjectURL(new Blob());
      this.#run = { job, flags: { stop: flag(), cancel: flag() }, cancelled: false };
      this.#worker?.postMessage({
        request: { name: job.name, json: job.json, data: job.data, flags: this.#run.flags },
      });
      if (job.stopped) this.#signal("stop");
    }
  }

  /** @param {"stop" | "cancel"} wish */
  #signal(wish) {
    if (!this.#run || this.#run.cancelled) return;
    this.#worker?.postMessage({ wish });
    URL.revokeObjectURL(this.#run.flags[wish]);
    if (wish === "cancel") {
      URL.revokeObjectURL(this.#run.flags.stop);
      this.#run.cancelled = true;
      this.#deadline = setTimeout(() => this.#start(), PATIENCE_MS);
    }
  }

  #endRun() {
    clearTimeout(this.#deadline);
    for (const flag of Object.values(this.#run?.flags ?? {})) URL.revokeObjectURL(flag);
    this.#run = null;
  }

  /** @param {any} message */
  #receive(message) {
    const job = this.#run?.cancelled ? undefined : this.#run?.job;
    this.memory = message.memory ?? this.memory;
    if (message.loading) this.#onLoading(message.loading);
    else if (message.lock) this.#watch(message.lock);
    else if (message.failed) this.#failed(message.failed);
    else if (message.crashed) this.#crashed(message.crashed);
    else if (message.fetching) job?.onProgress?.({ phase: "loading", done: null, best: null, bound: null });
    else if (message.ready) this.#becameReady(message.isRestored);
    else if (!message.event) this.#finish(message.bytes ? { result: message.bytes } : JSON.parse(message.reply));
    else if (job) {
      const { progress, preview, output } = JSON.parse(message.event);
      if (progress) job.onProgress?.(progress);
      else if (preview) job.onPreview?.(preview);
      else job.onOutput?.(output);
    }
  }

  /** @param {boolean} isRestored */
  #becameReady(isRestored) {
    performance.mark("nof:ready", { detail: isRestored ? "snapshot" : "start" });
    this.#isReady = true;
    this.#advance();
    this.#onReady();
    this.#onLoading({ fraction: 1, text: "Ready" });
  }

  /** @param {{result?: unknown, error?: any, cancelled?: boolean}} reply */
  #finish({ result, error, cancelled }) {
    const { job, cancelled: wasTold } = /** @type {Run} */ (this.#run);
    this.#endRun();
    // A run that was told to cancel may have seen only the flag for "stop". Its answer is not the real one.
    if (!cancelled && !wasTold) {
      this.#forget(job);
      if (error) job.reject(new SolverError(error));
      else job.resolve(result);
    }
    this.#advance();
  }

  /** @param {Job} job */
  #abort(job) {
    this.#forget(job);
    job.reject(new DOMException("A newer request took this one's place.", "AbortError"));
    this.#advance();
  }

  /** @param {Job} job */
  #forget(job) {
    this.#jobs = this.#jobs.filter((other) => other !== job);
  }

  /** @param {string} lock the name of a lock that the worker holds for as long as it lives */
  #watch(lock) {
    const worker = this.#worker;
    navigator.locks.request(lock, () => this.#worker === worker && this.#crashed("the browser ended it"));
  }

  /**
   * Start over. A job that has killed two workers is not given a third.
   * @param {string} cause
   */
  #crashed(cause) {
    if (!this.#isReady) return this.#failed(cause);
    const job = this.#run?.job;
    if (job && ++job.crashes > 1) {
      this.#forget(job);
      const message = "The solver stopped twice on this graph, perhaps for lack of memory. The graph is unchanged.";
      job.reject(new SolverError({ kind: "crash", message, trace: cause }));
    }
    this.#start();
  }

  /** @param {string} cause */
  #failed(cause) {
    this.#endWorker();
    const message = `Python could not be started (${cause}). Check the connection, or reload the page.`;
    const error = new SolverError({ kind: "load", message });
    for (const job of this.#jobs.splice(0)) job.reject(error);
    this.#onError(error);
  }
}

// The worker: it runs one request at a time in Python, and posts what comes of it.
//
// Python computes synchronously, and the shared memory that could interrupt it needs headers that static hosts do not
// send. So Python polls for the page's wish to stop or cancel. Where WebAssembly can be suspended, it pauses for a
// moment to let messages in. Elsewhere it peeks at blob addresses, which the page revokes to signal its wish.

import { Python } from "./python.js";
import { forgetSnapshot } from "./snapshot.js";

/**
 * @typedef {"stop" | "cancel"} Wish
 * @typedef {{name: string, json: string, data?: Uint8Array, flags: Record<Wish, string>}} Request
 */

const NEVER_REVOKED = URL.createObjectURL(new Blob());

/** @type {Wish | ""} */
let wish = "";
let canPeek = true;
const pauses = new MessageChannel();
const started = start();

self.onmessage = ({ data }) => {
  wish = data.wish ?? "";
  if (data.request) answer(data.request).then(saveSnapshotOnce, crash);
};

/** Only after the first answer, which must not wait for it. */
async function saveSnapshotOnce() {
  await (await started)?.save();
}

/**
 * The snapshot may be the cause, so the next worker does without.
 * @param {unknown} error
 */
async function crash(error) {
  if ((await started)?.isRestored) await forgetSnapshot();
  self.postMessage({ crashed: String(error) });
}

async function start() {
  holdLifeLock();
  try {
    const python = await Python.start((loading) => self.postMessage({ loading }));
    self.postMessage({ ready: true, isRestored: python.isRestored });
    return python;
  } catch (error) {
    self.postMessage({ failed: reason(error) });
    return null;
  }
}

/** A worker that the browser kills says nothing, but its locks are released. The page waits for this one. */
function holdLifeLock() {
  const lock = `nof-worker-${Math.random()}`;
  navigator.locks
    ?.request(lock, () => new Promise(() => self.postMessage({ lock })))
    .catch(() => {
      // Locks are refused where storage is blocked. The worker then does without.
    });
}

/** @param {Request} request */
async function answer({ name, json, data, flags }) {
  const python = /** @type {Python} */ (await started);
  const post = (/** @type {string} */ event) => self.postMessage({ event });
  for (;;) {
    const reply = await python.respond(name, json, data, post, pause, () => peek(flags));
    if (typeof reply !== "string") {
      const bytes = reply.toJs();
      reply.destroy();
      return self.postMessage({ bytes, memory: python.memory }, { transfer: [bytes.buffer] });
    }
    if (!reply.startsWith('{"missing"')) return self.postMessage({ reply, memory: python.memory });
    try {
      self.postMessage({ fetching: true });
      await python.load(JSON.parse(reply).missing);
    } catch (error) {
      const message = `A part of nof could not be loaded (${reason(error)}). Check the connection, or reload the page.`;
      return self.postMessage({ reply: JSON.stringify({ error: { kind: "load", message } }) });
    }
  }
}

/** @returns {Promise<Wish | "">} */
function pause() {
  return new Promise((resolve) => {
    pauses.port1.onmessage = () => resolve(wish);
    pauses.port2.postMessage(null);
  });
}

/**
 * The page revokes the flag for "stop" with either wish, so one look is enough while all is quiet.
 * @param {Record<Wish, string>} flags
 */
function peek(flags) {
  if (wish !== "stop" && !isRevoked(flags.stop)) return "";
  wish = "stop";
  return isRevoked(flags.cancel) ? "cancel" : "stop";
}

/**
 * A host's security policy may forbid all blob addresses. Then no flag counts, and the page has to end the worker.
 * @param {string} url
 */
function isRevoked(url) {
  if (!canPeek || canRead(url)) return false;
  return (canPeek = canRead(NEVER_REVOKED));
}

/** @param {string} url */
function canRead(url) {
  const request = new XMLHttpRequest();
  try {
    request.open("GET", url, false);
    request.send();
    return request.status === 200;
  } catch {
    return false;
  }
}

/** @param {unknown} error */
function reason(error) {
  return (error instanceof Error ? error.message : String(error)).trim().split("\n").pop();
}

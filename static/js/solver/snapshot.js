// Keeps an image of Python's memory as it is once the solver is imported, so that a later visit need not start Python
// again. It is too large to download, so each browser makes its own. It holds nothing of the user's.
//
// Storage may be forbidden or full. Then there is no snapshot, and Python starts in the usual way.

const APP = new URL("../../", import.meta.url).href; // named after the content of all that is in the image
const SITE = new URL("../", APP).href; // each site keeps one image
const STORE = "snapshots";
const PATIENCE_MS = 2000; // with a database that does not answer

/** @returns {Promise<Uint8Array | null>} the image of this version */
export async function loadSnapshot() {
  try {
    const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
    const record = await Promise.race([inStore("readonly", (store) => store.get(SITE)), late]);
    return record?.app === APP ? new Uint8Array(await record.image.arrayBuffer()) : null;
  } catch {
    return null;
  }
}

/** @param {Uint8Array<ArrayBuffer>} image */
export async function saveSnapshot(image) {
  await inStore("readwrite", (store) => store.put({ app: APP, image: new Blob([image]) }, SITE)).catch(() => {});
}

export async function forgetSnapshot() {
  await inStore("readwrite", (store) => store.delete(SITE)).catch(() => {});
}

/**
 * @param {IDBTransactionMode} mode @param {(store: IDBObjectStore) => IDBRequest} act
 * @returns {Promise<any>} the result of the request, once its transaction is complete
 */
async function inStore(mode, act) {
  /** @type {IDBDatabase} */
  const database = await new Promise((resolve, reject) => {
    const opening = indexedDB.open("nof", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  });
  return new Promise((resolve, reject) => {
    const transaction = database.transaction(STORE, mode);
    const request = act(transaction.objectStore(STORE));
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  }).finally(() => database.close());
}

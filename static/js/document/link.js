/**
 * Links. Everything is in the fragment, as `name=value` pairs joined by `&`, so a graph never reaches a server.
 *
 *     edges=a-b,b-c    a graph that a person types, in the syntax of edge-text.js
 *     text=…           text in any format, percent-encoded; Python reads it
 *     nx=wheel_graph,7 a generator of networkx, with its arguments; Python runs it
 *     g=2.PAYLOAD      a whole document: the version of this format, a dot, and base64url of zlib of JSON
 *
 * zlib's checksum is what tells a damaged link. The JSON is `[vertices, edges, options, name, rotation, more]`, a vertex
 * is `[id, x, y, label, color, more]`, and an edge is `[source, target, directed, label, color, bends, more]` with its
 * ends as indices. Each `more` is an object with the remaining fields of the document, vertex or edge; version 1 has
 * none. Missing values are null, and are left off at the end of a list.
 */

import { checkedDocument } from "./check.js";
import { parseEdgeText } from "./edge-text.js";
import { defined, endsOf, InputError } from "./model.js";

/** @import {GraphDocument} from "./model.js" */

export const LINK_VERSION = 2;
export const MAX_INFLATED_BYTES = 20_000_000;

const DAMAGED = "This link is damaged or was cut off. Ask for it again, and copy all of it.";
const INFLATE_STEP = 4096; // bytes fed at a time, which bounds how far the output can overshoot its limit

/**
 * The pairs of a fragment. Unlike in a query, `+` is a plus, and a stray `%` is itself.
 * @param {string} fragment with or without its `#`
 */
export function parseFragment(fragment) {
  const params = new URLSearchParams();
  for (const pair of fragment.replace(/^#/, "").split("&").filter(Boolean)) {
    const [name, ...value] = pair.split("=");
    params.append(name, value.join("=").replace(/(?:%[\da-f]{2})+/gi, percentDecoded));
  }
  return params;
}

/**
 * The document that a link holds, or null if it holds none. Only an InputError comes out of a bad link.
 * @param {URLSearchParams} params
 * @returns {Promise<GraphDocument | null>}
 */
export async function documentOfLink(params) {
  const [whole, typed] = [params.get("g"), params.get("edges")];
  if (whole !== null) return decodeDocument(whole);
  try {
    return typed === null ? null : parseEdgeText(typed);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`The edges in this link cannot be read: ${error.message}.`)
      : error;
  }
}

/**
 * The address of this page with a document in it.
 * @param {GraphDocument} document @param {Record<string, string>} [params] further pairs, which go first
 */
export async function linkTo(document, params = {}) {
  const pairs = Object.entries({ ...params, g: await encodeDocument(document) });
  const fragment = pairs.map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&");
  return `${location.origin}${location.pathname}#${fragment}`;
}

/**
 * The value of `g`.
 * @param {GraphDocument} document
 */
export async function encodeDocument(document) {
  const json = new Blob([JSON.stringify(packed(document))]);
  if (json.size > MAX_INFLATED_BYTES) throw new InputError("This graph is too large for a link. Export it as JSON.");
  const bytes = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const binary = Array.from(new Uint8Array(bytes), (byte) => String.fromCharCode(byte)).join("");
  return `${LINK_VERSION}.${btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** @param {string} text the value of `g` @returns {Promise<GraphDocument>} */
export async function decodeDocument(text) {
  // Mail breaks long lines, and a sentence leaves its punctuation at the end.
  const [, version, payload] = /^([1-9]\d{0,5})\.(.*)$/.exec(text.replace(/\s/g, "")) ?? [];
  if (Number(version) > LINK_VERSION) {
    throw new InputError("This link was made by a newer version of nof. Reload the page to update it, and try again.");
  }
  let json;
  try {
    const binary = atob(
      payload
        .replace(/[.,;)>]{1,3}$/, "")
        .replaceAll("-", "+")
        .replaceAll("_", "/"),
    );
    json = await inflate(Uint8Array.from(binary, (character) => character.charCodeAt(0)));
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(DAMAGED);
  }
  try {
    return checkedDocument(unpacked(JSON.parse(json)));
  } catch (error) {
    throw new InputError(error instanceof InputError ? `This link is damaged: ${error.message}.` : DAMAGED);
  }
}

/** @param {Uint8Array<ArrayBuffer>} bytes */
async function inflate(bytes) {
  let [fed, size] = [0, 0];
  const source = new ReadableStream({
    pull(controller) {
      if (fed >= bytes.length) controller.close();
      else controller.enqueue(bytes.subarray(fed, (fed += INFLATE_STEP)));
    },
  });
  const reader = source.pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks = [];
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > MAX_INFLATED_BYTES) {
      await reader.cancel();
      throw new InputError(`This link unpacks to more than ${MAX_INFLATED_BYTES / 1e6} MB, which is past the limit.`);
    }
    chunks.push(next.value);
  }
  return new Blob(chunks).text();
}

/** @param {GraphDocument} document */
function packed(document) {
  const { format, version, nodes, edges, options, name, rotation, ...rest } = document;
  const ends = endsOf(document);
  const ifAny = (/** @type {object} */ more) => (Object.keys(more).length > 0 ? more : null);
  const vertexRows = nodes.map(({ id, x, y, label, color, ...more }) => trimmed([id, x, y, label, color, ifAny(more)]));
  const edgeRows = edges.map(({ source, target, directed, label, color, bends, ...more }, e) =>
    trimmed([...ends[e], directed ? 1 : null, label, color, bends, ifAny(more)]),
  );
  return trimmed([vertexRows, edgeRows, options, name, rotation, ifAny(rest)]);
}

/** @param {[any[][], any[][], unknown, unknown, unknown, object?]} payload */
function unpacked([vertexRows, edgeRows, options, name, rotation, rest]) {
  const nodes = vertexRows.map(([id, x, y, label, color, more]) => defined({ ...more, id, x, y, label, color }));
  const edges = edgeRows.map(([u, v, directed, label, color, bends, more]) => {
    const [source, target] = [nodes[u]?.id, nodes[v]?.id];
    return defined({ ...more, source, target, directed: directed ? true : null, label, color, bends });
  });
  return defined({ ...rest, nodes, edges, options, name, rotation });
}

/** @param {unknown[]} values */
function trimmed(values) {
  return values.slice(0, values.findLastIndex((value) => value !== undefined && value !== null) + 1);
}

/** @param {string} escapes */
function percentDecoded(escapes) {
  try {
    return decodeURIComponent(escapes);
  } catch {
    return escapes;
  }
}

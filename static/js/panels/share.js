/** Sharing: the link, its QR code, and a snippet that embeds the bare drawing. */

import { linkTo } from "../document/link.js";
import { announce, element, fill, icon } from "../dom.js";
import { messageOf } from "../words.js";
import { openDialog, section } from "./dialog.js";
import { toast } from "./messages.js";

/** @import {App} from "../app.js" */

const QR_CAPACITY = 2953; // bytes in the largest code
const LONG_LINK = 8000;
const FRAME_ATTRIBUTES = 'width="640" height="480" style="border:0" title="Graph drawing" loading="lazy"';

/** @param {App} app */
export async function showShare({ store, live }) {
  let link;
  try {
    link = await linkTo(store.document);
  } catch (error) {
    return toast({ text: messageOf(error), problem: true });
  }
  const bare = link.replace("#", "#view=bare&").replaceAll("&", "&amp;");
  const snippet = `<iframe src="${bare}" ${FRAME_ATTRIBUTES}></iframe>`;
  const isTimed = live.state.stopped || store.document.options.time_limit !== undefined;
  const { source } = store.document;
  const isCurrent = source && !source.unread && !source.outdated && !source.hints;
  const textLink =
    isCurrent && `${link.split("#")[0]}#text=${encodeURIComponent(source.text.replace(/\p{Cs}/gu, "\ufffd"))}`;
  const remarks = [
    `The link holds the whole graph, with its ${source ? "text, " : ""}positions, options and pins. Nothing is sent to a server.`,
    isTimed && "This drawing was cut short, so the link may give a better one.",
    link.length > LONG_LINK &&
      `It has ${link.length.toLocaleString("en")} characters, which some mail and chat programs cut off.`,
    /^(127\.|localhost$|\[::1\])/.test(location.hostname) &&
      "This copy of nof runs on your machine, so its links open only here.",
  ];
  const code = element("div", { class: "qr" });
  openDialog("Share", [
    copyable("Link", link, "primary"),
    element("p", { class: "muted" }, remarks.filter(Boolean).join(" ")),
    code,
    textLink && section("The text alone, laid out afresh", copyable("Address", textLink)),
    section("Embed in a web page", copyable("Snippet", snippet)),
  ]);
  await fillQrCode(code, link);
}

/**
 * A field with a button that copies it.
 * @param {string} name @param {string} text @param {string} [buttonClass]
 */
export function copyable(name, text, buttonClass = "") {
  /** @type {HTMLInputElement} */
  const input = element("input", {
    type: "text",
    class: "code",
    readonly: true,
    value: text,
    "aria-label": name,
    onfocus: () => input.select(),
  });
  const label = `Copy ${name.toLowerCase()}`;
  const onclick = async () => {
    try {
      await navigator.clipboard.writeText(text);
      fill(button, icon("check"), "Copied");
      announce("Copied");
    } catch {
      input.focus();
      fill(button, "Press Ctrl+C");
    }
    setTimeout(() => fill(button, icon("copy"), label), 2500);
  };
  const button = element("button", { class: buttonClass, onclick }, icon("copy"), label);
  return element("div", { class: "row" }, input, button);
}

/** @param {HTMLElement} box @param {string} link */
export async function fillQrCode(box, link) {
  const say = (/** @type {string} */ text) => fill(box, element("p", { class: "muted" }, text));
  if (link.length > QR_CAPACITY) return say("This link is too long for a QR code.");
  try {
    const { encode } = await import("../../vendor/uqr.js");
    const { data } = encode(link, { ecc: "L", border: 4 });
    const enlarge = () => openDialog("Scan to open", [element("div", { class: "qr" }, qrCanvas(data))], "hall");
    fill(
      box,
      qrCanvas(data),
      element("button", { class: "quiet", onclick: enlarge }, icon("fit"), "Enlarge for the room"),
    );
  } catch (error) {
    say(`The QR code could not be made (${messageOf(error)}).`);
  }
}

/**
 * Black on white in either theme, as scanners expect.
 * @param {boolean[][]} modules
 */
function qrCanvas(modules) {
  const side = modules.length;
  const canvas = element("canvas", { width: side, height: side, role: "img", "aria-label": "QR code of the link" });
  const pixels = modules.flat().flatMap((dark) => (dark ? [0, 0, 0, 255] : [255, 255, 255, 255]));
  canvas.getContext("2d")?.putImageData(new ImageData(Uint8ClampedArray.from(pixels), side), 0, 0);
  return canvas;
}

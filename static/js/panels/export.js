/** Saving the drawing as a file. Python writes every format, and a PNG is its SVG as the browser paints it. */

import { checkbox, element, fill } from "../dom.js";
import { faceMarking } from "../view/style.js";
import { messageOf, sentence } from "../words.js";
import { openDialog } from "./dialog.js";

/** @import {App} from "../app.js" */

const FORMATS = [
  { format: "svg", extension: "svg", title: "SVG", about: "For the web. Opens here again." },
  { format: "png", extension: "png", title: "PNG", about: "For slides and chat." },
  { format: "pdf", extension: "pdf", title: "PDF", about: "For print and papers." },
  { format: "tikz", extension: "tex", title: "TikZ", about: "For LaTeX." },
  { format: "ipe", extension: "ipe", title: "Ipe", about: "To edit by hand." },
  { format: "graphml", extension: "graphml", title: "GraphML", about: "For yEd, with groups and bends." },
  { format: "drawio", extension: "drawio", title: "draw.io", about: "To edit shapes, groups and bends." },
  { format: "json", extension: "json", title: "JSON", about: "For programs. Opens here again." },
];

const PNG_SCALE = 3;
const PNG_PIXELS = 16_000_000; // the largest canvas that every browser makes
const PNG_SIDE = 16_000;

/** @param {App} app */
export function showExport({ store, solver }) {
  const settings = element(
    "form",
    { class: "row wrap settings" },
    checkbox("labels", "Labels", true),
    checkbox("faces", "Marked faces", faceMarking.isOn(store.document.options?.goal)),
    checkbox("print", "Black and white"),
  );
  // Black and white always marks the faces.
  settings.onchange = () => (settings.faces.disabled = settings.print.checked);
  const problem = element("p", { class: "problem", role: "alert" });
  const cards = FORMATS.map(({ format, extension, title, about }) => {
    const detail = element("span", { class: "muted" }, about);
    const onclick = async () => {
      const chosen = new FormData(settings);
      const { document } = store;
      const name = chosen.has("print") ? "print" : chosen.has("faces") ? "colour" : "plain";
      const style = { style: name, labels: chosen.has("labels") };
      fill(problem);
      fill(detail, "Preparing…");
      try {
        const bytes = await solver.export(document, format === "png" ? "svg" : format, style);
        download(
          format === "png" ? await rasterised(bytes) : new Blob([bytes]),
          `${fileStem(document.name)}.${extension}`,
        );
      } catch (error) {
        fill(problem, sentence(messageOf(error)));
      }
      fill(detail, about);
    };
    return element("li", {}, element("button", { class: "card", onclick }, element("strong", {}, title), detail));
  });
  openDialog("Export the drawing", [settings, element("ul", { class: "cards" }, ...cards), problem]);
}

/** @param {Blob} blob @param {string} name */
export function download(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {string} [name] */
function fileStem(name = "") {
  return (
    name
      .replace(/[^\p{L}\p{N}_]+/gu, "-")
      .slice(0, 80)
      .replace(/^-|-$/g, "") || "drawing"
  );
}

/** @param {Uint8Array<ArrayBuffer>} svg @returns {Promise<Blob>} */
async function rasterised(svg) {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const { naturalWidth: width, naturalHeight: height } = image;
  const scale = Math.min(PNG_SCALE, Math.sqrt(PNG_PIXELS / (width * height)), PNG_SIDE / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

/** Choosing the graph of a lesson, exporting a step, and sharing it. */

import { formatEdgeText, parseEdgeText } from "../document/edge-text.js";
import { InputError } from "../document/model.js";
import { element, field, fill } from "../dom.js";
import { openDialog } from "../panels/dialog.js";
import { download } from "../panels/export.js";
import { copyable, fillQrCode } from "../panels/share.js";
import { messageOf, sentence, sizeOf } from "../words.js";
import { nameOf, PUZZLE } from "./lessons.js";
import { linkOf } from "./place.js";

/** @import {Classroom} from "./main.js" */
/** @import {OwnGraph} from "./place.js" */

const FORMATS = [
  { format: "svg", extension: "svg", title: "SVG", about: "For Keynote, PowerPoint and the web." },
  { format: "tikz", extension: "tex", title: "TikZ", about: "For Beamer. Compiles as it is." },
];

/** @param {string} title @param {import("../dom.js").Child} about @param {() => unknown} onclick */
function card(title, about, onclick) {
  const words = [element("strong", {}, title), element("span", { class: "muted" }, about)];
  return element("li", {}, element("button", { class: "card", onclick }, ...words));
}

/** @param {Classroom} room */
export function showGraphChoice(room) {
  const { sketch, place } = room;
  const use = (/** @type {OwnGraph | null} */ graph) => {
    dialog.close();
    room.useGraph(graph);
  };
  const edit = async () => {
    dialog.close();
    room.close(place.graph?.document ?? (await room.source.graph(place)));
  };
  const cards = [
    card("The example", "Each lesson has a small one that shows its point.", () => use(null)),
    sketch && card("Your sketch", sizeOf(sketch.document), () => use(sketch)),
    room.shown && card("Edit this graph", "Change it in the editor, and come back with Learn.", edit),
  ];
  const problem = element("p", { class: "problem", role: "alert" });
  const text = element("textarea", { class: "code", rows: 4, spellcheck: "false", placeholder: "a-b, b-c, c-a" });
  text.value = place.graph ? (place.graph.typed ?? formatEdgeText(place.graph.document).replaceAll("\n", ", ")) : "";
  const before = text.value;
  const useTyped = () => {
    try {
      use(before && text.value === before ? place.graph : { document: parseEdgeText(text.value), typed: text.value });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fill(problem, sentence(error.message));
    }
  };
  const dialog = openDialog("Choose the graph", [
    element("ul", { class: "cards compact" }, ...cards),
    field("Or type its edges", text),
    problem,
    element("div", {}, element("button", { class: "primary", onclick: useTyped }, "Use these edges")),
  ]);
}

/** @param {Classroom} room */
export function showExport({ place, source }) {
  const problem = element("p", { class: "problem", role: "alert" });
  const stem = `${nameOf(place.lesson).toLowerCase().replace(" ", "-")}-step-${place.step}`;
  const cards = FORMATS.map(({ format, extension, title, about }) =>
    card(title, about, () =>
      source.file(place, format).then(
        (bytes) => download(new Blob([bytes]), `${stem}.${extension}`),
        (error) => fill(problem, sentence(messageOf(error))),
      ),
    ),
  );
  const remark = "The file has the figures, the tables and the legend, on white. The words are left to your slide.";
  openDialog("Export this step", [
    element("ul", { class: "cards" }, ...cards),
    element("p", { class: "muted" }, remark),
    problem,
  ]);
}

/** @param {Classroom} room */
export async function showShare({ place }) {
  const isPuzzle = place.lesson === PUZZLE;
  const link = await linkOf(isPuzzle ? { ...place, choices: {} } : place);
  const remark = isPuzzle
    ? "The link opens this puzzle with no face chosen."
    : "The link opens just what you see: this step, on this graph.";
  const code = element("div", { class: "qr" });
  openDialog(isPuzzle ? "Share this puzzle" : "Share this step", [
    copyable("Link", link, "primary"),
    element("p", { class: "muted" }, remark),
    code,
  ]);
  await fillQrCode(code, link);
}

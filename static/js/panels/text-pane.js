/** The edge list beside the sketch. Typing edits the graph, and every other edit rewrites the text. */

import { formatEdgeText, mergeTyped, parseEdgeText } from "../document/edge-text.js";
import { InputError } from "../document/model.js";
import { withNewPlaced } from "../document/placement.js";
import { byId } from "../dom.js";
import { sentence } from "../words.js";

/** @import {App} from "../app.js" */
/** @import {State} from "../document/store.js" */

const PAUSE_MS = 250;
const HELP = "An edge a line: a - b.\nFor an arrow: a -> b.";

/** @param {App} app */
export function setUpTextPane({ store }) {
  const [pane, toggle, help] = [byId("text-pane"), byId("toggle-text"), byId("edge-text-help")];
  const area = /** @type {HTMLTextAreaElement} */ (byId("edge-text"));
  let timer = 0;
  let applying = false;
  /** @type {State | null} how things stood when the typing began, so that a name typed over and back loses nothing */
  let base = null;

  toggle.onclick = () => {
    pane.hidden = !pane.hidden;
    toggle.setAttribute("aria-expanded", String(!pane.hidden));
    rewrite();
    if (!pane.hidden) area.focus();
  };
  area.addEventListener("input", () => {
    clearTimeout(timer);
    timer = window.setTimeout(apply, PAUSE_MS);
  });
  area.addEventListener("blur", () => timer && apply());
  window.addEventListener("pagehide", () => timer && apply());
  store.watch(({ reason }) => !applying && reason !== "arrange" && rewrite());

  function rewrite() {
    clearTimeout(timer);
    [timer, base] = [0, null];
    if (!pane.hidden) area.value = formatEdgeText(store.document);
    report(null);
  }

  /** @param {string | null} fault */
  function report(fault) {
    area.setAttribute("aria-invalid", String(fault !== null));
    help.textContent = fault ?? HELP;
  }

  function apply() {
    clearTimeout(timer);
    timer = 0;
    try {
      const document = typedOnto((base ??= store.state), area.value);
      report(null);
      if (formatEdgeText(document) === formatEdgeText(store.document)) return;
      applying = true;
      store.edit(document, { series: "typing" });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      report(sentence(error.message));
    } finally {
      applying = false;
    }
  }
}

/** @param {State} state @param {string} text */
function typedOnto(state, text) {
  return withNewPlaced(mergeTyped(state.sketch, parseEdgeText(text)), state);
}

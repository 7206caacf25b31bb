/** The buttons of the masthead, the keys that work anywhere, and files that are dropped or pasted. */

import { clipOf, clipText, parseClip } from "./document/clip.js";
import { parseFragment } from "./document/link.js";
import { makeDocument } from "./document/model.js";
import { byId, isTyping } from "./dom.js";
import { cycleArrows } from "./editor/selection-bar.js";
import { toast } from "./panels/messages.js";
import { browserStorage } from "./saving.js";
import { toggleTheme } from "./view/theme.js";
import { messageOf } from "./words.js";

/** @import {Editor} from "./editor/editor.js" */
/** @import {SketchEditor} from "./editor/sketch-editor.js" */
/** @import {Opener} from "./opener.js" */

/** @param {Opener} opener @param {SketchEditor} sketch @param {Editor} drawing */
export function setUpCommands(opener, sketch, drawing) {
  const { app } = opener;
  const input = /** @type {HTMLInputElement} */ (byId("file"));
  /** @type {Record<string, () => unknown>} by the id of the button; dialogs are loaded when they are first wanted */
  const buttons = {
    new: () => opener.open(makeDocument()),
    open: () => input.click(),
    theme: () => toggleTheme(browserStorage()?.shared ?? null),
    gallery: async () => (await import("./panels/gallery.js")).showGallery(opener),
    help: async () => (await import("./panels/help.js")).showHelp(),
    export: async () => (await import("./panels/export.js")).showExport(app),
    share: async () => (await import("./panels/share.js")).showShare(app),
  };
  for (const [id, command] of Object.entries(buttons)) byId(id).onclick = () => reportingFailure(command);
  const takeFile = () => {
    if (input.files?.[0]) opener.openFile(input.files[0]);
    input.value = "";
  };
  input.onchange = takeFile;
  takeFile(); // one may have been chosen while the page was loading
  app.store.watch(() => byId("export").toggleAttribute("disabled", app.store.document.nodes.length === 0));
  /** The view that has the focus, or else the one in which something was last selected. */
  const active = () => {
    const focused = [sketch, drawing].find(({ viewport }) => viewport.canvas === document.activeElement);
    return focused ?? (sketch.viewport.canvas.clientWidth === 0 ? drawing : (app.selected.editor ?? sketch));
  };
  listenForKeys(sketch, drawing, active);
  listenForDrops(opener);
  document.addEventListener("paste", (event) => paste(opener, active(), event));
  document.addEventListener("copy", (event) => copy(active(), event));
  document.addEventListener("cut", (event) => copy(active(), event) && active().removeSelection());
}

/** @param {() => unknown} command */
export async function reportingFailure(command) {
  try {
    await command();
  } catch (error) {
    console.error(error);
    toast({ text: `That did not work (${messageOf(error)}). Reloading the page may help.`, problem: true });
  }
}

/** Whether keys are meant for the sketch and the drawing, rather than for a dialog or a lesson. */
function isInFront() {
  return !document.querySelector("dialog[open], .workspace[inert], body.bare");
}

/** @param {SketchEditor} sketch @param {Editor} drawing @param {() => Editor} active */
function listenForKeys(sketch, drawing, active) {
  const { store } = sketch.app;
  const press = (/** @type {string} */ id) => () => byId(id).click();
  /** @type {Record<string, () => unknown>} */
  const anywhere = { "ctrl+o": press("open"), "ctrl+s": press("export") };
  /** @type {Record<string, () => unknown>} */
  const outsideFields = {
    "ctrl+z": () => store.undo(),
    "ctrl+shift+z": () => store.redo(),
    "ctrl+y": () => store.redo(),
    "ctrl+a": () => active().selectAll(),
    "ctrl+d": () => active().hasSelection && active().paste(),
    "ctrl+g": () => active().groupSelection(),
    "ctrl+shift+g": () => active().ungroupSelection(),
    "ctrl+f": press("find"),
    "/": press("find"),
    delete: () => active().removeSelection(),
    backspace: () => active().removeSelection(),
    a: () => cycleArrows(active()),
    d: () => sketch.setTool("draw"),
    v: () => sketch.setTool("move"),
    f: () => [sketch, drawing].forEach(({ viewport }) => viewport.fit()),
    r: press("turn"),
    m: press("mirror"),
    l: press("afresh"),
    t: press("toggle-text"),
    z: press("enlarge"),
    g: press("gallery"),
    "?": press("help"),
  };
  document.addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.altKey || !event.key || !isInFront()) return;
    const modifiers = event.ctrlKey || event.metaKey ? `ctrl+${event.shiftKey ? "shift+" : ""}` : "";
    const keys = modifiers + event.key.toLowerCase();
    const command = anywhere[keys] ?? (isTyping(event.target) ? undefined : outsideFields[keys]);
    if (!command) return;
    event.preventDefault();
    command();
  });
}

/** @param {Opener} opener */
function listenForDrops(opener) {
  /** @param {DragEvent} event @param {boolean} isOver */
  const track = (event, isOver) => {
    if (!event.dataTransfer?.types.includes("Files") || opener.app.isBare) return false;
    event.preventDefault();
    document.body.classList.toggle("dropping", isOver);
    return true;
  };
  document.addEventListener("dragover", (event) => track(event, true));
  document.addEventListener("dragleave", (event) => track(event, event.relatedTarget !== null));
  document.addEventListener("drop", (event) => {
    const [file, second] = track(event, false) ? (event.dataTransfer?.files ?? []) : [];
    if (file)
      opener.openFile(file).then(() => second && toast({ text: `Of the files dropped, only ${file.name} was read.` }));
  });
}

/** @param {Editor} editor @param {ClipboardEvent} event @returns {boolean} whether the selection was copied */
function copy(editor, event) {
  const isForText = isTyping(event.target) || Boolean(getSelection()?.toString());
  if (!isInFront() || isForText || !editor.hasSelection) return false;
  event.preventDefault();
  event.clipboardData?.setData("text/plain", clipText(clipOf(editor.document, editor.selection)));
  return true;
}

/**
 * A file, a copied part of a graph, a link of ours, or else the text of a file.
 * @param {Opener} opener @param {Editor} editor @param {ClipboardEvent} event
 */
function paste(opener, editor, event) {
  const whole = event.clipboardData?.getData("text/plain") ?? "";
  const text = whole.trim();
  const [file] = event.clipboardData?.files ?? [];
  // A spreadsheet puts a picture of the copied cells next to their text.
  const isFile = file !== undefined && !(text && file.type === "image/png");
  if (!isInFront() || (!isFile && (!text || isTyping(event.target)))) return;
  event.preventDefault();
  if (isFile) return opener.openFile(file);
  const clip = parseClip(text);
  if (clip) return editor.paste(clip);
  if (/^\S*#(\S*&)?(g|edges|text|nx)=\S*$/.test(text))
    return opener.openLink(parseFragment(text.slice(text.indexOf("#"))));
  return opener.openText(whole, "Pasted text");
}

/**
 * Puts the page together. State flows one way: an edit goes to the store, the live drawing follows the store, and
 * each panel shows what those two hold.
 */

import { Address, isBare } from "./address.js";
import { setUpCommands } from "./commands.js";
import { parseFragment } from "./document/link.js";
import { Store } from "./document/store.js";
import { byId } from "./dom.js";
import { DrawingEditor } from "./editor/drawing-editor.js";
import { Selected } from "./editor/selected.js";
import { SketchEditor } from "./editor/sketch-editor.js";
import { LiveDrawing } from "./live.js";
import { Opener } from "./opener.js";
import { setUpDrawingNotes } from "./panels/drawing-notes.js";
import { setUpDrawingPane } from "./panels/drawing-pane.js";
import { setUpGoal } from "./panels/goal.js";
import { setUpInspector } from "./panels/inspector.js";
import { toast } from "./panels/messages.js";
import { setUpOptions } from "./panels/options.js";
import { setUpSketchPane } from "./panels/sketch-pane.js";
import { setUpStatus } from "./panels/status.js";
import { setUpWhy } from "./panels/why.js";
import { browserStorage, keepSaved } from "./saving.js";
import { registerOffline } from "./solver/offline.js";
import { setUpTextPane } from "./text/pane.js";
import { Hover } from "./view/hover.js";
import { restoreTheme } from "./view/theme.js";

/**
 * @typedef {object} App what the panels share
 * @property {Store} store
 * @property {LiveDrawing} live
 * @property {Hover} hover
 * @property {Selected} selected
 * @property {import("./solver/client.js").Solver} solver
 * @property {import("./activity.js").Activity} activity
 * @property {Map<symbol, import("./panels/messages.js").Message[]>} workNotes what reading said of each work's file
 * @property {boolean} isBare whether only the drawing is shown, within another page
 */

/** @param {App["solver"]} solver @param {App["activity"]} activity */
export async function startApp(solver, activity) {
  const store = new Store();
  const hover = new Hover();
  store.watch(({ reason }) => reason !== "arrange" && hover.point(null));
  const selected = new Selected(store);
  const live = new LiveDrawing(store, solver);
  /** @type {App} */
  const app = {
    store,
    live,
    hover,
    selected,
    solver,
    activity,
    workNotes: new Map(),
    isBare: isBare(parseFragment(location.hash)),
  };
  document.body.classList.toggle("bare", app.isBare);
  restoreTheme(browserStorage()?.shared ?? null);

  const sketch = new SketchEditor(/** @type {HTMLCanvasElement} */ (byId("sketch")), app);
  setUpSketchPane(app, sketch);
  setUpStatus(app);
  setUpDrawingNotes(app);
  setUpInspector(app);
  setUpOptions(app);
  const drawing = new DrawingEditor(/** @type {HTMLCanvasElement} */ (byId("drawing")), app);
  setUpDrawingPane(app, drawing);
  setUpGoal(app);
  setUpWhy(app);

  const opener = new Opener(app, app.isBare ? null : keepSaved(store));
  setUpTextPane(opener);
  setUpCommands(opener, sketch, drawing);
  if (!app.isBare) registerOffline(solver.ready, { onUpdate: offerUpdate });
  await new Address(opener).start();
}

function offerUpdate() {
  toast({ text: "A newer version of nof is ready.", actions: { Reload: () => location.reload() } });
}

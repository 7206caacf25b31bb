/** The pane beside the sketch, with a tab for the graph as text and one for Python. Its editor is loaded on demand. */

import { reportingFailure } from "../commands.js";
import { byId, onRadio } from "../dom.js";
import { clamp } from "../view/geometry.js";

/** @import {Opener} from "../opener.js" */

const [NARROWEST, WIDEST] = [20, 100]; // per cent of the sketch's pane
const KEY_STEP = 5;

/** @param {Opener} opener */
export function setUpTextPane(opener) {
  const [pane, toggle] = [byId("text-pane"), byId("toggle-text")];
  /** @type {Record<string, () => Promise<{show: () => void}>>} */
  const makers = {
    text: async () => new (await import("./graph-tab.js")).GraphTab(opener.app),
    python: async () => new (await import("./python-tab.js")).PythonTab(opener),
  };
  /** @type {Map<string, Promise<{show: () => void}>>} */
  const tabs = new Map();
  let current = "text";
  const show = async () => {
    const name = current;
    for (const other of Object.keys(makers)) byId(`${other}-tab`).hidden = other !== name;
    const tab = tabs.get(name) ?? makers[name]();
    tabs.set(name, tab);
    tab.catch(() => tabs.delete(name));
    (await tab).show();
  };
  toggle.onclick = () => {
    pane.hidden = !pane.hidden;
    toggle.setAttribute("aria-expanded", String(!pane.hidden));
    if (!pane.hidden) reportingFailure(show);
  };
  onRadio(byId("text-tabs"), (name) => {
    current = name;
    reportingFailure(show);
  });
  setUpResizing(pane, byId("text-grip"));
}

/** @param {HTMLElement} pane @param {HTMLElement} grip */
function setUpResizing(pane, grip) {
  /** @param {number} share */
  const resize = (share) => {
    const width = Math.round(clamp(share, NARROWEST, WIDEST));
    pane.style.setProperty("--width", `${width}%`);
    grip.setAttribute("aria-valuenow", String(width));
  };
  grip.onpointerdown = (event) => {
    event.preventDefault();
    grip.setPointerCapture(event.pointerId);
  };
  grip.onpointermove = ({ pointerId, clientX }) => {
    const { right, width } = byId("sketch-pane").getBoundingClientRect();
    if (grip.hasPointerCapture(pointerId)) resize((100 * (right - clientX)) / width);
  };
  grip.onkeydown = ({ key }) => {
    const step = key === "ArrowLeft" ? KEY_STEP : key === "ArrowRight" ? -KEY_STEP : 0;
    resize(Number(grip.getAttribute("aria-valuenow")) + step);
  };
}

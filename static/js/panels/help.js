/** The help: the idea in a paragraph, and every gesture and key. */

import { byId, element } from "../dom.js";
import { openDialog } from "./dialog.js";

const MODIFIER = /Mac|iP/.test(navigator.platform) ? "⌘" : "Ctrl";

/** Keys are in brackets. */
const GROUPS = {
  "Mouse and touch": {
    "Add a vertex": "click empty space",
    "Add an edge": "drag from a vertex",
    "Add a loop": "drag out and back",
    Select: "click; more with [Shift]",
    "Select an area": "[Shift] drag",
    "Move a vertex, bend an edge": "select, then drag",
    "Move without selecting": "[Alt] drag",
    Rename: "double-click",
    Pan: "drag empty space, or [Space] drag",
    Zoom: "wheel, or pinch",
  },
  "In the drawing": {
    "Move a vertex, and hold it there": "drag it",
    "Add an edge": "select a vertex and drag its ⊕, or [Alt] drag",
    "Add a vertex": "click the ⊕, or [Insert]",
    "Select a group, name it": "click its frame, click again",
    "Pin a face": "click it",
    "Turn, mirror": "[R], [M]",
    "Lay out afresh": "[L]",
    "Find a vertex": "[/]",
  },
  "Keys on a canvas": {
    "Move the cursor, or the selection": "[←] [↑] [↓] [→]",
    "Next, previous vertex or edge": "[N], [Shift] [N]",
    "Add a vertex, or select": "[Enter]",
    "Start an edge, end it": "[E], [Enter]",
    Rename: "[F2]",
    "Cancel, or select nothing": "[Esc]",
    Zoom: "[+] [−]",
    "Drawing: next face, pin it": "[→], [Enter]",
    "Drawing: pan": "[Shift] [→]",
  },
  Editing: {
    "Undo, redo": `[${MODIFIER}] [Z], [${MODIFIER}] [Shift] [Z]`,
    "Select all": `[${MODIFIER}] [A]`,
    "Copy, cut, paste": `[${MODIFIER}] [C], [X], [V]`,
    Duplicate: `[${MODIFIER}] [D]`,
    "Group, ungroup": `[${MODIFIER}] [G], [${MODIFIER}] [Shift] [G]`,
    "A new line in a name": "[Shift] [Enter]",
    "Delete the selection": "[Del]",
    "Add, reverse or remove arrows": "[A]",
    "Draw tool, move tool": "[D], [V]",
    "Fit both views": "[F]",
  },
  "The page": {
    "Open a file": `[${MODIFIER}] [O], or drop it`,
    "Paste a file, a link or any text": `[${MODIFIER}] [V]`,
    Export: `[${MODIFIER}] [S]`,
    "Text and Python": "[T]",
    "Show the drawing alone": "[Z]",
    Gallery: "[G]",
    "This help": "[?]",
  },
};

const IDEA =
  "A vertex has room for four horizontal and vertical edges. With more, some must slant, and the faces beside " +
  "them are not orthogonal. nof makes those faces as few as it can. An edge between two of them is free; " +
  "the others are residual, and a vertex may have four of those.";

export function showHelp() {
  const groups = Object.entries(GROUPS).map(([title, rows]) => {
    const items = Object.entries(rows).flatMap(([action, keys]) => [
      element("dt", {}, action),
      element("dd", {}, ...keys.split(/[[\]]/).map((part, i) => (i % 2 ? element("kbd", {}, part) : part))),
    ]);
    return element("section", {}, element("h3", {}, title), element("dl", { class: "shortcuts" }, ...items));
  });
  const notices = element(
    "a",
    { href: new URL("../../notices.txt", import.meta.url).href, target: "_blank" },
    "Licences",
  );
  const small = element(
    "p",
    { class: "muted" },
    "Everything runs in your browser, and your graphs stay there. ",
    notices,
  );
  const guide = element("a", { href: byId("guide").getAttribute("href") ?? "", target: "_blank" }, "Read the guide");
  openDialog(
    "Help and shortcuts",
    [element("p", {}, IDEA, " ", guide), element("div", { class: "columns" }, ...groups), small],
    "wide",
  );
}

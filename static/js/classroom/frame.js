/** What stands around a lesson: the masthead with a tab for each, and the overview. */

import { reportingFailure } from "../commands.js";
import { element, fill, icon, iconButton } from "../dom.js";
import { browserStorage } from "../saving.js";
import { toggleTheme } from "../view/theme.js";
import { sizeOf } from "../words.js";
import { showExport, showGraphChoice, showShare } from "./dialogs.js";
import { art, LESSONS, nameOf, PUZZLE } from "./lessons.js";

/** @import {Classroom} from "./main.js" */

/** @param {import("../dom.js").Child} text */
function word(text) {
  return element("span", { class: "word" }, text);
}

export class Masthead {
  #room;
  #tabs;
  #graph = word("");
  #export;

  /** @param {Classroom} room */
  constructor(room) {
    this.#room = room;
    this.#tabs = Object.entries(LESSONS).map(([lesson, { short, title }]) => {
      const label = lesson === PUZZLE ? short : `${lesson} ${short}`;
      const attributes = { class: "quiet", title, "aria-label": label, onclick: () => room.open(lesson) };
      return element(
        "button",
        attributes,
        ...(lesson === PUZZLE ? [short] : [element("b", {}, lesson), " ", word(short)]),
      );
    });
    /** @param {string} kind @param {string} title @param {(room: Classroom) => unknown} show @param {Node[]} content */
    const opener = (kind, title, show, ...content) =>
      element("button", { class: kind, title, onclick: () => reportingFailure(() => show(room)) }, ...content);
    this.#export = opener("", "Save this step for a slide", showExport, icon("export"), word("Export"));
    const home = element("button", { class: "quiet", title: "All lessons", onclick: () => room.open("") });
    fill(home, icon("learn"), "Learn");
    this.element = element(
      "header",
      { class: "masthead" },
      element("h1", {}, home),
      element("nav", { class: "tabs", "aria-label": "Lessons" }, ...this.#tabs),
      element(
        "nav",
        { "aria-label": "Classroom" },
        opener("quiet", "Choose the graph", showGraphChoice, art("graph"), this.#graph),
        iconButton("theme", "Switch between light and dark", () => toggleTheme(browserStorage()?.shared ?? null)),
        this.#export,
        opener("primary", "Share as a link", showShare, icon("link"), word("Share")),
        iconButton("close", "Back to the editor", () => room.close()),
      ),
    );
  }

  update() {
    const { place, shown } = this.#room;
    Object.keys(LESSONS).forEach((name, i) =>
      this.#tabs[i].setAttribute("aria-current", String(name === place.lesson)),
    );
    fill(this.#graph, place.graph ? "Your graph" : "Example graph");
    this.#export.disabled = !shown;
  }
}

/** @param {Classroom} room */
export function overview(room) {
  const { graph } = room.place;
  const own = graph ?? room.sketch;
  const cards = Object.entries(LESSONS).map(([lesson, { title, result, about }]) => {
    const words = [
      element("span", { class: "topic" }, `${nameOf(lesson)} · ${result}`),
      element("strong", {}, title),
      element("span", { class: "muted" }, about),
    ];
    const content = [art(`lesson-${lesson}`, "art"), element("span", { class: "about" }, ...words)];
    return element("li", {}, element("button", { class: "card", onclick: () => room.open(lesson) }, ...content));
  });
  /** @param {string} name @param {typeof graph} value */
  const option = (name, value) => {
    const onchange = () => room.useGraph(value);
    const input = element("input", { type: "radio", name: "lesson-graph", checked: value === graph, onchange });
    return element("label", {}, input, element("span", {}, name));
  };
  const choice =
    own &&
    element(
      "div",
      { class: "segmented", role: "radiogroup", "aria-label": "Graph", title: sizeOf(own.document) },
      option("On the examples", null),
      option("On your graph", own),
    );
  const greeting = element(
    "div",
    {},
    element("h2", {}, "Watch each algorithm at work"),
    element("p", {}, "Every step is computed by the solver, here and now, on an example or on your own graph."),
  );
  return element(
    "section",
    { class: "pane overview", "aria-label": "All lessons", tabindex: -1 },
    element("div", { class: "greeting" }, greeting, choice),
    element("ul", { class: "cards" }, ...cards),
  );
}

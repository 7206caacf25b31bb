/** The pane in which a lesson is given: the words, the figures, and the controls under them. */

import { element, fill, icon } from "../dom.js";
import { showNotes } from "../panels/messages.js";
import { questionElement, revealMarkedRow, showSliders, tableElement } from "./controls.js";
import { figureElements, picture } from "./figure.js";
import { art, lessonAfter, LESSONS, nameOf, PUZZLE } from "./lessons.js";

/** @import {Classroom} from "./main.js" */
/** @import {Step} from "./source.js" */

const MOST_DOTS = 40;

/** @param {SVGElement} sign @param {string} label @param {string} keys @param {() => unknown} onclick */
function signButton(sign, label, keys, onclick) {
  return element("button", { title: `${label} (${keys})`, "aria-label": label, onclick }, sign);
}

export class Stage {
  #room;
  #topic = element("p", { class: "topic" });
  #summary = element("p", { class: "summary", role: "status" });
  #title = element("h2");
  #text = element("p", { class: "words" });
  #figures = element("div", { class: "figures" });
  #legend = element("ul", { class: "keys", "aria-label": "Legend" });
  #question = element("div");
  #notes = element("div", { class: "notes" });
  #sliders = element("div", { class: "sliders" });
  #buttons = element("div", { class: "row wrap" });
  #dots = element("div", { class: "dots" });
  #count = element("p", { class: "count" });
  /** In the bare view, it leads to the same place in the whole app. */
  fullLink = element("a", { class: "button quiet", href: "./", target: "_blank", rel: "noopener" }, "Open in nof");
  #back;
  #forward;
  #play;
  #present;
  #scroller;

  /** @param {Classroom} room */
  constructor(room) {
    this.#room = room;
    this.#back = signButton(art("back"), "Back", "←", () => room.turn(-1));
    this.#forward = signButton(art("forward"), "Forward", "→", () => room.turn(1));
    this.#forward.className = "primary";
    this.#play = signButton(art("play"), "Play", "P", () => room.presenter.togglePlaying());
    this.#present = signButton(icon("fit"), "Full screen", "F", () => room.presenter.toggleFullScreen());
    this.#present.className = "quiet";
    this.#scroller = element(
      "div",
      { class: "slide", tabindex: 0, role: "group", "aria-label": "Step" },
      element("div", { class: "running-head" }, this.#topic, this.#summary),
      element("div", { class: "narration", "aria-live": "polite" }, this.#title, this.#text),
      this.#figures,
      this.#legend,
      this.#question,
    );
    const choices = element("div", { class: "choices" }, this.#sliders, this.#buttons);
    /** @type {HTMLElement[]} */
    const transport = [this.#back, this.#play, this.#forward, this.#count, this.#dots, choices, this.#present];
    if (room.isBare) transport.push(this.fullLink);
    const foot = element("div", { class: "transport" }, ...transport);
    this.element = element("section", { class: "pane", "aria-label": "Lesson" }, this.#scroller, this.#notes, foot);
  }

  /** @param {boolean} isPlaying @param {boolean} isFullScreen */
  showModes(isPlaying, isFullScreen) {
    fill(this.#play, art(isPlaying ? "pause" : "play"));
    this.#play.setAttribute("aria-pressed", String(isPlaying));
    this.#present.setAttribute("aria-pressed", String(isFullScreen));
  }

  /**
   * Words in place of a step.
   * @param {string} title @param {string} text @param {Record<string, () => unknown>} [actions]
   */
  showMessage(title, text, actions = {}) {
    const { lesson } = this.#room.place;
    const buttons = Object.entries(actions).map(([name, onclick], i) =>
      element("button", { class: i === 0 && "primary", onclick }, name),
    );
    for (const part of [this.#summary, this.#legend, this.#question, this.#notes]) fill(part);
    for (const part of [this.#buttons, this.#dots, this.#count]) fill(part);
    showSliders(this.#sliders, [], () => {});
    this.#showHead(lesson, title, [text]);
    const picture = art(`lesson-${lesson}`, "art");
    fill(this.#figures, element("div", { class: "message" }, picture, element("div", { class: "row" }, ...buttons)));
    for (const button of [this.#back, this.#play, this.#forward]) button.disabled = true;
  }

  /** @param {Step} step @param {boolean} isNew whether it is another step, and not the same with other choices */
  show(step, isNew) {
    const room = this.#room;
    const focused = this.element.contains(document.activeElement) ? document.activeElement : null;
    const key = focused?.getAttribute("data-key") ?? `row-${this.focusedTable()}`;
    const scrolled = [...this.#figures.querySelectorAll(".scroller")].map((table) => table.scrollTop);
    const choose = room.choose.bind(room);

    this.#showHead(room.place.lesson, step.title, step.text);
    this.element.classList.toggle("solved", step.solved);
    fill(this.#summary, step.summary);
    const [first, ...others] = figureElements(step.figures, step.dark, room.hit.bind(room));
    const tables = step.tables.map((table) => tableElement(table, choose));
    fill(
      this.#figures,
      first,
      tables.length > 1 ? element("div", { class: "tables" }, ...tables) : tables[0],
      ...others,
    );
    if (isNew || !step.question || !this.#question.firstChild) {
      fill(this.#question, step.question && questionElement(step.question));
    }
    fill(this.#legend, ...step.legend.map(({ text, svg }) => element("li", {}, picture(svg, step.dark), text)));
    showNotes(
      this.#notes,
      step.notes.map((text) => ({ text })),
    );
    showSliders(this.#sliders, step.sliders, choose);
    this.#showButtons(step);
    this.#showProgress(step);

    if (isNew) this.#scroller.scrollTop = 0;
    this.#figures.querySelectorAll(".scroller").forEach((table, i) => {
      if (!isNew) table.scrollTop = scrolled[i] ?? 0;
      revealMarkedRow(table);
    });
    if (focused && (!focused.isConnected || focused.matches(":disabled"))) {
      const same = this.element.querySelector(`[data-key="${CSS.escape(key)}"]`);
      /** @type {HTMLElement} */ (same || this.#scroller).focus({ preventScroll: true });
    }
  }

  /** The choice that the table with the focus sets, if a table has it. */
  focusedTable() {
    return document.activeElement?.closest("[data-choice]")?.getAttribute("data-choice");
  }

  focus() {
    if (this.#room.isBare) return; // within another page, the focus is not ours to take
    this.#scroller.focus({ preventScroll: true });
  }

  /** @param {string} lesson @param {string} title @param {string[]} text */
  #showHead(lesson, title, text) {
    this.element.classList.remove("solved");
    this.#play.hidden = lesson === PUZZLE;
    const { title: name, result } = LESSONS[lesson];
    fill(this.#topic, element("strong", {}, nameOf(lesson)), " ", `${name} · ${result}`);
    if (this.#title.textContent !== title) fill(this.#title, title);
    if (this.#text.textContent === text.join("")) return;
    fill(this.#text, ...text.map((piece, i) => (i % 2 ? element("strong", {}, piece) : piece)));
  }

  /** @param {Step} step */
  #showButtons({ step, steps, buttons, solved }) {
    const room = this.#room;
    const own = Object.entries(buttons).map(([name, choices], i) =>
      element("button", { "data-key": `button-${i}`, onclick: () => room.hit({ sets: choices, member: null }) }, name),
    );
    const next = step === steps && !room.isBare && lessonAfter(room.place.lesson);
    const onward = (/** @type {string} */ name, /** @type {() => unknown} */ onclick) =>
      element("button", { class: "primary", onclick }, name, icon("arrow"));
    fill(
      this.#buttons,
      ...own,
      next && onward(nameOf(next), () => room.open(next)),
      solved && step < steps && onward("Next level", () => room.turn(1)),
    );
  }

  /** @param {Step} shown */
  #showProgress({ step, steps }) {
    const room = this.#room;
    const isPuzzle = room.place.lesson === PUZZLE;
    const unit = isPuzzle ? "Level" : "Step";
    this.#back.disabled = step === 1;
    this.#forward.disabled = step === steps;
    this.#play.disabled = false;
    this.#back.hidden = this.#forward.hidden = steps === 1;
    fill(this.#count, steps > 1 && `${unit} ${step} of ${steps}`);
    const dots = Array.from({ length: steps > 1 && steps <= MOST_DOTS ? steps : 0 }, (_, i) => {
      const isSolved = isPuzzle && room.solvedLevels.has(i + 1);
      const attributes = {
        class: isPuzzle ? "level quiet" : i < step ? "dot passed" : "dot",
        tabindex: -1,
        "aria-label": `${unit} ${i + 1}${isSolved ? ", solved" : ""}`,
        "aria-current": i + 1 === step && "step",
        onclick: () => room.turn(i + 1 - room.place.step),
      };
      return element("button", attributes, isPuzzle && String(i + 1), isSolved && icon("check"));
    });
    fill(this.#dots, ...dots);
  }
}

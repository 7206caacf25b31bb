/**
 * Classroom mode. All its state is one *place*: a lesson, a step, a graph, and what was chosen there. Every action goes
 * to a new place, and the stage and the address follow it. The steps themselves are worked out in Python.
 */

import { parseFragment } from "../document/link.js";
import { InputError } from "../document/model.js";
import { byId, element, fill } from "../dom.js";
import { closeDialogs } from "../panels/dialog.js";
import { clearToasts, toast } from "../panels/messages.js";
import { browserStorage } from "../saving.js";
import { SolverError } from "../solver/client.js";
import { messageOf, sentence } from "../words.js";
import { rowChoices } from "./controls.js";
import { showGraphChoice } from "./dialogs.js";
import { Masthead, overview } from "./frame.js";
import { LESSONS } from "./lessons.js";
import { graphOfLink, isForClassroom, linkOf, placeOfLink, toggled } from "./place.js";
import { Presenter } from "./presenter.js";
import { StepSource } from "./source.js";
import { Stage } from "./stage.js";

/** @import {GraphDocument} from "../document/model.js" */
/** @import {Solver} from "../solver/client.js" */
/** @import {Choices, OwnGraph, Place} from "./place.js" */
/** @import {Step, Target} from "./source.js" */
/**
 * @typedef {object} Entry
 * @property {GraphDocument | null} document what the editor holds
 * @property {Solver} solver
 * @property {URLSearchParams} params of the link that leads here, if any
 * @property {(chosen?: GraphDocument) => void} onClose gets the graph to edit, if that is another one
 */

const SOLVED_KEY = "nof.puzzle";

/** Whether the viewer left to edit a graph, and so expects to find it on coming back. */
let leftToEdit = false;

/** @param {Entry} entry */
export async function openClassroom(entry) {
  const styleSheets = await Promise.all(["frame", "step", "screens"].map(loadStyleSheet));
  const room = new Classroom({
    ...entry,
    onClose: (chosen) => {
      for (const link of styleSheets) link.remove();
      entry.onClose(chosen);
    },
  });
  if (isForClassroom(entry.params)) await room.followLink(entry.params);
  else room.go({ graph: leftToEdit ? room.sketch : null }, "pushState");
}

/** @param {string} name @returns {Promise<HTMLLinkElement>} */
function loadStyleSheet(name) {
  return new Promise((resolve, reject) => {
    const link = element("link", {
      rel: "stylesheet",
      href: new URL(`../../css/classroom/${name}.css`, import.meta.url).href,
    });
    link.onload = () => resolve(link);
    link.onerror = () => reject(new Error(`${name}.css did not arrive`));
    document.head.append(link);
  });
}

export class Classroom {
  /** @type {Place} */
  place = { lesson: "", step: 1, choices: {}, graph: null };
  /** @type {Step | null} what is on the stage, if it belongs to the lesson and the graph of `place` */
  shown = null;
  solvedLevels = new Set(browserStorage()?.shared.getItem(SOLVED_KEY)?.split(".").map(Number));
  /** Whether the lesson stands alone within another page. */
  isBare = document.body.classList.contains("bare");
  #closed = new AbortController();
  #main = element("main");
  #title = document.title;
  #isFetching = false;
  #addressWritten = Promise.resolve();
  #masthead;
  #onClose;
  #solver;

  /** @param {Entry} entry */
  constructor({ document: sketch, solver, onClose }) {
    this.#onClose = onClose;
    this.#solver = solver;
    /** @type {OwnGraph | null} */
    this.sketch = sketch && { document: sketch };
    this.source = new StepSource(solver);
    this.stage = new Stage(this);
    this.#masthead = new Masthead(this);
    this.element = element("div", { class: "classroom" }, this.#masthead.element, this.#main);
    const { signal } = this.#closed;
    this.presenter = new Presenter(this, signal);
    window.addEventListener("hashchange", () => this.followLink(parseFragment(location.hash)), { signal });
    // The editor opens a file that is dropped, so it has to come to the front.
    if (!this.isBare) {
      window.addEventListener("drop", (event) => event.dataTransfer?.files.length && this.close(), { signal });
    }
    byId("status").removeAttribute("role"); // the page has one status, and the stage now holds it
    document.body.prepend(this.element);
  }

  /** @param {URLSearchParams} params */
  async followLink(params) {
    if ((params.get("view") === "bare") !== this.isBare) return location.reload();
    closeDialogs();
    clearToasts();
    const graph = await graphOfLink(params, this.#solver).catch((error) => {
      if (!(error instanceof InputError || error instanceof SolverError)) throw error;
      toast({ text: sentence(error.message), problem: true });
      return null;
    });
    if (!isForClassroom(params)) return this.close(graph?.document);
    const place = { ...placeOfLink(params), graph };
    if (!place.lesson && params.get("lesson"))
      toast({ text: "There is no such lesson. These are the ones there are." });
    this.go(place);
  }

  /** @param {string} lesson empty for the overview */
  open(lesson) {
    this.go({ lesson, step: 1, choices: {} }, "pushState");
  }

  /** @param {OwnGraph | null} graph */
  useGraph(graph) {
    this.go({ graph, step: 1, choices: {} });
  }

  /** Go so many steps forward, or as far as there are any. @param {number} steps */
  turn(steps) {
    const step = Math.max(1, Math.min(this.place.step + steps, this.shown?.steps ?? this.place.step + 1));
    if (step === this.place.step) this.presenter.pause();
    else this.go({ step, choices: this.#lastingChoices() });
  }

  /** The table whose rows the arrow keys choose: the one with the focus, or else the last that has a choice. */
  get steeredTable() {
    const tables = this.shown?.tables.filter(({ choice }) => choice) ?? [];
    return tables.find(({ choice }) => choice === this.stage.focusedTable()) ?? tables.at(-1);
  }

  /** @param {number} rows */
  turnRow(rows) {
    const table = this.steeredTable;
    if (!table) return;
    const asked = this.#isFetching && this.place.choices[table.choice];
    const row = asked ? Number(asked) - table.first : (table.marked ?? -1);
    this.choose(rowChoices(table, Math.max(0, Math.min(row + rows, table.rows.length - 1))));
  }

  /** @param {Choices} choices */
  choose(choices) {
    this.go({ choices: { ...this.place.choices, ...choices } });
  }

  /** @param {Pick<Target, "sets" | "member">} target */
  hit({ sets: { step = String(this.place.step), ...sets }, member }) {
    for (const name of member === null ? [] : Object.keys(sets)) {
      sets[name] = toggled(this.place.choices[name], sets[name]);
    }
    this.go({ step: Number(step), choices: { ...this.#lastingChoices(), ...sets } });
  }

  /** @param {Partial<Place>} change @param {"pushState" | "replaceState"} [record] how the history takes it */
  go(change, record = "replaceState") {
    const before = this.place;
    const place = (this.place = { ...before, ...change });
    this.presenter.pause();
    this.element.classList.remove("blank");
    this.#writeAddress(record);
    if (place.lesson !== before.lesson || place.graph !== before.graph || !this.shown) this.#changeTopic();
    if (place.lesson && !this.#isFetching) this.#catchUp();
  }

  /** @param {GraphDocument} [chosen] the graph to edit */
  close(chosen) {
    leftToEdit = Boolean(chosen || this.place.graph);
    this.place = { ...this.place, lesson: "" };
    this.#closed.abort();
    this.source.stop();
    this.presenter.pause();
    this.presenter.setFullScreen(false);
    this.element.remove();
    byId("status").setAttribute("role", "status");
    document.title = this.#title;
    this.#onClose(chosen === this.sketch?.document ? undefined : chosen);
  }

  #lastingChoices() {
    const choices = Object.entries(this.place.choices);
    return Object.fromEntries(choices.filter(([name]) => this.shown?.lasting.includes(name)));
  }

  /** Packing a graph takes a moment, so the addresses wait in line. @param {"pushState" | "replaceState"} record */
  #writeAddress(record) {
    const { place } = this;
    const write = async () => {
      const full = await linkOf(place);
      const link = this.isBare ? `${full}&view=bare` : full;
      this.stage.fullLink.href = full;
      if (!this.#closed.signal.aborted && link !== location.href) history[record](null, "", link);
    };
    // A graph that is too large for a link is too large for a lesson as well, and the stage says so.
    this.#addressWritten = this.#addressWritten.then(write).catch(() => {});
  }

  #changeTopic() {
    const { lesson } = this.place;
    const wasOnRadio = document.activeElement?.matches(".overview input");
    this.shown = null;
    this.source.turnTo(this.place);
    this.#masthead.update();
    document.title = `${lesson ? LESSONS[lesson].title : "Lessons"} · nof`;
    if (lesson) {
      this.stage.showMessage("One moment…", "The solver runs in your browser, and is working out this lesson.");
      if (!this.stage.element.isConnected) fill(this.#main, this.stage.element);
      this.stage.focus();
      performance.mark("nof:edit");
    } else {
      const page = overview(this);
      this.presenter.setFullScreen(false);
      fill(this.#main, page);
      (wasOnRadio ? /** @type {HTMLElement} */ (page.querySelector(":checked")) : page).focus();
    }
  }

  /** Fetch steps until one arrives that is still wanted. Places that were passed meanwhile are never worked out. */
  async #catchUp() {
    this.#setFetching(true);
    while (this.place.lesson) {
      const wanted = this.place;
      const outcome = await this.source.step(wanted).catch((/** @type {Error} */ error) => error);
      if (wanted !== this.place) continue;
      if (outcome instanceof Error) this.#refuse(outcome);
      else this.#show(outcome);
      break;
    }
    this.#setFetching(false);
  }

  /** @param {boolean} isFetching */
  #setFetching(isFetching) {
    this.#isFetching = isFetching;
    this.stage.element.setAttribute("aria-busy", String(isFetching));
  }

  /** @param {Step} step */
  #show(step) {
    if (step.step !== this.place.step) {
      this.place = { ...this.place, step: step.step };
      this.#writeAddress("replaceState");
    }
    const { place, shown } = this;
    if (step.solved && !place.graph) this.#rememberSolved(step.step);
    this.shown = step;
    this.stage.show(step, shown?.step !== step.step);
    this.#masthead.update();
    this.presenter.follow(step);
    performance.mark("nof:drawn", { detail: "lesson" });
    if (step.unfinished) {
      this.source.finished(place).then(
        (whole) => this.place === place && this.#show(whole),
        (error) => this.place === place && this.#refuse(error),
      );
    } else if (step.step < step.steps)
      this.source.step({ ...place, step: step.step + 1, choices: this.#lastingChoices() });
  }

  /** @param {number} level */
  #rememberSolved(level) {
    this.solvedLevels.add(level);
    try {
      browserStorage()?.shared.setItem(SOLVED_KEY, [...this.solvedLevels].join("."));
    } catch {
      // With the storage full, the tick lasts until the classroom is closed.
    }
  }

  /** @param {Error} error */
  #refuse(error) {
    const isUnsuitable = error instanceof SolverError && error.kind === "UnsuitableError";
    const others = {
      "Use the example": () => this.useGraph(null),
      "Choose another graph": () => showGraphChoice(this),
    };
    const again = { "Try again": () => this.go({}), ...(this.place.graph && others) };
    this.shown = null;
    this.presenter.pause();
    this.#masthead.update();
    if (isUnsuitable) this.stage.showMessage("Not on this graph", error.message, others);
    else this.stage.showMessage("That did not work", sentence(messageOf(error)), again);
  }
}

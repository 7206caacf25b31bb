/** Gets steps from Python. It remembers them, and works one step ahead, so that a clicker never has to wait. */

/** @import {Solver} from "../solver/client.js" */
/** @import {Choices, OwnGraph, Place} from "./place.js" */
/**
 * @typedef {{label: string, sets: Choices, member: boolean | null}} Target
 * @typedef {{svg: string, caption: string, targets: Target[]}} Figure
 * @typedef {object} Table as in nof_web/lessons/steps.py
 * @property {string} caption
 * @property {string[]} columns
 * @property {string[][]} rows
 * @property {number | null} marked
 * @property {string} choice
 * @property {Choices} also
 * @property {number} first
 */
/**
 * @typedef {{text: string, answers: {text: string, why: string, isRight: boolean}[]}} Question
 * @typedef {{name: string, label: string, values: string[], value: string}} Slider
 * @typedef {object} Step as nof_web/lessons/output.py writes it
 * @property {number} step
 * @property {number} steps
 * @property {string} title
 * @property {string[]} text every second piece is a term
 * @property {Figure[]} figures
 * @property {{text: string, svg: string}[]} legend
 * @property {Table[]} tables
 * @property {Question | null} question
 * @property {Slider[]} sliders
 * @property {Record<string, Choices>} buttons
 * @property {string} summary
 * @property {string[]} notes
 * @property {string[]} lasting the choices that hold for all steps
 * @property {boolean} solved
 * @property {boolean} unfinished whether a slow part was left out
 * @property {Record<string, string>} dark the partner of each colour
 */

const REMEMBERED = 200;

export class StepSource {
  /** @type {Map<string, Promise<Step>>} */
  #steps = new Map();
  /** @type {[string, OwnGraph | null]} */
  #topic = ["", null];
  #work = new AbortController();
  #slowWork = new AbortController();
  #solver;

  /** @param {Solver} solver */
  constructor(solver) {
    this.#solver = solver;
  }

  /** Give up what was asked for another lesson or graph. @param {Place} place */
  turnTo({ lesson, graph }) {
    if (lesson !== this.#topic[0] || graph !== this.#topic[1]) this.stop();
    this.#topic = [lesson, graph];
  }

  /** The step, perhaps without its slow part. @param {Place} place */
  step(place) {
    this.#slowWork.abort();
    const key = JSON.stringify([place.step, place.choices]);
    const step = this.#steps.get(key) ?? this.#call(place, { hurry: true }, this.#work.signal);
    if (this.#steps.size > REMEMBERED) this.#steps.clear();
    this.#steps.set(key, step);
    step.catch(() => this.#steps.get(key) === step && this.#steps.delete(key));
    return step;
  }

  /** The whole step. Asking for another one aborts this. @param {Place} place @returns {Promise<Step>} */
  finished(place) {
    this.#slowWork = new AbortController();
    return this.#call(place, {}, this.#slowWork.signal);
  }

  /** @param {Place} place @param {string} format @returns {Promise<Uint8Array<ArrayBuffer>>} */
  file(place, format) {
    return this.#call(place, { format }, this.#work.signal);
  }

  /** @param {Place} place @returns {Promise<OwnGraph["document"]>} the graph that the step is about */
  graph(place) {
    return this.#call(place, { format: "graph" }, this.#work.signal);
  }

  /** Give up all that was asked for. */
  stop() {
    this.#work.abort();
    this.#slowWork.abort();
    this.#work = new AbortController();
    this.#steps.clear();
  }

  /** @param {Place} place @param {object} more @param {AbortSignal} signal */
  #call({ lesson, step, choices, graph }, more, signal) {
    const document = graph?.document ?? null;
    return this.#solver.call("lesson", { lesson, document, step, choices, ...more }, { signal });
  }
}

/** Giving a lecture: the keys of a keyboard and of a clicker, playing by itself, and the full screen. */

import { PUZZLE } from "./lessons.js";

/** @import {Classroom} from "./main.js" */
/** @import {Step} from "./source.js" */

const LOOKING_MS = 2000; // at the figures of a step that is played
const READING_MS = 40; // per character of its text

export class Presenter {
  isPlaying = false;
  #isFullScreen = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  #room;

  /** @param {Classroom} room @param {AbortSignal} closed */
  constructor(room, closed) {
    this.#room = room;
    document.addEventListener("keydown", (event) => this.#press(event), { signal: closed });
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || this.setFullScreen(false), {
      signal: closed,
    });
  }

  togglePlaying() {
    const { shown, place } = this.#room;
    if (this.isPlaying || !shown || place.lesson === PUZZLE) this.pause();
    else this.#playOn(shown.step === shown.steps ? -Infinity : 1);
  }

  /** Whatever the viewer does pauses the lesson, and so does turning a step. @param {number} steps */
  #playOn(steps) {
    this.#room.turn(steps);
    this.isPlaying = true;
    this.#showModes();
  }

  pause() {
    clearTimeout(this.#timer);
    this.isPlaying = false;
    this.#showModes();
  }

  /** A step has come on screen. While playing, it stays for as long as it takes to read. @param {Step} step */
  follow({ step, steps, text }) {
    clearTimeout(this.#timer);
    if (step === steps) this.pause();
    if (this.isPlaying) this.#timer = setTimeout(() => this.#playOn(1), LOOKING_MS + READING_MS * text.join("").length);
  }

  toggleFullScreen() {
    this.setFullScreen(!this.#isFullScreen);
  }

  /** Where the browser has no full screen to give, the lesson still fills the window. @param {boolean} isOn */
  setFullScreen(isOn) {
    this.#isFullScreen = isOn;
    this.#room.element.classList.toggle("presenting", isOn);
    this.#room.element.classList.remove("blank");
    this.#showModes();
    if (isOn && document.fullscreenEnabled) document.documentElement.requestFullscreen().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
  }

  #showModes() {
    this.#room.stage.showModes(this.isPlaying, this.#isFullScreen);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { key, target } = event;
    if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
    if (!this.#room.place.lesson || document.querySelector("dialog[open]") || !(target instanceof Element)) return;
    // A clicker's page keys always turn the step. Other keys are left to the control that has the focus.
    if (target.matches("input") && /^(Arrow|Home|End)/.test(key)) return;
    if (target.matches("button") && key === " ") return;
    const command = this.#commands(event.shiftKey)[key.length === 1 ? key.toLowerCase() : key];
    if (!command) return;
    event.preventDefault();
    command();
  }

  /** @param {boolean} shift @returns {Record<string, (() => unknown) | false>} */
  #commands(shift) {
    const room = this.#room;
    const turn = (/** @type {number} */ steps) => () => room.turn(steps);
    const upright = (/** @type {number} */ way) =>
      room.steeredTable ? () => room.turnRow(way) : this.#isFullScreen && turn(way);
    const blank = this.#isFullScreen && (() => room.element.classList.toggle("blank"));
    return {
      ArrowRight: turn(1),
      PageDown: turn(1),
      " ": turn(shift ? -1 : 1),
      ArrowLeft: turn(-1),
      PageUp: turn(-1),
      Home: turn(-Infinity),
      End: turn(Infinity),
      ArrowDown: upright(1),
      ArrowUp: upright(-1),
      p: () => this.togglePlaying(),
      f: () => this.toggleFullScreen(),
      b: blank,
      ".": blank,
      Escape: this.#isFullScreen && (() => this.setFullScreen(false)),
    };
  }
}

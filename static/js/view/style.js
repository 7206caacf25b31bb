/** Whether the non-orthogonal faces are marked, in the view and in exports. It follows the goal until the user chooses. */

import { Emitter } from "../emitter.js";

/** @extends {Emitter} */
class FaceMarking extends Emitter {
  /** @type {Map<string, boolean>} the user's choice under each goal */
  #chosen = new Map();

  /** @param {string} [goal] */
  isOn(goal = "fewest") {
    return this.#chosen.get(goal) ?? goal !== "readable";
  }

  /** @param {string} [goal] */
  toggle(goal = "fewest") {
    this.#chosen.set(goal, !this.isOn(goal));
    this.emit();
  }
}

export const faceMarking = new FaceMarking();

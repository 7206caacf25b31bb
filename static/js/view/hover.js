/** The vertex, edge or face that the user points at, in either view. */

import { Emitter } from "../emitter.js";
import { isSameTarget } from "./highlight.js";

/** @import {Target} from "./highlight.js" */

/** @extends {Emitter} */
export class Hover extends Emitter {
  /** @type {Target | null} */
  target = null;
  /** @type {number[]} edges that are singled out in both views, as the reason for crossings */
  marked = [];
  /** @type {import("./reason.js").Reason | null} why there cannot be fewer faces, if that is shown */
  reason = null;

  /** @param {Target | null} target */
  point(target) {
    if (isSameTarget(target, this.target)) return;
    this.target = target;
    this.emit();
  }

  /** @param {number[]} edges */
  mark(edges) {
    this.marked = edges;
    this.emit();
  }

  /** @param {Hover["reason"]} reason */
  explain(reason) {
    this.reason = reason;
    this.emit();
  }
}

/** What the sketch and the drawing have in common: selecting, and the edits that pointer, keys and buttons share. */

import { clipOf, insertClip } from "../document/clip.js";
import { addEdge, remove, selectionOf } from "../document/edits.js";
import { addGroup, groupOf, removeGroup } from "../document/groups.js";
import { textOf } from "../document/model.js";
import { usualGap } from "../document/placement.js";
import { announce } from "../dom.js";
import { Emitter } from "../emitter.js";
import { isSameTarget, paintHalos, paintRings, pick } from "../view/highlight.js";
import { rename, renameGroup } from "./rename.js";

/** @import {App} from "../app.js" */
/** @import {Selection} from "../document/edits.js" */
/** @import {GraphDocument} from "../document/model.js" */
/** @import {Manner} from "../document/store.js" */
/** @import {Pointer} from "../view/gestures.js" */
/** @import {Target} from "../view/highlight.js" */
/** @import {Pen} from "../view/pen.js" */
/** @import {Viewport} from "../view/viewport.js" */

const DOUBLE_CLICK_MS = 400;

/**
 * It emits when its tool, the selection or its scene has changed.
 * @extends {Emitter}
 */
export class Editor extends Emitter {
  /** @type {{paint?: (pen: Pen) => void} | null} the mode of the drag that is going on */
  mode = null;
  /** Whether the edit that the store is telling of was made here. */
  isCommitting = false;
  /** @type {{target: Target | null, time: number}} */
  #lastClick = { target: null, time: 0 };

  /** @param {App} app @param {Viewport} viewport */
  constructor(app, viewport) {
    super();
    this.app = app;
    this.viewport = viewport;
    app.hover.watch(() => viewport.repaint());
    app.selected.watch(() => {
      viewport.repaint();
      this.emit();
    });
  }

  get document() {
    return this.app.store.sketch;
  }

  get selection() {
    return this.app.selected.selection;
  }

  get hasSelection() {
    return this.selection.vertices.size + this.selection.edges.size > 0;
  }

  /** Whether the scene has the document's vertices and edges, under the same indices. */
  get isInStep() {
    return true;
  }

  /**
   * The one thing that is selected, if it is just one.
   * @returns {Target | null}
   */
  get single() {
    const { vertices, edges } = this.selection;
    if (vertices.size + edges.size !== 1) return null;
    return { kind: vertices.size ? "vertex" : "edge", index: [...vertices, ...edges][0] };
  }

  /** The group whose members are just the selected vertices. */
  get group() {
    return groupOf(this.document, this.selection.vertices);
  }

  /** @param {Editor["mode"]} mode */
  setMode(mode) {
    this.mode = mode;
    this.viewport.repaint();
  }

  /** @param {Selection} selection */
  select(selection) {
    this.app.selected.set(selection, this);
  }

  selectAll() {
    this.select(selectionOf(this.document.nodes.keys(), this.document.edges.keys()));
  }

  /**
   * Select a vertex or an edge, or with `adds`, put it into the selection or take it out.
   * @param {Target} target @param {boolean} adds
   */
  toggle(target, adds) {
    const selection = adds ? selectionOf(this.selection.vertices, this.selection.edges) : selectionOf();
    const members = target.kind === "vertex" ? selection.vertices : selection.edges;
    if (!members.delete(target.index)) members.add(target.index);
    this.select(selection);
  }

  /**
   * Make an edit under which the selected indices keep their meaning.
   * @param {GraphDocument} document @param {Manner} [manner]
   */
  commit(document, manner) {
    this.isCommitting = this.app.selected.isKept = true;
    this.app.store.edit(document, manner);
    this.isCommitting = this.app.selected.isKept = false;
  }

  /** @param {Pointer} pointer */
  targetAt({ point, slack }) {
    return this.isInStep ? pick(this.viewport, point, slack) : null;
  }

  /** @param {Pointer} pointer */
  vertexAt(pointer) {
    const target = this.targetAt(pointer);
    return target?.kind === "vertex" ? target.index : null;
  }

  /** @param {Pointer} pointer */
  click(pointer) {
    const target = this.targetAt(pointer);
    this.app.hover.point(target);
    const isDouble =
      isSameTarget(target, this.#lastClick.target) && performance.now() - this.#lastClick.time < DOUBLE_CLICK_MS;
    this.#lastClick = { target, time: performance.now() };
    if (target && isDouble && !pointer.shift) rename(this, target);
    else this.activate(pointer);
  }

  /**
   * Select what is there, or else clear the selection.
   * @param {Pointer} pointer @returns {boolean} whether there was either to do
   */
  activate(pointer) {
    const [target, hadSelection] = [this.targetAt(pointer), this.hasSelection];
    if (target) this.toggle(target, pointer.shift);
    else if (hadSelection && !pointer.shift) this.select(selectionOf());
    return target !== null || hadSelection;
  }

  /** @param {number} from @param {number} to */
  connect(from, to) {
    this.select(selectionOf());
    this.commit(addEdge(this.document, from, to));
    announce(`Joined ${textOf(this.document.nodes[from])} and ${textOf(this.document.nodes[to])}`);
  }

  /** Join the vertex that was selected first to each of the others. */
  connectSelection() {
    const [from, ...others] = this.selection.vertices;
    if (others.length === 0) return;
    this.select(selectionOf());
    this.commit(others.reduce((document, to) => addEdge(document, from, to), this.document));
    announce("Joined");
  }

  removeSelection() {
    if (!this.hasSelection) return;
    const rest = remove(this.document, this.selection);
    this.select(selectionOf());
    this.commit(rest);
    announce("Deleted");
  }

  groupSelection() {
    if (this.selection.vertices.size === 0) return;
    if (!this.group) this.commit(addGroup(this.document, this.selection.vertices));
    if (this.group) renameGroup(this, this.group);
  }

  ungroupSelection() {
    if (!this.group) return;
    this.commit(removeGroup(this.document, this.group));
    announce("Ungrouped");
  }

  /** @param {GraphDocument} clip it is selected afterwards */
  paste(clip = clipOf(this.document, this.selection)) {
    const { nodes, edges } = this.document;
    this.app.store.edit(insertClip(this.document, clip, usualGap(this.document)));
    const vertices = clip.nodes.map((_, v) => nodes.length + v);
    this.select(
      selectionOf(
        vertices,
        clip.edges.map((_, e) => edges.length + e),
      ),
    );
    announce("Pasted");
  }

  /** @param {Pen} pen */
  paintSelection(pen) {
    paintHalos(pen, pen.colors.glow, [], this.selection.edges);
    paintRings(pen, this.selection.vertices);
    this.mode?.paint?.(pen);
  }
}

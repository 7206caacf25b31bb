/**
 * A CodeMirror editor that can mark a fault in its line. It lives in a shadow root: only there does CodeMirror add its
 * styles in a way that the page's content security policy allows.
 */

import { defaultKeymap, history, historyKeymap } from "../../vendor/codemirror/commands.js";
import { tags } from "../../vendor/codemirror/highlight.js";
import { HighlightStyle, indentUnit, StreamLanguage, syntaxHighlighting } from "../../vendor/codemirror/language.js";
import { EditorState, StateEffect, StateField } from "../../vendor/codemirror/state.js";
import { Decoration, EditorView, keymap, lineNumbers, placeholder, WidgetType } from "../../vendor/codemirror/view.js";
import { element } from "../dom.js";

/**
 * @typedef {{line: number, message: string}} Fault
 * @typedef {object} Settings
 * @property {string} label
 * @property {string} example shown while the editor is empty
 * @property {import("../../vendor/codemirror/language.js").StreamParser<any>} syntax
 * @property {() => void} onInput
 * @property {() => void} onSubmit for Ctrl and Enter
 */

const COLOURS = HighlightStyle.define([
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
  { tag: [tags.keyword, tags.operator], color: "var(--accent)" },
  { tag: [tags.string, tags.number], color: "var(--good)" },
]);

const THEME = EditorView.theme({
  "&": { height: "100%" },
  "&.cm-focused": { outline: "2px solid var(--accent)", outlineOffset: "-2px" },
  ".cm-scroller": { fontFamily: "var(--mono)", fontVariantLigatures: "none", lineHeight: "1.6" },
  "&.cm-editor .cm-content": { caretColor: "var(--ink)" },
  "&.cm-editor .cm-gutters": { border: "none", background: "none", color: "var(--muted)" },
  ".cm-placeholder": { color: "var(--muted)" },
  ".faulty": { background: "var(--bad-soft)", textDecoration: "underline wavy var(--bad)" },
  ".fault": {
    padding: "0 6px 2px",
    background: "var(--bad-soft)",
    color: "var(--bad)",
    font: "0.86rem/1.3 Inter, system-ui, sans-serif",
  },
});

class FaultMessage extends WidgetType {
  /** @param {string} message */
  constructor(message) {
    super();
    this.message = message;
  }

  toDOM() {
    return element("div", { class: "fault", "aria-hidden": "true" }, this.message);
  }
}

/** @type {import("../../vendor/codemirror/state.js").StateEffectType<Fault | null>} */
const SET_FAULT = StateEffect.define();

const FAULT_MARKS = StateField.define({
  create: () => Decoration.none,
  update(marks, { changes, effects, newDoc }) {
    const effect = effects.find((candidate) => candidate.is(SET_FAULT));
    if (!effect) return marks.map(changes);
    if (!effect.value) return Decoration.none;
    const { from, to } = newDoc.line(Math.max(1, Math.min(effect.value.line, newDoc.lines)));
    const widget = new FaultMessage(effect.value.message);
    const below = Decoration.widget({ widget, block: true, side: 1 });
    return Decoration.set([Decoration.line({ class: "faulty" }).range(from), below.range(to)]);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/**
 * Left to itself, the browser would carry the colour of the old text over in an inline style, which is forbidden here.
 * @param {InputEvent} event @param {EditorView} view
 */
function typeOverSelection(event, view) {
  // Only Chromium does that, and only there has a shadow root a selection of its own.
  const chosen = /** @type {{getSelection?: () => Selection | null}} */ (view.root).getSelection?.();
  if (event.inputType !== "insertText" || event.data === null || event.isComposing || !chosen?.toString()) return false;
  // The editor may not have heard of the selection yet.
  if (view.state.selection.main.empty) {
    const range = chosen.getRangeAt(0);
    const anchor = view.posAtDOM(range.startContainer, range.startOffset);
    view.dispatch({ selection: { anchor, head: view.posAtDOM(range.endContainer, range.endOffset) } });
  }
  view.dispatch(view.state.replaceSelection(event.data), { userEvent: "input.type", scrollIntoView: true });
  return true;
}

export class CodeEditor {
  #extensions;
  #view;

  /** @param {HTMLElement} host @param {Settings} settings */
  constructor(host, { label, example, syntax, onInput, onSubmit }) {
    const submit = () => {
      onSubmit();
      return true;
    };
    this.#extensions = [
      lineNumbers(),
      history(),
      keymap.of([{ key: "Mod-Enter", run: submit }, ...defaultKeymap, ...historyKeymap]),
      StreamLanguage.define(syntax),
      syntaxHighlighting(COLOURS),
      indentUnit.of("    "),
      placeholder(example),
      FAULT_MARKS,
      THEME,
      EditorView.lineWrapping,
      EditorView.contentAttributes.compute([FAULT_MARKS], (state) => ({
        "aria-label": label,
        "aria-invalid": String(state.field(FAULT_MARKS).size > 0),
        tabindex: "0",
      })),
      EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onInput()),
    ];
    const root = host.shadowRoot ?? host.attachShadow({ mode: "open" });
    this.#view = new EditorView({ root, parent: root, extensions: this.#extensions });
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  /**
   * Other text, with no history and no fault. This is no input.
   * @param {string} text
   */
  reset(text) {
    if (text.replace(/\r\n?/g, "\n") === this.text) return this.mark(null);
    const { scrollTop } = this.#view.scrollDOM;
    this.#view.setState(EditorState.create({ doc: text, extensions: this.#extensions }));
    this.#view.scrollDOM.scrollTop = scrollTop;
  }

  /** @param {Fault | null} fault */
  mark(fault) {
    this.#view.dispatch({ effects: SET_FAULT.of(fault) });
  }

  focus() {
    this.#view.focus();
  }
}

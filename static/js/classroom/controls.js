/** What the viewer can choose in a step besides its figures: rows of tables, values of sliders, and an answer. */

import { element, fill } from "../dom.js";

/** @import {Choices} from "./place.js" */
/** @import {Question, Slider, Table} from "./source.js" */

/** @param {Table} table @param {number} row @returns {Choices} what a click on that row sets */
export function rowChoices({ choice, also, first }, row) {
  return { ...also, [choice]: String(first + row) };
}

/** @param {Table} table @param {(choices: Choices) => void} choose */
export function tableElement(table, choose) {
  const { caption, columns, rows, marked, choice } = table;
  const headings = columns.map((name) => element("th", { scope: "col" }, name));
  const head = element("tr", {}, choice !== "" && element("td", { class: "handle" }), ...headings);
  const body = rows.map((cells, i) => {
    const isTabStop = i === (marked ?? 0);
    const handle = element("button", {
      "aria-label": `Row ${table.first + i + 1}`,
      "aria-pressed": String(i === marked),
      "data-key": isTabStop && `row-${choice}`,
      tabindex: isTabStop ? 0 : -1,
    });
    const onclick = () => {
      handle.focus({ preventScroll: true }); // so that the arrow keys go on in this table
      choose(rowChoices(table, i));
    };
    return element(
      "tr",
      { class: i === marked && "marked", onclick: choice !== "" && onclick },
      choice !== "" && element("td", { class: "handle" }, handle),
      ...cells.map((cell) => element("td", { class: cell === "F" ? "in-f" : cell.endsWith("×") && "misfit" }, cell)),
    );
  });
  const grid = element("table", { "aria-label": caption }, element("thead", {}, head), element("tbody", {}, ...body));
  const scroller = element("div", { class: "scroller", tabindex: choice === "" && 0, "data-choice": choice }, grid);
  return element("figure", { class: "table" }, element("figcaption", {}, caption), scroller);
}

/** A question with a button for each answer. A wrong one gets a hint, and another try. @param {Question} question */
export function questionElement({ text, answers }) {
  const reply = element("p", { class: "reply", "aria-live": "polite" });
  const buttons = answers.map(({ text: answer, why, isRight }) => {
    const button = element("button", { "aria-pressed": "false" }, answer);
    button.onclick = () => {
      for (const other of buttons) other.setAttribute("aria-pressed", String(other === button));
      fill(
        reply,
        element("strong", { class: isRight ? "right" : "wrong" }, isRight ? "Right." : "Not quite."),
        " ",
        why,
      );
    };
    return button;
  });
  const asked = element("div", { class: "asked" }, element("p", {}, text), ...buttons);
  return element("div", { class: "question", role: "group", "aria-label": "Question" }, asked, reply);
}

/**
 * Scroll a table, and nothing around it, until its marked row can be seen.
 * @param {Element} scroller
 */
export function revealMarkedRow(scroller) {
  const row = scroller.querySelector(".marked")?.getBoundingClientRect();
  if (!row) return;
  const { top, bottom } = scroller.getBoundingClientRect();
  scroller.scrollTop += Math.max(0, row.bottom + row.height - bottom) - Math.max(0, top + 2 * row.height - row.top);
}

/**
 * A slider that is already there is kept, so that a drag goes on while the step is redrawn.
 * @param {HTMLElement} area @param {Slider[]} sliders @param {(choices: Choices) => void} choose
 */
export function showSliders(area, sliders, choose) {
  const names = sliders.map(({ name }) => name).join();
  if (area.dataset.names !== names) fill(area, ...sliders.map(sliderElement));
  area.dataset.names = names;
  area.querySelectorAll("input").forEach((input, i) => {
    const { name, values, value } = sliders[i];
    const say = (/** @type {string} */ text) => {
      input.setAttribute("aria-valuetext", text);
      fill(/** @type {Element} */ (input.nextElementSibling), text);
    };
    input.max = String(values.length - 1);
    input.disabled = values.length < 2;
    input.valueAsNumber = values.indexOf(value);
    say(value);
    input.oninput = () => {
      say(values[input.valueAsNumber]);
      choose({ [name]: values[input.valueAsNumber] });
    };
  });
}

/** @param {Slider} slider */
function sliderElement({ label }) {
  // After a drag, the arrow keys belong to the lesson again.
  /** @type {HTMLInputElement} */
  const input = element("input", { type: "range", min: 0, "aria-label": label, onpointerup: () => input.blur() });
  return element("label", { class: "slider" }, label, input, element("strong", { "aria-hidden": "true" }));
}

/** Small helpers for building the page. Text only ever enters it as text nodes, so a label cannot become markup. */

const SVG = "http://www.w3.org/2000/svg";
const ICONS = new URL("../icons.svg", import.meta.url).href;

/** @typedef {Node | string | null | undefined | false} Child */

/**
 * Make an element. A function-valued attribute such as `onclick` is a listener; false and undefined are left out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | undefined | ((event: any) => unknown)>} [attributes]
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") Object.assign(made, { [name]: value });
    else if (value !== false && value !== undefined) made.setAttribute(name, value === true ? "" : String(value));
  }
  fill(made, ...children);
  return made;
}

/** @param {Element} parent @param {Child[]} children */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.filter((child) => typeof child === "string" || child instanceof Node));
}

/** @param {string} id @returns {HTMLElement} */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/** @param {string} name a symbol of icons.svg */
export function icon(name) {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("class", "icon");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(SVG, "use")).setAttribute("href", `${ICONS}#${name}`);
  return svg;
}

/** @param {string} name @param {string} label @param {() => unknown} onclick @param {string} [extraClass] */
export function iconButton(name, label, onclick, extraClass = "") {
  const attributes = { type: "button", class: `quiet ${extraClass}`, title: label, "aria-label": label, onclick };
  return element("button", attributes, icon(name));
}

/**
 * A control with its name above it.
 * @param {string} name @param {HTMLElement} control @param {Child} [help]
 */
export function field(name, control, help) {
  const small = help && element("small", {}, help);
  return element("label", { class: "field" }, element("span", {}, name), control, small);
}

/** @param {string} name @param {Record<string, string>} choices the text for each value @param {string} [value] */
export function select(name, choices, value) {
  const options = Object.entries(choices).map(([key, text]) =>
    element("option", { value: key, selected: key === value }, text),
  );
  return element("select", { name }, ...options);
}

/** @param {string} name @param {string} text @param {boolean} [checked] */
export function checkbox(name, text, checked = false) {
  return element("label", { class: "checkbox" }, element("input", { type: "checkbox", name, checked }), text);
}

/**
 * Check one radio button of a group.
 * @param {HTMLElement} group @param {string} value
 */
export function checkRadio(group, value) {
  for (const input of group.querySelectorAll("input")) input.checked = input.value === value;
}

/** @param {HTMLElement} group @param {(value: string) => void} listener */
export function onRadio(group, listener) {
  group.addEventListener("change", ({ target }) => listener(/** @type {HTMLInputElement} */ (target).value));
}

/**
 * Whether keys and pastes belong to a field.
 * @param {EventTarget | null} target
 */
export function isTyping(target) {
  return (
    target instanceof Element &&
    target.matches(".code-editor, textarea, select, input:not([type=radio], [type=checkbox])")
  );
}

/**
 * Say something to screen readers only.
 * @param {string} text
 */
export function announce(text) {
  byId("announcer").textContent = text;
}

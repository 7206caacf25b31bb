/**
 * A student's Python, whose graph is then opened. Code comes only from this editor, and runs only on a press of Run. It
 * has a Python of its own, so it cannot disturb the solver, and Stop can end it whatever it does.
 */

import { python } from "../../vendor/codemirror/python.js";
import { byId } from "../dom.js";
import { showNotes } from "../panels/messages.js";
import { browserStorage } from "../saving.js";
import { Solver } from "../solver/client.js";
import { messageOf, sentence } from "../words.js";
import { CodeEditor } from "./code-editor.js";

const KEY = "nof.python";
const EXAMPLE = `import networkx as nx

G = nx.wheel_graph(7)
G.add_edge(1, "tail")
print(G, nx.is_planar(G))
`;

export class PythonTab {
  /** @type {Solver | null} */
  #python = null;
  #isRunning = false;
  #opener;
  #editor;

  /** @param {import("../opener.js").Opener} opener */
  constructor(opener) {
    this.#opener = opener;
    this.#editor = new CodeEditor(byId("python-code"), {
      label: "Python code",
      example: "G = nx.petersen_graph()",
      syntax: python,
      onInput: () => this.#save(),
      onSubmit: () => this.#run(),
    });
    this.#editor.reset(browserStorage()?.shared.getItem(KEY) ?? EXAMPLE);
    byId("run").onclick = () => this.#run();
    byId("halt").onclick = () => {
      this.#python?.close();
      this.#python = null;
    };
    this.#show(false, "Run draws the graph in G.");
  }

  show() {
    this.#editor.focus();
  }

  #save() {
    try {
      browserStorage()?.shared.setItem(KEY, this.#editor.text);
    } catch {
      this.#show(this.#isRunning, "The browser has no room to save this code.", true);
    }
  }

  async #run() {
    if (this.#isRunning) return;
    this.#editor.mark(null);
    this.#show(true, this.#python ? "Running…" : "Loading networkx…");
    byId("python-output").textContent = "";
    const onOutput = (/** @type {string} */ text) => byId("python-output").append(text);
    const onProgress = (/** @type {{phase: string}} */ { phase }) =>
      phase === "running" && this.#show(true, "Running…");
    try {
      this.#python ??= new Solver();
      const { document, notes } = await this.#python.call(
        "script",
        { code: this.#editor.text },
        { onOutput, onProgress },
      );
      this.#opener.open(document);
      this.#show(false, notes.map(sentence).join(" "));
    } catch (caught) {
      const { name, line, message } = /** @type {import("../solver/client.js").SolverError} */ (caught);
      if (name === "AbortError") return this.#show(false, "Stopped.");
      if (line) this.#editor.mark({ line, message });
      this.#show(false, line ? `Line ${line}: ${message}` : sentence(messageOf(caught)), true);
    }
  }

  /** @param {boolean} isRunning @param {string} text @param {boolean} [problem] */
  #show(isRunning, text, problem = false) {
    const hadFocus = document.activeElement === byId(this.#isRunning ? "halt" : "run");
    this.#isRunning = isRunning;
    byId("run").hidden = isRunning;
    byId("halt").hidden = !isRunning;
    if (hadFocus) byId(isRunning ? "halt" : "run").focus();
    showNotes(byId("python-notes"), text ? [{ text, problem }] : []);
  }
}

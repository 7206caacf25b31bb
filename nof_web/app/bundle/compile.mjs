// Runs a Python script in Pyodide under Node. Usage: node compile.mjs PYODIDE_FOLDER JOB_FOLDER
// The script is job.py in the job's folder, which it sees as /job.

import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [runtime, job] = process.argv.slice(2);
try {
  const { loadPyodide } = await import(pathToFileURL(join(runtime, "pyodide.mjs")).href);
  // Bytecode without the columns of its instructions is an eighth smaller, and a traceback still has its lines.
  const env = { PYTHONHASHSEED: "0", PYTHONNODEBUGRANGES: "1" };
  const pyodide = await loadPyodide({ indexURL: runtime, env });
  pyodide.mountNodeFS("/job", job);
  pyodide.runPython("exec(open('/job/job.py', encoding='utf-8').read())");
} catch (error) {
  console.error(String(error).trim().split("\n").slice(-4).join(" "));
  process.exit(1);
}

// Runs the tests' Python with these arguments: $TRIBUTARY_PYTHON, or else an environment that it keeps under .cache.
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { delimiter, resolve } from "node:path";

const REQUIREMENTS = "test/spark/requirements.txt";
const FOLDER = resolve(".cache/python");
const INSTALLED = `${FOLDER}/requirements.txt`;

function ownPython() {
  const python = `${FOLDER}/bin/python`;
  if (existsSync(INSTALLED) && readFileSync(INSTALLED).equals(readFileSync(REQUIREMENTS))) return python;
  const toStderr = { stdio: ["ignore", 2, 2] };
  execFileSync("python3", ["-m", "venv", "--clear", FOLDER], toStderr);
  execFileSync(python, ["-m", "pip", "install", "--quiet", "--requirement", REQUIREMENTS], toStderr);
  copyFileSync(REQUIREMENTS, INSTALLED);
  return python;
}

const python = process.env.TRIBUTARY_PYTHON || ownPython();
const PYTHONPATH = ["test/spark", "integrations/spark/src"].map((folder) => resolve(folder)).join(delimiter);
const env = { ...process.env, PYTHONPATH };
const { status, error } = spawnSync(python, process.argv.slice(2), { stdio: "inherit", env });
if (error) console.error(`Cannot run ${python}: ${error.message}`);
process.exit(status ?? 1);

import { createInterface, type Interface } from "node:readline/promises";
import { splitStatements } from "@tributary/sql";
import { Completer } from "./completion.js";
import type { History } from "./history.js";
import type { Session } from "./session.js";

const PROMPT = "tributary> ";
const CONTINUATION = "      ...> ";
const STILL_OPEN = "A statement is still open. End it with ; or drop it with Ctrl-C.\n";

const HELP = `End a statement with ; to run it. SHOW TABLES; and DESCRIBE name; tell what there is.
  Tab      completes tables, columns and functions
  Ctrl-C   cancels the query, or drops what you have typed
  clear    forgets this session's views and settings
  exit     or Ctrl-D leaves
`;

/** Reads statements from standard input and runs them. It prompts only if it has a history, as on a terminal. */
export class Shell {
  private readonly lines: Interface;
  private readonly completer: Completer;
  /** The start of a statement that has not ended yet. */
  private unfinished = "";
  private running?: AbortController;
  private failed = false;

  constructor(
    private readonly session: Session,
    private readonly history?: History,
  ) {
    this.completer = new Completer(session);
    this.lines = createInterface({
      input: process.stdin,
      output: process.stderr,
      terminal: history !== undefined,
      history: history?.entries.slice(),
      completer: (before) => this.completer.complete(before, this.unfinished + this.lines.line),
    });
    this.lines.on("SIGINT", () => this.interrupt());
  }

  /** Tells whether all went well. A script stops at its first failure. */
  async run(): Promise<boolean> {
    // Readline remembers lines. It is given whole statements instead.
    let recalled: string[] = [];
    this.lines.on("history", (entries) => {
      recalled = entries;
    });
    this.prompt();
    for await (const line of this.lines) {
      const command = /^[\\.]?(exit|quit|q|help|clear);?$/i.exec(line.trim())?.[1].toLowerCase();
      if (/^\s*(exit|quit)\s*$/i.test(line) && this.unfinished !== "" && this.history) process.stderr.write(STILL_OPEN);
      if (command === undefined || this.unfinished !== "") await this.read(`${line}\n`);
      else if (command === "help") process.stderr.write(HELP);
      else if (command === "clear") this.session.clear();
      else break;
      if (this.failed && !this.history) return false;
      if (this.history) recalled.splice(0, Infinity, ...this.history.entries);
      this.prompt();
    }
    if (!this.history) await this.read("\n;");
    return this.history !== undefined || !this.failed;
  }

  private async read(text: string): Promise<void> {
    const typed = this.unfinished + text;
    const { complete, rest } = splitStatements(typed);
    this.unfinished = rest.replace(/^\s*(?:--.*\s*)*$/, "");
    if (this.unfinished === "") this.history?.add(typed);
    for (const statement of complete) {
      this.running = new AbortController();
      const started = performance.now();
      this.failed = !(await this.session.run(statement.trim(), this.running.signal));
      this.running = undefined;
      this.completer.forget();
      if (this.failed) return;
      if (this.history) process.stderr.write(`(${Math.round(performance.now() - started)} ms)\n`);
    }
    // A quote that is still open at the end of a script has taken in the last `;`. The parser names the fault.
    if (text.endsWith(";") && this.unfinished !== "") {
      this.failed = !(await this.session.run(typed.slice(0, -text.length), new AbortController().signal));
    }
  }

  private interrupt(): void {
    if (this.running) {
      this.running.abort();
      return;
    }
    this.unfinished = "";
    this.lines.write(null, { ctrl: true, name: "e" });
    this.lines.write(null, { ctrl: true, name: "u" });
    process.stderr.write("\n");
    this.prompt();
  }

  private prompt(): void {
    if (!this.history) return;
    this.lines.setPrompt(this.unfinished === "" ? PROMPT : CONTINUATION);
    this.lines.prompt(true);
  }
}

import { readJsonAnswer } from "@tributary/client/streams";
import type { Backend } from "../backends/contract.js";
import { execute } from "../execute.js";
import type { OutputFormat } from "../output-formats.js";
import { printQueryError, printWarning } from "../terminal/messages.js";

const LEADING_COMMENTS = /^(?:\s|--.*|\/\*[\s\S]*?\*\/)*/;
/** Statements that change what later ones see. `SET` without `=` only shows settings. */
const LASTING = /^(?:(?:create|drop|reset)\b|set\b(?:[^=]*=|\s+time\s+zone\b))/i;

/** Views and settings last for one request, so a session sends those it has made before every statement. */
export class Session {
  private preamble = "";
  /** They come again with every statement, and are shown only the first time. */
  private preambleWarnings: readonly string[] = [];

  constructor(
    private readonly backend: Backend,
    private readonly format: OutputFormat,
  ) {}

  /** Prints the statement's result or its error, and tells whether it succeeded. */
  async run(statement: string, signal: AbortSignal): Promise<boolean> {
    const sql = this.preamble + statement;
    try {
      if (LASTING.test(statement.replace(LEADING_COMMENTS, ""))) {
        const { warnings } = await this.ask(statement, signal);
        this.warn(warnings);
        this.preambleWarnings = warnings;
        this.preamble = `${sql}\n;\n`;
      } else {
        this.warn(await execute(this.backend, sql, { format: this.format, signal }));
      }
      return true;
    } catch (error) {
      if (signal.aborted) process.stderr.write("cancelled\n");
      else await printQueryError(error, sql, this.preamble.split("\n").length - 1);
      return false;
    }
  }

  /** Runs a statement without printing anything. */
  async ask(statement: string, signal: AbortSignal): Promise<{ rows: unknown[][]; warnings: readonly string[] }> {
    const { bytes } = await this.backend.run(this.preamble + statement, "json", { signal });
    const answer = await readJsonAnswer(bytes);
    const batches: unknown[][][] = [];
    for await (const batch of answer.batches) batches.push(batch);
    return { rows: batches.flat(), warnings: answer.summary().warnings };
  }

  /** Forgets all views and settings. */
  clear(): void {
    this.preamble = "";
    this.preambleWarnings = [];
  }

  private warn(warnings: readonly string[]): void {
    for (const warning of warnings) if (!this.preambleWarnings.includes(warning)) printWarning(warning);
  }
}

import { appendFileSync, readFileSync, writeFileSync } from "node:fs";

const HISTORY_SIZE = 1000;

/** Statements from session to session, a line each. A file that cannot be read or written is no reason to stop. */
export class History {
  /** The newest first, as readline has them. */
  readonly entries: string[] = [];

  constructor(private readonly file: string) {
    try {
      const lines = readFileSync(file, "utf8").split("\n").filter(Boolean);
      const kept = lines.slice(-HISTORY_SIZE);
      this.entries = kept.toReversed();
      if (lines.length > 2 * HISTORY_SIZE) writeFileSync(file, `${kept.join("\n")}\n`);
    } catch {}
  }

  /** A statement of several lines comes back as one, unless a comment in it would swallow the rest. */
  add(statement: string): void {
    const lines = statement.split("\n").flatMap((line) => line.trim() || []);
    for (const entry of statement.includes("--") ? lines : [lines.join(" ")]) {
      if (entry === "" || entry === this.entries[0]) continue;
      this.entries.unshift(entry);
      try {
        appendFileSync(this.file, `${entry}\n`, { mode: 0o600 });
      } catch {}
    }
  }
}

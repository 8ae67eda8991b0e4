// Flags' values, from text.
import { InvalidArgumentError } from "commander";
import { UsageError } from "./exit.js";

export type Pairs = Readonly<Record<string, string>>;

const MIN_MEMORY = 2 ** 20;

export function integerBetween(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : Number.NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

/** `MB` is a power of 1,000. `MiB` is a power of 1,024, and so is `m`, as in Spark. */
export function parseSize(text: string): number {
  const [, amount, prefix = "", unit = ""] = /^(\d+(?:\.\d+)?) ?(?:([kmgt])(ib?|b)?|b)?$/i.exec(text) ?? [];
  const power = prefix === "" ? 0 : "kmgt".indexOf(prefix.toLowerCase()) + 1;
  const bytes = Math.floor(Number(amount) * (unit.toLowerCase() === "b" ? 1000 : 1024) ** power);
  if (bytes >= MIN_MEMORY) return bytes;
  throw new InvalidArgumentError("Give a size of at least 1MiB, such as 512MiB or 4GB.");
}

export function parseBoolean(text: string): boolean {
  if (/^(true|1|yes)$/i.test(text)) return true;
  if (/^(false|0|no)$/i.test(text)) return false;
  throw new InvalidArgumentError("Give true or false.");
}

export function parseUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol === "http:" || url?.protocol === "https:") return text;
  throw new InvalidArgumentError("Give a URL such as http://127.0.0.1:8080.");
}

export function addPair(text: string, pairs: Pairs = {}): Pairs {
  const equals = text.indexOf("=");
  if (equals < 1) throw new InvalidArgumentError("Give it as KEY=VALUE.");
  return { ...pairs, [text.slice(0, equals).trim()]: text.slice(equals + 1) };
}

export function addAddresses(text: string, addresses: readonly string[] = []): readonly string[] {
  const added = text.trim().split(/[\s,]+/);
  const isAddress = (address: string): boolean => {
    const port = Number(/^(?:\[[\da-f:.]+\]|[\w.-]+):(\d+)$/i.exec(address)?.[1]);
    return port >= 1 && port <= 65535;
  };
  if (!added.every(isAddress)) throw new InvalidArgumentError("Give it as HOST:PORT.");
  return [...addresses, ...added];
}

/** JSON is the value that it spells, and any other text is a string: `7` is a number, `007` and `"7"` are strings. */
export function parseParameter(text: string): unknown {
  if (/^-?[1-9]\d*$/.test(text) && !Number.isSafeInteger(Number(text))) {
    return { type: BigInt.asIntN(64, BigInt(text)) === BigInt(text) ? "bigint" : "decimal(38,0)", value: text };
  }
  let value: unknown;
  let rounded = false;
  try {
    value = JSON.parse(text, (_, item) => {
      rounded ||= Number.isInteger(item) && !Number.isSafeInteger(item);
      return item;
    });
  } catch {
    return text;
  }
  if (typeof value === "number" && /[.e]/i.test(text)) return { type: "double", value: text.trim() };
  if (!rounded) return value;
  throw new UsageError(`JSON would round a number in ${text}. Write it as {"type": "bigint", "value": "DIGITS"}.`);
}

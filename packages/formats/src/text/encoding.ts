import { isUtf8 } from "node:buffer";
import { QueryError } from "@tributary/agg-core";
import { unreadableFile } from "../store/store.js";

export const UTF8 = "utf-8";
const WINDOWS_1252 = "windows-1252";

const BYTE_ORDER_MARKS = [
  ["\xef\xbb\xbf", UTF8],
  ["\xff\xfe\0\0", "utf-32le"],
  ["\0\0\xfe\xff", "utf-32be"],
  ["\xff\xfe", "utf-16le"],
  ["\xfe\xff", "utf-16be"],
];

/** Files that are taken for text by mistake, by how they start. */
const NOT_TEXT = [
  ["PK\x03\x04", "a ZIP archive or an Excel workbook"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook"],
  ["\x28\xb5\x2f\xfd", "compressed with Zstandard"],
  ["\xfd7zXZ", "compressed with xz"],
  ["BZh91AY", "compressed with bzip2"],
  ["Obj\x01", "an Avro file"],
  ["\x89PNG", "an image"],
];

/** Whether a piece of the file can be decoded by itself, and its separators found without decoding it. */
export function isSeekable(encoding: string): boolean {
  return encoding === UTF8 || /^(windows-125|iso-8859-|koi8-|macintosh)/.test(encoding);
}

/** `samples` are runs of whole lines, and the first starts the file. A byte-order mark outranks the user's word. */
export function detectEncoding(path: string, samples: readonly Buffer[], given: string | undefined): string {
  const [head] = samples;
  const start = head.toString("latin1", 0, 8);
  const kind = NOT_TEXT.find(([signature]) => start.startsWith(signature));
  if (kind) throw unreadableFile(path, `it is ${kind[1]}, and CSV and JSON must be plain text or gzip`);
  const encoding =
    BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? (given ? canonical(given) : wideEncoding(head));
  if (encoding?.startsWith("utf-32")) throw unreadableFile(path, "it is in UTF-32; save it as UTF-8 or UTF-16");
  if (encoding) return encoding;
  if (head.subarray(0, 1024).includes(0)) {
    const way = "If it is text all the same, name its character set with the option encoding";
    throw unreadableFile(path, `it is neither Parquet nor Arrow, and has a NUL byte, which text has not. ${way}`);
  }
  // A few bad bytes in UTF-8 are damage, which is reported with its line. Reading it all another way would garble it.
  return samples.every((sample) => isUtf8(sample)) || samples.some(isMostlyUtf8) ? UTF8 : WINDOWS_1252;
}

/** A code page cannot be told from the bytes, so the user hears which one was taken. */
export function encodingWarnings(path: string, encoding: string, given: string | undefined): string[] {
  if (given !== undefined || encoding !== WINDOWS_1252) return [];
  return [`'${path}' is not UTF-8, and is read as Windows-1252. The option encoding names another character set.`];
}

function canonical(name: string): string {
  try {
    return new TextDecoder(name.replace(/^(utf|windows)[-_]?/i, "$1-").replace(/-sig$/i, "")).encoding;
  } catch {
    throw new QueryError("INVALID_PARAMETER_VALUE", `The option encoding names an unknown character set: '${name}'.`);
  }
}

/** UTF-16 without a mark shows in the zero half of each ASCII character. */
function wideEncoding(head: Buffer): string | undefined {
  const start = head.subarray(0, 256);
  const zeros = [0, 0];
  for (const [index, byte] of start.entries()) if (byte === 0) zeros[index & 1]++;
  if (Math.max(...zeros) <= start.length / 8 || Math.min(...zeros) > start.length / 16) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function isMostlyUtf8(sample: Buffer): boolean {
  let balance = 0;
  for (const [character] of sample.toString().matchAll(/\P{ASCII}/gu)) balance += character === "\ufffd" ? -1 : 1;
  return balance > 0;
}

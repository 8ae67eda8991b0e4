import type { DialectName } from "@tributary/agg-core";
import { type ResultFormat, WRITERS } from "@tributary/formats/writers";
import type { QueryRequest } from "../engine/contract.js";
import { invalidRequest } from "./errors.js";

/** JSON, or the bare SQL. */
export type QueryBody =
  | string
  | {
      readonly sql: string;
      readonly dialect?: DialectName;
      readonly params?: Readonly<Record<string, unknown>>;
      readonly settings?: Readonly<Record<string, string | number | boolean>>;
    };

const FORMATS = Object.keys(WRITERS) as ResultFormat[];
const LONG_INTEGER = /[:,[]\s*(-?\d{16,})(?=\s*[,}\]])/g;

const decoder = new TextDecoder("utf-8", { fatal: true });

export function parseText(bytes: Uint8Array): string {
  try {
    return decoder.decode(bytes);
  } catch {
    throw invalidRequest("The request is not UTF-8.");
  }
}

/** Some clients name a type with every request, body or not, and send null for what they leave out. */
export function parseJson(bytes: Uint8Array): object | undefined {
  if (bytes.length === 0) return undefined;
  const text = parseText(bytes);
  let body: unknown;
  try {
    body = JSON.parse(text);
  } catch (error) {
    throw invalidRequest(`The request is not JSON: ${(error as Error).message}.`);
  }
  if (typeof body !== "object" || body === null || Array.isArray(body))
    throw invalidRequest("The request must be a JSON object.");
  if ("params" in body) refuseRoundedIntegers(text);
  return Object.fromEntries(Object.entries(body).filter(([, value]) => value !== null));
}

/** `JSON.parse` rounds an integer past 2^53, and a query with the rounded one would look right. */
function refuseRoundedIntegers(json: string): void {
  const withoutStrings = json.replace(/\\./g, "").replace(/"[^"]*"/g, '""');
  for (const [, digits] of withoutStrings.matchAll(LONG_INTEGER)) {
    if (Number.isSafeInteger(Number(digits))) continue;
    throw invalidRequest(`A JSON number cannot hold ${digits} exactly. Send {"type": "bigint", "value": "${digits}"}.`);
  }
}

export function queryRequest(body: QueryBody | undefined): QueryRequest {
  if (body === undefined) throw invalidRequest("The request has no body. Send the query as JSON or application/sql.");
  if (typeof body === "string") return { sql: body };
  const settings = Object.entries(body.settings ?? {}).map(([key, value]) => [key, String(value)]);
  return { ...body, settings: Object.fromEntries(settings) };
}

/** The format that an `Accept` header likes best. It is JSON unless the header asks for another by name. */
export function negotiate(accept = ""): ResultFormat {
  let best: { format: ResultFormat; quality: number } = { format: "json", quality: 0 };
  for (const range of accept.toLowerCase().split(",")) {
    const mediaType = range.split(";")[0].trim();
    const format = FORMATS.find((name) => WRITERS[name].mediaType === mediaType);
    const quality = Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1);
    if (format !== undefined && quality > best.quality) best = { format, quality };
  }
  return best.format;
}

import type { Column, Value } from "@tributary/client";

export function isNumeric({ type }: Column): boolean {
  return /^(?:(?:tiny|small|big)?int$|float$|double$|decimal\()/.test(type);
}

export function isTemporal({ type }: Column): boolean {
  return /^(?:date|timestamp(?:_ntz)?)$/.test(type);
}

/** A value with all its digits. */
export function valueText(value: Value, { type }: Column): string {
  if (typeof value === "string") return value;
  const text = nestedText(value);
  return (type === "double" || type === "float") && /^-?\d+$/.test(text) ? `${text}.0` : text;
}

function nestedText(value: Value): string {
  if (value === null) return "NULL";
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object") return Object.is(value, -0) ? "-0" : String(value);
  if (value instanceof Uint8Array) {
    return `0x${Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
  }
  if (Array.isArray(value)) return `[${value.map(nestedText).join(", ")}]`;
  const fields = Object.entries(value).map(([name, field]) => `${name}: ${nestedText(field)}`);
  return `{${fields.join(", ")}}`;
}

const CONTROL_PICTURES = 0x2400;

/** At most `length` characters and an ellipsis, with a visible sign for each control character. */
export function oneLine(text: string, length: number): string {
  const cut = text.length > length ? `${text.slice(0, length).replace(/\p{Surrogate}$/u, "")}…` : text;
  return cut.replace(/[^ -\uffff]/g, (control) => String.fromCharCode(CONTROL_PICTURES + control.charCodeAt(0)));
}

export const grouped = new Intl.NumberFormat("en-US").format;

/** Such as `1,200 rows`. */
export function counted(number: number, one: string, many = `${one}s`): string {
  return `${grouped(number)} ${number === 1 ? one : many}`;
}

export function duration(ms: number): string {
  return ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

export function byteSize(bytes: number): string {
  const units = ["B", "KiB", "MiB", "GiB", "TiB"];
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), units.length - 1);
  return `${(bytes / 1024 ** power).toFixed(power === 0 ? 0 : 1)} ${units[power]}`;
}

import { Buffer } from "node:buffer";
import { QueryError } from "../../errors.js";
import { STRING } from "../../types.js";
import { declared, simpleFunction, valueFunction } from "../arguments.js";
import type { ScalarFunction } from "../function.js";
import { perValue } from "../kernels.js";
import { type Rules, refuse, rulesOf, sessionRules } from "../numbers.js";

/** What Java's URI refuses anywhere: blanks, control characters, some marks, a bad escape, or a second `#`. */
const FORBIDDEN = /[\p{Z}\p{Cc}"<>\\^`{|}]|%(?!\p{AHex}{2})|#.*#/u;
const URI = /^(?:([a-z][a-z\d+.-]*):(?=[^#])|(?![^/?#]*:))(?:\/\/(?=.)([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/i;
const SERVER = /^(?:([^@]*)@)?(\[[\da-f:.]+\]|[a-z\d.-]+)(?::\d*)?$/i;
const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|[01]?\d?\d)(?:\.(?!$)|$)){4}$/;

function isHost(host: string): boolean {
  if (host.startsWith("[") || IPV4.test(host)) return true;
  const labels = host.replace(/\.$/, "").split(".");
  return (
    labels.every((label) => /^[^-](?:.*[^-])?$/.test(label)) && (labels.length === 1 || !/\.\d[^.]*\.?$/.test(host))
  );
}

/** The parts of a URL, as Java's URI finds them, by Spark's names. */
function partsOf(url: string): Map<string, string | undefined> | undefined {
  const match = FORBIDDEN.test(url) ? null : URI.exec(url);
  if (match === null) return undefined;
  const [, protocol, authority, path, query, fragment] = match;
  const parts = new Map<string, string | undefined>(Object.entries({ PROTOCOL: protocol, REF: fragment }));
  if (protocol !== undefined && url[protocol.length + 1] !== "/") return parts;
  const server = SERVER.exec(authority ?? "");
  if (/[[\]]/.test(server === null ? `${authority}${path}` : path) || (path === "//" && !authority)) return undefined;
  if (server !== null && isHost(server[2])) parts.set("USERINFO", server[1]).set("HOST", server[2]);
  const file = query === undefined ? path : `${path}?${query}`;
  return parts
    .set("AUTHORITY", authority || undefined)
    .set("PATH", path)
    .set("QUERY", query)
    .set("FILE", file);
}

function parseUrl(rules: Rules, url: string, part: string, key: string | undefined): string | null {
  if (key !== undefined && part !== "QUERY") return null;
  const parts = partsOf(url);
  if (parts === undefined) return refuse(rules, "INVALID_URL", () => `'${url}' is not a URL.`);
  const found = parts.get(part);
  if (key === undefined || found === undefined) return found ?? null;
  const pair = found.split("&").find((one) => one.startsWith(`${key}=`));
  return pair?.slice(key.length + 1) ?? null;
}

function urlParser(name: string, summary: string): ScalarFunction {
  return simpleFunction({
    ...declared(`${name}(url, part[, key])`, summary, "'https://example.com/a?b=1', 'QUERY', 'b'", '"1"'),
    parameters: [STRING],
    returns: STRING,
    options: (context) => ({ rules: name.startsWith("try_") ? "try" : sessionRules(context) }),
    kernel: (call) =>
      perValue(call, (url: string, part: string, key: string) => parseUrl(rulesOf(call), url, part, key)),
  });
}

function urlEncode(text: string): string {
  const escaped = encodeURIComponent(text).replace(
    /[!'()~]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return escaped.replaceAll("%20", "+");
}

function urlDecode(text: string): string {
  if (/%(?![\da-f]{2})/i.test(text)) throw new QueryError("CANNOT_DECODE_URL", `'${text}' has a % without two digits.`);
  return text
    .replaceAll("+", " ")
    .replace(/(?:%..)+/g, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
}

export const URL_FUNCTIONS: readonly ScalarFunction[] = [
  urlParser(
    "parse_url",
    "A URL's PROTOCOL, AUTHORITY, USERINFO, HOST, FILE, PATH, REF or QUERY, or the value of one key of its QUERY.",
  ),
  urlParser("try_parse_url", "As `parse_url`, but NULL for a bad URL even with ANSI on."),
  valueFunction(
    declared("url_encode(text)", "The text as a form's field in a URL.", "'a b&'", '"a+b%26"'),
    [STRING],
    STRING,
    urlEncode,
  ),
  valueFunction(
    declared("url_decode(text)", "The reverse of `url_encode`.", "'a+b%26'", '"a b&"'),
    [STRING],
    STRING,
    urlDecode,
  ),
];

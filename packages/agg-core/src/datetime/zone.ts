import { QueryError } from "../errors.js";
import { DAYS_PER_CYCLE, floorMod, MICROS_PER_SECOND, SECONDS_PER_DAY, splitMicros } from "./calendar.js";

/** Offsets are seconds east of UTC. A local time is counted from 1970 as if its clock were in UTC. */
export class TimeZone {
  constructor(
    readonly name: string,
    /** The offset in force at an instant, given in seconds since 1970. */
    readonly offsetAt: (seconds: number) => number,
    /** The offset, for a zone that has only one. */
    readonly fixedOffset?: number,
  ) {}

  /**
   * The offset that turns a local time into an instant. As in Java, a time that is skipped or repeated takes the
   * offset from before the change, unless it is repeated and the other one is `preferred`.
   */
  offsetOfLocal(seconds: number, preferred?: number): number {
    if (this.fixedOffset !== undefined) return this.fixedOffset;
    const before = this.offsetAt(seconds - SECONDS_PER_DAY);
    const after = this.offsetAt(seconds + SECONDS_PER_DAY);
    if (before === after || this.offsetAt(seconds - after) !== after) return before;
    return after !== preferred && this.offsetAt(seconds - before) === before ? before : after;
  }

  toLocal(micros: bigint): bigint {
    return micros + BigInt(this.fixedOffset ?? this.offsetAt(splitMicros(micros)[0])) * MICROS_PER_SECOND;
  }

  toUtc(micros: bigint): bigint {
    return micros - BigInt(this.fixedOffset ?? this.offsetOfLocal(splitMicros(micros)[0])) * MICROS_PER_SECOND;
  }
}

function fixedZone(name: string, offset: number): TimeZone {
  return new TimeZone(name, () => offset, offset);
}

export const UTC = fixedZone("UTC", 0);

/** The zone of a name such as `UTC`, `+05:30`, `GMT-8`, `PST` or `Europe/Paris`. */
export function timeZone(name: string): TimeZone {
  const zone = findTimeZone(name);
  if (zone !== undefined) return zone;
  throw new QueryError(
    "INVALID_TIMEZONE",
    `'${name}' is not a time zone. Give a region, such as 'Europe/Paris', or an offset, such as '+01:00'.`,
  );
}

/** Names can come from the data, so the cache has a bound. */
const MAX_CACHED_ZONES = 2048;
const zones = new Map<string, TimeZone | undefined>();

export function findTimeZone(name: string): TimeZone | undefined {
  if (!zones.has(name)) {
    if (zones.size >= MAX_CACHED_ZONES) zones.clear();
    const id = SHORT_IDS.get(name) ?? name;
    const offset = namedOffset(id);
    zones.set(name, offset === undefined ? regionZone(id) : fixedZone(id, offset));
  }
  return zones.get(name);
}

/** Java's `ZoneId.SHORT_IDS`. */
const SHORT_IDS = new Map(
  `ACT=Australia/Darwin AET=Australia/Sydney AGT=America/Argentina/Buenos_Aires ART=Africa/Cairo AST=America/Anchorage
  BET=America/Sao_Paulo BST=Asia/Dhaka CAT=Africa/Harare CNT=America/St_Johns CST=America/Chicago CTT=Asia/Shanghai
  EAT=Africa/Addis_Ababa ECT=Europe/Paris EST=-05:00 HST=-10:00 IET=America/Indiana/Indianapolis IST=Asia/Kolkata
  JST=Asia/Tokyo MIT=Pacific/Apia MST=-07:00 NET=Asia/Yerevan NST=Pacific/Auckland PLT=Asia/Karachi PNT=America/Phoenix
  PRT=America/Puerto_Rico PST=America/Los_Angeles SST=Pacific/Guadalcanal VST=Asia/Ho_Chi_Minh`
    .split(/\s+/)
    .map((pair) => pair.split("=") as [string, string]),
);

const MAX_OFFSET = 18 * 3600;
const OFFSET = /^(?:UTC|GMT|UT)?([+-])(?:(\d\d?)(?::(\d\d?)(?::(\d\d))?)?|(\d\d)(\d\d)(\d\d)?)$/;

function namedOffset(name: string): number | undefined {
  if (/^(?:Z|UT|(?:Etc\/)?(?:UTC|GMT))$/.test(name)) return 0;
  const match = OFFSET.exec(name);
  if (match === null) return undefined;
  const [hours, minutes = 0, seconds = 0] = match.slice(2).filter(Boolean).map(Number);
  const offset = hours * 3600 + minutes * 60 + seconds;
  if (minutes > 59 || seconds > 59 || offset > MAX_OFFSET) return undefined;
  return match[1] === "-" ? 0 - offset : offset;
}

function regionZone(name: string): TimeZone | undefined {
  // Intl ignores case, and Java does not.
  if (!/^[A-Z][\w+-]+(?:\/[A-Z][\w+-]+)*$/.test(name)) return undefined;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
  } catch {
    return undefined;
  }
  const known = format.resolvedOptions().timeZone;
  if (known !== name && known.toLowerCase() === name.toLowerCase()) return undefined;
  const lookUp = (seconds: number): number => {
    const text = format.format(seconds * 1000).replace("\u2212", "-");
    return namedOffset(text.slice(text.indexOf("GMT"))) as number;
  };
  return new TimeZone(name, cachedOffsets(lookUp));
}

/** About six days: no zone changes its offset twice in that time. */
const SPAN_SECONDS = 2 ** 19;
/** Around 1780. No zone changed its offset before then. */
const HISTORY_START = -6e9;
/** Around 2130. From then on the rules repeat with the calendar. */
const HISTORY_END = 5e9;

interface Span {
  readonly before: number;
  readonly change: number;
  readonly after: number;
}

/** Intl tells one instant's offset, slowly. This finds and keeps the change, if any, in each span that is asked about. */
function cachedOffsets(lookUp: (seconds: number) => number): (seconds: number) => number {
  const spans = new Map<number, Span>();
  return (instant) => {
    const seconds =
      instant < HISTORY_END
        ? Math.max(instant, HISTORY_START)
        : HISTORY_END + floorMod(instant - HISTORY_END, DAYS_PER_CYCLE * SECONDS_PER_DAY);
    const index = Math.floor(seconds / SPAN_SECONDS) | 0;
    let span = spans.get(index);
    if (span === undefined) {
      span = findChange(lookUp, index * SPAN_SECONDS);
      spans.set(index, span);
    }
    return seconds < span.change ? span.before : span.after;
  };
}

function findChange(lookUp: (seconds: number) => number, start: number): Span {
  const before = lookUp(start);
  const after = lookUp(start + SPAN_SECONDS);
  let last = start;
  for (let step = SPAN_SECONDS / 2; before !== after && step >= 1; step /= 2) {
    if (lookUp(last + step) === before) last += step;
  }
  return { before, change: last + 1, after };
}

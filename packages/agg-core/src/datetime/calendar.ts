/** The proleptic Gregorian calendar. Days count from 1970-01-01, and the year before 1 is 0. */

export const SECONDS_PER_DAY = 86_400;
export const MICROS_PER_SECOND = 1_000_000n;
export const MICROS_PER_DAY = 86_400_000_000n;
/** The calendar repeats after 400 years, weekdays included. */
export const DAYS_PER_CYCLE = 146_097;
/** From 0000-03-01 to 1970-01-01. Years that start in March have their leap day last. */
const DAYS_TO_EPOCH = 719_468;

export const MONTH_NAMES =
  "January February March April May June July August September October November December".split(" ");
export const WEEKDAY_NAMES = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");

export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export function floorMod(value: number, divisor: number): number {
  return value - Math.floor(value / divisor) * divisor;
}

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return 30 + ((month + (month >> 3)) & 1);
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** After Howard Hinnant's "chrono-Compatible Low-Level Date Algorithms", as is `civilDate`. */
export function epochDay(year: number, month: number, day: number): number {
  const marchYear = month > 2 ? year : year - 1;
  const cycle = Math.floor(marchYear / 400);
  const years = marchYear - cycle * 400;
  const dayOfYear = (((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) | 0) + day - 1;
  return cycle * DAYS_PER_CYCLE + years * 365 + (years >> 2) - ((years / 100) | 0) + dayOfYear - DAYS_TO_EPOCH;
}

export function civilDate(days: number): CivilDate {
  const cycle = Math.floor((days + DAYS_TO_EPOCH) / DAYS_PER_CYCLE) | 0;
  const rest = (days + DAYS_TO_EPOCH - cycle * DAYS_PER_CYCLE) | 0;
  const years = ((rest - ((rest / 1460) | 0) + ((rest / 36_524) | 0) - ((rest / 146_096) | 0)) / 365) | 0;
  const dayOfYear = rest - (years * 365 + (years >> 2) - ((years / 100) | 0));
  const months = ((5 * dayOfYear + 2) / 153) | 0;
  return {
    year: cycle * 400 + years + (months < 10 ? 0 : 1),
    month: months < 10 ? months + 3 : months - 9,
    day: dayOfYear - (((153 * months + 2) / 5) | 0) + 1,
  };
}

/** The day, if the calendar has it and a DATE can hold it. */
export function checkedEpochDay(year: number, month: number, day: number): number | undefined {
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return undefined;
  const days = epochDay(year, month, day);
  return days === (days | 0) ? days : undefined;
}

/** 0 for Monday to 6 for Sunday. */
export function weekday(days: number): number {
  return floorMod(days + 3, 7);
}

export function dayOfYear(days: number): number {
  return days - epochDay(civilDate(days).year, 1, 1) + 1;
}

/** The Thursday of a day's week, which gives an ISO 8601 week its year and number. */
export function isoThursday(days: number): number {
  return days - weekday(days) + 3;
}

/** A day that the new month lacks becomes its last. */
export function addMonths(days: number, months: number): number {
  const date = civilDate(days);
  const total = date.year * 12 + date.month - 1 + months;
  const year = Math.floor(total / 12);
  const month = total - year * 12 + 1;
  return epochDay(year, month, Math.min(date.day, daysInMonth(year, month)));
}

/** Whole seconds since 1970, rounded down, and the microseconds left over. */
export function splitMicros(micros: bigint): [seconds: number, fraction: number] {
  const seconds = Number(micros / MICROS_PER_SECOND);
  const fraction = Number(micros % MICROS_PER_SECOND);
  return fraction < 0 ? [seconds - 1, fraction + 1e6] : [seconds, fraction];
}

/** The reverse of `splitMicros`, if a TIMESTAMP can hold the result. */
export function joinMicros(seconds: number, fraction: number): bigint | undefined {
  const micros = BigInt(seconds) * MICROS_PER_SECOND + BigInt(fraction);
  return micros === BigInt.asIntN(64, micros) ? micros : undefined;
}

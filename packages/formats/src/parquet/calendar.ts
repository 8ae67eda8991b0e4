// Spark 2, and later versions in LEGACY mode, write days and instants in the hybrid Julian and Gregorian calendar.
import { Fault } from "../codecs/faults.js";
import type { Convert } from "./convert.js";

/** 1582-10-15, from which both calendars agree. */
const FIRST_GREGORIAN_DAY = -141_427;
/** 1 March of the year 0 in the Julian calendar, and in the Gregorian. */
const JULIAN_EPOCH = -719_470;
const GREGORIAN_EPOCH = -719_468;
const DAYS_IN_FOUR_YEARS = 1461;
/** 1900-01-01 UTC. Earlier instants also depend on the time zone tables of the JVM that wrote them. */
const FIRST_SAFE_MICROS = -2_208_988_800_000_000n;

/** Gives each date the day number that has the same year, month and day in the Gregorian calendar. */
export const rebaseDates: Convert = (heap, source, target, count) => {
  heap.bytes.copyWithin(target, source, source + count * 4);
  const days = heap.words(target, count);
  for (let row = 0; row < count; row++) {
    if (days[row] >= FIRST_GREGORIAN_DAY) continue;
    // With years that start in March, the calendars differ only by the leap days of earlier centuries.
    const elapsed = days[row] - JULIAN_EPOCH;
    const year = Math.floor((4 * elapsed + 3) / DAYS_IN_FOUR_YEARS);
    days[row] = GREGORIAN_EPOCH + elapsed - Math.floor(year / 100) + Math.floor(year / 400);
  }
};

export function refuseAncientTimestamps(convert: Convert): Convert {
  return (heap, source, target, count) => {
    convert(heap, source, target, count);
    const micros = new BigInt64Array(heap.bytes.buffer, target, count);
    for (let row = 0; row < count; row++) {
      if (micros[row] >= FIRST_SAFE_MICROS) continue;
      throw new Fault(
        "INCONSISTENT_BEHAVIOR_CROSS_VERSION",
        "it has timestamps before 1900 in Spark's legacy calendar. Write it again with " +
          "spark.sql.parquet.datetimeRebaseModeInWrite and spark.sql.parquet.int96RebaseModeInWrite set to CORRECTED",
      );
    }
  };
}

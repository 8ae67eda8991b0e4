import { type DataType, type DecimalType, decimalType, MAX_PRECISION } from "../types.js";

const DECIMAL_FORMS: Partial<Record<DataType["kind"], DecimalType>> = {
  tinyint: decimalType(3, 0),
  smallint: decimalType(5, 0),
  int: decimalType(10, 0),
  bigint: decimalType(20, 0),
  float: decimalType(14, 7),
  double: decimalType(30, 15),
};

/** The DECIMAL that Spark takes for a value of another type. */
export function asDecimalType(type: DataType): DecimalType {
  return type.kind === "decimal" ? type : (DECIMAL_FORMS[type.kind] ?? decimalType(MAX_PRECISION, 18));
}

export function integerDigits({ precision, scale }: DecimalType): number {
  return precision - scale;
}

/** A type for the values of both. Past 38 digits, the fraction gives way. */
export function widerDecimal(a: DecimalType, b: DecimalType): DecimalType {
  const digits = Math.max(integerDigits(a), integerDigits(b));
  const scale = Math.min(Math.max(a.scale, b.scale), MAX_PRECISION - digits);
  return decimalType(digits + scale, scale);
}

const MIN_ADJUSTED_SCALE = 6;

/** The type of an arithmetic result. Past 38 digits the fraction gives way, but keeps six digits. */
export function adjustedDecimal(precision: number, scale: number): DecimalType {
  if (precision <= MAX_PRECISION) return decimalType(precision, scale);
  const least = Math.min(scale, MIN_ADJUSTED_SCALE);
  return decimalType(MAX_PRECISION, Math.max(MAX_PRECISION - (precision - scale), least));
}

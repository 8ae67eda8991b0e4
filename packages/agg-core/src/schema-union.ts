import type { TableColumn } from "./plan/table.js";
import {
  arrayType,
  type DataType,
  DOUBLE,
  decimalType,
  type Field,
  isFloating,
  isIntegral,
  isNumeric,
  MAX_PRECISION,
  mapType,
  STRING,
  sameType,
  structType,
  typeName,
  VOID,
  wholeDigits,
} from "./types.js";

export function indexOfName(fields: readonly { readonly name: string }[], name: string): number {
  const exact = fields.findIndex((field) => field.name === name);
  const lower = name.toLowerCase();
  return exact >= 0 ? exact : fields.findIndex((field) => field.name.toLowerCase() === lower);
}

/**
 * The narrowest type that holds the values of both, with struct fields joined by name. Where two parts have none,
 * `fallback` stands in: any value of a text file can be read as the string that it is.
 */
export function widerType(a: DataType, b: DataType, fallback?: DataType): DataType | undefined {
  if (sameType(a, b) || b.kind === "void") return a;
  if (a.kind === "void") return b;
  if (isNumeric(a) && isNumeric(b)) return widerNumber(a, b) ?? fallback;
  if (a.kind === "date" && b.kind.startsWith("timestamp")) return b;
  if (b.kind === "date" && a.kind.startsWith("timestamp")) return a;
  if (a.kind === "array" && b.kind === "array") {
    const element = widerType(a.element, b.element, fallback);
    return element && arrayType(element);
  }
  if (a.kind === "map" && b.kind === "map") {
    const [key, value] = [widerType(a.key, b.key), widerType(a.value, b.value)];
    return key && value && mapType(key, value);
  }
  return a.kind === "struct" && b.kind === "struct" ? widerStruct(a.fields, b.fields, fallback) : fallback;
}

function widerNumber(a: DataType, b: DataType): DataType | undefined {
  if (isFloating(a) || isFloating(b)) return DOUBLE;
  if (isIntegral(a) && isIntegral(b)) return wholeDigits(a) > wholeDigits(b) ? a : b;
  const scale = Math.max(...[a, b].map((type) => (type.kind === "decimal" ? type.scale : 0)));
  const precision = Math.max(wholeDigits(a), wholeDigits(b)) + scale;
  return precision <= MAX_PRECISION ? decimalType(precision, scale) : undefined;
}

function widerStruct(a: readonly Field[], b: readonly Field[], fallback?: DataType): DataType | undefined {
  const fields = [...a];
  for (const field of b) {
    const index = indexOfName(a, field.name);
    const type = index < 0 ? field.type : widerType(fields[index].type, field.type, fallback);
    if (!type) return undefined;
    if (index < 0) fields.push(field);
    else fields[index] = { name: a[index].name, type };
  }
  return structType(fields);
}

/** The columns of several files, joined by name in the order in which they first appear. */
export class SchemaUnion {
  readonly warnings: string[] = [];
  /** Each with the file that gave it its type. */
  private readonly found: (TableColumn & { readonly path: string })[] = [];

  constructor(private readonly isText: boolean) {}

  add(path: string, columns: readonly TableColumn[]): void {
    const earlier = this.found.slice();
    for (const [place, column] of columns.entries()) {
      const index = earlier[place]?.name === column.name ? place : indexOfName(earlier, column.name);
      if (index < 0) this.found.push({ ...column, path });
      else if (!this.found[index].unreadable) this.widen(index, column, path);
    }
  }

  columns(): TableColumn[] {
    return this.found.map(({ path: _, ...column }) =>
      this.isText ? { ...column, type: withoutVoid(column.type) } : column,
    );
  }

  private widen(index: number, column: TableColumn, path: string): void {
    const known = this.found[index];
    const { name } = known;
    if (column.unreadable) {
      this.found[index] = { ...column, name, path };
      return;
    }
    let type = widerType(known.type, column.type);
    if (!type) {
      const conflict = `is ${typeName(known.type)} in '${known.path}' but ${typeName(column.type)} in '${path}'`;
      type = this.isText ? widerType(known.type, column.type, STRING) : undefined;
      if (!type) this.found[index] = { name, type: VOID, unreadable: `it ${conflict}`, path };
      else if (!sameType(type, known.type) || this.warnings.length === 0) {
        this.warnings.push(`The column \`${name}\` ${conflict}, so it is read as ${typeName(type)}.`);
      }
    }
    if (type && !sameType(type, known.type)) this.found[index] = { name, type, path };
  }
}

/** What a text file never fills is a string, as in Spark. */
function withoutVoid(type: DataType): DataType {
  if (type.kind === "array") return arrayType(withoutVoid(type.element));
  if (type.kind !== "struct") return type.kind === "void" ? STRING : type;
  return structType(type.fields.map((field) => ({ name: field.name, type: withoutVoid(field.type) })));
}

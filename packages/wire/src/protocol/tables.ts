import type { FileFormat, Shard, TableColumn, TableRef, TableSnapshot } from "@tributary/agg-core";
import { type FileFormat__Output, FileFormat as WireFormat } from "../generated/tributary/v1/FileFormat.js";
import { encodeOptions } from "./expressions.js";
import { enumCodec, malformed, type Received, required, type Sent } from "./messages.js";
import { decodeField, encodeField } from "./types.js";

const formats = enumCodec<FileFormat, FileFormat__Output>("FILE_FORMAT_", WireFormat);

export function encodeTable(table: TableRef): Sent<"Table"> {
  if (table.kind === "named") return { name: table.name };
  return {
    path: {
      format: formats.encode(table.format),
      path: table.path,
      options: encodeOptions(table.options),
      schema: table.schema && { fields: table.schema.map(encodeField) },
    },
  };
}

export function decodeTable(message: Received<"Table"> | null): TableRef {
  if (message?.name !== undefined) return { kind: "named", name: message.name };
  const { format, path, options, schema } = required(message?.path, "the table");
  return {
    kind: "path",
    format: formats.decode(format),
    path,
    options: Object.fromEntries(options.map(({ name, text }) => [name, required(text, `the text of ${name}`)])),
    ...(schema && { schema: schema.fields.map(decodeField) }),
  };
}

export function decodeShard({ path, version, start, end, rows, details }: Received<"Shard">): Shard {
  if (start > end) throw malformed(`a shard runs from ${start} to ${end}`);
  return { path, version, start, end, rows, details };
}

export function encodeSnapshot({ columns, shards, warnings }: TableSnapshot): Sent<"DescribeResponse"> {
  return {
    columns: columns.map((column) => ({ field: encodeField(column), unreadable: column.unreadable })),
    shards: [...shards],
    warnings: [...warnings],
  };
}

export function decodeSnapshot({ columns, shards, warnings }: Received<"DescribeResponse">): TableSnapshot {
  return { columns: columns.map(decodeColumn), shards: shards.map(decodeShard), warnings };
}

function decodeColumn({ field, unreadable }: Received<"Column">): TableColumn {
  return { ...decodeField(required(field, "a column")), ...(unreadable && { unreadable }) };
}

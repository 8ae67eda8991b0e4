import { DateUnit, Precision, TimeUnit } from "apache-arrow/enum";
import { Message } from "apache-arrow/ipc/metadata/message";
import { Field as ArrowField, Schema } from "apache-arrow/schema";
import {
  type DataType as ArrowType,
  Binary,
  Bool,
  Date_,
  Decimal,
  Float,
  Int,
  List,
  Map_,
  Null,
  Struct,
  Timestamp,
  Utf8,
} from "apache-arrow/type";
import { type DataType, type Field, INTEGER_BITS } from "../types.js";
import { frameMessage } from "./message.js";

/** The message that opens an Arrow IPC stream of these columns. */
export function encodeSchema(fields: readonly Field[]): Uint8Array {
  return frameMessage(Message.from(new Schema(fields.map(arrowField)))).bytes;
}

function arrowField({ name, type }: Field): ArrowField {
  return new ArrowField(name, arrowType(type), true);
}

function arrowType(type: DataType): ArrowType {
  switch (type.kind) {
    case "void":
      return new Null();
    case "boolean":
      return new Bool();
    case "float":
      return new Float(Precision.SINGLE);
    case "double":
      return new Float(Precision.DOUBLE);
    case "decimal":
      return new Decimal(type.scale, type.precision, 128);
    case "string":
      return new Utf8();
    case "binary":
      return new Binary();
    case "date":
      return new Date_(DateUnit.DAY);
    case "timestamp":
      return new Timestamp(TimeUnit.MICROSECOND, "UTC");
    case "timestamp_ntz":
      return new Timestamp(TimeUnit.MICROSECOND);
    case "array":
      return new List(arrowField({ name: "element", type: type.element }));
    case "struct":
      return new Struct(type.fields.map(arrowField));
    case "map": {
      const key = new ArrowField("key", arrowType(type.key), false);
      const entry = new Struct<{ key: ArrowType; value: ArrowType }>([
        key,
        arrowField({ name: "value", type: type.value }),
      ]);
      return new Map_(new ArrowField("entries", entry, false));
    }
    default:
      return new Int(true, INTEGER_BITS[type.kind] as Int["bitWidth"]);
  }
}

import type { MessageTypeDefinition } from "@grpc/proto-loader";
import { QueryError } from "@tributary/agg-core";
import type { ProtoGrpcType } from "../generated/worker.js";

type Package = ProtoGrpcType["tributary"]["v1"];

/** A message of the protocol, by its name, as it is handed to the encoder. */
export type Sent<Name extends keyof Package> =
  Package[Name] extends MessageTypeDefinition<infer Message, infer _> ? Message : never;

/** A message as the decoder gives it. Nothing in it has been checked. */
export type Received<Name extends keyof Package> =
  Package[Name] extends MessageTypeDefinition<infer _, infer Message> ? Message : never;

export const MALFORMED = "MALFORMED_MESSAGE";

export function malformed(problem: string): QueryError {
  return new QueryError(MALFORMED, `Malformed message: ${problem}.`);
}

export function required<Part>(part: Part | null | undefined, name: string): Part {
  if (part === null || part === undefined) throw malformed(`${name} is missing`);
  return part;
}

/** Between our lower-case names and an enum's, such as `csv` and `FILE_FORMAT_CSV`. */
export function enumCodec<Name extends string, Wire extends string>(
  prefix: string,
  wireNames: Readonly<Record<string, Wire>>,
): { encode(name: Name): Wire; decode(wire: Wire): Name } {
  return {
    encode: (name) => wireNames[prefix + name.toUpperCase()],
    decode(wire) {
      if (!(wire in wireNames) || wire === `${prefix}UNSPECIFIED`) throw malformed(`${wire} is not a known ${prefix}*`);
      return wire.slice(prefix.length).toLowerCase() as Name;
    },
  };
}

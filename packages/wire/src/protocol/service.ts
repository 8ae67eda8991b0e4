import { type ChannelOptions, makeGenericClientConstructor } from "@grpc/grpc-js";
import { fromJSON, type PackageDefinition } from "@grpc/proto-loader";
import protobuf from "protobufjs";
import descriptor from "../generated/descriptor.js";
import type { WorkerServiceDefinition } from "../generated/tributary/v1/WorkerService.js";
import type { ProtoGrpcType } from "../generated/worker.js";

export type { WorkerServiceHandlers } from "../generated/tributary/v1/WorkerService.js";

export const SERVICE_NAME = "tributary.v1.WorkerService";
const MAX_MESSAGE_BYTES = 128 << 20;
/** Each level of a nested type is up to three messages, so protobuf's usual 100 would refuse types that files have. */
const MAX_MESSAGE_DEPTH = 1000;

Object.assign(protobuf.util, { recursionLimit: MAX_MESSAGE_DEPTH });
Object.assign(protobuf.Reader, { recursionLimit: MAX_MESSAGE_DEPTH });

/** The generated types describe these options: see scripts/build-proto.js. */
export const DECODING = { longs: Number, enums: String, defaults: true, oneofs: true };

export const definitions: PackageDefinition = fromJSON(descriptor, DECODING);
export const workerService = definitions[SERVICE_NAME] as unknown as WorkerServiceDefinition;
export const WorkerClient = makeGenericClientConstructor(
  workerService,
  SERVICE_NAME,
) as unknown as ProtoGrpcType["tributary"]["v1"]["WorkerService"];

export const frameType = protobuf.Root.fromJSON(descriptor).lookupType("tributary.v1.Frame");

/** Each side pings the other, so a peer that is frozen or cut off is noticed within seconds. */
export const CONNECTION_OPTIONS: ChannelOptions = {
  "grpc.max_receive_message_length": MAX_MESSAGE_BYTES,
  "grpc.keepalive_time_ms": 2000,
  "grpc.keepalive_timeout_ms": 8000,
  "grpc.keepalive_permit_without_calls": 1,
  "grpc.enable_channelz": 0,
};

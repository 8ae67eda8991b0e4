import { execFileSync } from "node:child_process";
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { isOutdated } from "./outdated.js";

const ROOT = "proto";
const ENTRY = "tributary/v1/worker.proto";
const TARGET = "packages/wire/src/generated";
/** The types must describe what packages/wire/src/protocol/service.ts has the loader do. */
const FLAGS = ["--keepCase", "--longs=Number", "--enums=String", "--defaults", "--oneofs", "--importFileExtension=.js"];

/** Generates the messages' types, and the protocol as data, so that no .proto file is read at run time. */
export async function buildProto() {
  const descriptor = join(TARGET, "descriptor.ts");
  const sources = readdirSync(ROOT, { recursive: true }).map((file) => join(ROOT, file));
  if (!isOutdated(descriptor, sources)) return;
  rmSync(TARGET, { recursive: true, force: true });
  const generator = createRequire(import.meta.url).resolve("@grpc/proto-loader/build/bin/proto-loader-gen-types.js");
  execFileSync(process.execPath, [generator, ENTRY, ...FLAGS, "--grpcLib=@grpc/grpc-js", "-O", TARGET, "-I", ROOT]);
  const { default: protobuf } = await import("protobufjs");
  const root = new protobuf.Root();
  root.resolvePath = (_importer, file) => join(ROOT, file);
  writeFileSync(descriptor, `export default ${JSON.stringify(root.loadSync(ENTRY, { keepCase: true }))} as object;\n`);
}

import { type ErrorData, QueryError } from "@tributary/agg-core";
import type { DescribeRequest, Task } from "../worker-api.js";
import { decodeFragment, encodeFragment } from "./fragments.js";
import { malformed, type Received, required, type Sent } from "./messages.js";
import { decodeShard, decodeTable, encodeTable } from "./tables.js";

export const VERSIONS = { protocol: 1, state: 1 } as const;
export const UNKNOWN_VERSION = "UNKNOWN_VERSION";

export function checkVersions(versions: Received<"Versions"> | null): void {
  for (const name of ["protocol", "state"] as const) {
    const asked = versions?.[name] ?? 0;
    if (asked === VERSIONS[name]) continue;
    const message = `The ${name} version ${asked} is unknown to this worker, which has version ${VERSIONS[name]}.`;
    throw new QueryError(UNKNOWN_VERSION, message);
  }
}

export function encodeDescribe({ queryId, table, shardRows, timeZone }: DescribeRequest): Sent<"DescribeRequest"> {
  return {
    versions: VERSIONS,
    query_id: queryId,
    table: encodeTable(table),
    shard_rows: Math.min(shardRows, Number.MAX_SAFE_INTEGER),
    time_zone: timeZone,
  };
}

export function decodeDescribe(message: Received<"DescribeRequest">): DescribeRequest {
  if (message.shard_rows < 1) throw malformed("shard_rows is 0");
  return {
    queryId: message.query_id,
    table: decodeTable(message.table),
    shardRows: message.shard_rows,
    timeZone: message.time_zone || "UTC",
  };
}

export function encodeTask({ queryId, fragment, shards }: Task): Sent<"RunRequest"> {
  return { versions: VERSIONS, query_id: queryId, fragment: encodeFragment(fragment), shards: [...shards] };
}

export function decodeTask(message: Received<"RunRequest">): Task {
  return {
    queryId: message.query_id,
    fragment: decodeFragment(required(message.fragment, "the fragment")),
    shards: message.shards.map(decodeShard),
  };
}

export function decodeError({ code, message, status }: Received<"Error">): ErrorData {
  return { code, message, status: status >= 400 && status < 600 ? status : 500 };
}

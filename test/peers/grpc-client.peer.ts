// A Python client that is generated from proto/ runs a task on a worker, and reads the states with pyarrow.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { duck, scratchFolder, start, writeEvents } from "../cluster/support.js";

const stubs = scratchFolder();

function python(...args: string[]): string {
  const options = { encoding: "utf8", maxBuffer: 2 ** 28, env: { ...process.env, PYTHONPATH: stubs } } as const;
  return execFileSync(process.env.TRIBUTARY_PYTHON ?? "python3", args, options);
}

const protos = readdirSync("proto/tributary/v1").map((name) => `tributary/v1/${name}`);
python("-m", "grpc_tools.protoc", "-Iproto", `--python_out=${stubs}`, `--grpc_python_out=${stubs}`, ...protos);

// The second has so many groups that its states are partitioned.
test.each(["city", "visitor"])("each shard's moments by %s are those that DuckDB finds in its file", async (key) => {
  const data = await writeEvents(scratchFolder(), [0, 1]);
  const worker = await start("worker", ["--data", data, "--token", "a-secret"]);
  const shards = python("test/peers/grpc_client.py", worker.address, "a-secret", "events", key, "amount").match(/.+/g);
  expect(shards).toHaveLength(2);
  for (const [file, line] of shards.entries()) {
    const states = new Map(JSON.parse(line).map(({ key0, state0 }) => [key0, state0]));
    const moments = "count(*), avg(amount), var_pop(amount) * count(*)";
    const groups = await duck(`SELECT ${key}, ${moments} FROM '${data}/events/part-${file}.parquet' GROUP BY 1`);
    const close = (found: number, expected: number) => Math.abs(found - expected) <= 1e-9 * Math.abs(expected);
    const wrong = groups.filter(([group, ...expected]) => {
      const { n, avg, m2 } = states.get(group);
      return ![n, avg, m2].every((found, index) => close(found, expected[index]));
    });
    expect([states.size, wrong]).toEqual([groups.length, []]);
  }
});

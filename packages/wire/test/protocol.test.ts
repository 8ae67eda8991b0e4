import { crc32 } from "node:zlib";
import {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  call,
  column,
  DOUBLE,
  decimalType,
  type Expr,
  type Fragment,
  INT,
  literal,
  mapType,
  STRING,
  structType,
} from "@tributary/agg-core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Task, TaskEvent } from "../src/index.js";
import { decodeTask, encodeFrames, encodeTask, FrameDecoder, workerService } from "../src/protocol/index.js";

const { requestSerialize, requestDeserialize, responseDeserialize } = workerService.Run;
const shard = { path: "å/b.csv", version: "v", start: 2 ** 40, end: 2 ** 53 - 1, rows: 3, details: "{}" };
const ALL_ROWS = { kind: "rows", order: [], limit: Infinity } as const;
const range = { kind: "range", start: -(2n ** 63n), end: 2n ** 63n - 1n, step: 7n } as const;

const taskOf = (fragment: Fragment): Task => ({ queryId: "q", fragment, shards: [shard] });
const projecting = (expr: Expr) =>
  taskOf({ source: range, steps: [{ kind: "project", exprs: [expr] }], sink: ALL_ROWS });
const overTheWire = (task: Task) => decodeTask(requestDeserialize(requestSerialize(encodeTask(task))));

describe("tasks", () => {
  test("every part of a fragment arrives as it was sent", () => {
    const columns = [
      { name: "k", type: STRING },
      { name: "", type: mapType(INT, arrayType(decimalType(38, 10))) },
    ];
    const key = column(0, STRING);
    const condition = call("isnull", [key], BOOLEAN, { ansi: false, zero: 0, empty: "" });
    const state = { family: "count", type: structType([{ name: "count", type: BIGINT }]), args: [key], options: {} };
    const table = { kind: "path", format: "csv", path: "*.csv", options: { sep: "" }, schema: columns } as const;
    const fragments: Fragment[] = [
      {
        source: { kind: "scan", table, columns },
        steps: [
          { kind: "filter", condition },
          { kind: "expand", projections: [[key], [literal(null, STRING)]] },
        ],
        sink: {
          kind: "aggregate",
          keys: [key],
          states: [
            { ...state, input: "rows", filter: condition },
            { ...state, input: "states" },
          ],
        },
      },
      {
        source: { kind: "scan", table: { kind: "named", name: "t" }, columns },
        steps: [],
        sink: { kind: "rows", order: [{ expr: key, descending: true, nullsFirst: false }], limit: 0 },
      },
    ];
    for (const task of fragments.map(taskOf)) expect(overTheWire(task)).toEqual(task);
  });

  test("values keep every bit", () => {
    const types = [DOUBLE, BIGINT, decimalType(38, 0), STRING, BINARY, arrayType(BOOLEAN)];
    const cells = [
      fc.oneof(fc.double(), fc.constantFrom(-0, 0, NaN, -Infinity)),
      fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
      fc.bigInt(1n - 10n ** 38n, 10n ** 38n - 1n),
      fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("\ufeffa", "\0")),
      fc.uint8Array(),
      fc.array(fc.option(fc.boolean())),
    ];
    const property = fc.property(fc.array(fc.tuple(...cells.map((cell) => fc.option(cell)))), (rows) => {
      const task = taskOf({ source: { kind: "values", types, rows }, steps: [], sink: ALL_ROWS });
      expect(overTheWire(task)).toEqual(task);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test("a deep expression passes, and one that is used twice is sent once", () => {
    let expr: Expr = column(0, BIGINT);
    for (let depth = 0; depth < 1000; depth++) expr = call("+", [expr, expr], BIGINT);
    const [step] = overTheWire(projecting(expr)).fragment.steps;
    let depth = 0;
    for (expr = step.exprs[0]; expr.kind === "call"; depth++) expr = expr.args[1];
    expect(depth).toBe(1000);
  });

  test.each([
    [column(1, BIGINT), "the input column 1 is missing"],
    [column(0, STRING), "the input column 0 is bigint, not string"],
    [literal("1", BIGINT), "the text given is not a value of bigint"],
    [literal(2n ** 63n, BIGINT), "not an integer of 64 bits"],
    [literal(1n, { kind: "decimal", precision: 39, scale: 0 }), "there is no DECIMAL(39,0)"],
  ])("a malformed one is refused (%#)", (expr, problem) => {
    expect(() => overTheWire(projecting(expr))).toThrow(problem);
  });
});

describe("frames", () => {
  const stats = { rowsRead: 2 ** 40, bytesRead: 0, pruned: true, elapsedMs: 0.5 };
  const chunkOf = (bytes: Uint8Array): TaskEvent => ({
    kind: "chunk",
    shard: 0,
    chunk: { partition: -1, rows: 1, bytes },
  });

  function decodeAll(frames: Buffer[]): TaskEvent[] {
    const decoder = new FrameDecoder();
    return frames.flatMap((frame) => [...decoder.decode(responseDeserialize(frame))]);
  }

  test("are cut by bytes, and a chunk may span many", () => {
    const event = fc.oneof(
      fc.uint8Array({ minLength: 1, maxLength: 2000, size: "max" }).map(chunkOf),
      fc.nat().map((shard): TaskEvent => ({ kind: "done", shard, stats })),
    );
    const failed: TaskEvent = { kind: "failed", shard: 1, error: { code: "A", message: "b", status: 400 } };
    const property = fc.property(fc.array(event), fc.integer({ min: 20, max: 3000 }), (events, frameBytes) => {
      const frames = [...encodeFrames([...events, failed], undefined, frameBytes)];
      expect(Math.max(...frames.map(({ length }) => length))).toBeLessThan(frameBytes + 64);
      expect(decodeAll(frames)).toEqual([...events, failed]);
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  test("carry zlib's CRC-32, so that no flipped bit passes", () => {
    const [sealed] = encodeFrames([chunkOf(new Uint8Array(40).fill(7)), { kind: "done", shard: 0, stats }]);
    const { frame, crc32: checksum } = responseDeserialize(sealed);
    expect(checksum).toBe(crc32(frame));
    const start = sealed.indexOf(frame);
    for (let bit = 8 * start; bit < 8 * (start + frame.length); bit++) {
      const damaged = Buffer.from(sealed);
      damaged[bit >> 3] ^= 1 << (bit & 7);
      expect(() => decodeAll([damaged]), `bit ${bit}`).toThrow("checksum");
    }
  });

  test("a shard cannot end while one of its chunks lacks a part", () => {
    const frames = [...encodeFrames([chunkOf(new Uint8Array(300)), { kind: "done", shard: 0, stats }], undefined, 100)];
    expect(() => decodeAll(frames.toSpliced(1, 1))).toThrow("a chunk is cut short");
  });
});

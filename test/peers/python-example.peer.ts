import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { codeBlocks, serveFlights } from "../support/doc-examples.js";

const server = serveFlights();

test("the Python example of docs/client.md reads a result into pandas", () => {
  const [code] = codeBlocks("client.md", "python", server().url);
  const env = { ...process.env, no_proxy: "127.0.0.1" };
  const printed = execFileSync(process.env.TRIBUTARY_PYTHON ?? "python3", ["-c", code], { env, encoding: "utf8" });
  expect(printed.trim().split(/\s+/)).toEqual(["origin", "delay", "0", "ORD", "30.0", "1", "SFO", "3.5"]);
});

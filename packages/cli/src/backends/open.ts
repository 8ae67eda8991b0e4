import type { SessionFlags } from "../flags.js";
import { parseParameter } from "../parsers.js";
import type { Backend } from "./contract.js";

export async function openBackend(flags: SessionFlags): Promise<Backend> {
  const params = Object.fromEntries(
    Object.entries(flags.param ?? {}).map(([name, text]) => [name, parseParameter(text)]),
  );
  const request = { dialect: flags.dialect, settings: flags.set, params };
  if (flags.url === undefined) return (await import("./local.js")).localBackend(flags, request);
  return (await import("./remote.js")).remoteBackend({ url: flags.url, token: flags.token }, request);
}

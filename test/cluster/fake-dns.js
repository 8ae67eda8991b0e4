// Preloaded into a process, it answers name lookups from the JSON file that HOSTS_FILE names, and from nothing else.
import dns from "node:dns/promises";
import { readFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";

dns.lookup = async (host) => {
  const addresses = JSON.parse(readFileSync(process.env.HOSTS_FILE, "utf8"))[host] ?? [];
  if (addresses.length === 0) throw new Error(`getaddrinfo ENOTFOUND ${host}`);
  return addresses.map((address) => ({ address, family: 4 }));
};
syncBuiltinESMExports();

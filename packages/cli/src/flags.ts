import type { DialectName } from "@tributary/agg-core";
import { type Command, InvalidArgumentError, Option } from "commander";
import { UsageError } from "./exit.js";
import { formatByEnding, OUTPUT_FORMATS, type OutputFormat } from "./output-formats.js";
import { addAddresses, addPair, integerBetween, type Pairs, parseBoolean, parseSize, parseUrl } from "./parsers.js";

export interface ResourceFlags {
  readonly threads?: number;
  readonly memory?: number;
  readonly spillDir?: string;
  readonly cacheDir?: string;
}

export interface SqlFlags {
  readonly dialect?: DialectName;
  readonly set?: Pairs;
}

export interface SessionFlags extends ResourceFlags, SqlFlags {
  readonly data: string;
  readonly url?: string;
  readonly token?: string;
  readonly param?: Pairs;
  readonly format?: OutputFormat;
}

export interface ServerFlags extends ResourceFlags {
  readonly host: string;
  readonly port: number;
  readonly token?: string;
  readonly insecure?: boolean;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly tlsCa?: string;
  readonly logLevel: string;
}

const DIALECT_NAMES: readonly DialectName[] = ["spark", "velox", "dli"];

export const ENVIRONMENT_PREFIX = "TRIBUTARY_";

/** A flag, whose help names its environment variable. */
export function flag(syntax: string, description: string): Option {
  const option = new Option(syntax);
  option.description = `${description} [$${variableOf(option)}]`;
  return option;
}

export function dataFlag(): Option {
  return flag("--data <dir>", "the folder or s3://bucket/prefix whose files are the tables");
}

export function workerFlag(): Option {
  return flag("--worker <host:port>", "a worker, or a name with many addresses; repeatable").argParser(addAddresses);
}

export function authorityFlag(): Option {
  return flag("--tls-ca <file>", "the authority that signed the other nodes' certificates");
}

export function sqlFlags(): Option[] {
  return [
    flag("--dialect <name>", "the SQL dialect, if not spark").choices(DIALECT_NAMES),
    flag("--set <key=value>", "a setting; repeatable").argParser(addPair),
  ];
}

export function sessionFlags(): Option[] {
  return [
    dataFlag().default("."),
    flag("--url <url>", "run on this coordinator, and not in this process").argParser(parseUrl),
    flag("--token <token>", "the coordinator's token"),
    ...sqlFlags(),
    flag("--param <name=value>", "the value of :name, as JSON or else as a string; repeatable").argParser(addPair),
    flag("--format <name>", "how to write the result, if not as a table").choices(OUTPUT_FORMATS),
    ...resourceFlags(),
  ];
}

export function serverFlags(port: number): Option[] {
  return [
    flag("--host <address>", "the address to listen on").default("127.0.0.1"),
    flag("--port <number>", "the port, or 0 for any free one").argParser(integerBetween(0, 65535)).default(port),
    ...resourceFlags(),
    flag("--token <token>", "the secret that clients and other nodes must send"),
    flag("--insecure", "allow an address other than loopback without a token"),
    flag("--tls-cert <file>", "this node's certificate, in PEM"),
    flag("--tls-key <file>", "its private key"),
    flag("--log-level <level>", "what to log").choices(["debug", "info", "warn", "error", "silent"]).default("info"),
  ];
}

function resourceFlags(): Option[] {
  return [
    flag("--threads <number>", "threads in each process (default: by the cores)").argParser(integerBetween(1, 1024)),
    flag("--memory <size>", "each process's budget, such as 512MiB (default: by the machine)").argParser(parseSize),
    flag("--spill-dir <dir>", "where states past the budget go (default: the temporary folder)"),
    flag("--cache-dir <dir>", "where cached states last from run to run"),
  ];
}

/**
 * Gives each flag that is not on the command line its variable's value, unless that is empty. Commander's own `env`
 * would take TRIBUTARY_INSECURE=false for true, and knows no lists.
 */
export function applyEnvironment(command: Command): void {
  for (const option of command.options) {
    const text = process.env[variableOf(option)];
    if (!text || command.getOptionValueSource(option.attributeName()) === "cli") continue;
    // A variable's format is only a default, and must not put JSON into a file named for Parquet.
    if (option.name() === "format" && formatByEnding(command.getOptionValue("output") ?? "")) continue;
    try {
      command.setOptionValueWithSource(option.attributeName(), parseVariable(option, text), "env");
    } catch (error) {
      if (!(error instanceof InvalidArgumentError)) throw error;
      throw new UsageError(`${variableOf(option)} is not valid. ${error.message}`);
    }
  }
}

function parseVariable(option: Option, text: string): unknown {
  if (option.isBoolean()) return parseBoolean(text);
  if (option.parseArg === addPair) {
    return text.split(/,(?=\s*[\w.]+=)/).reduce<Pairs>((pairs, pair) => addPair(pair, pairs), {});
  }
  return option.parseArg ? option.parseArg(text, undefined) : text;
}

function variableOf(option: Option): string {
  return ENVIRONMENT_PREFIX + option.name().toUpperCase().replaceAll("-", "_");
}

// The commands and their flags. Each command's code loads only when it runs.

import { Command, type Option } from "commander";
import { UsageError } from "./exit.js";
import {
  applyEnvironment,
  authorityFlag,
  dataFlag,
  flag,
  serverFlags,
  sessionFlags,
  sqlFlags,
  workerFlag,
} from "./flags.js";
import { integerBetween } from "./parsers.js";
import { VERSION } from "./version.js";

interface CommandSpec {
  readonly usage: string;
  readonly summary: string;
  readonly flags: readonly Option[];
  readonly examples: readonly string[];
  load(): Promise<{ run(flags: never, ...args: string[]): Promise<void> }>;
}

const HTTP_PORT = 8080;
const GRPC_PORT = 7070;

const COMMANDS: readonly CommandSpec[] = [
  {
    usage: "query [sql]",
    summary: "Run SQL in this process, or on a cluster with --url. The SQL - is standard input.",
    flags: [
      flag("-f, --file <file>", "read the SQL from a file"),
      flag("-o, --output <file>", "write the result to a file, in the format of its ending"),
      ...sessionFlags(),
    ],
    examples: [
      'query "SELECT city, avg(amount) FROM sales GROUP BY city" --data ./exports',
      'query "SELECT count(*) FROM sales WHERE city = :city" --param city=Oslo',
      "query -f report.sql --url http://127.0.0.1:8080 --output report.parquet",
    ],
    load: () => import("./commands/query.js"),
  },
  {
    usage: "shell",
    summary: "Run SQL interactively.",
    flags: [
      ...sessionFlags(),
      flag("--history <file>", "where statements are remembered (default: ~/.tributary_history)"),
    ],
    examples: ["shell --data ./exports", "shell --url http://127.0.0.1:8080"],
    load: () => import("./commands/shell.js"),
  },
  {
    usage: "serve",
    summary: "Start a local cluster: a coordinator and worker processes.",
    flags: [
      dataFlag(),
      flag("--workers <number>", "how many worker processes").argParser(integerBetween(1, 256)).default(2),
      ...sqlFlags(),
      ...serverFlags(HTTP_PORT),
    ],
    examples: ["serve --data ./exports", "serve --data ./exports --workers 4 --memory 2GiB"],
    load: () => import("./commands/serve.js"),
  },
  {
    usage: "coordinator",
    summary: "Start a coordinator alone.",
    flags: [
      workerFlag(),
      flag("--placement <kind>", "whether all workers see the same data, or each has its own")
        .choices(["shared", "local"])
        .default("shared"),
      ...sqlFlags(),
      ...serverFlags(HTTP_PORT),
      authorityFlag(),
    ],
    examples: ["coordinator --worker 127.0.0.1:7070 --worker 127.0.0.1:7071"],
    load: () => import("./commands/coordinator.js"),
  },
  {
    usage: "worker",
    summary: "Start a worker alone.",
    flags: [dataFlag(), ...serverFlags(GRPC_PORT), authorityFlag()],
    examples: ["worker --data ./exports --port 7071", "worker --data s3://bucket/prefix"],
    load: () => import("./commands/worker.js"),
  },
  {
    usage: "partial <sql>",
    summary: "Turn an Arrow stream of rows, the table input, into an Arrow stream of states.",
    flags: [...sqlFlags(), flag("--plan", "print the columns read and the SQL that merges the states, as JSON")],
    examples: ['partial "SELECT city, avg(amount) AS a FROM input GROUP BY city" < sales.arrows > states.arrows'],
    load: () => import("./commands/partial.js"),
  },
];

export function createProgram(): Command {
  const program = new Command("tributary")
    .description("Spark SQL aggregation over your files, without Spark.")
    .version(VERSION)
    .exitOverride()
    .showHelpAfterError("(--help shows the usage)")
    .addHelpText("after", examplesText(COMMANDS.map(({ examples }) => examples[0])));
  for (const { usage, summary, flags, examples, load } of COMMANDS) {
    const command = program.command(usage).description(summary).addHelpText("after", examplesText(examples));
    for (const option of flags) command.addOption(option);
    if (usage.includes("sql")) command.configureOutput({ outputError: (text, write) => write(withQuotingHint(text)) });
    command.action(async () => {
      if (["url", "data"].every((name) => command.getOptionValueSource(name) === "cli")) {
        throw new UsageError("Give --url or --data, not both: a cluster reads its own data.");
      }
      applyEnvironment(command);
      await (await load()).run(command.opts() as never, ...command.args);
    });
  }
  return program;
}

function withQuotingHint(error: string): string {
  return error.includes("too many arguments") ? `${error.trimEnd()} The SQL goes in quotes.\n` : error;
}

function examplesText(examples: readonly string[]): string {
  return `\nExamples:\n${examples.map((example) => `  tributary ${example}`).join("\n")}`;
}

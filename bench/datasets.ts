// The benchmark's tables. Each is a folder under DATA, made once from hashes of the row number.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { openDuckDb, quoted } from "./duckdb.js";

export const WORK = resolve(".cache/bench");
export const DATA = join(WORK, "data");
export const PYTHON = process.env.TRIBUTARY_PYTHON ?? "python3";
export const MILLION = 1_000_000;
const ROWS = 10 * MILLION;

export interface Dataset {
  readonly name: string;
  readonly format: "parquet" | "csv" | "json";
  write(folder: string): Promise<void> | void;
}

/** A number in [0, 1) for each row, and another for each `salt`. */
function uniform(salt: number): string {
  return `((hash(hash(i) // 2 + ${salt}) >> 11) / 9007199254740992.0)`;
}

function between(low: number, high: number, share: string): string {
  return `(${low} + floor(${share} * ${high - low + 1}))::INTEGER`;
}

interface Shape {
  readonly skewed?: boolean;
  readonly nulls?: boolean;
}

/** db-benchmark's group-by table. Skewed, half of the rows have 6% of a key's values. */
function groupBy(start: number, end: number, { skewed, nulls }: Shape = {}): string {
  const key = (salt: number, values: number): string =>
    between(1, values, skewed ? `pow(${uniform(salt)}, 4)` : uniform(salt));
  const columns = {
    id1: `printf('id%03d', ${key(1, 100)})`,
    id2: `printf('id%03d', ${key(2, 100)})`,
    id3: `printf('id%010d', ${key(3, 100_000)})`,
    id4: key(4, 100),
    id5: key(5, 100),
    id6: key(6, 100_000),
    v1: between(1, 5, uniform(7)),
    v2: between(1, 15, uniform(8)),
    v3: `round(${uniform(9)} * 100, 6)`,
  };
  const items = Object.entries(columns).map(
    ([name, value], index) => `${nulls ? `if(${uniform(20 + index)} < 0.05, NULL, ${value})` : value} AS ${name}`,
  );
  return `SELECT ${items.join(", ")} FROM range(${start}, ${end}) t(i)`;
}

/** The columns of TPC-H's lineitem that Q1 and Q6 read, with its ranges of values. */
const LINEITEM = `
  SELECT quantity::DECIMAL(15,2) AS l_quantity, (quantity * cents / 100)::DECIMAL(15,2) AS l_extendedprice,
    (${between(0, 10, uniform(3))} / 100)::DECIMAL(15,2) AS l_discount,
    (${between(0, 8, uniform(4))} / 100)::DECIMAL(15,2) AS l_tax,
    if(shipped + ${between(1, 30, uniform(5))} > DATE '1995-06-17', 'N', if(${uniform(6)} < 0.5, 'R', 'A')) AS l_returnflag,
    if(shipped > DATE '1995-06-17', 'O', 'F') AS l_linestatus, shipped AS l_shipdate
  FROM (
    SELECT i, ${between(1, 50, uniform(1))} AS quantity, ${between(90_000, 209_900, uniform(2))} AS cents,
      DATE '1992-01-01' + ${between(0, 2405, uniform(7))} + ${between(1, 121, uniform(8))} AS shipped
    FROM range(${ROWS}) t(i))`;

async function copyTo(path: string, query: string, options = ""): Promise<void> {
  const db = await openDuckDb(2);
  await db.run(`COPY (${query}) TO ${quoted(path)} ${options && `(${options})`}`);
  db.closeSync();
}

/** File `index` of a table whose files have one row group of a million rows, with dictionaries for all but v3. */
export function writeMillion(path: string, index: number, shape?: Shape, options = ""): Promise<void> {
  const layout = `FORMAT parquet, ROW_GROUP_SIZE ${MILLION}, ${options || "DICTIONARY_SIZE_LIMIT 131072"}`;
  return copyTo(path, groupBy(index * MILLION, (index + 1) * MILLION, shape), layout);
}

function millions(name: string, files: number, shape?: Shape, options?: string): Dataset {
  return {
    name,
    format: "parquet",
    async write(folder) {
      for (let index = 0; index < files; index++) {
        await writeMillion(join(folder, `part-${String(index).padStart(3, "0")}.parquet`), index, shape, options);
      }
    },
  };
}

function oneFile(name: string, format: Dataset["format"], query: string): Dataset {
  return { name, format, write: (folder) => copyTo(join(folder, `data.${format}`), query) };
}

export const BASE = millions("base", 10);

export const LAYOUTS: readonly Dataset[] = [
  BASE,
  oneFile("by_duckdb", "parquet", groupBy(0, ROWS)),
  {
    name: "by_spark",
    format: "parquet",
    async write(folder) {
      execFileSync(PYTHON, ["bench/peers/peer.py", "rewrite", await prepare(BASE), folder], { stdio: "inherit" });
    },
  },
  millions("zstandard", 10, {}, "DICTIONARY_SIZE_LIMIT 131072, COMPRESSION zstd"),
  millions("no_dictionaries", 10, {}, "DICTIONARY_SIZE_LIMIT 0"),
  millions("with_nulls", 10, { nulls: true }),
  oneFile("sorted", "parquet", `${groupBy(0, ROWS)} ORDER BY id1, id2, id3, id4, id5, id6`),
  millions("skewed", 10, { skewed: true }),
];

export const LARGE = millions("large", 100);
export const DOUBLES = oneFile("doubles", "parquet", `SELECT ${uniform(1)} AS x FROM range(${100 * MILLION}) t(i)`);
export const TPCH = oneFile("lineitem", "parquet", LINEITEM);
export const CSV = oneFile("as_csv", "csv", groupBy(0, ROWS));
export const JSON_LINES = oneFile("as_json", "json", groupBy(0, ROWS));

export const FLIGHTS: Dataset = {
  name: "flights",
  format: "parquet",
  write: (folder) => copyFileSync("node_modules/vega-datasets/data/flights-3m.parquet", join(folder, "data.parquet")),
};

/** Makes the table unless it is there, and gives its folder. */
export async function prepare({ name, write }: Dataset): Promise<string> {
  const folder = join(DATA, name);
  if (existsSync(folder)) return folder;
  console.error(`Writing ${name}...`);
  const draft = join(WORK, `draft-${name}`);
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { recursive: true });
  mkdirSync(DATA, { recursive: true });
  await write(draft);
  renameSync(draft, folder);
  return folder;
}

export function filesOf({ name, format }: Dataset): string {
  return join(DATA, name, `*.${format}`);
}

// The console in real Chromium, against real servers.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { tableFromIPC } from "apache-arrow";
import type { Browser, BrowserContextOptions } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { ConsolePage } from "../support/console-page.js";
import { type Server, startCoordinator, startServer } from "../support/processes.js";

const MARKUP = { table: "<i>odd", label: "<b>la`bel</b>", number: "<u>n</u>", value: "<img src=x onerror=alert(1)>" };
const FILES = {
  "sales.csv": "city,sold,price,units\nOslo,2024-01-01,10,1\nOslo,2024-01-02,20,2\nLima,2024-01-02,5,4\n",
  [`${MARKUP.table}.csv`]: `${MARKUP.label},${MARKUP.number}\n${MARKUP.value},1\nred,2\n`,
  "torn.parquet": "This is not Parquet.",
};
const ENDLESS = "SET shard_rows = 20000000; SELECT id % 3 AS k, sum(sqrt(id)) FROM range(200000000000) GROUP BY 1";
const like = (pattern: RegExp) => expect.stringMatching(pattern);

const data = mkdtempSync(join(tmpdir(), "console-"));
let browser: Browser;
let server: Server;

beforeAll(async () => {
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(data, name), content);
  [browser, server] = await Promise.all([launchChromium(), startServer("serve", ["--data", data])]);
});

afterAll(async () => {
  await Promise.all([browser?.close(), server?.stop("SIGTERM")]);
  rmSync(data, { recursive: true });
});

async function open(url = server.url, options?: BrowserContextOptions): Promise<ConsolePage> {
  return (await ConsolePage.open(browser, url, options)).ready();
}

/** Two workers and a coordinator that last for one test. */
async function ownCluster(): Promise<{ workers: Server[]; coordinator: Server }> {
  const workers = await Promise.all([1, 2].map(() => startServer("worker", ["--data", data, "--threads", "1"])));
  const coordinator = await startCoordinator(workers);
  onTestFinished(async () => void (await Promise.all([coordinator, ...workers].map((node) => node.stop()))));
  return { workers, coordinator };
}

describe("the server", () => {
  test("forbids foreign and inline content, with a new nonce for each page", async () => {
    const policies = await Promise.all(
      [1, 2].map(async () => (await fetch(server.url)).headers.get("content-security-policy")),
    );
    expect(policies[0]).toMatch(/^default-src 'none'; script-src 'self'; .*require-trusted-types-for 'script'/);
    expect(policies[0]).not.toMatch(/unsafe|\*|http|data:/);
    expect(policies[0]).not.toBe(policies[1]);
  });

  test("serves the console's files and no others", async () => {
    const status = async (file: string) => (await fetch(`${server.url}/console/${file}`)).status;
    const files = ["main.js", "licenses.txt", "missing.js", "index.html", "..%2Fcli.js"];
    expect(await Promise.all(files.map(status))).toEqual([200, 200, 404, 404, 404]);
  });
});

describe("the editor", () => {
  test("completes tables, columns and functions", async () => {
    const ui = await open();
    const accept = async (typed: string, label: string) => {
      await ui.page.keyboard.type(typed);
      await ui.text("[role=option][aria-selected] .cm-completionLabel").toEqual([label]);
      // A list ignores keys for a moment after it opens, but not the mouse.
      await ui.page.locator("[role=option][aria-selected]").click();
    };
    await ui.write("SELECT ");
    await accept("count_i", "count_if");
    await accept("pric", "price");
    await accept(" > 7) FROM sal", "sales");
    await ui.text(".cm-line").toEqual(["SELECT count_if(price > 7) FROM sales"]);
    await ui.press("ControlOrMeta+Enter");
    await ui.cells().toEqual(["2"]);
    await ui.write("SELECT * FROM ");
    await accept("odd", MARKUP.table);
    await ui.text(".cm-line").toEqual(["SELECT * FROM `<i>odd`"]);
  });

  test("marks an error at its place, also when only the selection ran", async () => {
    const ui = await open();
    await ui.run("SELECT '🌊',\n  '🌊', sum(prize) FROM sales");
    await ui.text(".cm-lintRange-error").toEqual(["prize"]);
    await ui.text("#messages strong").toEqual([like(/^UNRESOLVED_COLUMN at line 2/)]);
    await ui.write("not SQL\nnor this SELECT nope");
    await ui.press(...Array("SELECT nope".length).fill("Shift+ArrowLeft"), "ControlOrMeta+Enter");
    await ui.text(".cm-lintRange-error").toEqual(["nope"]);
    await ui.text("#messages strong").toEqual(["UNRESOLVED_COLUMN at line 2, column 17"]);
    await ui.run("SELECT 1");
    await ui.text(".cm-lintRange-error, #messages p").toEqual([]);
  });

  test("sends the dialect, shows warnings, and keeps the text over a reload", async () => {
    const ui = await open();
    const sql = "SET spark.no.such.key = 1; SELECT 1";
    await ui.page.getByLabel("Dialect").selectOption("velox");
    const [request] = await Promise.all([ui.page.waitForRequest("**/v1/query"), ui.run(sql)]);
    expect(request.postDataJSON()).toMatchObject({ sql, dialect: "velox" });
    await ui.text("#messages .warning").toEqual([like(/spark\.no\.such\.key/)]);
    await ui.page.reload();
    await (await ui.ready()).text(".cm-line").toEqual([sql]);
  });

  test("lists the tables, and every example runs", async () => {
    const ui = await open();
    await ui.text("summary .name").toEqual([MARKUP.table, "sales", "torn"]);
    for (const [table, count] of [
      ["sales", 5],
      ["torn", 1],
      [MARKUP.table, 3],
    ] as const) {
      await ui.page.locator("summary", { hasText: table }).click();
      await ui.text("#examples button").toHaveLength(count);
      for (const example of await ui.page.locator("#examples button").all()) {
        await example.click();
        await ui.ended();
        await ui.text("#messages p, #outcome").toEqual([like(/^\d+ rows?$/)]);
      }
    }
  });
});

describe("the result", () => {
  test("keeps every digit, and tells NULL from its name", async () => {
    const ui = await open();
    await ui.run("SELECT 9007199254740993L a, 1.10 b, 3D c, NULL d, 'NULL' e, X'00FF' f, array(1L, NULL) g, 'a\\nb' h");
    await ui.cells().toEqual(["9007199254740993", "1.10", "3.0", "NULL", "NULL", "0x00ff", "[1, NULL]", "a␊b"]);
    await ui.text(".null").toHaveLength(1);
    await ui.run("SELECT city FROM sales WHERE price < 0");
    await ui.text("#outcome, [role=columnheader] .name").toEqual(["0 rows", "city"]);
  });

  test("shows markup in data and names as text, everywhere", async () => {
    const ui = await open();
    await ui.text("details[open] li .name").toEqual([MARKUP.label, MARKUP.number]);
    await ui.run("SELECT * FROM `<i>odd`");
    await ui.text("[role=columnheader] .name").toEqual([MARKUP.label, MARKUP.number]);
    await ui.cells().toEqual([MARKUP.value, "1", "red", "2"]);
    await ui.page.getByRole("gridcell").first().click();
    await ui.text("#cell-value span").toEqual([MARKUP.label, MARKUP.value]);
    await ui.page.getByRole("radio", { name: "Chart" }).check();
    await ui.page.getByLabel("Colour").selectOption(MARKUP.label);
    await ui.text("#chart figure span").toEqual([MARKUP.value, "red"]);
    await ui.text("#recent .name").toContain("SELECT * FROM `<i>odd`");
    await ui.text("body :is(b, i, u, img:not(h1 img, .cm-widgetBuffer))").toEqual([]);
    await ui.run("SELECT `<b>absent</b>`");
    await ui.text("#messages p").toEqual([like(/<b>absent<\/b>/)]);
  });

  test("has elements for only a few of 100,000 rows and 300 columns", async () => {
    const ui = await open();
    await ui.run("SELECT id, id * 2 FROM range(100000)");
    await ui.text("#outcome").toEqual(["100,000 rows"]);
    await ui.page.locator("#grid").evaluate((grid) => grid.scrollTo(0, grid.scrollHeight / 2));
    await ui.text("[aria-rowindex='50002'] [role=gridcell]").toEqual(["50000", "100000"]);
    expect(await ui.page.getByRole("row").count()).toBeLessThan(60);
    await ui.page.locator("#grid").press("Control+End");
    await ui.text("#active-cell").toEqual(["199998"]);
    await ui.run(`SELECT ${Array.from({ length: 300 }, (_, index) => index).join(",")}`);
    await ui.page.locator("#grid").press("End");
    await ui.text("#active-cell").toEqual(["299"]);
    expect(await ui.page.getByRole("gridcell").count()).toBeLessThan(30);
  });

  test("says when it shows only a part, and a download has the rest", async () => {
    const ui = await open();
    await ui.run("SELECT id FROM range(500000)");
    await ui.text("#outcome").toEqual(["500,000 rows"]);
    await ui.run("SELECT id FROM range(500001)");
    await ui.text("#outcome").toEqual([like(/^Only the first 500,000 rows/)]);
    expect(readFileSync(await ui.download("CSV"), "utf8").slice(-20)).toMatch(/\n500000\r?\n$/);
  });

  test("downloads the query that ran, not the text that was typed since", async () => {
    const ui = await open();
    await ui.run("SELECT city, sum(price) AS total FROM sales GROUP BY 1 ORDER BY 1");
    await ui.write("SELECT 0");
    const saved = async (label: string) => readFileSync(await ui.download(label));
    expect(String(await saved("CSV")).split(/\r?\n/)).toEqual(["city,total", "Lima,5", "Oslo,30", ""]);
    expect(JSON.parse(String(await saved("JSON"))).rows.flat()).toEqual(["Lima", 5, "Oslo", 30]);
    expect([...(tableFromIPC(await saved("Arrow")).getChild("total") ?? [])]).toEqual([5n, 30n]);
    expect(String((await saved("Parquet")).subarray(-4))).toBe("PAR1");
  });

  test("charts each row, and says which it leaves out", async () => {
    const ui = await open();
    await ui.page.getByRole("radio", { name: "Chart" }).check();
    await ui.run("SELECT * FROM VALUES ('a', 10), ('a', 20), ('b', NULL) t(k, v)");
    await ui.text("#chart-note").toEqual(["1 row left out: NULL or not finite."]);
    const bars = await ui.page.locator("#chart [aria-label=bar] > *").all();
    const [short, long] = await Promise.all(bars.map(async (bar) => (await bar.boundingBox())?.width ?? 0));
    expect(long / short).toBeCloseTo(2);
    await ui.run("SELECT sold, city, price FROM sales");
    await ui.text("#chart [aria-label=line] path").toHaveLength(2);
    await ui.run("SELECT id / 2, id FROM range(6000)");
    await ui.text("#chart-note").toEqual(["The first 5,000 of 6,000 rows."]);
    await ui.run("SELECT city FROM sales");
    await ui.text("#chart-note, #chart svg").toEqual(["A chart needs a numeric column."]);
  });
});

describe("the live picture", () => {
  test("shows shards as merged, and as cached the second time", async () => {
    const ui = await open();
    await ui.run("SELECT max(units * 3) FROM sales");
    await ui.text("#legend li").toEqual(["1 merged", "0 cached", "0 retried"]);
    await ui.text("#lanes .done").toHaveLength(1);
    await ui.press("ControlOrMeta+Enter");
    await ui.text("#legend li").toEqual(["0 merged", "1 cached", "0 retried"]);
    await ui.text("#lanes .cached").toHaveLength(1);
  });

  test("marks the running answer as provisional, and Escape cancels on the server", async () => {
    const ui = await open();
    await ui.start(ENDLESS);
    await ui.text("#outcome").toEqual([like(/^Provisional/)]);
    await ui.cells().toHaveLength(6);
    expect(await ui.page.getByRole("button", { name: "CSV" }).isDisabled()).toBe(true);
    await ui.press("Escape");
    await ui.text("#placeholder:visible").toEqual(["The query was cancelled."]);
    await ui.cells().toEqual([]);
    await ui.text("#recent li:first-child .detail").toEqual([like(/^cancelled/)]);
  });

  test("the running answer settles once a slow worker delivers", async () => {
    const { workers, coordinator } = await ownCluster();
    const ui = await open(coordinator.url);
    await ui.write("SET shard_rows = 1000000; SELECT count(*), sum(id) FROM range(20000000)");
    workers[1].process.kill("SIGSTOP");
    await ui.press("ControlOrMeta+Enter");
    await ui.text("#outcome").toEqual([like(/^Provisional/)]);
    workers[1].process.kill("SIGCONT");
    await ui.text("#merged, #outcome").toEqual(["20 of 20 shards", "1 row"]);
    await ui.cells().toEqual(["20000000", String((20_000_000 * 19_999_999) / 2)]);
  });

  test("a new run takes the place of the one before", async () => {
    const ui = await open();
    await ui.start(ENDLESS);
    await ui.text("#outcome").toEqual([like(/^Provisional/)]);
    await ui.run("SELECT count(*) FROM sales");
    await ui.text("#recent li:nth-child(2) .detail").toEqual([like(/^cancelled/)]);
    await ui.text("#outcome, #merged, [role=gridcell]").toEqual(["1 of 1 shard", "1 row", "3"]);
  });

  test("shows the loss of a worker, and then of the server", async () => {
    const { workers, coordinator } = await ownCluster();
    const ui = await open(coordinator.url);
    await ui.text("#health").toEqual(["2 of 2 workers healthy"]);
    await ui.start(ENDLESS);
    await ui.text("#streams .running").not.toEqual([]);
    await ui.text("#workers .detail").toEqual([like(/task/), like(/task/)]);
    await workers[0].stop();
    await ui.text("#legend li").toContainEqual(like(/^[1-9]\d* retried/));
    await ui.text("#lanes .retried").not.toEqual([]);
    await ui.text("#health").toEqual(["1 of 2 workers healthy"]);
    await coordinator.stop();
    await ui.text("#health").toEqual(["Server unreachable"]);
    await ui.text("#messages strong").toEqual(["CONNECTION_FAILED"]);
    await ui.cells().toEqual([]);
  });
});

describe("the page", () => {
  test("asks for the token until it is right, and keeps it for the tab", async () => {
    const guarded = await startServer("serve", ["--data", data, "--workers", "1", "--token", "open-sesame"]);
    onTestFinished(async () => void (await guarded.stop("SIGTERM")));
    const ui = await ConsolePage.open(browser, guarded.url);
    const enter = async (token: string) => {
      await ui.page.locator("#token:focus").waitFor();
      await ui.page.keyboard.type(`${token}\n`);
    };
    await enter("wrong");
    await ui.page.getByText("The server refused that token.").waitFor();
    await ui.text("summary").toEqual([]);
    await enter("open-sesame");
    await ui.ready();
    await ui.page.reload();
    await (await ui.ready()).run("SELECT count(*) AS n FROM sales");
    await ui.cells().toEqual(["3"]);
    expect(readFileSync(await ui.download("CSV"), "utf8")).toMatch(/^n\s+3\s+$/);
    expect(JSON.stringify(await ui.page.context().storageState()) + ui.page.url()).not.toContain("sesame");
  });

  test("works by keyboard alone", async () => {
    const ui = await open(server.url, { permissions: ["clipboard-read"] });
    const tabTo = async (selector: string) => {
      for (let presses = 0; !(await ui.page.locator(`${selector}:focus`).count()); presses++) {
        expect(presses, `Tab reaches ${selector}`).toBeLessThan(80);
        await ui.press("Tab");
      }
    };
    await tabTo("details:nth-child(2) summary");
    await ui.press("Enter");
    await ui.text("#examples button").toContain("Mean price by city");
    await tabTo("#examples button");
    await ui.press("Enter");
    await ui.cells().toEqual(["Oslo", "2", "15.0", "Lima", "1", "5.0"]);
    await tabTo("#grid");
    await ui.press("End", "ArrowDown", "ArrowDown", "ControlOrMeta+c");
    expect(await ui.page.evaluate(() => navigator.clipboard.readText())).toBe("5.0");
    await tabTo("[name=view]");
    await ui.press("ArrowRight");
    await ui.text("#chart [aria-label=bar] > *").toHaveLength(2);
    await ui.write("SELECT 0");
    await tabTo("#recent button");
    await ui.press("Enter");
    await ui.text(".cm-content:focus").toEqual([like(/^SELECT city/)]);
  });

  test("follows the system's theme until one is picked, and fits a phone", async () => {
    const ui = await open(server.url, { colorScheme: "dark", viewport: { width: 360, height: 700 } });
    const red = () =>
      ui.page.evaluate(() => Number(getComputedStyle(document.documentElement).backgroundColor.match(/\d+/)));
    expect(await red()).toBeLessThan(50);
    await ui.page.getByRole("button", { name: "Light theme" }).click();
    await ui.page.reload();
    await (await ui.ready()).run("SELECT *, repeat('wide', 50) FROM sales");
    await ui.page.locator("#flow").waitFor();
    expect(await red()).toBeGreaterThan(200);
    expect(await ui.page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});

import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";

const PATIENCE = { timeout: 45_000 };

/** The console as a user drives it. */
export class ConsolePage {
  private constructor(readonly page: Page) {}

  /** The test fails if the page throws, breaks its content policy, or asks anything of another origin. */
  static async open(browser: Browser, url: string, options: BrowserContextOptions = {}): Promise<ConsolePage> {
    const context = await browser.newContext({ viewport: { width: 1360, height: 820 }, ...options });
    const page = await context.newPage();
    const origins = new Set<string>();
    const faults: string[] = [];
    context.setDefaultTimeout(PATIENCE.timeout);
    context.on("request", (request) => origins.add(new URL(request.url()).origin));
    page.on("pageerror", (error) => faults.push(error.message));
    await page.exposeFunction("reportViolation", (text: string) => faults.push(text));
    await page.addInitScript(
      `addEventListener("securitypolicyviolation", (e) => reportViolation(e.violatedDirective + " " + e.blockedURI))`,
    );
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
      expect([...origins]).toEqual([url]);
    });
    await page.goto(url);
    return new ConsolePage(page);
  }

  /** Once the tables have loaded. */
  async ready(): Promise<this> {
    await this.page.locator("#examples button").first().waitFor();
    return this;
  }

  async write(sql: string): Promise<void> {
    await this.page.getByRole("textbox", { name: "SQL" }).focus();
    await this.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(sql);
    await this.text(".cm-line").toEqual(sql.split("\n"));
  }

  async start(sql: string): Promise<void> {
    await this.write(sql);
    await this.press("ControlOrMeta+Enter");
  }

  async run(sql: string): Promise<void> {
    await this.start(sql);
    await this.ended();
  }

  async ended(): Promise<void> {
    await this.page.locator("#cancel:disabled").waitFor();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** An assertion, to be awaited, on the texts of all that the selector finds. It is tried until it holds. */
  text(selector: string) {
    return expect.poll(() => this.page.locator(selector).allTextContents(), PATIENCE);
  }

  cells() {
    return this.text("[role=gridcell]:visible");
  }

  async download(label: string): Promise<string> {
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.page.getByRole("button", { name: label, exact: true }).click(),
    ]);
    return download.path();
  }
}

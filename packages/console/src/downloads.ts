import type { Dialect, Format } from "@tributary/client";
import { call } from "./connection.js";
import { button, byId, element } from "./dom.js";
import { detailsOf, showError } from "./messages.js";

export interface Request {
  readonly sql: string;
  readonly dialect?: Dialect;
}

const FORMATS: readonly (readonly [Format, label: string])[] = [
  ["csv", "CSV"],
  ["json", "JSON"],
  ["parquet", "Parquet"],
  ["arrow", "Arrow"],
];

/** How long the browser has to begin saving a file. */
const SAVE_MS = 60_000;

/** A download runs the shown query again, so that it has all the rows, in the server's own encoding. */
export class Downloads {
  private request?: Request;

  constructor() {
    for (const [format, label] of FORMATS) {
      const control = button({ className: "quiet", onclick: () => this.save(format, control) }, label);
      byId("downloads").append(control);
    }
  }

  offer(request: Request | undefined): void {
    this.request = request;
    byId<HTMLFieldSetElement>("downloads").disabled = request === undefined;
  }

  private async save(format: Format, control: HTMLElement): Promise<void> {
    if (this.request === undefined || control.ariaBusy) return;
    const { sql, dialect } = this.request;
    control.ariaBusy = "true";
    try {
      const { bytes } = await call((client) => client.download(sql, format, { dialect }));
      const parts: Blob[] = [];
      for await (const chunk of bytes) parts.push(new Blob([chunk as BlobPart]));
      const href = URL.createObjectURL(new Blob(parts, { type: "application/octet-stream" }));
      element("a", { href, download: `result.${format}` }).click();
      setTimeout(() => URL.revokeObjectURL(href), SAVE_MS);
    } catch (error) {
      showError(detailsOf(error));
    } finally {
      control.ariaBusy = null;
    }
  }
}

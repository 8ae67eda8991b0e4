import { type ErrorDetails, TributaryError } from "@tributary/client";
import { byId, element } from "./dom.js";

export function clearMessages(): void {
  byId("messages").replaceChildren();
}

export function showError({ code, message, line, column }: ErrorDetails): void {
  const heading = line === undefined ? code : `${code} at line ${line}, column ${column}`;
  byId("messages").append(element("p", { className: "error" }, element("strong", {}, heading), message));
}

export function showWarning(message: string): void {
  byId("messages").append(element("p", { className: "warning" }, message));
}

export function detailsOf(error: unknown): ErrorDetails {
  return error instanceof TributaryError ? error : { code: "CONSOLE_ERROR", message: String(error) };
}

import { Client, TributaryError } from "@tributary/client";
import { byId } from "./dom.js";
import { recall, remember } from "./storage.js";

let token = recall("token");
let asking: Promise<void> | undefined;

/** Calls the server that the page came from. If it wants a token, asks the user and calls again. */
export async function call<Answer>(request: (client: Client) => Promise<Answer>): Promise<Answer> {
  for (;;) {
    await asking;
    const sent = token;
    try {
      return await request(new Client({ url: new URL(".", location.href), token: sent }));
    } catch (error) {
      if (!(error instanceof TributaryError && error.status === 401)) throw error;
      if (sent === token) asking ??= askForToken();
    }
  }
}

async function askForToken(): Promise<void> {
  const dialog = byId<HTMLDialogElement>("sign-in");
  const input = byId<HTMLInputElement>("token");
  byId("token-refused").hidden = token === undefined;
  dialog.showModal();
  await new Promise((resolve) => dialog.addEventListener("close", resolve, { once: true }));
  if (input.validity.valid) {
    token = input.value.trim();
    remember("token", token);
  }
  input.value = "";
  asking = undefined;
}

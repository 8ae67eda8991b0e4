import { setMaxListeners } from "node:events";

/** Listens to a signal that any number of jobs may share. The result stops the listening. */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (signal) setMaxListeners(0, signal);
  signal?.addEventListener("abort", listener);
  return () => signal?.removeEventListener("abort", listener);
}

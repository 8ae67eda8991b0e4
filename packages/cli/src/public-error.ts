import { errorData } from "@tributary/agg-core";
import { TributaryError } from "@tributary/client";

/** Throws the one class of error that the package's users see. */
export function throwPublic(cause: unknown): never {
  if (cause instanceof TributaryError) throw cause;
  const { code, message, position } = errorData(cause);
  throw new TributaryError({ code, message, ...position }, { cause });
}

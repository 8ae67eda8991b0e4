import { Client, type ClientOptions, type QueryOptions, type SubmitOptions } from "@tributary/client";
import type { Backend, RequestDefaults } from "./contract.js";

export function remoteBackend(options: ClientOptions, defaults: RequestDefaults): Backend {
  const client = new Client(options);
  return {
    async run(sql, format, { signal, onProgress }) {
      const watch: QueryOptions["onProgress"] =
        onProgress && (({ progress }) => onProgress(progress.shards_done, progress.shards));
      const { id, bytes } = await client.download(sql, format, {
        ...(defaults as SubmitOptions),
        signal,
        onProgress: watch,
      });
      // The result is whole even if its status can no longer be had.
      const warnings = (): Promise<readonly string[]> =>
        client.status(id, { signal }).then(
          (status) => status.warnings,
          (error) => [`The query's warnings could not be fetched. ${error.message}`],
        );
      return { bytes, warnings };
    },
    close: async () => {},
  };
}

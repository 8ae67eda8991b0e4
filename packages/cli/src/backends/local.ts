import { checkedData } from "../data-folder.js";
import { openEmbedded } from "../embedded.js";
import type { SessionFlags } from "../flags.js";
import type { Backend, RequestDefaults } from "./contract.js";

export async function localBackend(flags: SessionFlags, defaults: RequestDefaults): Promise<Backend> {
  const { threads, memory, spillDir, cacheDir } = flags;
  const engine = openEmbedded({ data: checkedData(flags.data), threads, memory, spillDir, cacheDir });
  // Loaded only now, while the engine's first thread starts.
  const { ShardTracker } = await import("@tributary/coordinator");
  const { writeResult } = await import("@tributary/formats/writers");
  return {
    async run(sql, format, { signal, onProgress }) {
      const shards = new ShardTracker();
      let total = (): number => 0;
      const result = await engine.query(
        { ...defaults, sql },
        {
          id: crypto.randomUUID(),
          signal,
          onShard(progress) {
            shards.record(progress);
            onProgress?.(shards.done, total());
          },
        },
      );
      total = () => result.stats().shards;
      return { bytes: writeResult(format, result), warnings: async () => result.warnings };
    },
    close: () => engine.close(),
  };
}

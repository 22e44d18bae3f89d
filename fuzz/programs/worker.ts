/** A process that tries the seeds that it is sent, and answers for each. */
import { campaign } from "./campaign.ts";
import type { Answer, Batch } from "./workers.ts";

process.on("message", async ({ firstSeed, count, shrinking }: Batch) => {
  for await (const failure of campaign(firstSeed, count, shrinking))
    process.send?.({ failure } satisfies Answer);
});

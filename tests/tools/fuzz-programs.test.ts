import type { Failure } from "../../fuzz/programs/campaign.ts";
import { shareCampaign } from "../../fuzz/programs/workers.ts";

test("generated programs agree between rustc and every level", async () => {
  const failures: (Failure | undefined)[] = [];
  await shareCampaign({ firstSeed: 1, count: 13, shrinking: false }, 2, (failure) => failures.push(failure));
  expect(failures).toEqual(new Array(13).fill(undefined));
}, 600_000);

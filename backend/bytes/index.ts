import { coalesce } from "./coalesce.ts";
import { removeDeadBytes } from "./dead-bytes.ts";
import { foldMemory } from "./fold-memory.ts";
import { joinBlocks } from "./join-blocks.ts";
import { leaveSsa } from "./leave-ssa.ts";
import { schedule } from "./schedule.ts";
import { sinkLoads } from "./sink-loads.ts";
import type { Body } from "./types.ts";
import { findWideCounts } from "./wide-counts.ts";

export * from "./inspect.ts";
export { passArguments } from "./pass-arguments.ts";
export { saveVariables } from "./save-variables.ts";
export * from "./types.ts";

/** Takes a body from the form that lowering writes to the one that instructions are selected for. */
export function refine(body: Body): void {
  joinBlocks(body);
  removeDeadBytes(body);
  joinBlocks(body);
  sinkLoads(body);
  schedule(body);
  foldMemory(body);
  coalesce(body);
  leaveSsa(body);
  findWideCounts(body);
  joinBlocks(body);
}

// V8 is tuned for programs that run for long. Most commands are over in less than a second.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** V8 complains on standard error of a flag that it lacks, so each has the last major version known to take it. */
const FLAGS: readonly (readonly [flag: string, lastVersion: number])[] = [
  // dasm's asm.js would all be optimised at once.
  ["--no-validate-asm", 13],
  // Optimised code seldom pays for its making.
  ["--interrupt-budget=2000000", 11],
  ["--interrupt-budget-factor-for-feedback-allocation=16", 11],
  ["--baseline-batch-compilation-threshold=32000", 13],
  // On two threads, a small collection takes more work than on one.
  ["--no-parallel-scavenge", 13],
  ["--semi-space-growth-factor=16", 13],
];

/**
 * Until its first full collection, V8 lowers the heap's limit at each small one, so a short run ends with a
 * full collection of all that it has built. One made now is cheap, and can set the limit high.
 */
function raiseHeapLimit(): void {
  setFlagsFromString("--expose-gc --heap-growing-percent=2000");
  runInNewContext("gc")();
  setFlagsFromString("--no-expose-gc --heap-growing-percent=0");
}

export function tuneForShortRuns(): void {
  // Saved bytecode is valid only under the flags that it was saved with. That goes for Node's own modules too.
  for (const name of ["node:assert", "node:os"]) require(name);
  const version = Number.parseInt(process.versions.v8, 10);
  if (version <= 13) raiseHeapLimit();
  for (const [flag, lastVersion] of FLAGS) if (version <= lastVersion) setFlagsFromString(flag);
}

/** Shares a campaign among processes. They run a bundle, as the command does: under tsx, Gold is a quarter slower. */
import { fork } from "node:child_process";
import { on } from "node:events";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import type { Failure } from "./campaign.ts";

/** Starting rustc costs more than compiling a program. */
const BATCH_SIZE = 50;
const V8_FLAGS = ["--no-validate-asm", "--min-semi-space-size=64", "--max-semi-space-size=64"];

export interface Batch {
  readonly firstSeed: number;
  readonly count: number;
  readonly shrinking: boolean;
}

export interface Answer {
  readonly failure: Failure | undefined;
}

type Report = (failure: Failure | undefined) => void;

/** Takes batches off the list until none is left. */
async function work(bundle: string, batches: Batch[], report: Report): Promise<void> {
  const child = fork(bundle, { execArgv: V8_FLAGS });
  child.once(
    "exit",
    (status) => status === 0 || child.emit("error", new Error("a fuzzing process broke down")),
  );
  const answers = on(child, "message");
  for (let batch = batches.shift(); batch; batch = batches.shift()) {
    child.send(batch);
    for (let left = batch.count; left > 0; left--) {
      const [{ failure }]: Answer[] = (await answers.next()).value;
      report(failure);
    }
  }
  child.disconnect();
}

/** Reports each seed once, in no fixed order. */
export async function shareCampaign(
  { firstSeed, count, shrinking }: Batch,
  jobs: number,
  report: Report,
): Promise<void> {
  const size = Math.min(BATCH_SIZE, Math.ceil(count / jobs));
  const batches = Array.from({ length: Math.ceil(count / size) }, (_, index) => ({
    firstSeed: firstSeed + index * size,
    count: Math.min(size, count - index * size),
    shrinking,
  }));
  // From inside node_modules, the bundle finds dasm.
  const cache = fileURLToPath(new URL("../../node_modules/.cache", import.meta.url));
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, "gold-fuzz-"));
  const outfile = join(folder, "worker.mjs");
  try {
    const entryPoints = [fileURLToPath(new URL("worker.ts", import.meta.url))];
    await build({ entryPoints, outfile, bundle: true, platform: "node", format: "esm", external: ["dasm"] });
    await Promise.all(batches.slice(0, jobs).map(() => work(outfile, batches, report)));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import yargs from "yargs";
import { hideBin } from "yargs/helpers";
import { describe } from "./behaviour.ts";
import type { Failure } from "./campaign.ts";
import { render } from "./code.ts";
import { generateProgram } from "./generate/index.ts";
import { shareCampaign } from "./workers.ts";

const PROGRESS_INTERVAL = 100;

/** Writes it in the format of the test cases, so that it fails `npm test` until it is mended. */
function save({ seed, source, expected }: Failure, folder: string): string {
  const path = join(folder, `fuzz-${seed}`);
  const status = expected.kind === "ran" && expected.status !== 0 ? `//@ exit: ${expected.status}\n` : "";
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${path}.gold`, status + source);
  if (expected.kind === "ran") writeFileSync(`${path}.out`, expected.stdout);
  return `${path}.gold`;
}

const options = yargs(hideBin(process.argv))
  .scriptName("npm run fuzz --")
  .usage(
    "$0 [options]\n\nRuns random programs through rustc and through Gold at -O0, -O2 and -Os, and compares their output.",
  )
  .option("seed", { type: "number", default: 1, describe: "The first program's seed; the others' follow it" })
  .option("count", { type: "number", default: 100, describe: "How many programs to try" })
  .option("jobs", { type: "number", default: 1, describe: "How many processes to run at once" })
  .option("out", {
    type: "string",
    default: "tests/cases/regressions",
    describe: "The folder for failing programs",
  })
  .option("shrink", {
    type: "boolean",
    default: true,
    describe: "Make each failing program as small as possible",
  })
  .option("print", { type: "boolean", default: false, describe: "Only print the program of the seed" })
  .check(
    ({ seed, count, jobs }) =>
      ([seed, count, jobs].every(Number.isInteger) && count > 0 && jobs > 0) ||
      "--seed, --count and --jobs take whole numbers",
  )
  .version(false)
  .strict()
  .parseSync();

async function fuzz(): Promise<void> {
  let [tried, agreed] = [0, 0];
  const { seed, count, shrink, jobs } = options;
  await shareCampaign({ firstSeed: seed, count, shrinking: shrink }, jobs, (failure) => {
    if (failure) {
      console.log(`${save(failure, options.out)}: a fault in ${failure.stage}`);
      console.log(`  rustc: ${describe(failure.expected)}\n  Gold:  ${describe(failure.found)}`);
      process.exitCode = 1;
    } else {
      agreed++;
    }
    if (++tried % PROGRESS_INTERVAL === 0 || tried === count)
      console.log(`${agreed} of ${tried} programs agree`);
  });
}

if (options.print) process.stdout.write(render(generateProgram(options.seed)));
else await fuzz();

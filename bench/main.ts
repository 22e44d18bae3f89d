/** `npm run bench`: prints the figures of docs/performance.md. */
import { writeFileSync } from "node:fs";
import yargs from "yargs";
import { hideBin } from "yargs/helpers";
import { chart } from "./chart.ts";
import { adapters, againstCc65, empty, kernels, measureKernels, tasks } from "./code.ts";
import { benchPath } from "./machine.ts";
import { compileTime, expansion, scaling } from "./toolchain.ts";

const sections: Record<string, () => string | Promise<string>> = {
  kernels,
  further: () => againstCc65("further"),
  "held-out": () => againstCc65("held-out"),
  empty,
  adapters,
  tasks,
  time: compileTime,
  scaling,
  expansion: () =>
    options.corpus ? expansion(options.corpus) : "Give a folder of Rust source with --corpus.",
};

const options = yargs(hideBin(process.argv))
  .scriptName("npm run bench --")
  .option("only", { type: "string", array: true, describe: "The sections to measure; all unless given" })
  .option("corpus", { type: "string", describe: "A folder of .rs files, for the expansion section" })
  .option("chart", { type: "boolean", describe: "Redraw docs/performance.svg" })
  .choices("only", Object.keys(sections))
  .version(false)
  .strict()
  .parseSync();

for (const name of options.only ?? Object.keys(sections)) {
  try {
    console.log(`## ${name}\n\n${await sections[name]()}\n`);
  } catch (error) {
    console.error(`## ${name}\n\nNot measured: ${error instanceof Error ? error.message : error}\n`);
    process.exitCode = 1;
  }
}
if (options.chart)
  writeFileSync(benchPath("../docs/performance.svg"), chart(await measureKernels("kernels")));

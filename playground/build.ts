// Bundles the playground. Whoever serves the folder adds the `dasm` package to it: see worker/dasm.ts.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build } from "esbuild";
import { shippedProposals, type TargetName } from "../driver/index.ts";
import type { Catalogue, ExampleGroup } from "./catalogue.ts";
import { STARTER_MODULE } from "./welcome.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** The page has no files beside the source, so those of modules are written into it. */
function readProgram(path: string): string {
  return readFileSync(path, "utf8").replace(/^mod (\w+);$/gm, (_, name) => {
    const contents = readFileSync(join(dirname(path), `${name}.gold`), "utf8");
    return `mod ${name} {\n${contents.replace(/^(?=.)/gm, "    ")}}`;
  });
}

/** A program is `NAME.gold` or `NAME/main.gold`. */
function examplesIn(folder: string, title: string, target: TargetName): ExampleGroup {
  const examples = readdirSync(join(ROOT, folder)).flatMap((entry) => {
    const path = join(ROOT, folder, entry, entry.endsWith(".gold") ? "" : "main.gold");
    return existsSync(path) ? [{ name: basename(entry, ".gold"), source: readProgram(path), target }] : [];
  });
  return { title, examples };
}

function gatherCatalogue(): Catalogue {
  const proposals = shippedProposals.map(
    ({ name, examples }): ExampleGroup => ({
      title: name,
      examples: examples.map(({ name, source }) => ({ name, source, target: "sim65" })),
    }),
  );
  return {
    groups: [
      examplesIn("examples", "Programs", "sim65"),
      ...proposals,
      examplesIn("examples/c64", "Commodore 64", "c64"),
    ],
    modules: [
      { name: "a new one", text: STARTER_MODULE },
      ...shippedProposals.map(({ name, module }) => ({ name: `a copy of ${name}`, text: module })),
    ],
  };
}

export async function buildPlayground(outdir = join(ROOT, "dist/playground")): Promise<void> {
  const shared: BuildOptions = {
    absWorkingDir: ROOT,
    outdir,
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2023",
    logLevel: "warning",
  };
  await Promise.all([
    build({
      ...shared,
      entryPoints: {
        index: "playground/page/index.html",
        page: "playground/page/main.ts",
        style: "playground/page/style.css",
      },
      loader: { ".html": "copy" },
      define: { CATALOGUE: JSON.stringify(gatherCatalogue()) },
    }),
    build({
      ...shared,
      entryPoints: { worker: "playground/worker/main.ts" },
      alias: { "dasm/lib/dasm.js": "./playground/worker/dasm.ts" },
    }),
  ]);
}

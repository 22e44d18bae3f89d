// Bundles the command line and the API into dist/.

import { chmodSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { snapshot } from "../checker/macros/generated/library.ts";
import { indexArrays } from "./index-arrays.ts";

const COMMAND_BUNDLES = ["all-commands", "expand-only"];

const shared: BuildOptions = {
  bundle: true,
  platform: "node",
  target: "node20",
  outdir: "dist",
  logLevel: "warning",
  // dasm is GPL, so it stays a package of its own.
  external: ["dasm"],
};

// CommonJS starts sooner, so the command uses it.
mkdirSync("dist/types", { recursive: true });
writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
writeFileSync("dist/types/package.json", '{ "type": "module" }\n');
for (const name of COMMAND_BUNDLES) rmSync(`dist/${name}.js.cache`, { force: true });

/** Data that is read from a file of its own is neither parsed nor copied into the saved bytecode. */
const libraryDataBeside: Plugin = {
  name: "library data beside the bundle",
  setup: (build) =>
    build.onLoad({ filter: /generated[\\/]library\.ts$/ }, () => {
      const { data, ...tables } = snapshot;
      writeFileSync("dist/library.data", data, "latin1");
      const read = 'require("node:fs").readFileSync(new URL("library.data", import.meta.url), "latin1")';
      return { contents: `export const snapshot = { ...${JSON.stringify(tables)}, data: ${read} };` };
    }),
};

/** cli/launch.ts reads each of these as ASCII, evaluates it to a function, and calls that. */
async function bundleCommands(): Promise<void> {
  const { outputFiles } = await build({
    ...shared,
    entryPoints: COMMAND_BUNDLES.map((name) => `cli/${name}.ts`),
    format: "cjs",
    minifyWhitespace: true,
    supported: { "dynamic-import": false },
    // yargs asks for the width as it loads, which would open the stream; cli/main.ts tells it the width anyway.
    define: { "import.meta.url": "bundleUrl", "process.stdout.columns": "undefined" },
    alias: { "string-width": "./cli/string-width.ts" },
    plugins: [libraryDataBeside],
    write: false,
  });
  for (const { path, text } of outputFiles) {
    const prelude = '"use strict"; const bundleUrl = require("node:url").pathToFileURL(path).href;';
    writeFileSync(path, inAscii(`(function (require, path) {${prelude}${indexArrays(text)}})`));
  }
}

/** esbuild escapes strings, but not regular expressions. */
function inAscii(script: string): string {
  return script.replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

await Promise.all([
  build({ ...shared, entryPoints: { gold: "cli/launch.ts" }, format: "cjs" }),
  bundleCommands(),
  build({
    ...shared,
    entryPoints: { api: "driver/index.ts", node: "driver/node/index.ts" },
    format: "esm",
    splitting: true,
    chunkNames: "[name]",
    outExtension: { ".js": ".mjs" },
  }),
]);
chmodSync("dist/gold.js", 0o755);

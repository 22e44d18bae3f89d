// Builds dist/: the generated sources, the bundles, the API's types, and the command's saved bytecode.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";

function node(args: readonly string[], env: NodeJS.ProcessEnv = {}): void {
  execFileSync(process.execPath, args, {
    stdio: ["ignore", "ignore", "inherit"],
    env: { ...process.env, ...env },
  });
}

rmSync("dist", { recursive: true, force: true });
await import("./generate.ts");
await import("./bundle.ts");
await (await import("../playground/build.ts")).buildPlayground();
node(["node_modules/typescript/bin/tsc", "--project", "tsconfig.api.json"]);
// Each run adds the functions that it calls to the bytecode that the runs before it saved.
const WARM_UPS = [
  ["expand", "examples/tour.gold"],
  ["run", "examples/tour.gold"],
  ["build", "examples/c64/game/main.gold", "-o", "-"],
];
for (const words of WARM_UPS) node(["dist/gold.js", ...words], { GOLD_SAVE_BYTECODE: "1" });

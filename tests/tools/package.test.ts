import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { SUGAR, workspace } from "../support/command.ts";

const MODULE = "feature twice;\n\nrule stmt {\n    twice $body:block\n} => {\n    for _ in 0..2 $body\n}\n";

const USES_API = `import { run } from "gold-lang";
const result = await run({ name: "a.gold", content: 'fn main() { println!("api"); }' });
process.stdout.write(result.stdout);
`;

function npm(args, cwd) {
  return execFileSync(process.execPath, [process.env.npm_execpath, ...args], {
    cwd,
    encoding: "utf8",
    stdio: "pipe",
  });
}

/** Packing runs the build, so it is done in a copy: other tests are using dist/. */
function packed() {
  const { folder, path } = workspace();
  for (const name of ["package.json", ...JSON.parse(readFileSync("package.json", "utf8")).files])
    if (!name.startsWith("!")) cpSync(name, path(name), { recursive: true });
  npm(["pkg", "delete", "scripts"], folder);
  return path(npm(["pack"], folder).trim());
}

test.each([
  ["a tarball", packed],
  ["git", () => `git+${pathToFileURL(".")}`],
])(
  "installed from %s, the command and the API work",
  (_, specifier) => {
    const { folder, gold, path } = workspace({
      "package.json": "{}",
      "a.gold": SUGAR,
      "twice.macro": MODULE,
      "own.gold": '#![feature(twice)]\nfn main() {\n    twice { print!("x"); }\n}\n',
      "api.mjs": USES_API,
    });
    npm(["install", "--prefer-offline", specifier()], folder);
    const bin = path("node_modules/.bin/gold");
    // dasm is GPL, and so is its bytecode.
    expect(existsSync(path("node_modules/gold-lang/dist/dasm.cache"))).toBe(false);
    expect(gold(["expand", "a.gold"], { bin }).stdout).toContain("// kept");
    expect(gold(["run", "a.gold"], { bin }).stdout).toBe("1\n");
    expect(gold(["run", "own.gold", "--macro", "twice.macro"], { bin }).stdout).toBe("xx");
    expect(gold(["playground", "-o", "site"], { bin }).status).toBe(0);
    expect(readFileSync(path("site/index.html"), "utf8")).toContain("Gold");
    expect(gold([], { bin: "api.mjs" }).stdout).toBe("api\n");
  },
  400_000,
);

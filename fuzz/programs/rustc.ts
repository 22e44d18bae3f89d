import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Behaviour } from "./behaviour.ts";
import type { Subject } from "./gold.ts";

const FLAGS = [
  "--edition=2024",
  "--cap-lints=allow",
  "-Cdebug-assertions=off",
  "-Cpanic=abort",
  "-Ccodegen-units=1",
];
const TIMEOUT_MS = 20_000;

/** Each program is a module, and the binary's argument says which to run. A panic ends it as Gold's do. */
function crateOf(programs: readonly string[]): string {
  const modules = programs.map((text, index) => `mod p${index} {\n${text}\npub fn start() { main() }\n}\n`);
  return `${modules.join("")}
fn main() {
    std::panic::set_hook(Box::new(|_| std::process::exit(101)));
    let programs: &[fn()] = &[${programs.map((_, index) => `p${index}::start`).join(", ")}];
    programs[std::env::args().nth(1).unwrap().parse::<usize>().unwrap()]();
}
`;
}

function runIn(folder: string, programs: readonly string[], overflowChecks: boolean): Behaviour[] {
  if (programs.length === 0) return [];
  const [source, binary] = [join(folder, "batch.rs"), join(folder, "batch")];
  writeFileSync(source, crateOf(programs));
  const compiled = spawnSync(
    "rustc",
    [...FLAGS, `-Coverflow-checks=${overflowChecks}`, source, "-o", binary],
    {
      encoding: "utf8",
      maxBuffer: 1 << 26,
    },
  );
  if (compiled.error) throw new Error(`rustc could not be started: ${compiled.error.message}`);
  if (compiled.status !== 0) {
    if (programs.length === 1) return [{ kind: "refused", reason: compiled.stderr.split("\n")[0] }];
    const half = programs.length >> 1;
    return [programs.slice(0, half), programs.slice(half)].flatMap((part) =>
      runIn(folder, part, overflowChecks),
    );
  }
  return programs.map((_, index) => {
    const { status, signal, stdout } = spawnSync(binary, [`${index}`], {
      encoding: "utf8",
      timeout: TIMEOUT_MS,
    });
    return status === null ? { kind: "broke", reason: `${signal}` } : { kind: "ran", status, stdout };
  });
}

/** One run of rustc serves all that take the same flags. */
export function runWithRustc(subjects: readonly Subject[]): Behaviour[] {
  const folder = mkdtempSync(join(tmpdir(), "gold-fuzz-"));
  try {
    const [wrapping, checking] = [false, true].map((checks) => {
      const alike = subjects.filter(({ overflowChecks }) => overflowChecks === checks);
      return runIn(
        folder,
        alike.map(({ expansion }) => expansion),
        checks,
      );
    });
    return subjects.flatMap(({ overflowChecks }) => (overflowChecks ? checking : wrapping).splice(0, 1));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

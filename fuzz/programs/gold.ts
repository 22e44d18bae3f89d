/** Takes a program through the driver's stages by hand, so that one check serves every level. */
import { assembleWithDasm, compile, type Level, printAssembly, Run, translate } from "../../backend/index.ts";
import { interpret, verifyModule } from "../../backend/ir/index.ts";
import { optimise } from "../../backend/optimise/index.ts";
import { type CheckedProgram, check } from "../../checker/index.ts";
import { FatalError } from "../../diagnostics/index.ts";
import { expand, shippedModules } from "../../expander/index.ts";
import { type File, Sources } from "../../syntax/index.ts";
import { type Behaviour, orBroken } from "./behaviour.ts";
import { OVERFLOW_CHECKS_DIRECTIVE } from "./generate/index.ts";

const MAX_CYCLES = 100_000_000;
const MAX_STEPS = 10_000_000;
const NO_FILES = {
  loadModule: () => undefined,
  includeBytes: () => undefined,
  cfg: new Set(["target_arch=6502"]),
};

export const LEVELS: readonly Level[] = ["0", "2", "s"];

export interface Subject {
  readonly source: string;
  /** Plain Rust. If the sugar is refused, text that rustc refuses too. */
  readonly expansion: string;
  readonly overflowChecks: boolean;
  /** Throws a `FatalError` if the checker refuses it. */
  checked(): CheckedProgram;
}

export function subjectOf(source: string): Subject {
  const sources = new Sources();
  const { file, tree, features, diagnostics } = expand(sources.add("program.gold", source), sources, {
    modules: shippedModules,
  });
  const overflowChecks = source.startsWith(OVERFLOW_CHECKS_DIRECTIVE);
  const checkTree = (root: File): CheckedProgram => {
    const result = check(root, sources, {
      host: NO_FILES,
      overflowChecks,
      lints: { features, levels: new Map(), lifts: () => [] },
    });
    if (result.checked) return result.checked;
    throw new FatalError(result.diagnostics.filter(({ level }) => level === "error")[0]);
  };
  let checked: CheckedProgram | undefined;
  return {
    source,
    overflowChecks,
    expansion: tree ? file.text : 'compile_error!("the sugar does not expand");',
    checked: () => {
      if (!tree) throw new FatalError(diagnostics[0]);
      checked ??= checkTree(tree);
      return checked;
    },
  };
}

export function runOn6502(subject: Subject, level: Level): Promise<Behaviour> {
  return orBroken(async () => {
    const target = "sim65";
    const binary = await assembleWithDasm(
      printAssembly(compile(translate(subject.checked()), { target, level }), "dasm"),
    );
    let stdout = "";
    const gather = (bytes: Uint8Array): void => {
      stdout += Buffer.from(bytes).toString();
    };
    const outcome = new Run(binary, {
      target,
      maxCycles: MAX_CYCLES,
      stdout: gather,
      stderr: () => {},
    }).resume();
    return outcome?.kind === "exit"
      ? { kind: "ran", status: outcome.status, stdout }
      : { kind: "broke", reason: `${outcome?.kind}` };
  });
}

/** Runs the IR itself, after the optimiser if a level is given. That tells the stages' faults apart. */
export function runOnInterpreter(subject: Subject, level?: Level): Promise<Behaviour> {
  return orBroken(() => {
    const module = translate(subject.checked());
    if (level) optimise(module, level);
    verifyModule(module);
    const { status, stdout } = interpret(module, { maxSteps: MAX_STEPS });
    return { kind: "ran", status, stdout: new TextDecoder().decode(stdout) };
  });
}

// Drives dasm's Emscripten module directly. The package's own wrapper always gives it 16 MB, and allocating
// that sets off a full garbage collection, which takes longer than assembling a small program.
import { FatalError, machineMessages } from "../../diagnostics/index.ts";

/** As much of Emscripten's module object as is needed. */
interface Instance {
  readonly FS: {
    writeFile(path: string, text: string): void;
    readFile(path: string): Uint8Array;
  };
  callMain(words: readonly string[]): void;
  getStatus(): number | undefined;
}

type Start = (settings: Readonly<Record<string, unknown>>) => Instance;

const RAW_FORMAT = 3;
const STACK_BYTES = 1 << 18;
/** Symbols are all that grows with the program. */
const MEMORY_BYTES = { fixed: 1 << 20, perCharacter: 32 };

/** Assembles text in the dasm dialect to the bytes of the output file. */
export async function assembleWithDasm(assembly: string): Promise<Uint8Array> {
  const output: string[] = [];
  const print = (line: string): number => output.push(line);
  const dasm = (await loadDasm())({
    ENVIRONMENT: "WEB",
    TOTAL_STACK: STACK_BYTES,
    TOTAL_MEMORY: MEMORY_BYTES.fixed + MEMORY_BYTES.perCharacter * assembly.length,
    noInitialRun: true,
    print,
    printErr: (line: string) => print(`error: ${line}`),
  });
  dasm.FS.writeFile("in", assembly);
  dasm.FS.writeFile("out", "");
  dasm.callMain(["in", "-oout", `-f${RAW_FORMAT}`]);
  const binary = dasm.FS.readFile("out");
  if (dasm.getStatus() !== 0 || binary.length === 0 || output.some((line) => /error/i.test(line))) {
    throw new FatalError(machineMessages.assemblerRefused("dasm", output));
  }
  return binary;
}

async function loadDasm(): Promise<Start> {
  // @ts-expect-error The package has no types for this file.
  const loaded: { default: { DASM: Start } } = await import("dasm/lib/dasm.js").catch(() => {
    throw new FatalError(machineMessages.dasmMissing());
  });
  return loaded.default.DASM;
}

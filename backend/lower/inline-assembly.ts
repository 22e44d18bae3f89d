/** `asm!` becomes a callee whose lines are written in place. Its operands in memory are in cells. */
import { FatalError, machineMessages } from "../../diagnostics/index.ts";
import type { Byte } from "../bytes/index.ts";
import type { Assembly, AssemblyPlace, InstructionOf, Procedure, Value } from "../ir/index.ts";
import {
  AssemblyError,
  type AssemblyText,
  type Callee,
  IMPLIED,
  joinFootprints,
  type Line,
  type Mnemonic,
  NO_FOOTPRINT,
  operandOf,
  type Place,
  parseAssembly,
  REGISTER_NAMED,
  REGISTERS,
  type Resolver,
  writesOf,
} from "../machine/index.ts";
import type { Lowering } from "./context.ts";

/** The stack that a routine called from `asm!` is taken to need. */
const UNKNOWN_CALL_DEPTH = 16;
const MOST_OPERAND_BYTES = 32;

type Meaning = ReturnType<Resolver>;

interface Placed {
  readonly places: readonly Place[];
  readonly text: string;
}

/** The functions that a piece of assembly may call: those it names, if it calls anything. */
export function calledByAssembly({ assembly, args }: InstructionOf<"asm">): Procedure[] {
  const calls = assembly.lines.some(({ pieces }) =>
    pieces.some((piece) => typeof piece === "string" && /\b(jsr|jmp)\b/i.test(piece)),
  );
  return args.flatMap((arg) =>
    calls && arg.op === "address" && arg.symbol.kind === "procedure" && !arg.symbol.interrupt
      ? [arg.symbol]
      : [],
  );
}

/** Gives operands their places, and the names that stand for them in the text. */
class Operands {
  readonly meanings = new Map<string, Meaning>();

  constructor(
    private readonly lowering: Lowering,
    private readonly called: ReadonlyMap<Procedure, Callee>,
    /** The first cell that no operand has, and no call overwrites. */
    public free: number,
  ) {}

  place(where: AssemblyPlace, width: number, value?: Value): Placed {
    const bytes = Array.from({ length: width }, (_, byte) => byte);
    if (where !== "literal" && where !== "zeroPage") {
      return { text: where, places: bytes.map((byte) => (byte === 0 ? where : undefined)) };
    }
    const text = `operand_${this.meanings.size}`;
    if (where === "literal") {
      this.meanings.set(text, literalOf(this.lowering, value, this.called));
      return { text, places: bytes.map(() => undefined) };
    }
    this.meanings.set(text, this.lowering.surroundings.runtime.cells.named(this.free));
    return { text, places: bytes.map(() => this.free++) };
  }

  /** A call that may lead back here may overwrite any cell, so the operands from `first` wait on the stack. */
  keptThroughRecursion(lines: readonly Line[], first: number): readonly Line[] {
    const cycle = [...this.called.values()].filter(({ recursive }) => recursive).map(({ label }) => label);
    if (cycle.length === 0 || this.free === first) return lines;
    const [spare, ...cells] = Array.from({ length: this.free - first + 1 }, (_, index) => {
      const { label, offset } = this.lowering.surroundings.runtime.cells.named(this.free - index);
      return operandOf("direct", label, offset);
    });
    this.free++;
    return lines.flatMap((line): Line[] => {
      const calls = line.kind === "instruction" && (line.mnemonic === "jsr" || line.mnemonic === "jmp");
      if (!calls || !cycle.includes(line.operand.label)) return [line];
      const added = (mnemonic: Mnemonic, operand = IMPLIED): Line => ({ ...line, mnemonic, operand });
      const keepingA = (moves: readonly Line[]): Line[] => [
        added("sta", spare),
        ...moves,
        added("lda", spare),
      ];
      return [
        ...keepingA(cells.flatMap((cell) => [added("lda", cell), added("pha")])),
        added("jsr", line.operand),
        ...keepingA(cells.toReversed().flatMap((cell) => [added("pla"), added("sta", cell)])),
        ...(line.mnemonic === "jmp" ? [added("rts")] : []),
      ];
    });
  }
}

export function lowerAssembly(lowering: Lowering, asm: InstructionOf<"asm">): Byte[] {
  const { assembly, args, results, position } = asm;
  const called = new Map(
    calledByAssembly(asm).map((procedure) => [procedure, lowering.surroundings.directCallee(procedure)]),
  );
  const callees = [...called.values()];
  const below = callees.map(({ footprint }) => footprint).reduce(joinFootprints, NO_FOOTPRINT);
  const operands = new Operands(lowering, called, below.fast);
  const inputs = assembly.inputs.map((where, index) => operands.place(where, args[index].width, args[index]));
  const outputs = assembly.outputs.map(({ place, input }, index) =>
    input === undefined ? operands.place(place, results[index]) : inputs[input],
  );
  if (operands.free - below.fast > MOST_OPERAND_BYTES) {
    throw new FatalError(machineMessages.tooManyOperands(position, MOST_OPERAND_BYTES));
  }
  const written = parse(textsOf(assembly, { input: inputs, output: outputs }), (name) =>
    operands.meanings.get(name),
  );
  const expansion = operands.keptThroughRecursion(written, below.fast);
  const callee: Callee = {
    mnemonic: "jsr",
    label: undefined,
    expansion,
    parameters: inputs.flatMap(({ places }) => places),
    results: outputs.flatMap(({ places }, index) =>
      Array.from({ length: results[index] }, (_, byte) => places[byte]),
    ),
    writes: assembly.clobbers.reduce((set, name) => set | REGISTER_NAMED[name], registersWritten(expansion)),
    footprint: { fast: operands.free, slow: below.slow },
    depth: depthOf(expansion) + Math.max(0, ...callees.map(({ depth }) => depth)),
    recursive: callees.some(({ recursive }) => recursive),
  };
  return lowering.builder.call(
    callee,
    args.flatMap((arg) => lowering.passed(arg)),
  );
}

function textsOf(
  { lines }: Assembly,
  placed: Readonly<Record<"input" | "output", readonly Placed[]>>,
): AssemblyText[] {
  return lines.map(({ pieces, position }) => ({
    position,
    text: pieces
      .map((piece) => (typeof piece === "string" ? piece : placed[piece.operand][piece.index].text))
      .join(""),
  }));
}

/** Bytes may be instructions in disguise, which could change any register. */
function registersWritten(lines: readonly Line[]): number {
  const written = lines.map((line) =>
    line.kind === "instruction" ? writesOf(line) : line.kind === "data" ? REGISTERS : 0,
  );
  return written.reduce((set, more) => set | more, 0) & REGISTERS;
}

function literalOf(
  { surroundings }: Lowering,
  value: Value | undefined,
  called: ReadonlyMap<Procedure, Callee>,
): Meaning {
  if (value?.op === "constant") {
    const offset = value.width > 2 ? BigInt.asIntN(8 * value.width, value.value) : value.value;
    return { label: undefined, offset: Number(offset) };
  }
  if (value?.op !== "address") return undefined;
  const callee = value.symbol.kind === "procedure" ? called.get(value.symbol) : undefined;
  const label = callee?.label ?? surroundings.locate(value.symbol);
  return typeof label === "number" ? undefined : { label, offset: value.offset };
}

function depthOf(lines: readonly Line[]): number {
  const instructions = lines.filter((line) => line.kind === "instruction");
  const pushes = instructions.filter(({ mnemonic }) => mnemonic === "pha" || mnemonic === "php").length;
  return pushes + (instructions.some(({ mnemonic }) => mnemonic === "jsr") ? UNKNOWN_CALL_DEPTH : 0);
}

function parse(texts: readonly AssemblyText[], resolve: Resolver): Line[] {
  try {
    return parseAssembly(texts, "asm", resolve);
  } catch (error) {
    if (!(error instanceof AssemblyError)) throw error;
    const text = error.problem.text.replace(/\boperand_\d+\b/g, "{…}");
    throw new FatalError(machineMessages.badAssembly(error.position, error.problem.kind, text));
  }
}

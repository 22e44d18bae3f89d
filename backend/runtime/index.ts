/** The routines that generated code calls. Each thread of control has its own of those that use cells. */
import type { FileLines } from "../ir/index.ts";
import { Chunks } from "../link/index.ts";
import {
  type Callee,
  dataLine,
  EMPTY_CALLEE,
  isHot,
  type Label,
  type Level,
  type TargetName,
} from "../machine/index.ts";
import { copyForward, copyOverlapping, fill } from "./bulk.ts";
import { divide } from "./divide.ts";
import { type Operation, Squares, shiftingMultiply } from "./multiply.ts";
import type { Output } from "./output.ts";
import { Panics } from "./panics.ts";
import { Cells, Routines } from "./routines.ts";
import { Stack } from "./stack.ts";
import { createTarget, type Target } from "./targets.ts";

export { initialise } from "./initialise.ts";
export type { Needs, Target } from "./targets.ts";

/** Filling the table of squares takes as long as 130 multiplications save, but guesses at loops tend to be low. */
const MULTIPLICATIONS_FOR_SQUARES = 48;
/** A routine for more pairs of bytes than this would be too long to write out. */
const MOST_PARTIAL_PRODUCTS = 16;

/** What all threads of control share. Panics use the main program's cells, since they do not return. */
export class System {
  readonly chunks = new Chunks();
  readonly routines = new Routines(this.chunks, new Cells(this.chunks, ""), "");
  readonly squares = new Squares(this.routines);
  readonly target: Target;
  readonly panics: Panics;
  private readonly tables = new Map<string, Label>();

  constructor(
    name: TargetName,
    readonly level: Level,
    files: readonly FileLines[],
    drivesHardware: boolean,
  ) {
    this.target = createTarget(name, this.routines, drivesHardware);
    const { output, exit, preparePanic } = this.target;
    this.panics = new Panics(this.routines, { files, output, exit, prepare: preparePanic });
  }

  table(bytes: readonly number[]): Label {
    const label = this.tables.get(`${bytes}`) ?? this.chunks.add("table", "data", [dataLine(bytes)]).label;
    this.tables.set(`${bytes}`, label);
    return label;
  }
}

export class Runtime {
  readonly routines: Routines;
  readonly cells: Cells;
  readonly stack: Stack;
  readonly output: Output;
  readonly panics: Panics;
  readonly exit: Callee;

  /** The main program's has no `handler`. */
  constructor(
    readonly system: System,
    readonly handler?: string,
  ) {
    const { chunks, target, panics } = system;
    this.routines =
      handler === undefined
        ? system.routines
        : new Routines(chunks, new Cells(chunks, `${handler} `), `${handler} `);
    this.cells = this.routines.cells;
    this.stack = new Stack(this.routines, handler === undefined ? target.stackTop : undefined);
    this.output = target.output;
    this.panics = panics;
    this.exit = {
      ...EMPTY_CALLEE,
      mnemonic: "jmp",
      label: target.exit,
      expansion: undefined,
      parameters: ["a"],
      depth: 2,
    };
  }

  table(bytes: readonly number[]): Label {
    return this.system.table(bytes);
  }

  multiply(longWidth: number, shortWidth: number, width: number, frequency: number): Operation {
    const { level, squares } = this.system;
    if (this.usesSquares(frequency) && longWidth * shortWidth <= MOST_PARTIAL_PRODUCTS) {
      return shortWidth === 2 && width === 2
        ? squares.multiplyWords()
        : squares.multiply(longWidth, shortWidth, width);
    }
    if (level === "2") return shiftingMultiply(this.routines, shortWidth, width);
    const rounded = roundedWidth(width);
    return shiftingMultiply(this.routines, rounded, rounded);
  }

  /** Undefined where there is no better way than `multiply`. */
  squareWord(frequency: number): Callee | undefined {
    return this.usesSquares(frequency) ? this.system.squares.squareWord() : undefined;
  }

  /** A handler does not, since the pointers into the tables are the main program's. */
  private usesSquares(frequency: number): boolean {
    return (
      this.system.level === "2" && this.handler === undefined && frequency >= MULTIPLICATIONS_FOR_SQUARES
    );
  }

  /** Where size comes first, fewer routines serve all widths. */
  divide(width: number, divisorWidth: number, signed: boolean, frequency: number): Operation {
    const rounded = roundedWidth(width);
    const isQuick = isHot(this.system.level, (frequency * rounded ** 2) / 4);
    return divide(this.routines, rounded, isQuick ? roundedWidth(divisorWidth) : rounded, signed, isQuick);
  }

  copy(overlapping: boolean, hot: boolean): Callee {
    return overlapping ? copyOverlapping(this.routines, hot) : copyForward(this.routines, hot);
  }

  fill(): Callee {
    return fill(this.routines, this.system.level === "2");
  }
}

function roundedWidth(width: number): number {
  return 2 ** Math.ceil(Math.log2(width));
}

/** Splits the values of a procedure into bytes, and its instructions into steps. */
import { type Body, type Block as ByteBlock, createBlock } from "../bytes/index.ts";
import {
  analyseRanges,
  type Block,
  countUses,
  Dominators,
  type Edge,
  findLoops,
  type Instruction,
  isComparison,
  numberOf,
  orderBlocks,
  type Procedure,
  type Terminator,
  type Value,
} from "../ir/index.ts";
import { Addressing } from "./addresses.ts";
import { bytesOfNumber, type Destination } from "./builder.ts";
import { branchOn } from "./comparisons.ts";
import { Lowering, type Shape, type Surroundings } from "./context.ts";
import { estimateFrequencies } from "./frequencies.ts";
import { lowerInstruction, withRange } from "./instructions.ts";
import { lowerSwitch } from "./switches.ts";

export type { Shape, Surroundings } from "./context.ts";
export { calledByAssembly } from "./inline-assembly.ts";

export function shapeOf(procedure: Procedure): Shape {
  orderBlocks(procedure);
  const dominators = new Dominators(procedure);
  const loops = findLoops(procedure, dominators);
  return { procedure, dominators, loops, frequencies: estimateFrequencies(procedure, loops) };
}

export function lower(shape: Shape, surroundings: Surroundings): Body {
  const ranges = surroundings.level === "0" ? undefined : analyseRanges(shape.procedure, shape.dominators);
  return new BlockLowering(new Lowering(shape, surroundings, ranges)).run();
}

/** Such a comparison needs no value, since its branch makes it afresh. */
function onlyBranches(instruction: Instruction, uses: ReadonlyMap<Value, number>): boolean {
  const { op, args } = instruction.block.terminator;
  return (
    op === "branch" && args[0] === instruction && isComparison(instruction) && uses.get(instruction) === 1
  );
}

class BlockLowering {
  /** By the index of a block. */
  private readonly starts: ByteBlock[];
  private readonly panics = new Map<string, ByteBlock>();

  constructor(private readonly lowering: Lowering) {
    this.starts = lowering.shape.procedure.blocks.map((block) => this.startOf(block));
  }

  run(): Body {
    const { lowering } = this;
    const { builder, shape, surroundings } = lowering;
    const addressing = new Addressing(lowering);
    const uses = countUses(shape.procedure);
    const done = new Set<ByteBlock>();
    builder.block.frequency = surroundings.calls;
    for (const block of shape.procedure.blocks) {
      if (done.has(this.starts[block.index])) continue;
      builder.block = this.starts[block.index];
      done.add(builder.block);
      lowering.enter(block);
      lowering.claim(builder.block.parameters);

      for (const instruction of block.instructions) {
        if (!onlyBranches(instruction, uses)) lowerInstruction(lowering, addressing, instruction);
      }
      if (block.terminator.position >= 0) builder.position = block.terminator.position;
      this.terminate(block.terminator);
    }
    return builder.body;
  }

  /** Blocks that only panic with the same words share their steps. */
  private startOf({ index, parameters, instructions, terminator }: Block): ByteBlock {
    const { lowering } = this;
    const start = index === 0 ? lowering.builder.block : createBlock();
    const location = terminator.op === "panic" ? numberOf(terminator.args[0]) : undefined;
    if (
      terminator.op === "panic" &&
      location !== undefined &&
      index > 0 &&
      parameters.length + instructions.length === 0
    ) {
      const key = `${location} ${terminator.message}`;
      this.panics.set(key, this.panics.get(key) ?? start);
      return this.panics.get(key) ?? start;
    }
    for (const parameter of parameters) {
      const bytes = lowering.builder.variables(parameter.width);
      start.parameters.push(...bytes);
      lowering.values.set(parameter, withRange(lowering, parameter, bytes, bytes[0]));
    }
    return start;
  }

  private terminate(terminator: Terminator): void {
    const { lowering } = this;
    const { builder, surroundings } = lowering;
    const { runtime } = surroundings;
    const [operand] = terminator.args;
    switch (terminator.op) {
      case "jump":
        this.follow(terminator.edges[0]);
        break;
      case "branch":
        branchOn(
          lowering,
          operand,
          this.destinationOf(terminator.edges[0]),
          this.destinationOf(terminator.edges[1]),
        );
        break;
      case "switch":
        this.lowerCases(terminator);
        break;
      case "return": {
        const results = terminator.args.flatMap((arg) => lowering.passed(arg));
        const { frameSize } = surroundings;
        if (frameSize > 0) builder.call(runtime.stack.moveFrame(), bytesOfNumber(frameSize, 2));
        builder.call(surroundings.exit, results);
        break;
      }
      case "panic": {
        const location = numberOf(operand);
        if (location === undefined) builder.call(runtime.panics.begin(), lowering.bytes(operand));
        builder.call(runtime.panics.site(terminator.message, location), []);
        break;
      }
      case "exit":
        builder.call(runtime.exit, lowering.bytes(operand));
        break;
      case "unreachable":
        break;
    }
  }

  private lowerCases({ edges, args, cases }: Terminator & { readonly op: "switch" }): void {
    const destinations = edges.map((edge) => this.destinationOf(edge));
    const { instructions, terminator } = edges[cases.length].target;
    const exhaustive = instructions.length === 0 && terminator.op === "unreachable";
    const arms = cases.map((value, index) => ({ value, destination: destinations[index] }));
    lowerSwitch(
      this.lowering,
      this.lowering.narrowed(args[0]),
      arms,
      exhaustive ? undefined : destinations[cases.length],
    );
  }

  private weightOf(edge: Edge): number {
    return (this.lowering.shape.frequencies.edges.get(edge) ?? 0) * this.lowering.surroundings.calls;
  }

  private follow(edge: Edge): void {
    const { lowering } = this;
    const { source, target } = edge;
    const args = edge.args.flatMap((arg) => lowering.passed(arg));
    if (this.isOnlyEntry(edge)) lowering.preheaders.set(target, { steps: lowering.builder.block, source });
    lowering.builder.jump({ block: this.starts[target.index], weight: this.weightOf(edge) }, args);
  }

  private isOnlyEntry(edge: Edge): boolean {
    const loop = this.lowering.shape.loops.innermost[edge.target.index];
    return (
      loop?.header === edge.target &&
      !loop.blocks.has(edge.source) &&
      edge.target.incoming.length === loop.backEdges.length + 1
    );
  }

  /** An edge that passes arguments or enters a loop gets a block of its own. */
  private destinationOf(edge: Edge): Destination {
    const { builder } = this.lowering;
    const weight = this.weightOf(edge);
    if (edge.args.length === 0 && !this.isOnlyEntry(edge))
      return { block: this.starts[edge.target.index], weight };
    const [current, landing] = [builder.block, builder.destination(weight)];
    builder.block = landing.block;
    this.follow(edge);
    builder.block = current;
    return landing;
  }
}

/** Copying blocks, and mending SSA afterwards. */
import {
  addBlock,
  addParameter,
  type Block,
  createInstruction,
  createVariable,
  type Edge,
  forEachOperandList,
  type Instruction,
  orderBlocks,
  type Parameter,
  type Procedure,
  terminate,
  type Value,
  type Variable,
  VariableReader,
  widthOf,
} from "../../ir/index.ts";

export interface Copy {
  readonly blocks: Map<Block, Block>;
  readonly values: Map<Value, Value>;
  /** The copy of a block, or the block itself if it was not copied. */
  of(block: Block): Block;
  /** The copy of an edge from a copied block, while both blocks still end as they did. */
  edgeOf(edge: Edge): Edge;
}

interface CopyOptions {
  /** Stands in for operands that are not defined in the copied blocks. */
  readonly outside?: (value: Value) => Value;
  readonly position?: (original: number) => number;
}

/** Adds copies of `blocks` to `procedure`. Edges among them lead to the copies; others stay as they are. */
export function copyBlocks(procedure: Procedure, blocks: Iterable<Block>, options: CopyOptions = {}): Copy {
  const { outside = (value) => value, position = (original) => original } = options;
  const copy: Copy = {
    blocks: new Map(),
    values: new Map(),
    of: (block) => copy.blocks.get(block) ?? block,
    edgeOf: (edge) => copy.of(edge.source).terminator.edges[edge.source.terminator.edges.indexOf(edge)],
  };
  for (const block of blocks) {
    const twin = addBlock(procedure);
    copy.blocks.set(block, twin);
    for (const parameter of block.parameters) copy.values.set(parameter, addParameter(twin, parameter.width));
    for (const original of block.instructions) {
      const made = createInstruction(
        twin,
        original,
        original.width,
        original.args,
        position(original.position),
      );
      twin.instructions.push(made);
      copy.values.set(original, made);
    }
  }
  const translate = (value: Value): Value => copy.values.get(value) ?? outside(value);
  for (const [{ terminator }, twin] of copy.blocks) {
    for (const instruction of twin.instructions) instruction.args = instruction.args.map(translate);
    const destinations = terminator.edges.map(({ target, args }) => ({
      target: copy.of(target),
      args: args.map(translate),
    }));
    terminate(twin, terminator, terminator.args.map(translate), destinations, position(terminator.position));
  }
  return copy;
}

/**
 * Copies blocks within a procedure. A copied value then has several definitions; when the edges are
 * in place, `finish` gives each use the one that reaches it.
 */
export class Duplicator {
  private readonly variables = new Map<Value, Variable>();

  constructor(private readonly procedure: Procedure) {}

  copy(blocks: Iterable<Block>): Copy {
    const copy = copyBlocks(this.procedure, blocks);
    for (const [block, twin] of copy.blocks) {
      for (const [index, value] of block.parameters.entries()) this.pair(value, twin.parameters[index]);
      for (const [index, value] of block.instructions.entries()) this.pair(value, twin.instructions[index]);
    }
    return copy;
  }

  /** A copy of one block that, if the block loops to itself, leads to the original. */
  copyOne(block: Block): Block {
    const twin = this.copy([block]).of(block);
    for (const edge of twin.terminator.edges) {
      if (edge.target === twin) edge.target = block;
    }
    return twin;
  }

  /** Also orders the blocks. */
  finish(): void {
    orderBlocks(this.procedure);
    if (this.variables.size === 0) return;
    const reader = new VariableReader(this.procedure);
    const uses: { args: Value[]; index: number; variable: Variable; block: Block }[] = [];
    for (const block of this.procedure.blocks) {
      forEachOperandList(block, (args) => {
        for (let index = 0; index < args.length; index++) {
          const variable = this.variables.get(args[index]);
          if (variable) uses.push({ args, index, variable, block });
        }
      });
    }
    for (const { args, index, variable, block } of uses) args[index] = reader.atEnd(variable, block);
  }

  private pair(original: Parameter | Instruction, twin: Parameter | Instruction): void {
    if (original.width === 0) return;
    const variable = this.variables.get(original) ?? createVariable(widthOf(original));
    variable.assignments.set(original.block, original).set(twin.block, twin);
    this.variables.set(original, variable).set(twin, variable);
  }
}

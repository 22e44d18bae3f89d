import { type Liveness, orderGraph, solveLiveness } from "../machine/index.ts";
import { type Address, type Block, type Body, type Byte, isVariable, NO_ROOT, type Step } from "./types.ts";

/** The variables that a step reads, its address included. */
export function variablesRead({ inputs, address }: Step): Byte[] {
  const read = inputs.filter(isVariable);
  if (address) {
    if (isVariable(address.index)) read.push(address.index);
    if (isVariable(address.low)) read.push(address.low, address.high);
  }
  return read;
}

export function chainedFrom(step: Step): Step | undefined {
  return typeof step.carry === "object" ? step.carry : undefined;
}

export function isCommutative({ op }: Step): boolean {
  return op === "adc" || op === "and" || op === "ora" || op === "eor";
}

/** Whether the block's edges depend only on its decider's operands being equal. */
export function testsEquality({ edges }: Block): boolean {
  return edges.every(({ when }) => when === undefined || when === "beq" || when === "bne");
}

export function mayOverlap(left: Address, right: Address): boolean {
  const gap = (from: number, to: number): number => (to - from) & 0xffff;
  if (left.root === right.root && left.root !== NO_ROOT)
    return gap(left.displacement, right.displacement) === 0;
  if (left.indirect || right.indirect) return true;
  if (left.label !== right.label) return !left.label || !right.label;
  if (left.index === right.index) return gap(left.offset, right.offset) === 0;
  return gap(left.offset, right.offset) <= left.reach || gap(right.offset, left.offset) <= right.reach;
}

/** Rewrites every variable of the body, where it is read and where it is written. */
export function renameBytes(body: Body, rename: (byte: Byte) => Byte): void {
  const renamed = (byte: Byte): Byte => (isVariable(byte) ? rename(byte) : byte);
  for (const block of body.blocks) {
    block.parameters = block.parameters.map(renamed);
    block.args = block.args.map(renamed);
    for (const step of block.steps) {
      step.inputs = step.inputs.map(renamed);
      step.outputs = step.outputs.map(renamed);
      if (!step.address) continue;
      step.address.index = renamed(step.address.index);
      step.address.low = renamed(step.address.low);
      step.address.high = renamed(step.address.high);
    }
  }
}

/** By variable. */
export function countReads(body: Body): Int32Array {
  const counts = new Int32Array(body.variableLimit);
  for (const { steps, args } of body.blocks) {
    for (const step of steps) for (const variable of variablesRead(step)) counts[variable]++;
    for (const arg of args) if (isVariable(arg)) counts[arg]++;
  }
  return counts;
}

/** The parameters of a block count as written at its start, but those of the entry as live there. */
export function livenessOf(body: Body): Liveness {
  return solveLiveness(
    body.blocks.map((block) => {
      const reads = new Set<Byte>();
      const writes = new Set<Byte>(block.index === 0 ? [] : block.parameters);
      for (const step of block.steps) {
        for (const variable of variablesRead(step)) if (!writes.has(variable)) reads.add(variable);
        for (const output of step.outputs) writes.add(output);
      }
      for (const arg of block.args) if (isVariable(arg) && !writes.has(arg)) reads.add(arg);
      return { reads, writes, predecessors: block.predecessors.map(({ index }) => index) };
    }),
  );
}

export function orderBlocks(body: Body): void {
  body.blocks = orderGraph(body.blocks[0], ({ edges }) => edges);
}

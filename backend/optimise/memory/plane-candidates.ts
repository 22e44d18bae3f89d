/** Finds the objects that `splitPlanes` may rearrange, with all their accesses. */
import {
  ADDRESSES,
  type Addressable,
  analyseRanges,
  type Global,
  type Instruction,
  isInstruction,
  type Module,
  numberOf,
  type Procedure,
  type Ranges,
  type Slot,
  type Value,
} from "../../ir/index.ts";
import { readBy, splitAddress, writtenBy } from "./accesses.ts";
import { addressOperandCount } from "./objects.ts";
import { isMarker } from "./unused-slots.ts";

/** An operand of an instruction that is the address `object + offset + scaled`. */
export interface Element {
  readonly procedure: Procedure;
  readonly instruction: Instruction;
  readonly operand: number;
  readonly offset: number;
  readonly index: Index | undefined;
}

interface Index {
  /** A multiplication or shift by a constant. */
  readonly scaled: Instruction;
  readonly factor: number;
  fitsByte: boolean;
}

export interface Candidate {
  readonly object: Slot | Global;
  readonly accesses: Element[];
  /** Copies of a constant over the whole object. */
  readonly initialisers: { readonly copy: Instruction; readonly contents: Uint8Array }[];
  stride: number;
}

const MOST_ROWS = 256;
const LARGEST_STRIDE = 32;

export function findCandidates(module: Module): Candidate[] {
  const candidates = new Map<Addressable, Candidate>();
  for (const object of [
    ...module.globals.filter(isPlain),
    ...module.procedures.flatMap(({ slots }) => slots),
  ]) {
    candidates.set(object, { object, accesses: [], initialisers: [], stride: 0 });
  }
  for (const { target } of module.globals.flatMap(({ relocations }) => relocations))
    candidates.delete(target);
  for (const procedure of module.procedures) noteUses(procedure, candidates);
  const analyses = new Map<Procedure, Ranges>();
  const rangesOf = (procedure: Procedure): Ranges => {
    const ranges = analyses.get(procedure) ?? analyseRanges(procedure);
    analyses.set(procedure, ranges);
    return ranges;
  };
  return [...candidates.values()].filter((candidate) => {
    const { object, stride, accesses } = candidate;
    const fits = stride > 1 && stride <= LARGEST_STRIDE && object.size <= stride * MOST_ROWS;
    return fits && accesses.every((element) => checkIndex(element, stride, rangesOf(element.procedure)));
  });
}

function isPlain({ relocations, fixedAddress, alignment }: Global): boolean {
  return relocations.length === 0 && fixedAddress === undefined && alignment === 1;
}

function symbolOf(pointer: Value): Addressable | undefined {
  let base = pointer;
  while (base.op === "offset") base = base.args[0];
  return base.op === "address" ? base.symbol : undefined;
}

function noteUses(procedure: Procedure, candidates: Map<Addressable, Candidate>): void {
  const reject = (value: Value): void => {
    const symbol = symbolOf(value);
    if (symbol) candidates.delete(symbol);
  };
  for (const { instructions, terminator } of procedure.blocks) {
    for (const instruction of instructions) {
      const addresses = addressOperandCount(instruction);
      instruction.args.forEach((arg, operand) => {
        const symbol = symbolOf(arg);
        const candidate = symbol && candidates.get(symbol);
        if (!candidate || (operand === 0 && (instruction.op === "offset" || isMarker(instruction)))) return;
        if (operand >= addresses || !noteAccess(candidate, procedure, instruction, operand)) reject(arg);
      });
    }
    terminator.args.forEach(reject);
    for (const edge of terminator.edges) edge.args.forEach(reject);
  }
}

/** Returns whether the access can be rearranged. */
function noteAccess(
  candidate: Candidate,
  procedure: Procedure,
  instruction: Instruction,
  operand: number,
): boolean {
  const size = (writtenBy(instruction) ?? readBy(instruction))?.size ?? Infinity;
  const outer = splitAddress(instruction.args[operand]);
  if (size === candidate.object.size && outer.base.op === "address" && operand === 0) {
    if (instruction.op === "fill") return true;
    // A shorter copy is made a byte at a time, since its source may be rearranged too.
    const contents =
      instruction.op === "copy" && size > LARGEST_STRIDE && constantBytes(instruction.args[1], size);
    if (contents) return candidate.initialisers.push({ copy: instruction, contents }) > 0;
  }
  if (size > LARGEST_STRIDE || (instruction.op === "copy" && instruction.overlapping)) return false;
  const element = { procedure, instruction, operand, offset: outer.offset };
  if (outer.base.op !== "offset") return candidate.accesses.push({ ...element, index: undefined }) > 0;
  const [start, scaled] = outer.base.args;
  const factor = factorOf(scaled);
  if (start.op !== "address" || !factor || !isInstruction(scaled)) return false;
  candidate.stride = greatestCommonDivisor(candidate.stride, factor);
  candidate.accesses.push({
    ...element,
    offset: outer.offset + start.offset,
    index: { scaled, factor, fitsByte: false },
  });
  return true;
}

function constantBytes(address: Value, size: number): Uint8Array | undefined {
  if (address.op !== "address" || address.symbol.kind !== "global") return undefined;
  const { mutable, contents, relocations } = address.symbol;
  if (mutable || typeof contents === "string" || relocations.length > 0) return undefined;
  return contents.subarray(address.offset & 0xffff).slice(0, size);
}

function factorOf(value: Value): number | undefined {
  const amount = value.op === "mul" || value.op === "shl" ? numberOf(value.args[1]) : undefined;
  return amount !== undefined && value.op === "shl" ? 2 ** amount : amount;
}

function greatestCommonDivisor(left: number, right: number): number {
  return right === 0 ? left : greatestCommonDivisor(right, left % right);
}

/** A product that wraps stays a multiple of the stride only if that is a power of two. */
function checkIndex({ index, instruction }: Element, stride: number, ranges: Ranges): boolean {
  if (!index) return true;
  const { low, high } = ranges.range(index.scaled.args[0], instruction.block);
  index.fitsByte = low >= 0 && high * index.factor < stride * MOST_ROWS;
  return ADDRESSES % stride === 0 || Math.max(-low, high) * index.factor < ADDRESSES / 2;
}

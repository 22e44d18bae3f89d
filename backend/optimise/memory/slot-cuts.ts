/** Chooses the slots that `splitSlots` turns into values, and where to cut them. */
import { type Instruction, numberOf, type Procedure, type Slot, type Value } from "../../ir/index.ts";
import { type Access, readBy, writtenBy } from "./accesses.ts";
import { addressOperandCount } from "./objects.ts";

/** A copy or fill of more bytes than this is better left as a loop. */
const LARGEST_TRANSFER = 24;
const MOST_CUTS = 64;

export interface Place {
  readonly slot: Slot;
  readonly offset: number;
}

export function placeOf(address: Value): Place | undefined {
  if (address.op !== "address" || address.symbol.kind !== "slot") return undefined;
  return { slot: address.symbol, offset: address.offset & 0xffff };
}

/** The offsets are in order, from 0 to the size. Both sides of a copy are cut alike. */
export function findCuts(procedure: Procedure): Map<Slot, number[]> {
  const cuts = new Map(procedure.slots.map((slot) => [slot, new Set([0, slot.size])]));
  const copies: Instruction[] = [];
  const reject = (args: readonly Value[], from = 0): void => {
    for (let index = from; index < args.length; index++) {
      const arg = args[index];
      if (arg.op === "address" && arg.symbol.kind === "slot") cuts.delete(arg.symbol);
    }
  };
  const note = (access: Access | undefined): void => {
    const place = access && placeOf(access.address);
    if (!place) return;
    const end = place.offset + access.size;
    if (end > place.slot.size || access.size > LARGEST_TRANSFER) cuts.delete(place.slot);
    else cuts.get(place.slot)?.add(place.offset).add(end);
  };
  for (const { instructions, terminator } of procedure.blocks) {
    for (const instruction of instructions) {
      const { op, args } = instruction;
      if (op === "reserve" || op === "release") continue;
      reject(args, op === "offset" ? 0 : addressOperandCount(instruction));
      note(readBy(instruction));
      note(writtenBy(instruction));
      if (op === "copy") copies.push(instruction);
    }
    reject(terminator.args);
    for (const edge of terminator.edges) reject(edge.args);
  }
  for (const [slot, offsets] of cuts) if (offsets.size > MOST_CUTS) cuts.delete(slot);
  while (copies.filter((copy) => shareCuts(copy, cuts)).length > 0) copies.reverse();
  return new Map(
    [...cuts].map(([slot, offsets]) => [slot, [...offsets].sort((left, right) => left - right)]),
  );
}

function shareCuts({ args }: Instruction, cuts: ReadonlyMap<Slot, Set<number>>): boolean {
  const [target, source] = [placeOf(args[0]), placeOf(args[1])];
  const [ours, theirs] = [target && cuts.get(target.slot), source && cuts.get(source.slot)];
  if (!target || !source || !ours || !theirs) return false;
  const before = ours.size + theirs.size;
  for (let step = (numberOf(args[2]) ?? 0) - 1; step > 0; step--) {
    if (!ours.has(target.offset + step) && !theirs.has(source.offset + step)) continue;
    ours.add(target.offset + step);
    theirs.add(source.offset + step);
  }
  return ours.size + theirs.size > before;
}

/**
 * Removes a write that nothing can read: it is overwritten first, or its object ends, or is never read.
 *
 *     store %p, %a
 *     store %p, %b      =>    store %p, %b
 */
import type { Block, Instruction, Procedure, Slot } from "../../ir/index.ts";
import { isBarePanic } from "../rewrite/index.ts";
import { isVolatile } from "./accesses.ts";
import type { Aliases, Location } from "./aliases.ts";
import { isSlot, type MemoryObject } from "./objects.ts";
import { isMarker } from "./unused-slots.ts";

/** What will be overwritten before it is read. A panic reads nothing, so before one that is "everything". */
type Doomed = readonly Location[] | "everything";

const MOST_DOOMED = 16;

/** Expects ordered blocks. Returns whether anything went. */
export function removeDeadStores(procedure: Procedure, aliases: Aliases): boolean {
  const unread = unreadSlots(procedure, aliases);
  const atStart: Doomed[] = [];
  let changed = false;
  for (const block of procedure.blocks.toReversed()) {
    if (isBarePanic(block)) {
      atStart[block.index] = "everything";
      continue;
    }
    let doomed = doomedAtEnd(block, atStart);
    const kept: Instruction[] = [];
    for (const instruction of block.instructions.toReversed()) {
      const written = isVolatile(instruction) ? undefined : aliases.locate(instruction, "writes");
      const marks = isMarker(instruction);
      if (
        written &&
        !marks &&
        (unread.has(written.object) || doomed.some((later) => covers(later, written)))
      ) {
        changed = true;
        continue;
      }
      kept.push(instruction);
      if (written?.object && (marks || written.size < Infinity))
        doomed = [written, ...doomed.slice(0, MOST_DOOMED)];
      if (doomed.length > 0 && mayRead(instruction)) {
        doomed = doomed.filter((location) => !aliases.touches(instruction, "reads", location));
      }
    }
    block.instructions = kept.reverse();
    atStart[block.index] = doomed;
  }
  return changed;
}

function mayRead({ op }: Instruction): boolean {
  return op === "load" || op === "store" || op === "copy" || op === "call" || op === "asm" || op === "opaque";
}

function covers(outer: Location, inner: Location): boolean {
  const within = outer.offset <= inner.offset && inner.offset + inner.size <= outer.offset + outer.size;
  return outer.base === inner.base && within;
}

/** What a later branch says of an index does not hold yet, so the locations move to this block. */
function doomedAtEnd(block: Block, atStart: readonly (Doomed | undefined)[]): readonly Location[] {
  const [first = [], ...others] = block.terminator.edges
    .map(({ target }) => atStart[target.index] ?? [])
    .filter((doomed) => doomed !== "everything");
  return first
    .filter((location) => others.every((other) => other.some((later) => covers(later, location))))
    .map((location) => ({ ...location, block }));
}

function unreadSlots(procedure: Procedure, aliases: Aliases): ReadonlySet<MemoryObject | undefined> {
  const unread = new Set<Slot>(procedure.slots.filter((slot) => !aliases.isExposed(slot)));
  for (const { instructions } of unread.size > 0 ? procedure.blocks : []) {
    for (const instruction of instructions) {
      const object = aliases.locate(instruction, "reads")?.object;
      if (isSlot(object)) unread.delete(object);
    }
  }
  return unread;
}

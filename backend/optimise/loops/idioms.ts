/**
 * Takes a fill or a copy out of the loop that does it a piece at a time.
 *
 *   loop(%i):
 *     store (offset %flags, %i), 1          =>    fill %flags, 1, %n
 *     branch (ult %next, %n), loop, done
 */
import { ADDRESSES, constant, type Instruction, type Value } from "../../ir/index.ts";
import type { Prover } from "../bounds/index.ts";
import { type Aliases, isVolatile } from "../memory/index.ts";
import { Emitter } from "../rewrite/index.ts";
import { findCount, findCounters } from "./counters.ts";
import { findWalks, firstAddress, type Walk } from "./find-walks.ts";
import { isInvariant, type LoopNest, type ShapedLoop } from "./shape.ts";

/** Leaves the emptied loops for `removeEmptyLoops`. Returns whether there are any. */
export function replaceIdioms({ shaped: all, loops }: LoopNest, prover: Prover, aliases: Aliases): boolean {
  let changed = false;
  for (const shaped of all) {
    const { header, loop, entry } = shaped;
    const accesses = header.instructions.filter(
      ({ op, width }) => op === "load" || op === "opaque" || width === 0,
    );
    const store = accesses.at(-1);
    if (loop.blocks.size > 1 || store?.op !== "store" || accesses.length > 2 || accesses.some(isVolatile))
      continue;
    const counters = findCounters(shaped);
    const size = store.args[1].width;
    const walks = findWalks(shaped, counters, loops, prover.ranges).filter(({ stride }) => stride === size);
    const byte = accesses.length === 1 ? repeatedByte(store.args[1], shaped) : undefined;
    if (walks.length < accesses.length || !(byte || isCopy(walks, store, aliases))) continue;
    const count = findCount(shaped, counters, prover);
    if (!count || (count.repeats.width > 2 && count.mostRepeats >= ADDRESSES)) continue;
    const before = new Emitter(entry.source, store.position, true);
    const length = before.withConstant(
      "mul",
      before.withConstant("add", before.resize(count.repeats, 2), 1),
      size,
    );
    const [first, second] = walks.map((walk) => firstAddress(walk, before));
    if (byte) before.emit({ op: "fill" }, 0, [first, byte, length]);
    else before.emit({ op: "copy", overlapping: false }, 0, [second, first, length]);
    header.instructions = header.instructions.filter((instruction) => instruction !== store);
    changed = true;
  }
  return changed;
}

/** The byte that every byte of the value is, on every turn. */
function repeatedByte(value: Value, { loop }: ShapedLoop): Value | undefined {
  if (value.width === 1) return isInvariant(value, loop) ? value : undefined;
  if (value.op !== "constant") return undefined;
  const byte = value.value & 0xffn;
  return value === constant(value.width, byte * 0x0101_0101_0101_0101n) ? constant(1, byte) : undefined;
}

function isCopy(walks: readonly Walk[], store: Instruction, aliases: Aliases): boolean {
  const load = walks[0]?.access;
  if (walks.length !== 2 || store.args[1] !== load) return false;
  const [source, target] = [aliases.locate(load, "reads"), aliases.locate(store, "writes")];
  return !!source && !!target && source.object !== target.object && !aliases.overlap(source, target);
}

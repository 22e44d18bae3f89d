/**
 * Writes out the first turn of a loop that seldom takes a second. Its counter is then a constant, or the same
 * each time, and what is set up for the other turns is mostly skipped.
 *
 *   loop(%i):                                      branch (eq (load %a), (load %b)), loop(1), differ
 *     %x = load (offset %a, %i)             =>   loop(%i):
 *     %y = load (offset %b, %i)                    ...
 *     branch (eq %x, %y), next, differ
 */
import { isBrief, isLiteral, type Procedure } from "../../ir/index.ts";
import { Duplicator, sizeOfBlocks } from "../rewrite/index.ts";
import { findCounters } from "./counters.ts";
import { instructionsIn, isInvariant, type LoopNest, type ShapedLoop } from "./shape.ts";

const LARGEST_BODY = 100;

/** `heat` is how many loops deep the procedure is called. Leaves the blocks ordered. Returns whether anything changed. */
export function peelLoops(procedure: Procedure, nest: LoopNest, heat: number): boolean {
  const chosen = nest.shaped.filter((shaped) => heat + shaped.loop.depth > 1 && gainsByPeeling(shaped));
  const duplicator = new Duplicator(procedure);
  for (const shaped of chosen) peelFirstTurn(shaped, duplicator);
  if (chosen.length > 0) duplicator.finish();
  return chosen.length > 0;
}

export function peelFirstTurn({ loop, header, entry, back }: ShapedLoop, duplicator: Duplicator): void {
  const copy = duplicator.copy(loop.blocks);
  entry.target = copy.of(header);
  copy.edgeOf(back).target = header;
}

function gainsByPeeling(shaped: ShapedLoop): boolean {
  const { loop } = shaped;
  return (
    isBrief(loop) &&
    sizeOfBlocks(loop.blocks) <= LARGEST_BODY &&
    [...findCounters(shaped).values()].some(({ start }) =>
      loop.parent ? isInvariant(start, loop.parent) : isLiteral(start),
    ) &&
    instructionsIn(shaped).every(({ op }) => op !== "asm" && op !== "call")
  );
}

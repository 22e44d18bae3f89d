/**
 * Writes out a short loop whose number of turns is known.
 *
 *   loop(%i):                                 ...turn 0...
 *     ...                              =>     ...turn 1...
 *     branch (ult %next, 3), loop, done       ...turn 2...
 */
import { numberOf, type Procedure, terminateWithJump } from "../../ir/index.ts";
import type { Prover } from "../bounds/index.ts";
import { Duplicator, type Goal, sizeOfBlocks } from "../rewrite/index.ts";
import { findCount, findCounters } from "./counters.ts";
import { instructionsIn, type LoopNest, type ShapedLoop } from "./shape.ts";

/** The counter's step and test, which unrolling removes. */
const OVERHEAD = 20;
const MOST_TURNS = 16;
/** For the whole loop, written out: where it runs once, and where it may run often. */
const COLD_LIMIT = 32;
const HOT_LIMIT = 720;
const HOT_LIMIT_FOR_MANY_TURNS = 480;
/** Beyond this the loop's own overhead is a small share of a turn. */
const LARGEST_BODY = 72;
/** A loop this short lists cases, such as a cell's neighbours, and much of each folds away. */
const FEW_TURNS = 4;

/**
 * `heat` is how many loops deep the procedure is called. Leaves the blocks ordered. Returns whether
 * any loop went.
 */
export function unrollLoops(
  procedure: Procedure,
  nest: LoopNest,
  prover: Prover,
  goal: Goal,
  heat: number,
): boolean {
  const chosen = nest.shaped.flatMap((shaped) => {
    const count =
      shaped.loop.children.length === 0 ? findCount(shaped, findCounters(shaped), prover) : undefined;
    const repeats = count && numberOf(count.repeats);
    const isHot = goal === "speed" && heat + shaped.loop.depth > 1;
    return count && repeats !== undefined && isWorthwhile(shaped, repeats + 1, isHot)
      ? [{ shaped, count, repeats }]
      : [];
  });
  const duplicator = new Duplicator(procedure);
  for (const { shaped, count, repeats } of chosen) {
    const { loop, header, back } = shaped;
    let { entry } = shaped;
    for (let turn = 0; turn < repeats; turn++) {
      const copy = duplicator.copy(loop.blocks);
      const latch = copy.of(back.source);
      entry.target = copy.of(header);
      terminateWithJump(latch, { target: header, args: copy.edgeOf(back).args });
      [entry] = latch.terminator.edges;
    }
    terminateWithJump(back.source, count.exit);
  }
  if (chosen.length > 0) duplicator.finish();
  return chosen.length > 0;
}

function isWorthwhile(shaped: ShapedLoop, turns: number, isHot: boolean): boolean {
  if (turns === 1) return true;
  const body = Math.max(sizeOfBlocks(shaped.loop.blocks) - OVERHEAD, 4);
  const instructions = instructionsIn(shaped);
  if (
    turns > MOST_TURNS ||
    (body > LARGEST_BODY && turns > FEW_TURNS) ||
    instructions.some(({ op }) => op === "asm")
  )
    return false;
  const isSlow = instructions.some(({ op }) => op === "call" || op === "runtime");
  const hotLimit = turns > MOST_TURNS / 2 ? HOT_LIMIT_FOR_MANY_TURNS : HOT_LIMIT;
  return body * turns <= (isHot && !isSlow ? hotLimit : COLD_LIMIT);
}

/**
 * Writes out the first or last turn of a loop that treats it specially, as at the edges of a grid. Ranges then
 * decide the tests, and the turns between them are plain.
 *
 *   loop(%i):                          from 0 to 39            ...turn 0, with %left = 39...
 *     %left = if %i == 0 { 39 } else { %i - 1 }        =>    loop(%i):             from 1 to 39
 *                                                              %left = %i - 1
 */
import {
  constant,
  type Instruction,
  isComparison,
  modulus,
  numberOf,
  type Procedure,
  terminateWithJump,
} from "../../ir/index.ts";
import type { Prover } from "../bounds/index.ts";
import { Duplicator, Emitter, isFatal, sizeOfBlocks, splitAddend } from "../rewrite/index.ts";
import { type Count, findCount, findCounters, repeatWhile } from "./counters.ts";
import { peelFirstTurn } from "./peel.ts";
import { instructionsIn, type LoopNest, type ShapedLoop } from "./shape.ts";

const LARGEST_BODY = 400;
const FEWEST_TURNS = 16;

/** A loop whose counter goes up by ones from `first` to `last`. */
interface Plan {
  readonly shaped: ShapedLoop;
  readonly count: Count;
  readonly first: number;
  readonly last: number;
}

/** `heat` is how many loops deep the procedure is called. Leaves the blocks ordered. Returns whether anything changed. */
export function peelEdges(procedure: Procedure, nest: LoopNest, prover: Prover, heat: number): boolean {
  const plans = nest.shaped.flatMap((shaped) => {
    const plan = heat + shaped.loop.depth > 1 ? planFor(shaped, prover) : undefined;
    if (!plan) return [];
    const changes = instructionsIn(shaped).flatMap((instruction) => changesAt(instruction, plan));
    const [atFirst, atLast] = [changes.includes(plan.first + 1), changes.includes(plan.last)];
    return atFirst || atLast ? [{ plan, atFirst, atLast }] : [];
  });
  const duplicator = new Duplicator(procedure);
  for (const { plan, atFirst, atLast } of plans) {
    if (atFirst) peelFirstTurn(plan.shaped, duplicator);
    if (atLast) peelLastTurn(plan, duplicator);
  }
  if (plans.length > 0) duplicator.finish();
  return plans.length > 0;
}

function planFor(shaped: ShapedLoop, prover: Prover): Plan | undefined {
  const { blocks, children } = shaped.loop;
  if (children.length > 0 || sizeOfBlocks(blocks) > LARGEST_BODY) return undefined;
  const instructions = instructionsIn(shaped);
  if (instructions.some(({ op }) => op === "asm" || op === "call" || op === "runtime")) return undefined;
  if (blocks.size === 1 && !instructions.some(({ op }) => op === "urem")) return undefined;
  const count = findCount(shaped, findCounters(shaped), prover);
  if (count?.counter.step !== 1) return undefined;
  const [first, repeats] = [numberOf(count.counter.start), numberOf(count.repeats)];
  if (first === undefined || repeats === undefined || repeats + 1 < FEWEST_TURNS) return undefined;
  const last = first + repeats;
  return last < modulus(count.counter.parameter.width) ? { shaped, count, first, last } : undefined;
}

/** The values of the counter at which a test comes out otherwise than a turn before, or a remainder wraps. */
function changesAt(instruction: Instruction, { shaped, count }: Plan): number[] {
  const { op, args, block } = instruction;
  const isChoice =
    block !== shaped.back.source && !block.terminator.edges.some(({ target }) => isFatal(target));
  if (op !== "urem" && !(isComparison(instruction) && isChoice)) return [];
  const [limit, onLeft] = [numberOf(args[1]) ?? numberOf(args[0]), args[1].op === "constant"];
  const { base, addend } = splitAddend(args[onLeft ? 0 : 1]);
  if (limit === undefined || base !== count.counter.parameter) return [];
  const at = limit - addend;
  return op === "eq" || op === "ne" ? [at, at + 1] : [onLeft ? at : at + 1];
}

function peelLastTurn({ shaped, count, last }: Plan, duplicator: Duplicator): void {
  const { loop, header, back } = shaped;
  const copy = duplicator.copy(loop.blocks);
  terminateWithJump(copy.of(back.source), copy.edgeOf(count.exit));
  const place = header.parameters.indexOf(count.counter.parameter);
  const end = constant(count.counter.parameter.width, last);
  count.exit.target = copy.of(header);
  count.exit.args = back.args.with(place, end);
  repeatWhile(shaped, count.exit, new Emitter(back.source).binary("ult", back.args[place], end));
}

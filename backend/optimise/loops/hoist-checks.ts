/**
 * Makes the bounds checks of a counted loop once, before it, on the first and last index of each.
 * If one of those fails, a copy of the loop that still has its checks runs instead; or, if nobody
 * could tell the difference, the program panics at once.
 *
 *   loop(%i):                                    branch (ult %last, %length), loop, failed
 *     branch (ult %i, %length), safe, failed  => loop(%i):
 *   safe: ...                                      ...
 */
import {
  ADDRESSES,
  addBlock,
  type Block,
  conditionsOn,
  type Destination,
  type Edge,
  exitEdges,
  isBrief,
  type Procedure,
  terminate,
  terminateWithJump,
  type Value,
} from "../../ir/index.ts";
import { isObservable, type Prover, samePanic } from "../bounds/index.ts";
import { Duplicator, Emitter, emitLinear, isBarePanic, sizeOfBlocks } from "../rewrite/index.ts";
import { type Count, type Counters, findCount, findCounters } from "./counters.ts";
import { instructionsIn, isInvariant, type LoopNest, type ShapedLoop } from "./shape.ts";
import { type Progression, progressionOf, sumOf } from "./sums.ts";

interface Check extends Progression {
  readonly passed: Edge;
  readonly failed: Edge;
  readonly limit: Value;
  readonly leastLimit: number;
}

interface Plan {
  readonly shaped: ShapedLoop;
  readonly count: Count;
  readonly checks: readonly Check[];
  readonly panicsAtOnce: boolean;
}

const LARGEST_COPIED_LOOP = 200;
/** A loop with fewer turns than this does not repay the tests before it. */
const FEWEST_TURNS = 4;

/** Leaves the blocks ordered. Returns whether anything changed. */
export function hoistChecks(procedure: Procedure, nest: LoopNest, prover: Prover): boolean {
  const plans = nest.shaped.flatMap((shaped) => planFor(shaped, nest, prover) ?? []);
  const duplicator = new Duplicator(procedure);
  for (const plan of plans) apply(plan, procedure, duplicator);
  if (plans.length > 0) duplicator.finish();
  return plans.length > 0;
}

function planFor(shaped: ShapedLoop, { dominators }: LoopNest, prover: Prover): Plan | undefined {
  const { loop, back } = shaped;
  if (loop.children.length > 0 || isBrief(loop)) return undefined;
  const counters = findCounters(shaped);
  const found = [...loop.blocks]
    .filter((block) => block !== back.source && dominators.dominates(block, back.source))
    .flatMap((block) => checkIn(block, shaped, counters, prover) ?? []);
  const count = found.length > 0 ? findCount(shaped, counters, prover) : undefined;
  if (!count || count.repeats.width > 2 || count.mostRepeats + 1 < FEWEST_TURNS) return undefined;
  const checks = found.filter(({ stride }) => Math.abs(stride) * count.mostRepeats < ADDRESSES);
  const panicsAtOnce = canPanicAtOnce(shaped, count, checks);
  const isSmall = sizeOfBlocks(loop.blocks) <= LARGEST_COPIED_LOOP;
  const canCopy = isSmall && !instructionsIn(shaped).some(({ op }) => op === "asm" || op === "call");
  return checks.length > 0 && (panicsAtOnce || canCopy) ? { shaped, count, checks, panicsAtOnce } : undefined;
}

function checkIn(
  block: Block,
  shaped: ShapedLoop,
  counters: Counters,
  { ranges }: Prover,
): Check | undefined {
  const { loop, entry } = shaped;
  const { op, edges } = block.terminator;
  const failed = edges.find(({ target }) => target.terminator.op === "panic");
  const passed = edges.find((edge) => edge !== failed);
  if (op !== "branch" || !failed || !passed) return undefined;
  const [{ op: relation, left: index, right: limit }, ...others] = conditionsOn(passed);
  if (relation !== "ult" || others.length > 0 || index.width > 2 || !isInvariant(limit, loop))
    return undefined;
  const sum = sumOf(index, { ranges, block, loop, thorough: true });
  const progression = progressionOf(sum, shaped, counters, ranges);
  return progression && { ...progression, passed, failed, limit, leastLimit: ranges.of(limit, entry).min };
}

/** So it may if the same panic is sure to come, and the turns before it would leave no trace. */
function canPanicAtOnce(shaped: ShapedLoop, count: Count, checks: readonly Check[]): boolean {
  const failures = checks.map(({ failed }) => failed);
  const hasOtherExits = exitEdges(shaped.loop).some(
    (edge) => edge !== count.exit && !failures.includes(edge),
  );
  const neverSkipsLimit = checks.every(
    ({ stride, limit }) =>
      Math.abs(stride) <= 1 ||
      (limit.op === "constant" && Number(limit.value) + Math.abs(stride) < ADDRESSES),
  );
  return (
    !hasOtherExits &&
    neverSkipsLimit &&
    failures.every(
      ({ target }) =>
        isBarePanic(target) &&
        isInvariant(target.terminator.args[0], shaped.loop) &&
        samePanic(target, failures[0].target),
    ) &&
    !instructionsIn(shaped).some(isObservable)
  );
}

function apply(
  { shaped, count, checks, panicsAtOnce }: Plan,
  procedure: Procedure,
  duplicator: Duplicator,
): void {
  const { loop, header, entry } = shaped;
  const fallback: Destination = panicsAtOnce
    ? checks[0].failed
    : { target: duplicator.copy(loop.blocks).of(header), args: entry.args };
  const emitter = new Emitter(entry.source, checks[0].passed.source.terminator.position, true);
  const require = (condition: Value): void => {
    const next = addBlock(procedure);
    terminate(
      emitter.block,
      { op: "branch" },
      [condition],
      [{ target: next, args: [] }, fallback],
      emitter.position,
    );
    emitter.block = next;
  };
  for (const { first, stride, limit, leastLimit, passed } of checks) {
    const [start, bound] = [emitLinear(emitter, first, 2), emitter.resize(limit, 2)];
    const travel = emitter.withConstant("mul", emitter.resize(count.repeats, 2), Math.abs(stride));
    if (leastLimit < Math.abs(stride) * count.mostRepeats) require(emitter.binary("ule", travel, bound));
    const lowest = stride < 0 ? emitter.binary("sub", start, travel) : start;
    require(emitter.binary("ult", lowest, emitter.binary("sub", bound, travel)));
    terminateWithJump(passed.source, passed);
  }
  terminateWithJump(emitter.block, entry);
}

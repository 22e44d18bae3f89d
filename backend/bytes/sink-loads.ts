/**
 * Moves a load into the one arm that needs it. A wide comparison mostly ends at its high bytes, so the low
 * ones need not be read until then.
 *
 *     low = load a; high = load a+1             high = load a+1
 *     cmp high, b1; beq tie              =>     cmp high, b1; beq tie
 *   tie:                                      tie:
 *     cmp low, b0                               low = load a; cmp low, b0
 */
import { livenessOf, variablesRead } from "./inspect.ts";
import type { Block, Body, Byte, Step } from "./types.ts";

/** An arm that takes more than this share of its block's runs would gain too little. */
const MOST_SHARE = 0.55;

export function sinkLoads(body: Body): void {
  let liveAtStart: readonly ReadonlySet<Byte>[] | undefined;
  for (const block of body.blocks) {
    if (block.edges.length < 2) continue;
    for (const load of unusedLoads(block)) {
      liveAtStart ??= livenessOf(body).atStart;
      const live = liveAtStart;
      const [edge, ...others] = block.edges.filter(({ target }) => live[target.index].has(load.outputs[0]));
      if (!edge || others.length > 0 || !isRareArm(edge.target, block)) continue;
      block.steps.splice(block.steps.indexOf(load), 1);
      edge.target.steps.unshift(load);
    }
  }
}

/** The loads whose bytes the block neither reads nor may overwrite, the last first. */
function unusedLoads({ steps }: Block): Step[] {
  const read = new Set<Byte>();
  const loads: Step[] = [];
  for (const step of steps.toReversed()) {
    if (step.volatile || step.op === "store" || step.op === "call" || step.op === "fence") break;
    if (step.op === "load" && !read.has(step.outputs[0])) loads.push(step);
    for (const variable of variablesRead(step)) read.add(variable);
  }
  return loads;
}

function isRareArm({ predecessors, frequency }: Block, block: Block): boolean {
  return predecessors.length === 1 && frequency <= MOST_SHARE * block.frequency;
}

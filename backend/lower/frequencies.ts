/**
 * Guesses how often each block runs in one call of its procedure. A loop runs the number of times that
 * its counter shows, or else `DEFAULT_TRIPS`; a path that ends in a panic hardly runs at all.
 */
import {
  type Block,
  calleeOf,
  constant,
  type Edge,
  isBrief,
  isComparison,
  type Loop,
  type Loops,
  numberOf,
  type Procedure,
  type Value,
} from "../ir/index.ts";

const DEFAULT_TRIPS = 16;
const BRIEF_TRIPS = 3;
/** For a counter that goes up until it wraps, as one that walks a page does. */
const PAGE_TRIPS = 100;
const MOST_TRIPS = 2000;
const HIGHEST = 1e7;
const RARE_SHARE = 1e-3;

export interface Frequencies {
  /** By the index of a block. */
  readonly blocks: Float64Array;
  readonly edges: ReadonlyMap<Edge, number>;
}

export function estimateFrequencies(procedure: Procedure, loops: Loops): Frequencies {
  const rare = rareBlocks(procedure);
  const exitCounts = countExits(procedure, loops, rare);
  const blocks = new Float64Array(procedure.blocks.length);
  const edges = new Map<Edge, number>();
  const entries = new Map<Loop, number>();
  blocks[0] = 1;
  for (const block of procedure.blocks) {
    const loop = loops.innermost[block.index];
    if (loop?.header === block) {
      entries.set(loop, blocks[block.index]);
      blocks[block.index] = Math.min(HIGHEST, blocks[block.index] * tripsOf(loop));
    }
    const frequency = blocks[block.index];
    const outgoing = block.terminator.edges;
    const isRare = ({ target }: Edge): boolean => rare[target.index] > rare[block.index];
    const usual = outgoing.filter((edge) => !isRare(edge));
    const staying = usual.filter((edge) => !outermostLeft(edge, loops));
    let remaining = frequency;
    for (const edge of staying.length > 0 ? usual : []) {
      const left = outermostLeft(edge, loops);
      if (!left) continue;
      const weight = Math.min(
        frequency / usual.length,
        (entries.get(left) ?? 1) / (exitCounts.get(left) ?? 1),
      );
      edges.set(edge, weight);
      remaining -= weight;
    }
    for (const edge of outgoing) {
      const even = remaining / (staying.length || usual.length || 1);
      const weight =
        edges.get(edge) ??
        (isRare(edge) ? Math.min(frequency, 1) * RARE_SHARE ** rare[edge.target.index] : even);
      edges.set(edge, weight);
      if (edge.target.index > block.index) blocks[edge.target.index] += weight;
    }
  }
  return { blocks, edges };
}

/** By the index of a block: 1 if it must come to a cold call, 3 if to a panic. */
function rareBlocks({ blocks }: Procedure): Uint8Array {
  const rare = new Uint8Array(blocks.length);
  for (const { index, terminator, instructions } of blocks.toReversed()) {
    const doomed =
      terminator.op === "panic" ||
      terminator.op === "unreachable" ||
      instructions.some((step) => step.op === "runtime" && step.routine === "beginPanic");
    const cold = instructions.some((step) => calleeOf(step)?.cold);
    const onward = terminator.edges.reduce((least, { target }) => Math.min(least, rare[target.index]), 3);
    rare[index] = doomed ? 3 : Math.max(cold ? 1 : 0, terminator.edges.length > 0 ? onward : 0);
  }
  return rare;
}

function outermostLeft({ source, target }: Edge, loops: Loops): Loop | undefined {
  let left: Loop | undefined;
  for (let loop = loops.innermost[source.index]; loop && !loop.blocks.has(target); loop = loop.parent)
    left = loop;
  return left;
}

function countExits({ blocks }: Procedure, loops: Loops, rare: Uint8Array): Map<Loop, number> {
  const counts = new Map<Loop, number>();
  for (const edge of blocks.flatMap(({ terminator }) => terminator.edges)) {
    const left = outermostLeft(edge, loops);
    if (left && rare[edge.target.index] === 0) counts.set(left, (counts.get(left) ?? 0) + 1);
  }
  return counts;
}

function tripsOf(loop: Loop): number {
  if (isBrief(loop)) return BRIEF_TRIPS;
  const { header, backEdges } = loop;
  const [test] = backEdges[0].source.terminator.args;
  const entry = header.incoming.find(({ source }) => source.index < header.index);
  if (!entry || !test) return DEFAULT_TRIPS;
  const [next, limit] = isComparison(test) ? test.args : [test, constant(1, 0)];
  const trips = countedTrips(header, entry, next, limit);
  return trips === undefined ? DEFAULT_TRIPS : Math.max(2, Math.min(MOST_TRIPS, trips));
}

function countedTrips(header: Block, entry: Edge, next: Value, limit: Value): number | undefined {
  if (next.op !== "add" && next.op !== "offset") return undefined;
  const [counter, amount] = next.args;
  if (counter.op !== "parameter" || counter.block !== header || amount.op !== "constant") return undefined;
  const [from, to] = [entry.args[header.parameters.indexOf(counter)], limit].map((value) =>
    value.op === "address" ? value.offset : numberOf(value),
  );

  const stride = Number(BigInt.asIntN(8 * next.width, amount.value));
  if (from === undefined || to === undefined) return to === 0 && stride > 0 ? PAGE_TRIPS : undefined;
  const modulus = 256 ** next.width;
  return (
    (((((to - from) * Math.sign(stride)) % modulus) + modulus) % modulus || modulus) / Math.abs(stride || 1)
  );
}

/** The order of the passes within one procedure. */
import {
  analyseRanges,
  Dominators,
  findLoops,
  isLiteral,
  orderBlocks,
  type Procedure,
  type Value,
} from "../ir/index.ts";
import { decideBranches, mergeChecks, narrow, Prover, weakenOperations } from "./bounds/index.ts";
import type { ArgumentRanges } from "./calls/index.ts";
import * as finish from "./finish/index.ts";
import * as loops from "./loops/index.ts";
import * as memory from "./memory/index.ts";
import type { Goal } from "./rewrite/index.ts";
import { mergeBlocks, removeDeadCode, simplify, tidy } from "./scalar/index.ts";

export type Observer = (stage: string, procedure: Procedure) => void;

export interface Job {
  readonly procedure: Procedure;
  readonly goal: Goal;
  /** How many loops deep it is called. */
  readonly heat: number;
  /** The procedures that it shares a recursion with, itself included. */
  readonly cycle: ReadonlySet<Procedure>;
  readonly effects: memory.ModuleEffects;
  readonly argumentRanges: ArgumentRanges;
  readonly tables: finish.Tables;
  readonly observe: Observer;
}

/** Splitting one slot can free another, whose address it held. */
const SPLITTING_ROUNDS = 6;
const MEMORY_ROUNDS = 4;
/** Writing out an inner loop can make the one around it worth writing out. */
const UNROLLING_ROUNDS = 2;

/** The cheap passes, which make a procedure fit to be weighed and inlined. */
export function cleanUp(procedure: Procedure, goal: Goal, observe: Observer): void {
  simplify(procedure, goal);
  for (let round = 0; round < SPLITTING_ROUNDS && memory.splitSlots(procedure); round++)
    simplify(procedure, goal);
  if (procedure.slots.length > 0 && memory.elideCopies(procedure)) tidy(procedure);
  observe("cleanUp", procedure);
}

/** What would be an improvement on any machine. */
export function improve(job: Job): void {
  job.argumentRanges.apply(job.procedure, job.cycle);
  // Hoisting would part the two tests.
  if (finish.mergeRangeTests(job.procedure)) tidy(job.procedure);
  runStages(job, { straightenLoops, improveMemory, removeChecks, restructureLoops });
}

/** What suits the 6502, and would hide the program's structure from `improve`. */
export function fitToMachine(job: Job): void {
  runStages(job, { chooseAddresses, narrowValues, finishLoops, expandArithmetic, schedule });
}

function runStages(job: Job, stages: Record<string, (job: Job) => void>): void {
  for (const [name, stage] of Object.entries(stages)) {
    stage(job);
    job.observe(name, job.procedure);
  }
}

function proverFor(procedure: Procedure, dominators = new Dominators(procedure)): Prover {
  return new Prover(analyseRanges(procedure, dominators), dominators);
}

/** A loop that recurses is left out: whatever more it kept would be saved and restored at each call. */
function analyseLoops({ procedure, cycle }: Job): { nest: loops.LoopNest; prover: Prover } {
  const nest = loops.withoutCallsTo(loops.shapeLoops(procedure), cycle);
  return { nest, prover: proverFor(procedure, nest.dominators) };
}

function hasInstruction({ blocks }: Procedure, ops: readonly string[]): boolean {
  return blocks.some(({ instructions }) => instructions.some(({ op }) => ops.includes(op)));
}

/** Leaves the loops that iterators make looking like those that a person writes. */
function straightenLoops({ procedure, goal }: Job): void {
  if (!loops.hasLoops(procedure)) return;
  if (loops.fuseNests(procedure)) simplify(procedure, goal);
  if (goal === "speed" && loops.splitPhases(procedure)) {
    simplify(procedure, goal);
    applyRanges(procedure, proverFor(procedure), goal);
  }
  if (memory.foldNullTests(procedure, new memory.Objects(procedure))) simplify(procedure, goal);
  for (const test of [loops.testsFlag, loops.repeatsLastTest]) {
    if (!loops.rotateLoops(procedure, goal, test)) return;
    simplify(procedure, goal);
  }
}

function improveMemory(job: Job): void {
  const { procedure, goal, effects, observe } = job;
  for (
    let round = 0;
    round < MEMORY_ROUNDS && hasInstruction(procedure, ["load", "store", "copy"]);
    round++
  ) {
    const { nest, prover } = analyseLoops(job);
    const aliases = new memory.Aliases(procedure, effects, prover.ranges);
    if (memory.splitRegions(procedure, aliases, prover.ranges)) {
      cleanUp(procedure, goal, observe);
      continue;
    }
    const forwarded = memory.forwardLoads(procedure, aliases);
    const removed = memory.removeDeadStores(procedure, aliases);
    const hoisted = loops.hoistInvariants(nest, aliases);
    const promoted = goal === "speed" && loops.promoteMemory(procedure, nest, aliases);
    if (forwarded.length > 0 || removed || hoisted || promoted) cleanUp(procedure, goal, observe);
    // Constants, and counters that have left memory, may bound the indices better; pointers may now match.
    const mayBePointer = ({ op, width }: Value): boolean => op === "load" && width === 2;
    if (!promoted && !forwarded.some((value) => isLiteral(value) || mayBePointer(value))) return;
  }
}

function removeChecks({ procedure, goal, argumentRanges }: Job): void {
  const prover = proverFor(procedure);
  argumentRanges.collect(procedure, prover.ranges);
  applyRanges(procedure, prover, goal);
}

function applyRanges(procedure: Procedure, prover: Prover, goal: Goal): void {
  const decided = decideBranches(procedure, prover);
  if (weakenOperations(procedure, prover.ranges) || decided) simplify(procedure, goal);
}

function restructureLoops(job: Job): void {
  const { procedure, goal, effects, heat, observe } = job;
  if (!loops.hasLoops(procedure)) return;
  if (loops.combineTests(procedure)) simplify(procedure, goal);
  if (loops.rotateLoops(procedure, goal)) simplify(procedure, goal);
  const rotated = loops.withoutCallsTo(loops.shapeLoops(procedure), job.cycle);
  loops.hoistInvariants(rotated);
  if (loops.hoistExits(procedure, rotated)) tidy(procedure);
  let { nest, prover } = analyseLoops(job);
  for (
    let round = 0;
    round < UNROLLING_ROUNDS && loops.unrollLoops(procedure, nest, prover, goal, heat);
    round++
  ) {
    cleanUp(procedure, goal, observe);
    improveMemory(job);
    ({ nest, prover } = analyseLoops(job));
  }
  if (goal === "speed" && loops.peelEdges(procedure, nest, prover, heat)) {
    simplify(procedure, goal);
    applyRanges(procedure, proverFor(procedure), goal);
    ({ nest, prover } = analyseLoops(job));
  }
  if (goal === "speed" && loops.peelLoops(procedure, nest, heat)) {
    simplify(procedure, goal);
    ({ nest, prover } = analyseLoops(job));
  }
  loops.hoistInvariants(nest, new memory.Aliases(procedure, effects, prover.ranges));
  if (goal === "speed" && loops.hoistChecks(procedure, nest, prover)) {
    tidy(procedure);
    prover = proverFor(procedure);
  }
  applyRanges(procedure, prover, goal);
}

function chooseAddresses(job: Job): void {
  const { procedure, goal, effects } = job;
  if (loops.hasLoops(procedure)) {
    const { nest, prover } = analyseLoops(job);
    loops.hoistInvariants(nest);
    if (loops.replaceIdioms(nest, prover, new memory.Aliases(procedure, effects))) removeDeadCode(procedure);
    loops.walkAddresses(procedure, nest, prover, goal);
    tidy(procedure);
  }
}

function narrowValues({ procedure, goal, cycle }: Job): void {
  const nest = loops.withoutCallsTo(loops.shapeLoops(procedure), cycle);
  const ranges = analyseRanges(procedure, nest.dominators);
  loops.indexAddresses(procedure, nest, ranges, goal);
  const merged = mergeChecks(procedure, ranges);
  if (merged) orderBlocks(procedure);
  narrow(procedure, merged ? analyseRanges(procedure) : ranges);
  tidy(procedure, false);
}

function finishLoops(job: Job): void {
  const { procedure } = job;
  if (!loops.hasLoops(procedure)) return;
  const { nest, prover } = analyseLoops(job);
  loops.hoistInvariants(nest);
  loops.reduceMultiplies(procedure, nest, prover.ranges);
  removeDeadCode(procedure);
  const emptied = loops.removeEmptyLoops(procedure, nest, prover);
  loops.cheapenTests(
    procedure,
    { ...nest, shaped: nest.shaped.filter((shaped) => !emptied.has(shaped)) },
    prover,
  );
  tidy(procedure, false);
}

function expandArithmetic({ procedure, goal, heat, tables }: Job): void {
  if (
    !procedure.blocks.some(({ instructions }) => instructions.some(finish.isSlow)) &&
    !hasInstruction(procedure, ["mul"])
  )
    return;
  const dominators = new Dominators(procedure);
  const ranges = analyseRanges(procedure, dominators);
  if (goal === "speed") tables.tabulate(procedure, findLoops(procedure, dominators), ranges, heat);
  finish.expandShortDivisions(procedure, ranges, goal);
  finish.expandConstants(procedure, goal);
  tidy(procedure, false);
}

function schedule({ procedure }: Job): void {
  finish.hoistCommonCode(procedure);
  finish.mergeRangeTests(procedure);
  removeDeadCode(procedure);
  finish.chainShifts(procedure);
  finish.sinkInstructions(procedure);
  mergeBlocks(procedure);
  memory.removeUnusedSlots(procedure);
}

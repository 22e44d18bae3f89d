/** The order of the passes that look across procedures. `procedure.ts` has the order of the rest. */
import { type Module, orderBlocks, type Procedure } from "../ir/index.ts";
import {
  ArgumentRanges,
  addNewSites,
  buildCallGraph,
  type CallGraph,
  inlineCalls,
  measureHeat,
  profitableCalls,
  propagateArguments,
  recordResultRanges,
  removeDeadArguments,
  removeDeadResults,
  removeTailRecursion,
  StaticSlots,
  soleCalls,
} from "./calls/index.ts";
import { Tables } from "./finish/index.ts";
import { analyseEffects, splitPlanes } from "./memory/index.ts";
import { cleanUp, fitToMachine, improve, type Job, type Observer } from "./procedure.ts";
import { removeUnreachable } from "./reachable.ts";
import { type Goal, procedureSize, totalSize } from "./rewrite/index.ts";
import { removeDeadCode, tidy } from "./scalar/index.ts";

export type OptimisationLevel = "0" | "2" | "s";

export interface OptimiserOptions {
  /** Called after each pass, to check or show what it did. */
  readonly observe?: Observer;
}

/** What a program has to fit in, less the runtime and its tables. */
const MEMORY = 46 * 1024;
/** How much larger than its first estimate code may end up, when it is made fast. */
const GROWTH_FOR_SPEED = 1.2;
/** Inlining can turn a call through a pointer into a direct one, which may be worth inlining in turn. */
const INLINING_ROUNDS = 3;

/** Rewrites the module in place. Its blocks end up ordered, and it lists only what can be reached. */
export function optimise(
  module: Module,
  level: OptimisationLevel,
  { observe = () => {} }: OptimiserOptions = {},
): void {
  for (const procedure of module.procedures) orderBlocks(procedure);
  removeUnreachable(module);
  if (level === "0") return;
  const wanted: Goal = level === "s" ? "size" : "speed";
  inlineByBenefit(module, "size", true, observe);
  const goal = isCrowded(module) ? "size" : wanted;
  for (let round = 0, changed = true; changed && round < INLINING_ROUNDS; round++) {
    inlineSoleCalls(module, goal, observe);
    changed = inlineByBenefit(module, goal, false, observe);
    changed = specialise(module, goal, observe) || changed;
  }
  optimiseProcedures(module, goal, observe);
  trimSignatures(module);
  removeUnreachable(module);
}

/** Whether the program might not fit if it grew for speed. */
function isCrowded(module: Module): boolean {
  removeUnreachable(module);
  const code = module.procedures.reduce((sum, procedure) => sum + procedureSize(procedure), 0);
  const largestFrame = module.procedures.reduce((most, { slots }) => Math.max(most, totalSize(slots)), 0);
  return code * GROWTH_FOR_SPEED + totalSize(module.globals) + largestFrame > MEMORY;
}

function freshGraph(module: Module): CallGraph {
  removeUnreachable(module);
  return buildCallGraph(module);
}

/** Callees first, so that each is weighed as it is after its own clean-up. Returns whether any call went. */
function inlineByBenefit(module: Module, goal: Goal, isFirst: boolean, observe: Observer): boolean {
  const graph = freshGraph(module);
  let changed = false;
  for (const procedure of graph.groups.flat()) {
    const calls = profitableCalls(procedure, graph, goal, !isFirst);
    if (calls.size > 0) inlineCalls(procedure, calls);
    if (calls.size > 0 || isFirst) cleanUp(procedure, goal, observe);
    changed ||= calls.size > 0;
  }
  return changed;
}

function inlineSoleCalls(module: Module, goal: Goal, observe: Observer): void {
  const graph = freshGraph(module);
  const grown = new Set<Procedure>();
  for (const procedure of graph.groups.flat()) {
    const calls = soleCalls(procedure, graph);
    if (calls.size > 0) inlineCalls(procedure, calls);
    if (calls.size > 0 || (graph.recursive.has(procedure) && removeTailRecursion(procedure)))
      grown.add(procedure);
  }
  removeUnreachable(module);
  for (const procedure of module.procedures) if (grown.has(procedure)) cleanUp(procedure, goal, observe);
}

/** Callers first, so that a constant can pass down several calls. Returns whether any did. */
function specialise(module: Module, goal: Goal, observe: Observer): boolean {
  let changed = false;
  const graph = freshGraph(module);
  const slots = new StaticSlots(module, graph);
  for (const procedure of graph.groups.flat().reverse()) {
    if (graph.exposed.has(procedure)) continue;
    slots.exposeTo(procedure);
    if (!propagateArguments(procedure, graph)) continue;
    cleanUp(procedure, goal, observe);
    addNewSites(graph, procedure);
    changed = true;
  }
  trimSignatures(module);
  return changed;
}

function trimSignatures(module: Module): void {
  const graph = freshGraph(module);
  const procedures = graph.groups.flat().filter((procedure) => !graph.exposed.has(procedure));
  for (const procedure of procedures.toReversed()) {
    if (removeDeadResults(procedure, graph.sites.get(procedure) ?? [])) removeDeadCode(procedure);
  }
  const stale = new Set<Procedure>();
  for (const procedure of procedures) {
    const sites = graph.sites.get(procedure) ?? [];
    if (stale.delete(procedure)) removeDeadCode(procedure);
    if (removeDeadArguments(procedure, sites)) for (const { caller } of sites) stale.add(caller);
  }
  for (const procedure of stale) removeDeadCode(procedure);
}

function optimiseProcedures(module: Module, goal: Goal, observe: Observer): void {
  const graph = freshGraph(module);
  const heat = measureHeat(module, graph);
  const shared = {
    effects: analyseEffects(module, graph.groups),
    tables: new Tables(module),
    argumentRanges: new ArgumentRanges(graph),
    observe,
  };
  for (const procedure of graph.groups.flat()) recordResultRanges(procedure);
  // Callers first, so that the ranges of a procedure's arguments are known before its turn.
  const jobs = graph.groups.toReversed().flatMap((group) =>
    group.map(
      (procedure): Job => ({
        ...shared,
        procedure,
        goal: procedure.cold ? "size" : goal,
        heat: heat.get(procedure) ?? 0,
        cycle: new Set(graph.recursive.has(procedure) ? group : []),
      }),
    ),
  );
  for (const job of jobs) improve(job);
  for (const procedure of splitPlanes(module)) tidy(procedure);
  for (const job of jobs) fitToMachine(job);
}

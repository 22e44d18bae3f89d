/** Who calls whom. */
import {
  calleeOf,
  Dominators,
  findLoops,
  type Instruction,
  type Module,
  type Procedure,
  type Value,
} from "../../ir/index.ts";

export interface CallSite {
  readonly caller: Procedure;
  readonly call: Instruction;
}

export interface CallGraph {
  /** The strongly connected components, callees first. */
  readonly groups: readonly (readonly Procedure[])[];
  readonly sites: ReadonlyMap<Procedure, CallSite[]>;
  /** Those that may be entered other than by a direct call, and whose signature is therefore fixed. */
  readonly exposed: ReadonlySet<Procedure>;
  /** Those on a cycle of direct calls. */
  readonly recursive: ReadonlySet<Procedure>;
}

export function buildCallGraph(module: Module): CallGraph {
  const sites = new Map<Procedure, CallSite[]>(module.procedures.map((procedure) => [procedure, []]));
  const callees = new Map<Procedure, Set<Procedure>>();
  const exposed = new Set([module.entry]);
  const expose = (args: readonly Value[], from = 0): void => {
    for (let index = from; index < args.length; index++) {
      const arg = args[index];
      if (arg.op === "address" && arg.symbol.kind === "procedure") exposed.add(arg.symbol);
    }
  };
  for (const { relocations } of module.globals) {
    for (const { target } of relocations) if (target.kind === "procedure") exposed.add(target);
  }
  for (const caller of module.procedures) {
    const called = new Set<Procedure>();
    callees.set(caller, called);
    for (const { instructions, terminator } of caller.blocks) {
      for (const call of instructions) {
        const callee = calleeOf(call);
        expose(call.args, callee ? 1 : 0);
        if (!callee) continue;
        called.add(callee);
        sites.get(callee)?.push({ caller, call });
      }
      expose(terminator.args);
      for (const edge of terminator.edges) expose(edge.args);
    }
  }
  const groups = stronglyConnected(callees);
  const cycles = groups.filter((group) => group.length > 1 || callees.get(group[0])?.has(group[0]));
  return { groups, sites, exposed, recursive: new Set(cycles.flat()) };
}

/** A pass may have copied some of the caller's calls, and given each copy arguments of its own. */
export function addNewSites({ sites }: CallGraph, caller: Procedure): void {
  for (const call of caller.blocks.flatMap(({ instructions }) => instructions)) {
    const callee = calleeOf(call);
    const known = callee && sites.get(callee);
    if (known?.every((site) => site.call !== call)) known.push({ caller, call });
  }
}

/** Tarjan's algorithm. */
function stronglyConnected(successors: ReadonlyMap<Procedure, ReadonlySet<Procedure>>): Procedure[][] {
  const groups: Procedure[][] = [];
  const stack: Procedure[] = [];
  /** A node's place on the stack; infinite once it is in a group. */
  const places = new Map<Procedure, number>();
  const visit = (node: Procedure): number => {
    const known = places.get(node);
    if (known !== undefined) return known;
    const place = stack.push(node) - 1;
    places.set(node, place);
    let lowest = place;
    for (const successor of successors.get(node) ?? []) lowest = Math.min(lowest, visit(successor));
    if (lowest < place) return lowest;
    const group = stack.splice(place);
    for (const member of group) places.set(member, Infinity);
    groups.push(group);
    return Infinity;
  };
  for (const node of successors.keys()) visit(node);
  return groups;
}

/**
 * How many loops deep each procedure is called, at most. Recursion counts as a loop, and so does an
 * unknown caller.
 */
export function measureHeat(module: Module, graph: CallGraph): Map<Procedure, number> {
  const heat = new Map<Procedure, number>();
  for (const caller of graph.groups.flat().reverse()) {
    const least = Number(graph.exposed.has(caller) && caller !== module.entry);
    const own = Math.max(heat.get(caller) ?? 0, least) + Number(graph.recursive.has(caller));
    const { innermost } = findLoops(caller, new Dominators(caller));
    for (const block of caller.blocks) {
      const depth = own + (innermost[block.index]?.depth ?? 0);
      for (const call of block.instructions) {
        const callee = calleeOf(call);
        if (callee) heat.set(callee, Math.max(heat.get(callee) ?? 0, depth));
      }
    }
    heat.set(caller, own);
  }
  return heat;
}

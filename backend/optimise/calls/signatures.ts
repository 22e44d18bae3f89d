/**
 * Trims the signature of a procedure whose callers are all known. An argument that is always the same
 * literal moves into the body; one that is not used goes, as does a result that no caller uses.
 *
 *     fn @plot(%screen, %x, %location) -> 1           fn @plot(%x)      with @bitmap for %screen
 *     call @plot, @bitmap, %x, 17              =>     call @plot, %x
 */
import {
  countUses,
  type Instruction,
  type InstructionOf,
  isLiteral,
  type Literal,
  type Procedure,
  type Replacements,
  replaceUses,
} from "../../ir/index.ts";
import { filterParameters } from "../rewrite/index.ts";
import type { CallGraph, CallSite } from "./graph.ts";

/** A literal, and a procedure that passes it. */
interface Argument {
  readonly literal: Literal;
  readonly caller: Procedure;
}

/** What every call passes for a parameter, following those that pass on a parameter of their own. */
export function commonArgument(procedure: Procedure, index: number, graph: CallGraph): Argument | undefined {
  const parameters = new Map([[procedure.blocks[0].parameters[index], procedure]]);
  let common: Argument | undefined;
  for (const [parameter, callee] of parameters) {
    if (graph.exposed.has(callee)) return undefined;
    const place = callee.blocks[0].parameters.indexOf(parameter) + 1;
    for (const { caller, call } of graph.sites.get(callee) ?? []) {
      const arg = call.args.at(place);
      if (arg?.op === "parameter" && arg.block === caller.blocks[0]) parameters.set(arg, caller);
      else if (arg && isLiteral(arg) && arg === (common?.literal ?? arg)) common = { literal: arg, caller };
      else return undefined;
    }
  }
  return common;
}

/** Returns whether the body now has new constants in it. */
export function propagateArguments(procedure: Procedure, graph: CallGraph): boolean {
  const replacements: Replacements = new Map();
  procedure.blocks[0].parameters.forEach((parameter, index) => {
    const literal = commonArgument(procedure, index, graph)?.literal;
    if (literal && !(literal.op === "address" && literal.symbol.kind === "slot"))
      replacements.set(parameter, literal);
  });
  replaceUses(procedure, replacements);
  return replacements.size > 0;
}

/** Returns whether any went. */
export function removeDeadArguments(procedure: Procedure, sites: readonly CallSite[]): boolean {
  const [entry] = procedure.blocks;
  if (entry.parameters.length === 0) return false;
  const uses = countUses(procedure);
  const kept = entry.parameters.map((parameter, index) => {
    const passedOn = sites.filter(({ call }) => call.args[index + 1] === parameter).length;
    return (uses.get(parameter) ?? 0) > passedOn;
  });
  if (!filterParameters(entry, (parameter) => kept[entry.parameters.indexOf(parameter)])) return false;
  for (const { call } of sites) call.args = call.args.filter((_, index) => index === 0 || kept[index - 1]);
  return true;
}

export function resultsOf(call: Instruction): InstructionOf<"result">[] {
  const { instructions } = call.block;
  const results: InstructionOf<"result">[] = [];
  for (let index = instructions.indexOf(call) + 1; ; index++) {
    const next = instructions.at(index);
    if (next?.op !== "result") return results;
    results.push(next);
  }
}

/** Expects dead code to be gone from the callers. Returns whether any went. */
export function removeDeadResults(procedure: Procedure, sites: readonly CallSite[]): boolean {
  if (procedure.results.length === 0) return false;
  const used = new Set(sites.flatMap(({ call }) => resultsOf(call).map(({ index }) => index)));
  if (used.size === procedure.results.length) return false;
  const keep = <T>(items: readonly T[]): T[] => items.filter((_, index) => used.has(index));
  const oldIndices = keep([...procedure.results.keys()]);
  procedure.results = keep(procedure.results);
  procedure.resultRanges = keep(procedure.resultRanges);
  for (const { terminator } of procedure.blocks) {
    if (terminator.op === "return") terminator.args = keep(terminator.args);
  }
  for (const { call } of sites) {
    for (const result of resultsOf(call)) result.index = oldIndices.indexOf(result.index);
    if (call.op === "call") call.results = procedure.results;
  }
  return true;
}

/**
 * Lets a signed value that is within `0..limit` get past both of its tests with one.
 *
 *     branch (slt %x, 0), low, next                   branch (ult %x, 320), inside, next
 *   next:                                      =>   next:
 *     branch (slt %x, 320), inside, high              branch (slt %x, 0), low, high
 */
import {
  type Block,
  conditionsOn,
  type Edge,
  isComparison,
  isStrict,
  orderBlocks,
  type Procedure,
  signedNumberOf,
  terminateWithBranch,
  type Value,
} from "../../ir/index.ts";
import { Emitter } from "../rewrite/index.ts";

/** Expects ordered blocks, and leaves them so. Returns whether anything changed. */
export function mergeRangeTests(procedure: Procedure): boolean {
  const merged = procedure.blocks.filter(mergeAfter).length > 0;
  if (merged) orderBlocks(procedure);
  return merged;
}

function mergeAfter(first: Block): boolean {
  const { op, args, edges } = first.terminator;
  const [sign] = args;
  if (op !== "branch" || sign.op !== "slt") return false;
  const testsNegative = signedNumberOf(sign.args[1]) === 0;
  if (!testsNegative && signedNumberOf(sign.args[0]) !== -1) return false;
  const value = sign.args[testsNegative ? 0 : 1];
  const [low, onward] = testsNegative ? edges : edges.toReversed();
  const second = onward.target;
  if (!onlyTests(second)) return false;
  const inside = second.terminator.edges.find((edge) => limitOn(edge, value));
  const high = second.terminator.edges.find((edge) => edge !== inside);
  const [test] = second.instructions;
  if (!inside || !high) return false;
  // It may have other uses.
  second.instructions = [];
  test.block = first;
  first.instructions.push(test);
  const within = new Emitter(first).withConstant("ult", value, limitOn(inside, value));
  terminateWithBranch(first, within, inside, onward);
  terminateWithBranch(second, new Emitter(second).withConstant("slt", value, 0), low, high);
  return true;
}

function onlyTests({ incoming, parameters, instructions, terminator }: Block): boolean {
  const [test] = terminator.args;
  const hasOneTest = instructions.length === 1 && instructions[0] === test && isComparison(test);
  return terminator.op === "branch" && hasOneTest && incoming.length === 1 && parameters.length === 0;
}

/** The positive number that `value` is below on the edge, or else 0. */
function limitOn(edge: Edge, value: Value): number {
  const [{ op, left, right }] = conditionsOn(edge);
  const bound = signedNumberOf(right) ?? -1;
  if (op === "eq" || op === "ne" || left !== value || bound < 0) return 0;
  return isStrict(op) ? bound : bound + 1;
}

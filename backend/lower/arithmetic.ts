import type { Byte } from "../bytes/index.ts";
import { type Arithmetic, isComparison, numberOf, type Value } from "../ir/index.ts";
import { intoCarry, lowerComparison } from "./booleans.ts";
import type { Logic } from "./builder.ts";
import type { Lowering } from "./context.ts";
import { divide, multiply } from "./products.ts";
import { extend, lowerShift } from "./shifts.ts";

const LOGIC: Readonly<Record<"and" | "or" | "xor", Logic>> = { and: "and", or: "ora", xor: "eor" };

export function lowerArithmetic(lowering: Lowering, instruction: Arithmetic): readonly Byte[] {
  const { op, args, width } = instruction;
  const { builder } = lowering;
  const left = lowering.bytes(args[0]);
  const right = args.length > 1 ? lowering.bytes(args[1]) : left;
  switch (op) {
    case "eq":
    case "ne":
    case "ult":
    case "ule":
    case "slt":
    case "sle":
      return [lowerComparison(lowering, { op, args })];
    case "zext":
    case "trunc":
      return extend(left, width);
    case "sext":
      return extend(left, width, builder.sign(left[left.length - 1]));
    case "add":
    case "offset":
      return add(lowering, args, left, right);
    case "sub":
      return builder.subtract(left, right);
    case "and":
    case "or":
    case "xor":
      return left.map((byte, index) => builder.logic(LOGIC[op], byte, right[index]));
    case "shl":
    case "lshr":
    case "ashr":
    case "rotl":
    case "rotr":
      return lowerShift(lowering, op, left, right[0]);
    case "mul":
      return multiply(lowering, args, width);
    case "udiv":
    case "sdiv":
      return divide(lowering, args, op === "sdiv")[0];
    case "urem":
    case "srem":
      return divide(lowering, args, op === "srem")[1];
  }
}

function add(
  lowering: Lowering,
  [one, other]: readonly Value[],
  left: readonly Byte[],
  right: readonly Byte[],
): readonly Byte[] {
  const { builder, indexSteps, block } = lowering;
  if (one === other) return lowerShift(lowering, "shl", left, 1);
  for (const [addend, rest] of [
    [other, left],
    [one, right],
  ] as const) {
    const flag = addend.op === "zext" ? addend.args[0] : addend;
    if (isComparison(flag) && flag.block === block)
      return builder.add(rest, extend([], rest.length), false, intoCarry(lowering, flag));
  }
  if (other.op === "sub" && numberOf(other.args[0]) === 0)
    return builder.subtract(left, lowering.bytes(other.args[1]));
  const distance = (right[0] << 24) >> 24;
  if (left.length === 1 && other.op === "constant" && indexSteps.isNear(left[0], distance, block)) {
    return [indexSteps.plus(left[0], distance, block, lowering.isInvariant(left))];
  }
  return builder.add(
    left,
    right,
    left.length <= 4 && lowering.bounds(one).max + lowering.bounds(other).max < 256 ** left.length,
  );
}

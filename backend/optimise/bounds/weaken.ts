/**
 * Replaces an operation with a cheaper one that agrees with it on the ranges of its operands.
 *
 *     %q = sdiv %x, 4      =>    %q = lshr %x, 2       if %x is not negative
 *     %r = urem %x, 10     =>    (%r is %x)            if %x is below 10
 */
import {
  type Arithmetic,
  type ArithmeticOperator,
  constant,
  type InstructionOf,
  isArithmetic,
  modulus,
  numberOf,
  type Procedure,
  type Ranges,
  type Replacements,
  type Value,
  widthOf,
} from "../../ir/index.ts";
import { splitAddress } from "../memory/index.ts";
import { type Emitter, rewriteInstructions } from "../rewrite/index.ts";

const UNSIGNED: Partial<Record<ArithmeticOperator, ArithmeticOperator>> = {
  slt: "ult",
  sle: "ule",
  sdiv: "udiv",
  srem: "urem",
  ashr: "lshr",
};

/** Returns whether anything changed. */
export function weakenOperations(procedure: Procedure, ranges: Ranges): boolean {
  const replacements: Replacements = new Map();
  for (const { parameters } of procedure.blocks) {
    for (const parameter of parameters) {
      const known = onlyValue(parameter, ranges);
      if (known) replacements.set(parameter, known);
    }
  }
  const weaker = (instruction: Value, emitter: Emitter): Value | undefined => {
    if (instruction.op === "load") keepBounds(instruction, ranges);
    if (instruction.op === "result") return onlyValue(instruction, ranges);
    if (!isArithmetic(instruction)) return undefined;
    return (
      onlyValue(instruction, ranges) ??
      unsigned(instruction, ranges, emitter) ??
      needless(instruction, ranges, emitter)
    );
  };
  const hasConstantParameters = replacements.size > 0;
  return rewriteInstructions(procedure, weaker, replacements) || hasConstantParameters;
}

/** What a constant table says of a load is lost from sight once its address is rewritten. */
function keepBounds(load: InstructionOf<"load">, ranges: Ranges): void {
  const { min, max } = ranges.of(load);
  // A field's range may date from before its load was hoisted, out of the arm in which it had that type.
  const isIndexed = splitAddress(load.args[0]).base.op === "offset";
  if (isIndexed && load.width <= 2 && max < modulus(load.width) - 1)
    [load.minimum, load.maximum] = [min, max];
}

function onlyValue(value: Value, ranges: Ranges): Value | undefined {
  const { low, high } = ranges.range(value);
  return low === high ? constant(widthOf(value), low) : undefined;
}

function unsigned(instruction: Arithmetic, ranges: Ranges, emitter: Emitter): Value | undefined {
  const { op, args, block } = instruction;
  const twin = UNSIGNED[op];
  if ((!twin && op !== "sext") || args.some((arg) => ranges.signed(arg, block).min < 0)) return undefined;
  return twin ? emitter.binary(twin, args[0], args[1]) : emitter.resize(args[0], widthOf(instruction));
}

function needless(
  { op, args, block, width }: Arithmetic,
  ranges: Ranges,
  emitter: Emitter,
): Value | undefined {
  const [left, right] = args;
  switch (op) {
    case "urem": {
      const { min, max } = ranges.of(left, block);
      if (max < ranges.of(right, block).min) return left;
      const divisor = width <= 4 ? numberOf(right) : undefined;
      const multiple = divisor && min - (min % divisor);
      return multiple && max < multiple + divisor ? emitter.withConstant("sub", left, multiple) : undefined;
    }
    case "and": {
      const mask = numberOf(right);
      if (mask === undefined || width > 4) return undefined;
      const highest = 2 ** (32 - Math.clz32(ranges.of(left, block).max));
      const possible = Math.max(0, highest - ranges.range(left, block).stride);
      return (possible & ~mask) === 0 ? left : undefined;
    }
    case "xor": {
      const negates = right === constant(1, 1) && ranges.of(left, block).max <= 1;
      return negates && block.terminator.args[0]?.op === "xor" && block.terminator.op === "branch"
        ? emitter.withConstant("eq", left, 0)
        : undefined;
    }
    default:
      return undefined;
  }
}

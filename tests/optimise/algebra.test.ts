import {
  type ArithmeticOperator,
  COMPARISONS,
  constant,
  createBlock,
  createInstruction,
  createParameter,
  evaluate,
  isArithmetic,
  isShift,
  type Value,
  type Width,
  widthOf,
} from "../../backend/ir/index.ts";
import {
  ALL_RULES,
  type Bindings,
  matches,
  type Pattern,
  parsePattern,
} from "../../backend/optimise/algebra/index.ts";
import { Emitter } from "../../backend/optimise/rewrite/index.ts";
import { Random } from "../support/random.ts";

const WIDTHS: readonly Width[] = [1, 2, 4, 8];
const ATTEMPTS = 100;
const block = createBlock();

/** A value of the pattern's shape; nothing if the widths that were picked do not suit it. */
function instantiate(
  pattern: Pattern,
  width: Width,
  bound: Bindings,
  random: Random,
  bits?: number,
): Value | undefined {
  if (pattern.kind === "log2") return undefined;
  if (pattern.kind === "number") return constant(width, pattern.value);
  if (pattern.kind !== "operation") {
    const number = bits
      ? constant(1, random.oneIn(2) ? random.below(bits) : bits / 2)
      : random.integer(width);
    // An amount that is not a constant must still be in range.
    const masked = (mask: number): Value =>
      createInstruction(block, { op: "and" }, 1, [createParameter(block, 1), constant(1, mask)], 0);
    const variable = bits ? random.pick([number, masked(bits - 1)]) : createParameter(block, width);
    bound[pattern.name] ??= pattern.kind === "constant" ? number : variable;
    const value = bound[pattern.name];
    return value.width === width && !(bits && value.op === "constant" && value.value >= bits)
      ? value
      : undefined;
  }
  const { op, args } = pattern;
  const from = args.length === 1 || COMPARISONS.has(op) ? random.pick(WIDTHS) : width;
  if (!suits(op, width, from)) return undefined;
  const operands = args.flatMap((arg, index) => {
    const isAmount = index === 1 && isShift(op);
    return instantiate(arg, isAmount ? 1 : from, bound, random, isAmount ? width * 8 : undefined) ?? [];
  });
  return operands.length === args.length ? createInstruction(block, { op }, width, operands, 0) : undefined;
}

function suits(op: ArithmeticOperator, width: Width, from: Width): boolean {
  if (op === "zext" || op === "sext") return from < width;
  if (op === "trunc") return from > width;
  return op === "offset" ? width === 2 : !COMPARISONS.has(op) || width === 1;
}

function meaning(value: Value, inputs: Map<Value, Value>, random: Random): bigint {
  if (value.op === "constant") return value.value;
  if (isArithmetic(value)) {
    const [left, right] = value.args.map((arg) => meaning(arg, inputs, random));
    return evaluate(value.op, value.width, value.args[0].width, left, right);
  }
  const input = inputs.get(value) ?? random.integer(widthOf(value));
  return meaning(input, inputs.set(value, input), random);
}

test.each(ALL_RULES.map((rule) => [rule[0], rule[1], rule] as const))("%s is %s", (from, _, [, , when]) => {
  const random = new Random(from.length);
  const pattern = parsePattern(from);
  let applicable = 0;
  for (let attempt = 0; attempt < ATTEMPTS || (applicable < 5 && attempt < ATTEMPTS * 300); attempt++) {
    const [width, bound] = [random.pick(WIDTHS), {}];
    const before = instantiate(pattern, width, bound, random);
    if (!before || !isArithmetic(before) || !matches(pattern, before, {})) continue;
    if (when?.(bound, width) ?? true) applicable++;
    const emitter = new Emitter(createBlock(), 0, true);
    const [left, right] = before.args;
    const after = right
      ? emitter.binary(before.op, left, right)
      : emitter.resize(left, width, before.op === "sext");
    const inputs = new Map<Value, Value>();
    expect([after.width, meaning(after, inputs, random)]).toEqual([width, meaning(before, inputs, random)]);
  }
  expect(applicable).toBeGreaterThan(0);
});

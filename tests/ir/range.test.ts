import {
  ARITHMETIC_OPERATORS,
  COMPARISONS,
  constrain,
  constrainThrough,
  evaluate,
  exactRange,
  isShift,
  makeRange,
  RANGE_RULES,
  type Range,
  unite,
  type Width,
} from "../../backend/ir/index.ts";
import { Random } from "../support/random.ts";

const WIDTHS: readonly Width[] = [1, 2, 4, 8];
const SAMPLES = 1500;

function contains({ low, high, stride }: Range, value: bigint, width: number): boolean {
  const distance = BigInt.asUintN(width * 8, value - BigInt(low));
  return distance <= BigInt(high) - BigInt(low) && value % BigInt(stride) === 0n;
}

/** A value, and some range that holds it. */
function sample(random: Random, width: Width): { value: bigint; range: Range } {
  const [value, ...others] = Array.from({ length: 1 + random.below(3) }, () => random.integer(width).value);
  const range = others.reduce(
    (all, other) => unite(all, exactRange(width, other), width),
    exactRange(width, value),
  );
  return { value, range };
}

test.each(ARITHMETIC_OPERATORS)("the range of `%s` holds its result", (op) => {
  const random = new Random(1);
  const escapes = [];
  for (let count = 0; count < SAMPLES; count++) {
    const from = random.pick(
      op === "trunc" ? WIDTHS.slice(1) : op.endsWith("ext") ? WIDTHS.slice(0, -1) : WIDTHS,
    );
    const width = COMPARISONS.has(op) ? 1 : op === "trunc" ? from / 2 : op.endsWith("ext") ? from * 2 : from;
    const amount = random.below(from * 8);
    const left = sample(random, from);
    const right = isShift(op)
      ? { value: BigInt(amount), range: makeRange(1, random.below(amount + 1), amount) }
      : sample(random, from);
    if (/div|rem/.test(op) && right.value === 0n) continue;
    const range = RANGE_RULES[op](left.range, right.range, width, from);
    if (!contains(range, evaluate(op, width, from, left.value, right.value), width))
      escapes.push({ left, right, range });
  }
  expect(escapes).toEqual([]);
});

test.each(["eq", "ne", "ult", "ule", "slt", "sle"] as const)(
  "knowing `%s` loses no value that obeys it",
  (op) => {
    const random = new Random(2);
    const lost = [];
    for (let count = 0; count < SAMPLES * 2; count++) {
      const [width, onLeft] = [random.pick(WIDTHS), random.oneIn(2)];
      const [own, other, addend] = [sample(random, width), sample(random, width), sample(random, width)];
      const through = width < 8 && random.oneIn(2);
      const side = through ? evaluate("add", width, width, own.value, addend.value) : own.value;
      if (evaluate(op, 1, width, onLeft ? side : other.value, onLeft ? other.value : side) === 0n) continue;
      const range = through
        ? constrainThrough(own.range, addend.range, { op, onLeft }, other.range, width)
        : constrain(own.range, { op, onLeft }, other.range, width);
      if (!range || !contains(range, own.value, width)) lost.push({ own, other, onLeft, range });
    }
    expect(lost).toEqual([]);
  },
);

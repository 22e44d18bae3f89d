/** What each operation does to ranges. */
import type { ArithmeticOperator } from "./inspect.ts";
import { fullRange, makeRange, modulus, restrict, signedBounds, unsignedBounds } from "./range.ts";
import type { Comparison, Range } from "./types.ts";

/** `width` is the result's, and `from` the first operand's. A conversion gets its operand twice. */
type Rule = (left: Range, right: Range, width: number, from: number) => Range;

const FALSE = makeRange(1, 0, 0);
const TRUE = makeRange(1, 1, 1);
const EITHER = makeRange(1, 0, 1);

const add: Rule = (left, right, width) =>
  makeRange(width, left.low + right.low, left.high + right.high, Math.min(left.stride, right.stride));

const multiply: Rule = (left, right, width) => {
  const [a, b] = [nearZero(left, width), nearZero(right, width)];
  const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
  return makeRange(width, Math.min(...corners), Math.max(...corners), left.stride * right.stride);
};

/** The same range, as negative numbers if it lies in the upper half. */
function nearZero(range: Range, width: number): Range {
  const size = modulus(width);
  return range.low < size / 2
    ? range
    : { low: range.low - size, high: range.high - size, stride: range.stride };
}

/** The least number of the form 2^n - 1 that is at least `value`. */
function allOnes(value: number): number {
  return value >= 2 ** 32 ? Infinity : 2 ** (32 - Math.clz32(value)) - 1;
}

/**
 * `rule` gets the least and greatest powers of two that the amount stands for. A shift that was hoisted above
 * the test that bounds its amount may give anything.
 */
function shift(rule: (value: Range, least: number, most: number, width: number) => Range): Rule {
  return (value, amount, width) => {
    const { min, max } = unsignedBounds(amount, 1);
    return max < width * 8 ? rule(value, 2 ** min, 2 ** max, width) : fullRange(width);
  };
}

function bitwise(least: (left: number, right: number) => number): Rule {
  return (left, right, width) => {
    const [a, b] = [unsignedBounds(left, width), unsignedBounds(right, width)];
    const max = Math.min(allOnes(Math.max(a.max, b.max)), a.max + b.max);
    return makeRange(width, least(a.min, b.min), max, Math.min(left.stride, right.stride));
  };
}

function comparison(op: Comparison): Rule {
  return (left, right, _, from) => {
    const verdict = decide(op, left, right, from);
    if (verdict === undefined) return EITHER;
    return verdict ? TRUE : FALSE;
  };
}

const anything: Rule = (_left, _right, width) => fullRange(width);

/** A division that was hoisted above its check may be by zero, and what follows it must not trust the result. */
function division(rule: Rule): Rule {
  return (left, right, width, from) =>
    restrict(right, 0, 0, width) ? fullRange(width) : rule(left, right, width, from);
}

export const RANGE_RULES: Record<ArithmeticOperator, Rule> = {
  add,
  offset: add,
  sub: (left, right, width) =>
    makeRange(width, left.low - right.high, left.high - right.low, Math.min(left.stride, right.stride)),
  mul: multiply,
  udiv: division((left, right, width) => {
    const [a, b] = [unsignedBounds(left, width), unsignedBounds(right, width)];
    return makeRange(width, Math.floor(a.min / b.max), Math.floor(a.max / Math.max(b.min, 1)));
  }),
  urem: division((left, right, width) => {
    const divisor = unsignedBounds(right, width).max;
    return makeRange(width, 0, Math.min(unsignedBounds(left, width).max, divisor - 1));
  }),
  sdiv: division((left, right, width) => {
    const [a, b] = [signedBounds(left, width), signedBounds(right, width)];
    const size = Math.max(-a.min, a.max);
    if (b.min < 0) return makeRange(width, -size, size);
    const least = Math.max(b.min, 1);
    return makeRange(width, Math.min(0, Math.trunc(a.min / least)), Math.max(0, Math.trunc(a.max / least)));
  }),
  srem: division((left, right, width) => {
    const [a, b] = [signedBounds(left, width), signedBounds(right, width)];
    const size = Math.max(-b.min, b.max, 1) - 1;
    return makeRange(width, Math.max(Math.min(a.min, 0), -size), Math.min(Math.max(a.max, 0), size));
  }),
  and: (left, right, width) => {
    const max = Math.min(unsignedBounds(left, width).max, unsignedBounds(right, width).max);
    return makeRange(width, 0, max, Math.max(left.stride, right.stride));
  },
  or: bitwise(Math.max),
  xor: bitwise(() => 0),
  shl: shift((value, least, most, width) =>
    multiply(value, makeRange(width, least, most, least), width, width),
  ),
  lshr: shift((value, least, most, width) => {
    const { min, max } = unsignedBounds(value, width);
    return makeRange(width, Math.floor(min / most), Math.floor(max / least));
  }),
  ashr: shift((value, least, most, width) => {
    const { min, max } = signedBounds(value, width);
    return makeRange(
      width,
      Math.floor(min / (min < 0 ? least : most)),
      Math.floor(max / (max < 0 ? most : least)),
    );
  }),
  rotl: anything,
  rotr: anything,
  eq: comparison("eq"),
  ne: comparison("ne"),
  ult: comparison("ult"),
  ule: comparison("ule"),
  slt: comparison("slt"),
  sle: comparison("sle"),
  zext: (value, _, width, from) => {
    const { min, max } = unsignedBounds(value, from);
    return makeRange(width, min, max, value.stride);
  },
  sext: (value, _, width, from) => {
    const { min, max } = signedBounds(value, from);
    return makeRange(width, min, max, value.stride);
  },
  trunc: (value, _, width) => makeRange(width, value.low, value.high, value.stride),
};

export function isSigned(op: Comparison): boolean {
  return op === "slt" || op === "sle";
}

export function isStrict(op: Comparison): boolean {
  return op === "ult" || op === "slt";
}

/** The outcome of a comparison, if the ranges settle it. */
export function decide(op: Comparison, left: Range, right: Range, width: number): boolean | undefined {
  if (op === "eq" || op === "ne") {
    if (!restrict(left, right.low, right.high, width)) return op === "ne";
    const same = left.low === left.high && right.low === right.high && left.low === right.low;
    return same ? op === "eq" : undefined;
  }
  const bounds = isSigned(op) ? signedBounds : unsignedBounds;
  const [a, b] = [bounds(left, width), bounds(right, width)];
  if (isStrict(op) ? a.max < b.min : a.max <= b.min) return true;
  return (isStrict(op) ? a.min >= b.max : a.min > b.max) ? false : undefined;
}

interface Relation {
  readonly op: Comparison;
  readonly onLeft: boolean;
}

/** What is left of `range` if its value stands in the relation to one in `other`. Nothing, if it cannot. */
export function constrain(
  range: Range,
  { op, onLeft }: Relation,
  other: Range,
  width: number,
): Range | undefined {
  if (op === "eq") return restrict(range, other.low, other.high, width);
  if (op === "ne") return other.low === other.high ? exclude(range, other.low, width) : range;
  const bounds = isSigned(op) ? signedBounds : unsignedBounds;
  const limits = bounds(fullRange(width), width);
  const { min, max } = bounds(other, width);
  const gap = isStrict(op) ? 1 : 0;
  const low = onLeft ? limits.min : min + gap;
  const high = onLeft ? max - gap : limits.max;
  return low > high ? undefined : restrict(range, low, high, width);
}

/**
 * The same, where it is the value plus one in the range `through`, or the value with either sign, that
 * stands in it.
 */
export function constrainThrough(
  range: Range,
  through: Range | "sign",
  relation: Relation,
  other: Range,
  width: number,
): Range | undefined {
  if (through === "sign") {
    const size = constrain(fullRange(width), relation, other, width);
    const most = size && Math.max(-size.low, size.high);
    return most === undefined ? undefined : restrict(range, -most, most, width);
  }
  const sum = constrain(add(range, through, width, width), relation, other, width);
  return sum && restrict(range, sum.low - through.high, sum.high - through.low, width);
}

function exclude(range: Range, value: number, width: number): Range | undefined {
  const { low, high, stride } = range;
  const matches = (bound: number): boolean =>
    width === 8 ? bound === value : (bound - value) % modulus(width) === 0;
  if (matches(low)) return low === high ? undefined : makeRange(width, low + 1, high, stride);
  return matches(high) ? makeRange(width, low, high - 1, stride) : range;
}

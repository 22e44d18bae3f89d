/**
 * Branches on comparisons a byte at a time, starting with the byte most likely to decide.
 *
 *     x < 320     =>     lda x+1; cmp #1; bcc yes; bne no; lda x; cmp #64; bcc yes
 */

import { type Byte, isNumber, type Step } from "../bytes/index.ts";
import { type Comparison, type Instruction, isComparison, type Value } from "../ir/index.ts";
import { type ByteBuilder, bytesOfNumber, constantLast, type Destination, share } from "./builder.ts";
import { CARRY_WINDOW, findCarryOut, findShift } from "./carries.ts";
import type { Lowering } from "./context.ts";

/** The share of wide comparisons that one byte is expected to leave undecided. */
const TIE_SHARE = 0.25;
const TESTS_FOR_FLAG = 6;

export interface Compared {
  readonly op: Comparison;
  readonly args: readonly Value[];
}

export function branchOn(lowering: Lowering, condition: Value, yes: Destination, no: Destination): void {
  if (!isComparison(condition) || isWorthKeeping(lowering, condition)) {
    branchIfEqual(lowering, lowering.bytes(condition), [0], no, yes);
    return;
  }
  const { less, signed, left, right, inverted } = normalise(condition);
  const [then, otherwise] = inverted ? [no, yes] : [yes, no];
  const carry = less && !signed ? findCarryOut(lowering, left, right) : undefined;
  if (carry) lowering.builder.branch(carry, [["bcs", then]], otherwise);
  else if (!less) branchIfEqual(lowering, lowering.narrowed(left), lowering.narrowed(right), then, otherwise);
  else if (signed && !haveOneSign(lowering, left, right))
    branchIfSignedLess(lowering, left, right, then, otherwise);
  else branchIfLess(lowering, lowering.narrowed(left), lowering.narrowed(right), then, otherwise);
}

/** A comparison from outside the loop is made again, unless it is wide and tested many times over. */
function isWorthKeeping({ shape, loop, block }: Lowering, { block: home, args }: Instruction): boolean {
  const { blocks } = shape.frequencies;
  const isSlow = args[0].width > 1 && blocks[block.index] > TESTS_FOR_FLAG * blocks[home.index];
  return isSlow && shape.loops.innermost[home.index] !== loop;
}

interface Normal {
  /** Otherwise, equal. */
  readonly less: boolean;
  readonly signed: boolean;
  readonly inverted: boolean;
  readonly left: Value;
  readonly right: Value;
}

export function normalise({ op, args }: Compared): Normal {
  const orEqual = op === "ule" || op === "sle";
  const [left, right] = orEqual ? args.toReversed() : args;
  return {
    less: op !== "eq" && op !== "ne",
    signed: op === "slt" || op === "sle",
    inverted: orEqual || op === "ne",
    left,
    right,
  };
}

function haveOneSign(lowering: Lowering, left: Value, right: Value): boolean {
  const [one, other] = [lowering.signedBounds(left), lowering.signedBounds(right)];
  return (one.min >= 0 && other.min >= 0) || (one.max < 0 && other.max < 0);
}

/** `left < right` is also `right - left - 1 >= 0`, which saves storing a `right` that has just been worked out. */
function prefersReverse(lowering: Lowering, left: readonly Byte[], right: readonly Byte[]): boolean {
  if (left.length > 1 && lowering.isInvariant(left) && !lowering.isInvariant(right)) return true;
  const recent = lowering.builder.block.steps.slice(-CARRY_WINDOW);
  const madeAt = (byte: Byte): number =>
    recent.findLastIndex(({ op, outputs }) => op !== "load" && outputs[0] === byte);
  return madeAt(left[0]) < 0 && madeAt(right[0]) >= 0;
}

/** Leaves the carry set if `left >= right`; or, with the first `carry` clear, if `left > right`. */
export function subtractForFlags(
  builder: ByteBuilder,
  left: readonly Byte[],
  right: readonly Byte[],
  carry: 0 | 1 = 1,
): Step {
  let step = builder.chain("sbc", [left[0], right[0]], carry);
  for (let index = 1; index < left.length; index++)
    step = builder.chain("sbc", [left[index], right[index]], step);
  return step;
}

export function branchIfEqual(
  lowering: Lowering,
  left: readonly Byte[],
  right: readonly Byte[],
  yes: Destination,
  no: Destination,
): void {
  const { builder } = lowering;
  let pairs = left
    .map((byte, index) => constantLast(byte, right[index]))
    .filter(([one, other]) => one !== other);
  if (pairs.length === 0 || pairs.some(([one]) => isNumber(one))) {
    builder.jump(pairs.length === 0 ? yes : no);
    return;
  }
  const decidedEarly = lowering.hot && no.weight > 2 * yes.weight;
  if (!decidedEarly && pairs.every(([, other]) => other === 0)) {
    pairs = [[pairs.map(([byte]) => byte).reduceRight((sum, byte) => builder.logic("ora", sum, byte)), 0]];
  }
  let unequal = no;
  for (const [one, other] of pairs.slice(0, -1)) {
    const rest = builder.destination(yes.weight + unequal.weight / 16);
    branchIfByteEqual(builder, one, other, rest, unequal);
    unequal = share(unequal, 1 / 16);
    builder.block = rest.block;
  }
  branchIfByteEqual(builder, ...pairs[pairs.length - 1], yes, unequal);
}

function branchIfByteEqual(
  builder: ByteBuilder,
  left: Byte,
  right: Byte,
  yes: Destination,
  no: Destination,
): void {
  const masking = builder.block.steps
    .slice(-CARRY_WINDOW)
    .find(({ op, outputs }) => op === "and" && outputs[0] === left);
  const [source, mask] = masking?.inputs ?? [];
  if (right === 0 && mask === 128) {
    branchIfNegative(builder, source, no, yes);
    return;
  }
  const shift = right === 0 && mask === 1 ? findShift(builder, "ror", source) : undefined;
  if (shift) builder.branch(shift, [["bcc", yes]], no);
  else
    builder.branch(
      right === 0 ? builder.emit("test", [left]) : builder.emit("cmp", [left, right]),
      [["beq", yes]],
      no,
    );
}

function branchIfNegative(builder: ByteBuilder, byte: Byte, yes: Destination, no: Destination): void {
  const shift = findShift(builder, "rol", byte);
  if (shift) builder.branch(shift, [["bcs", yes]], no);
  else builder.branch(builder.emit("test", [byte]), [["bmi", yes]], no);
}

export function branchIfLess(
  lowering: Lowering,
  left: readonly Byte[],
  right: readonly Byte[],
  yes: Destination,
  no: Destination,
): void {
  const { builder } = lowering;
  const first = left.findIndex((byte, index) => byte !== 255 && right[index] !== 0);
  const last = left.findLastIndex((byte, index) => byte !== right[index]);
  const [high, limit] = [left[last], right[last]];
  if (first < 0 || last < first) builder.jump(no);
  else if (isNumber(high) && isNumber(limit)) builder.jump(high < limit ? yes : no);
  else if (first > 0 || last < left.length - 1) {
    branchIfLess(lowering, left.slice(first, last + 1), right.slice(first, last + 1), yes, no);
  } else if (left.every(isNumber)) {
    branchIfLess(lowering, right, builder.add(left, bytesOfNumber(1, left.length)), no, yes);
  } else if (right.every((byte, index) => byte === (index === 0 ? 1 : 0))) {
    branchIfEqual(lowering, left, bytesOfNumber(0, left.length), yes, no);
  } else if (last === 0 && limit === 128) branchIfNegative(builder, high, no, yes);
  else if (last > 0 && (lowering.hot || high === 0 || limit === 0))
    branchByParts(lowering, left, right, yes, no);
  else if (prefersReverse(lowering, left, right))
    builder.branch(subtractForFlags(builder, right, left, 0), [["bcs", yes]], no);
  else builder.branch(subtractForFlags(builder, left, right), [["bcc", yes]], no);
}

function branchByParts(
  lowering: Lowering,
  left: readonly Byte[],
  right: readonly Byte[],
  yes: Destination,
  no: Destination,
): void {
  const { builder } = lowering;
  const last = left.length - 1;
  const [high, limit] = [left[last], right[last]];
  const compareRest = (less: Destination, otherwise: Destination): void =>
    branchIfLess(lowering, left.slice(0, last), right.slice(0, last), less, otherwise);
  const [tiedYes, tiedNo] = [share(yes, limit === 0 ? 1 : TIE_SHARE), share(no, high === 0 ? 1 : TIE_SHARE)];
  if (high === 0) {
    const undecided = builder.destination(tiedYes.weight + no.weight);
    compareRest(share(yes, 1 - TIE_SHARE), undecided);
    builder.block = undecided.block;
    branchIfByteEqual(builder, limit, 0, no, tiedYes);
    return;
  }
  const tie = builder.destination(tiedYes.weight + tiedNo.weight);
  const [less, greater] = [share(yes, 1 - TIE_SHARE), share(no, 1 - TIE_SHARE)];
  if (limit === 0) branchIfByteEqual(builder, high, 0, tie, greater);
  else if (isNumber(limit) && builder.maximumOf(high) <= limit)
    branchIfByteEqual(builder, high, limit, tie, less);
  else if (prefersReverse(lowering, [high], [limit]))
    builder.branch(
      builder.emit("cmp", [limit, high]),
      [
        ["bcc", greater],
        ["bne", less],
      ],
      tie,
    );
  else
    builder.branch(
      builder.emit("cmp", [high, limit]),
      [
        ["bcc", less],
        ["bne", greater],
      ],
      tie,
    );
  builder.block = tie.block;
  compareRest(tiedYes, tiedNo);
}

function branchIfSignedLess(
  lowering: Lowering,
  left: Value,
  right: Value,
  yes: Destination,
  no: Destination,
): void {
  const { builder } = lowering;
  const [one, other] = [lowering.bytes(left), lowering.bytes(right)];
  const half = 256 ** left.width / 2;
  if (right.op === "constant") {
    branchIfBelowConstant(lowering, one, BigInt.asIntN(8 * right.width, right.value), yes, no);
  } else if (left.op === "constant" && BigInt.asIntN(8 * left.width, left.value + 1n) > -half) {
    branchIfBelowConstant(lowering, other, BigInt.asIntN(8 * left.width, left.value + 1n), no, yes);
  } else {
    const [from, by] = [lowering.signedBounds(left), lowering.signedBounds(right)];
    const margin = left.width === 8 ? 2 ** 53 : half;
    const reversed = prefersReverse(lowering, one, other);
    const decider = reversed
      ? subtractForFlags(builder, other, one, 0)
      : subtractForFlags(builder, one, other);
    if (from.min - by.max < -margin || from.max - by.min >= margin) decider.op = "sbcSigned";
    builder.branch(decider, [[reversed ? "bpl" : "bmi", yes]], no);
  }
}

function branchIfBelowConstant(
  lowering: Lowering,
  bytes: readonly Byte[],
  limit: bigint,
  yes: Destination,
  no: Destination,
): void {
  const { builder } = lowering;
  const last = bytes.length - 1;
  const limits = bytesOfNumber(limit, bytes.length);
  if (limit === 0n) {
    branchIfNegative(builder, bytes[last], yes, no);
  } else if (last > 0 && !lowering.hot) {
    const flip = (number: readonly Byte[]): Byte[] =>
      number.with(last, builder.logic("eor", number[last], 128));
    branchIfLess(lowering, flip(bytes), flip(limits), yes, no);
  } else {
    const [less, rest] = limit > 0n ? [share(yes, 0.5), no] : [yes, share(no, 0.5)];
    const sameSign = builder.destination(less.weight + rest.weight);
    branchIfNegative(builder, bytes[last], limit > 0n ? less : sameSign, limit > 0n ? sameSign : rest);
    builder.block = sameSign.block;
    branchIfLess(lowering, bytes, limits, less, rest);
  }
}

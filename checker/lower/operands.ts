/**
 * Operands are read when the operation runs, not when they are evaluated. So one may name its place directly
 * only if nothing evaluated after it can tell; otherwise it goes through a temporary.
 *
 *     f(a, b + 1)      _1 = b + 1; f(a, _1)
 *     f(a, g())        _1 = a; _2 = g(); f(_1, _2)
 */
import type { ConstantValue, Operand, Place } from "../mir/index.ts";
import { Has, unitType } from "../model/index.ts";
import { type Expression, type ExpressionOf, isPlace, subexpressions } from "../typed/index.ts";
import { withoutIdleAdjustments } from "./adjustments.ts";
import {
  consume,
  hint,
  isCopied,
  type Lowering,
  moved,
  scheduleOperand,
  spill,
  zeroSizedConstant,
} from "./lowering.ts";
import { asBareTemporary, asPlace, promoted } from "./places.ts";
import { isEmptyArray, isPromotable } from "./promotion.ts";

/**
 * What comes between an operand and its use, from the least to the most: other places may be further
 * `operands`.
 */
export const Effect = { none: 0, operands: 1, reads: 2, anything: 3 } as const;
export type Effect = (typeof Effect)[keyof typeof Effect];

/** Looking deeper would make long chains quadratic. */
const EFFECT_DEPTH = 4;

function isPath(expression: Expression): boolean {
  if (expression.kind === "field") return isPath(expression.base);
  return expression.kind === "deref" ? isPath(expression.operand) : expression.kind === "local";
}

function onlyReads(lowering: Lowering, expression: Expression, depth: number): boolean {
  if (isPath(expression)) return true;
  switch (expression.kind) {
    case "integer":
    case "constant":
    case "constParameter":
    case "string":
    case "static":
      return true;
    case "borrow":
      return !expression.mutable && isPath(expression.operand);
    case "cast":
      return (
        depth > 0 &&
        isCopied(lowering, expression.operand.type) &&
        onlyReads(lowering, expression.operand, depth - 1)
      );
    case "binary":
    case "unary":
    case "logical":
    case "index":
      return depth > 0 && subexpressions(expression).every((part) => onlyReads(lowering, part, depth - 1));
    default:
      return false;
  }
}

export function effectOf(lowering: Lowering, expression: Expression): Effect {
  if (literalValue(expression)) return Effect.none;
  if (isPath(expression)) return Effect.operands;
  return onlyReads(lowering, expression, EFFECT_DEPTH) ? Effect.reads : Effect.anything;
}

function literalValue(expression: Expression): ConstantValue | undefined {
  switch (expression.kind) {
    case "integer":
      return { kind: "integer", value: expression.value };
    case "string":
      return { kind: "bytes", bytes: new TextEncoder().encode(expression.value) };
    case "bytes":
      return { kind: "bytes", bytes: Uint8Array.from(expression.value) };
    case "function":
      return { kind: "zeroSized" };
    case "constant":
      return { kind: "item", definition: expression.definition, arguments: expression.arguments };
    case "constParameter":
      return { kind: "parameter", index: expression.index };
    case "tuple":
      return expression.elements.length === 0 ? { kind: "zeroSized" } : undefined;
    default:
      return undefined;
  }
}

function isPromoted(lowering: Lowering, { mutable, operand }: ExpressionOf<"borrow">): boolean {
  return mutable ? isEmptyArray(operand) : !isPlace(operand) && isPromotable(lowering, operand);
}

export function asConstant(lowering: Lowering, expression: Expression): Operand | undefined {
  const { type, span } = expression;
  const value = literalValue(expression);
  if (value) return { kind: "constant", value, type, span };
  if (expression.kind === "block" && expression.mode === "const") {
    const body = lowering.detach({ ...expression, mode: undefined });
    return { kind: "constant", value: { kind: "block", body }, type, span };
  }
  if (expression.kind === "borrow" && isPromoted(lowering, expression)) {
    return promoted(lowering, expression.operand, expression.mutable);
  }
  return undefined;
}

function survives(lowering: Lowering, place: Expression, later: Effect): boolean {
  if (later <= Effect.operands) return true;
  if (!isCopied(lowering, place.type)) return false;
  return later === Effect.reads || (place.kind === "local" && !place.variable.mutable);
}

/**
 * In `f(*r, x)`, `r` may borrow `x`, and must be done with first. What a parameter borrows lies outside the
 * body.
 */
function mayProlongLoan({ builder, parameterCount }: Lowering, { local, projections }: Place): boolean {
  return (
    projections.length > 0 &&
    local > parameterCount &&
    (builder.locals[local].type.flags & Has.anyRegion) !== 0
  );
}

/** A temporary with a destructor is owned by the innermost scope, which `withOperands` must have opened. */
export function asOperand(lowering: Lowering, written: Expression, later: Effect = Effect.none): Operand {
  const expression = withoutIdleAdjustments(written);
  const { type, span } = expression;
  const constant = asConstant(lowering, expression);
  if (constant && (later !== Effect.anything || expression.kind !== "constant" || isCopied(lowering, type)))
    return constant;
  if (isPlace(expression) && survives(lowering, expression, later)) {
    const place = asPlace(lowering, expression, isCopied(lowering, type) ? "copy" : "own");
    const operand = consume(lowering, place, type, span);
    // In `(x, *m + 1)`, `m` may borrow `x`, and is done with by the time that `x` is really read.
    if (later === Effect.reads && lowering.builder.locals[place.local].mutable)
      hint(lowering, { kind: "inspect", place }, span);
    if (later === Effect.none || !mayProlongLoan(lowering, place)) return operand;
    return moved(spill(lowering, { kind: "use", operand }, type, span), span);
  }
  if (type === unitType) {
    lowering.into(expression, undefined);
    return zeroSizedConstant(span);
  }
  const place = asBareTemporary(lowering, expression);
  scheduleOperand(lowering, place, type);
  return moved(place, span);
}

/** Evaluates from left to right. */
export function asOperands(
  lowering: Lowering,
  expressions: readonly Expression[],
  after: Effect = Effect.none,
): Operand[] {
  const later = new Array<Effect>(expressions.length).fill(after);
  for (let index = expressions.length - 1; index > 0; index--) {
    const effect =
      later[index] === Effect.anything ? Effect.anything : effectOf(lowering, expressions[index]);
    later[index - 1] = Math.max(effect, later[index]) as Effect;
  }
  return expressions.map((expression, index) => asOperand(lowering, expression, later[index]));
}

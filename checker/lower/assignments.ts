import type { Rvalue } from "../mir/index.ts";
import { type Expression, type ExpressionOf, isPlace } from "../typed/index.ts";
import { isDropped, type Lowering, moved, scheduleOperand, withOperands } from "./lowering.ts";
import { asOperand, Effect, effectOf } from "./operands.ts";
import { asBareTemporary, asPlace } from "./places.ts";
import { isPromotable } from "./promotion.ts";
import { asRvalue, repeated } from "./rvalues.ts";

/** Whether the place is reached through a `&mut`, and so through nothing else. */
function isExclusive(place: Expression): boolean {
  if (place.kind === "field") return isExclusive(place.base);
  return place.kind === "deref" && place.operand.type.kind === "ref" && isPrivate(place.operand);
}

/** Whether only this function can reach the place: no static or raw pointer is on the way to it. */
function isPrivate(place: Expression): boolean {
  if (place.kind === "field") return isPrivate(place.base);
  if (place.kind === "deref") return place.operand.type.kind !== "pointer" && isPrivate(place.operand);
  return place.kind === "local";
}

/**
 * Whether the operation can write into the target although that is not fresh: it reads nothing there once it
 * has begun.
 */
function mayOverwrite(lowering: Lowering, { target, value }: ExpressionOf<"assign">): boolean {
  switch (value.kind) {
    case "binary":
    case "unary":
    case "cast":
      return true;
    case "tuple":
    case "array":
    case "construct":
      return lowering.kind !== "constant" && isPromotable(lowering, value);
    case "call": {
      const takesOnlyNumbers = value.arguments.every(({ type }) =>
        ["int", "bool", "char"].includes(type.kind),
      );
      return value.callee.kind === "function" && takesOnlyNumbers && isExclusive(target);
    }
    default:
      return isPlace(value);
  }
}

function assignedValue(lowering: Lowering, assignment: ExpressionOf<"assign">): Rvalue {
  const { target, value } = assignment;
  if (isDropped(lowering, target.type)) {
    // The old value's destructor runs after the new value is made, so that must be out of its reach.
    const place = asBareTemporary(lowering, value);
    scheduleOperand(lowering, place, value.type);
    return { kind: "use", operand: moved(place, value.span) };
  }
  if (value.kind === "repeat") return repeated(lowering, value, Effect.anything);
  const later = effectOf(lowering, target);
  if (later <= Effect.operands && mayOverwrite(lowering, assignment)) return asRvalue(lowering, value);
  return { kind: "use", operand: asOperand(lowering, value, later) };
}

/** The value is evaluated before the target. */
export function lowerAssignment(lowering: Lowering, assignment: ExpressionOf<"assign">): void {
  const { builder } = lowering;
  const { target, span } = assignment;
  withOperands(lowering, span, () => {
    const value = assignedValue(lowering, assignment);
    const place = asPlace(lowering, target, "own");
    if (isDropped(lowering, target.type)) builder.push({ kind: "drop", place, cause: "assignment", span });
    builder.assign(place, value, span);
  });
}

export function lowerCompoundAssignment(
  lowering: Lowering,
  assignment: ExpressionOf<"compoundAssign">,
): void {
  const { operator, target, value, span } = assignment;
  const right = asOperand(lowering, value, effectOf(lowering, target));
  const place = asPlace(lowering, target, "own");
  lowering.builder.assign(
    place,
    { kind: "binary", operator, left: { kind: "copy", place, span }, right },
    span,
  );
}

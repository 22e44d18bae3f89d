/** Which borrowed values are made at compile time and live for ever, as `&[1, 2]` and `&None` do. */
import { inferBody } from "../infer/index.ts";
import { isLangType, isUnion, knownLength, mayHoldCell } from "../mir/index.ts";
import { type ConstDefinition, hasAttribute, perProgram, type Type } from "../model/index.ts";
import { dropImplOf, needsDrop } from "../traits/index.ts";
import { type Expression, type ExpressionOf, subexpressions } from "../typed/index.ts";
import type { Lowering } from "./lowering.ts";

type Site = Pick<Lowering, "program" | "owner" | "kind">;

/** Whether one shared copy can stand for every value of the type. */
function isInert({ program, owner }: Site, type: Type): boolean {
  return !needsDrop(program, owner, type) && !mayHoldCell(program, owner, type);
}

const inertValues = perProgram(() => new Map<ConstDefinition, boolean>());

/**
 * `const EMPTY: Option<String> = None` is inert, though its type is not. A trait's constant may be given any
 * value.
 */
function hasInertValue({ program }: Site, constant: ConstDefinition): boolean {
  const known = inertValues(program);
  if (!known.has(constant) && constant.container?.kind !== "trait" && constant.hasBody) {
    known.set(constant, false);
    const { value, hasErrors } = inferBody(program, constant);
    known.set(constant, !hasErrors && isPromotable({ program, owner: constant, kind: "constant" }, value));
  }
  return known.get(constant) ?? false;
}

function cannotDivideByZero({ operator, right }: ExpressionOf<"binary">): boolean {
  if (operator !== "/" && operator !== "%") return true;
  return right.kind === "integer" && right.value !== 0n && right.value !== -1n;
}

/** Outside constants, only the library's `#[promotable]` functions qualify, which cannot fail. */
function isPromotableCall({ kind }: Site, { callee, type }: ExpressionOf<"call">): boolean {
  if (callee.kind !== "function" || type.kind === "never") return false;
  return kind === "constant" || hasAttribute(callee.definition, "promotable");
}

/** Whether the operation itself allows promotion, given that its operands do. */
function isPromotableStep(site: Site, expression: Expression): boolean {
  const { type } = expression;
  switch (expression.kind) {
    case "integer":
    case "string":
    case "bytes":
    case "function":
    case "constParameter":
    case "tuple":
    case "array":
    case "repeat":
    case "unary":
      return true;
    case "constant":
      return isInert(site, type) || hasInertValue(site, expression.definition);
    case "call":
      return isPromotableCall(site, expression) && isInert(site, type);
    case "construct":
      return (
        type.kind === "adt" && !dropImplOf(site.program, type.definition) && !isLangType(type, "UnsafeCell")
      );
    case "binary":
      return cannotDivideByZero(expression);
    case "borrow":
      return !expression.mutable || isEmptyArray(expression.operand);
    case "coerce":
      return expression.coercion !== "never";
    case "cast":
      return type.kind !== "int" || !["pointer", "fnPointer"].includes(expression.operand.type.kind);
    case "field":
      return !isUnion(expression.base.type);
    case "index":
      return (
        expression.index.kind === "integer" &&
        expression.index.value < (knownLength(expression.base.type) ?? 0)
      );
    case "deref":
      return expression.operand.type.kind === "ref" && !mayHoldCell(site.program, site.owner, type);
    case "block":
      return expression.statements.length === 0;
    default:
      return false;
  }
}

export function isEmptyArray(expression: Expression): boolean {
  return expression.kind === "array" && expression.elements.length === 0;
}

export function isPromotable(site: Site, expression: Expression): boolean {
  if (expression.kind === "closure")
    return expression.closure.kind !== "async" && expression.closure.captures.length === 0;
  if (expression.kind === "block" && expression.mode === "const") return isInert(site, expression.type);
  if (expression.kind === "borrow" && expression.operand.kind === "static")
    return site.owner.kind === "static";
  return (
    isPromotableStep(site, expression) && subexpressions(expression).every((part) => isPromotable(site, part))
  );
}

/** The outermost operations of a promotable expression that may overflow. */
export function arithmeticIn(expression: Expression): Expression[] {
  if (expression.kind === "closure" || (expression.kind === "block" && expression.mode === "const"))
    return [];
  const mayOverflow =
    (expression.kind === "binary" || expression.kind === "unary") &&
    ["+", "-", "*", "<<", ">>"].includes(expression.operator);
  return mayOverflow ? [expression] : subexpressions(expression).flatMap(arithmeticIn);
}

import { type Span, typeMessages } from "../../diagnostics/index.ts";
import type { ast } from "../../syntax/index.ts";
import { unitType } from "../model/index.ts";
import { isPlace } from "../typed/index.ts";
import { inferCoerced } from "./coerce.ts";
import { type Context, type Inferred, reportAbout, spanOf } from "./context.ts";
import { node } from "./nodes.ts";
import { demandSized, isIntegral } from "./obligations.ts";
import { inferCompoundAssignment } from "./operators.ts";
import { pathOfName } from "./paths.ts";
import { looksLikePlace, withoutParentheses } from "./places.ts";
import { resolveValue } from "./value-paths.ts";

export function inferAssignee(
  context: Context,
  written: ast.Expression,
  operator: Span,
  isCompound: boolean,
): Inferred {
  const target = context.infer(written);
  // Only the typed tree tells a variable from a constant.
  const isAssignable =
    withoutParentheses(written).kind === "pathExpression" ? isPlace(target.build()) : looksLikePlace(written);
  // In `map.entry(k).or_insert(0) += 1` the fault is the missing `*`, which the operator reports.
  const type = context.table.shallow(target.type);
  const lacksDeref =
    isCompound && type.kind === "ref" && type.mutable && isIntegral(context.table.shallow(type.target));
  if (!isAssignable && !lacksDeref)
    reportAbout(context, [target.type], typeMessages.notAssignable(operator, isCompound));
  return target;
}

function isRest(expression: ast.Expression): boolean {
  return expression.kind === "range" && !expression.from && !expression.to;
}

/** The pattern that the left side of an assignment stands for. `bind` makes a pattern for a place within it. */
function patternFor(written: ast.Expression, bind: (place: ast.Expression) => ast.Pattern): ast.Pattern {
  const span = spanOf(written);
  const each = (elements: readonly ast.Expression[]): ast.Pattern[] =>
    elements.map((element) =>
      isRest(element) ? { kind: "restPattern", ...spanOf(element) } : patternFor(element, bind),
    );
  switch (written.kind) {
    case "underscore":
      return { kind: "wildcardPattern", ...span };
    case "parenthesized":
      return isRest(written.inner)
        ? { kind: "tuplePattern", elements: each([written.inner]), ...span }
        : patternFor(written.inner, bind);
    case "tuple":
      return { kind: "tuplePattern", elements: each(written.elements), ...span };
    case "array":
      return { kind: "slicePattern", elements: each(written.elements), ...span };
    case "structLiteral": {
      const fields = written.fields.map(
        (field): ast.FieldPattern => ({
          ...field,
          kind: "fieldPattern",
          pattern: patternFor(field.value, bind),
        }),
      );
      return { kind: "structPattern", path: written.path, fields, rest: written.rest, ...span };
    }
    case "call":
      if (written.callee.kind !== "pathExpression") return bind(written);
      return {
        kind: "tupleStructPattern",
        path: written.callee.path,
        elements: each(written.arguments),
        ...span,
      };
    default:
      return bind(written);
  }
}

/** `(a, b) = value` is `{ let (x, y) = value; a = x; b = y; }`. */
function destructured(assignment: ast.Assignment): ast.Block {
  const assignments: ast.Statement[] = [];
  const pattern = patternFor(assignment.left, (left) => {
    const span = spanOf(left);
    const name: ast.Identifier = { kind: "identifier", name: `<part ${assignments.length}>`, ...span };
    const path = pathOfName(name);
    const expression: ast.Assignment = {
      ...assignment,
      ...span,
      left,
      right: { kind: "pathExpression", path, ...span },
    };
    assignments.push({ kind: "expressionStatement", attributes: [], expression, semicolon: true, ...span });
    return { kind: "bindingPattern", name, byReference: false, mutable: false, ...span };
  });
  const span = spanOf(assignment);
  const declaration: ast.Statement = {
    kind: "let",
    attributes: [],
    pattern,
    value: assignment.right,
    ...span,
  };
  return { kind: "block", statements: [declaration, ...assignments], ...span };
}

function destructures(context: Context, left: ast.Expression): boolean {
  if (left.kind === "call")
    return left.callee.kind === "pathExpression" && namesConstructor(context, left.callee.path);
  return ["underscore", "tuple", "array", "structLiteral"].includes(left.kind);
}

function namesConstructor(context: Context, path: ast.Path): boolean {
  const named = resolveValue(context, path, { expected: "function", code: "E0425" });
  return named?.kind === "item" && named.definition.kind === "variant";
}

export function inferAssignment(
  context: Context,
  written: ast.Assignment | ast.CompoundAssignment,
): Inferred {
  const { left, operatorSpan } = written;
  if (written.kind === "compoundAssignment")
    return inferCompoundAssignment(context, written, inferAssignee(context, left, operatorSpan, true));
  if (destructures(context, withoutParentheses(left))) return context.infer(destructured(written));
  const target = inferAssignee(context, left, operatorSpan, false);
  const value = inferCoerced(context, written.right, target.type);
  demandSized(context, target.type, left);
  return node(context, written, unitType, () => ({
    kind: "assign",
    target: target.build(true),
    value: value.build(),
  }));
}

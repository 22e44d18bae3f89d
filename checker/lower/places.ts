import type { Span } from "../../diagnostics/index.ts";
import {
  type Constant,
  derefOf,
  fieldOf,
  knownLength,
  type Local,
  localPlace,
  type Operand,
  type Place,
  project,
} from "../mir/index.ts";
import { intTypes, pointerType, type Type } from "../model/index.ts";
import { type Expression, type ExpressionOf, isPlace, type Variable } from "../typed/index.ts";
import {
  beginStorage,
  integerConstant,
  type Lowering,
  moved,
  referenceTo,
  scheduleDrop,
  spill,
} from "./lowering.ts";
import { arithmeticIn, isPromotable } from "./promotion.ts";

/** What will be done with a place. Only `own` needs a constant to be copied into a temporary first. */
export type Intent = "share" | "copy" | "own";

/** An outer variable that a closure has not captured whole gets a stand-in: see `captures.ts`. */
export function placeOfVariable({ variables, builder }: Lowering, variable: Variable): Place {
  const place = variables.get(variable) ?? localPlace(builder.addTemporary(variable.type, variable.span));
  variables.set(variable, place);
  return place;
}

/** Evaluates into a temporary that is neither borrowed nor dropped. */
export function asBareTemporary(lowering: Lowering, expression: Expression): Place {
  const place = localPlace(lowering.builder.addTemporary(expression.type, expression.span));
  lowering.into(expression, place);
  return place;
}

/** Evaluates into a temporary that lives to the end of its temporary scope. */
export function asTemporary(lowering: Lowering, expression: Expression): Place {
  const scope = lowering.extendedTemporaries.get(expression) ?? lowering.temporaryScope;
  const place = localPlace(lowering.builder.addTemporary(expression.type, expression.span));
  beginStorage(lowering, place.local, scope);
  lowering.into(expression, place);
  scheduleDrop(lowering, place, expression.type, scope);
  return place;
}

/**
 * The constant's arithmetic wraps, since `&(N - 1)` may lie in a branch that this `N` never takes. It is done
 * in place too, where an overflow is checked like any other.
 */
export function promoted(lowering: Lowering, expression: Expression, mutable = false): Constant {
  const { type, span } = expression;
  for (const operation of arithmeticIn(expression)) asBareTemporary(lowering, operation);
  const body = lowering.detach(expression);
  return { kind: "constant", value: { kind: "promoted", body }, type: referenceTo(type, mutable), span };
}

export function lengthOf(lowering: Lowering, place: Place, type: Type, span: Span): Operand {
  const length = knownLength(type);
  if (length !== undefined) return integerConstant(length, intTypes.usize, span);
  return moved(spill(lowering, { kind: "length", place }, intTypes.usize, span), span);
}

/** A local that holds the index, and will not change while the place is in use. */
function indexLocal(lowering: Lowering, index: Expression): Local {
  if (index.kind === "local" && !index.variable.mutable) {
    const { local, projections } = placeOfVariable(lowering, index.variable);
    if (projections.length === 0) return local;
  }
  return asBareTemporary(lowering, index).local;
}

function indexedPlace(
  lowering: Lowering,
  { base, index, type, span }: ExpressionOf<"index">,
  intent: Intent,
): Place {
  const array = asPlace(lowering, base, intent === "own" ? "own" : "share");
  const local = indexLocal(lowering, index);
  const length = lengthOf(lowering, array, base.type, span);
  const position: Operand = { kind: "copy", place: localPlace(local), span: index.span };
  lowering.builder.push({ kind: "checkBounds", index: position, length, span });
  return project(array, { kind: "index", index: local, type });
}

export function staticAddress({ definition, type, span }: ExpressionOf<"static">): Constant {
  const pointer = definition.mutable ? pointerType(type, true) : referenceTo(type, false);
  return { kind: "constant", value: { kind: "static", definition }, type: pointer, span };
}

function staticPlace({ builder }: Lowering, expression: ExpressionOf<"static">): Place {
  const { definition, type, span } = expression;
  const operand = staticAddress(expression);
  const alias = { kind: "static", name: definition.name } as const;
  const place = localPlace(builder.addLocal({ type: operand.type, span, mutable: true, alias }));
  builder.assign(place, { kind: "use", operand }, span);
  return derefOf(place, type);
}

function dereferencedPlace(lowering: Lowering, { operand, type }: ExpressionOf<"deref">): Place {
  const isBox = operand.type.kind === "adt";
  const pointer =
    isBox || isPlace(operand)
      ? asPlace(lowering, operand, isBox ? "own" : "copy")
      : asBareTemporary(lowering, operand);
  return derefOf(pointer, type);
}

export function asPlace(lowering: Lowering, expression: Expression, intent: Intent): Place {
  switch (expression.kind) {
    case "local":
      return placeOfVariable(lowering, expression.variable);
    case "static":
      return staticPlace(lowering, expression);
    case "field":
      return fieldOf(asPlace(lowering, expression.base, intent), expression.index, expression.type);
    case "index":
      return indexedPlace(lowering, expression, intent);
    case "deref":
      return dereferencedPlace(lowering, expression);
    default: {
      if (intent !== "share" || !isPromotable(lowering, expression)) return asTemporary(lowering, expression);
      const operand = promoted(lowering, expression);
      return derefOf(
        spill(lowering, { kind: "use", operand }, operand.type, expression.span),
        expression.type,
      );
    }
  }
}

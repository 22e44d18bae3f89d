import { closestName, type Diagnostic, typeMessages } from "../../diagnostics/index.ts";
import type { ast } from "../../syntax/index.ts";
import { type Field, isAccessible, pointerType, type Type, type VariantDefinition } from "../model/index.ts";
import { applyDerefs, autoderef, type DerefStep, derefOnce } from "./autoderef.ts";
import {
  type Context,
  type Expectation,
  failure,
  type Inferred,
  report,
  reportAbout,
  show,
} from "./context.ts";
import { coercionTarget, expecting, expectingValue } from "./expectations.ts";
import { builtinDeref, node, referenceTo } from "./nodes.ts";
import { instantiate, isIntegral, known, mustKnow } from "./obligations.ts";
import { inherentCandidates, pickMethod, receiversOf, traitCandidates } from "./probe.ts";

function structOf(type: Type): VariantDefinition | undefined {
  return type.kind === "adt" && type.definition.form !== "enum" ? type.definition.variants[0] : undefined;
}

export function isFieldVisible(context: Context, field: Field): boolean {
  return isAccessible(field.visibility, context.scope.module);
}

function missingField(context: Context, steps: readonly DerefStep[], { name }: ast.FieldAccess): Diagnostic {
  const fields = steps.flatMap(({ type }) => structOf(type)?.fields ?? []);
  const owner = steps.find(({ type }) => structOf(type)?.fields.some((field) => field.name === name.name));
  if (owner) return typeMessages.privateField(name, "E0616", name.name, show(context, owner.type));
  const { type } = steps[0];
  const methods = [
    receiversOf(steps).flatMap((receiver) => inherentCandidates(context, receiver.type, name.name)),
    traitCandidates(context, name.name, true),
  ];
  if (pickMethod(context, steps, methods))
    return typeMessages.methodAsField(name, name.name, show(context, type));
  const isPrimitive = isIntegral(type) || type.kind === "bool" || type.kind === "char";
  const similar = closestName(
    name.name,
    fields.filter((field) => isFieldVisible(context, field)).map((field) => field.name),
  );
  return typeMessages.noSuchField(
    name,
    isPrimitive ? "E0610" : "E0609",
    name.name,
    show(context, type),
    similar,
  );
}

function fieldOf(
  context: Context,
  type: Type,
  name: ast.Identifier,
): { index: number; type: Type } | undefined {
  if (type.kind === "tuple") {
    const index = type.elements.findIndex((_, at) => String(at) === name.name);
    return index < 0 ? undefined : { index, type: type.elements[index] };
  }
  const variant = structOf(type);
  const field = variant?.fields.find((candidate) => candidate.name === name.name);
  if (!variant || !field || type.kind !== "adt" || !isFieldVisible(context, field)) return undefined;
  const { index } = field;
  return { index, type: instantiate(context, context.program.fieldTypes(variant)[index], type.args, name) };
}

export function inferField(context: Context, access: ast.FieldAccess): Inferred {
  const operand = context.infer(access.operand);
  const steps: DerefStep[] = [];
  for (const step of autoderef(context, operand.type, access)) {
    const type = mustKnow(context, step.type, access.operand);
    if (type.kind === "error") return failure(context, access);
    const field = fieldOf(context, type, access.name);
    steps.push(step);
    if (!field) continue;
    const base = applyDerefs(context, operand, step);
    return node(context, access, field.type, (mutated) => ({
      kind: "field",
      base: base.build(mutated),
      index: field.index,
    }));
  }
  return failure(context, access, missingField(context, steps, access));
}

export function inferDeref(context: Context, deref: ast.Unary): Inferred {
  const operand = context.infer(deref.operand);
  const type = mustKnow(context, operand.type, deref);
  if (type.kind === "pointer") return builtinDeref(context, operand, type.target, deref);
  const step = derefOnce(context, { type });
  if (step) return applyDerefs(context, operand, step, deref);
  reportAbout(context, [type], typeMessages.notDereferenceable(deref, show(context, type)));
  return failure(context, deref);
}

export function withoutParentheses(expression: ast.Expression): ast.Expression {
  return expression.kind === "parenthesized" ? withoutParentheses(expression.inner) : expression;
}

export function looksLikePlace(written: ast.Expression): boolean {
  const expression = withoutParentheses(written);
  const { kind } = expression;
  return (
    kind === "pathExpression" ||
    kind === "field" ||
    kind === "index" ||
    (kind === "unary" && expression.operator === "*")
  );
}

export function inferBorrow(context: Context, borrow: ast.Borrow, expectation?: Expectation): Inferred {
  const { mutable, raw } = borrow;
  const target = coercionTarget(expectation);
  const pointer = target && known(context, target);
  const pointee = pointer?.kind === "ref" || pointer?.kind === "pointer" ? pointer.target : undefined;
  const isPlace = looksLikePlace(borrow.operand);
  const operand = context.infer(
    borrow.operand,
    pointee && (isPlace ? expecting(pointee) : expectingValue(context, pointee)),
  );
  if (raw && !isPlace) report(context, typeMessages.rawBorrowOfTemporary(borrow.operand));
  return node(context, borrow, (raw ? pointerType : referenceTo)(operand.type, mutable), () => {
    const common = { mutable, operand: operand.build(mutable), implicit: false };
    return raw ? { kind: "rawBorrow", ...common } : { kind: "borrow", ...common, twoPhase: false };
  });
}

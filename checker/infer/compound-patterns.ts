/** Patterns with parts: tuples, structs, variants and slices. */
import { type Span, typeMessages } from "../../diagnostics/index.ts";
import type { ast } from "../../syntax/index.ts";
import {
  type ArrayType,
  adtType,
  arrayType,
  errorType,
  type Field,
  printDefinition,
  type Type,
  tupleType,
} from "../model/index.ts";
import type { PatternKind } from "../typed/index.ts";
import { fieldType, namedField } from "./aggregates.ts";
import type { PatternBuilder } from "./bindings.ts";
import { type Context, demandSame, isErroneous, report, reportAbout, show } from "./context.ts";
import { isUnknown, known, mustKnow } from "./obligations.ts";
import { describeValue, type NamedVariant, wrongKind } from "./paths.ts";
import { isFieldVisible } from "./places.ts";
import { resolveStruct } from "./struct-paths.ts";
import { resolveValue } from "./value-paths.ts";

/** Infers a part of the pattern, in the binding mode of the whole. */
export type InferPart = (pattern: ast.Pattern, type: Type) => PatternBuilder;

type KindBuilder = () => PatternKind;

function isRest(pattern: ast.Pattern): boolean {
  return pattern.kind === "restPattern";
}

function variantOf(variant: number, fields: readonly (readonly [number, PatternBuilder])[]): KindBuilder {
  return () => ({
    kind: "variant",
    variant,
    fields: fields.map(([index, build]) => ({ index, pattern: build() })),
  });
}

/** After an error the parts still bind their names. */
function inferOrphanParts(
  context: Context,
  parts: readonly ast.Pattern[],
  inferPart: InferPart,
): KindBuilder {
  context.failed = true;
  for (const part of parts) if (!isRest(part)) inferPart(part, errorType);
  return () => ({ kind: "wildcard" });
}

function fitsCount(elements: readonly ast.Pattern[], count: number): boolean {
  return elements.some(isRest) ? elements.length - 1 <= count : elements.length === count;
}

/** Pairs elements with `types`, of which a `..` skips as many as it must. */
function positional(
  variant: number,
  elements: readonly ast.Pattern[],
  types: readonly Type[],
  inferPart: InferPart,
): KindBuilder {
  const rest = elements.findIndex(isRest);
  const fields = elements.flatMap((element, at) => {
    const index = rest >= 0 && at > rest ? at + types.length - elements.length : at;
    return at === rest ? [] : [[index, inferPart(element, types[index])] as const];
  });
  return variantOf(variant, fields);
}

export function inferTuplePattern(
  context: Context,
  pattern: ast.TuplePattern,
  type: Type,
  inferPart: InferPart,
): KindBuilder {
  const { elements } = pattern;
  const expected = elements.some(isRest) ? mustKnow(context, type, pattern) : context.table.shallow(type);
  if (expected.kind === "tuple" && fitsCount(elements, expected.elements.length))
    return positional(0, elements, expected.elements, inferPart);
  const own = tupleType(elements.map(() => context.table.fresh()));
  if (expected === errorType || !demandSame(context, pattern, type, own))
    return inferOrphanParts(context, elements, inferPart);
  return positional(0, elements, own.elements, inferPart);
}

export function matchesVariant(
  context: Context,
  span: Span,
  { definition, args }: NamedVariant,
  type: Type,
): boolean {
  return !isErroneous(context, type) && demandSame(context, span, type, adtType(definition.adt, args));
}

export function inferTupleStructPattern(
  context: Context,
  pattern: ast.TupleStructPattern,
  type: Type,
  inferPart: InferPart,
): KindBuilder {
  const { path, elements } = pattern;
  const expected = "tuple struct or tuple variant";
  const named = resolveValue(context, path, { expected, code: "E0531" });
  const definition = named?.kind === "item" ? named.definition : undefined;
  if (named?.kind === "item" && definition?.kind === "variant" && definition.shape === "tuple") {
    const item = { ...named, definition };
    const hidden = definition.fields.find((field) => !isFieldVisible(context, field));
    if (hidden) report(context, typeMessages.privateField(path, "E0532", hidden.name, definition.name));
    else if (!fitsCount(elements, definition.fields.length))
      report(
        context,
        typeMessages.wrongFieldCount(
          elements[0] ?? pattern,
          printDefinition(definition),
          definition.fields.length,
          elements.length,
        ),
      );
    else if (matchesVariant(context, pattern, item, type))
      return positional(
        definition.index,
        elements,
        definition.fields.map(({ index }) => fieldType(context, item, index, pattern)),
        inferPart,
      );
  } else if (named) {
    // rustc finds these through their type, after names are resolved, and so gives another code.
    const isAssociated =
      (definition?.kind === "function" && definition.container) ||
      (definition?.kind === "variant" && definition.shape === "named" && path.segments.length > 1);
    const code = isAssociated ? "E0164" : "E0532";
    report(context, wrongKind(path, code, expected, describeValue(named)));
  }
  return inferOrphanParts(context, elements, inferPart);
}

export function inferStructPattern(
  context: Context,
  pattern: ast.StructPattern,
  type: Type,
  inferPart: InferPart,
): KindBuilder {
  const item = resolveStruct(context, pattern.path);
  if (!item || !matchesVariant(context, pattern, item, type))
    return inferOrphanParts(
      context,
      pattern.fields.map((field) => field.pattern),
      inferPart,
    );
  const variant = item.definition;
  const taken = new Set<Field>();
  const fields = pattern.fields.map(({ name, pattern: part }) => {
    const index = namedField(context, variant, name, taken, "pattern")?.index ?? -1;
    return [index, inferPart(part, index < 0 ? errorType : fieldType(context, item, index, name))] as const;
  });
  const missing = variant.fields.filter((field) => !taken.has(field)).map(({ name }) => name);
  if (variant.adt.form === "union") {
    if (fields.length !== 1) report(context, typeMessages.unionNeedsOneField(pattern));
  } else if (!pattern.rest && missing.length > 0 && taken.size === fields.length)
    report(context, typeMessages.missingFields(pattern, missing, printDefinition(variant), "pattern"));
  return variantOf(variant.index, fields);
}

/** `..` or `name @ ..` */
function isSliceRest(pattern: ast.Pattern): boolean {
  return isRest(pattern) || (pattern.kind === "bindingPattern" && pattern.subpattern?.kind === "restPattern");
}

/** The type of what the `..` covers when `count` elements are named. */
function remainderOfArray(
  context: Context,
  pattern: ast.SlicePattern,
  array: ArrayType,
  count: number,
): Type {
  const hasRest = count < pattern.elements.length;
  const { element, length } = array;
  if (!hasRest && context.table.unify(array, arrayType(element, count))) return arrayType(element, 0);
  if (hasRest && length.kind === "const" && length.value >= count)
    return arrayType(element, Number(length.value) - count);
  const actual = length.kind === "const" ? length.value : undefined;
  reportAbout(context, [length], typeMessages.wrongArrayPattern(pattern, count, hasRest, actual));
  return errorType;
}

export function inferSlicePattern(
  context: Context,
  pattern: ast.SlicePattern,
  type: Type,
  inferPart: InferPart,
): KindBuilder {
  const { elements } = pattern;
  const at = elements.findIndex(isSliceRest);
  const count = at < 0 ? elements.length : elements.length - 1;
  if (at < 0 && isUnknown(known(context, type)))
    context.table.unify(type, arrayType(context.table.fresh(), count));
  const sequence = mustKnow(context, type, pattern);
  const isSequence = sequence.kind === "array" || sequence.kind === "slice";
  if (!isSequence)
    reportAbout(context, [sequence], typeMessages.notASequence(pattern, show(context, sequence)));
  const whole = isSequence ? sequence : errorType;
  const remainder = whole.kind === "array" ? remainderOfArray(context, pattern, whole, count) : whole;
  const parts = elements.map((element, index) => {
    if (index !== at) return inferPart(element, isSequence ? sequence.element : errorType);
    const { start, end } = element;
    return inferPart(
      element.kind === "bindingPattern"
        ? { ...element, subpattern: undefined }
        : { kind: "wildcardPattern", start, end },
      remainder,
    );
  });
  return () => {
    const built = parts.map((build) => build());
    if (at < 0) return { kind: "slice", prefix: built, suffix: [] };
    return { kind: "slice", prefix: built.slice(0, at), rest: built[at], suffix: built.slice(at + 1) };
  };
}

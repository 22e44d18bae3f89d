/** `Type::name`, `Trait::name` and `<Type as Trait>::name`. */
import { typeMessages } from "../../diagnostics/index.ts";
import type { ast } from "../../syntax/index.ts";
import { lowerTraitPath } from "../items/index.ts";
import { type Definition, type GenericArguments, mapArgs, type Type } from "../model/index.ts";
import { type Context, isErroneous, reject, report } from "./context.ts";
import { ambiguousMember, missingMember } from "./missing-members.ts";
import { instantiate, isUnknown, known, normalize } from "./obligations.ts";
import { lastSegment, type NamedItem, namedItem, pathText, typeOfPath, variantOfType } from "./paths.ts";
import {
  type Candidate,
  type Candidates,
  candidatesIn,
  containerArguments,
  inherentCandidates,
  isVisible,
  pickAssociated,
  selfTypeOf,
  traitCandidates,
} from "./probe.ts";
import { argumentsOf } from "./uses.ts";
import { loweringOf, writtenType } from "./written-types.ts";

function memberItem(
  context: Context,
  { member }: Candidate,
  segment: ast.PathSegment,
  parent: GenericArguments,
): NamedItem {
  return namedItem(member, argumentsOf(context, member, segment, parent));
}

function findAssociated(context: Context, type: Type, name: ast.Identifier): Candidate | undefined {
  const pick = (candidates: Candidates): Candidate[] => pickAssociated(context, type, candidates);
  const inherent = inherentCandidates(context, type, name.name);
  const visible = inherent.filter((candidate) => isVisible(context, candidate));
  const found = pick([visible, traitCandidates(context, name.name, true)]);
  if (found.length === 1) return found[0];
  if (found.length > 1) return reject(context, ambiguousMember(name, found));
  return reject(context, missingMember(context, { name, types: [type], isMethod: false, pick }));
}

/** A variant, or a function or constant of an impl or of a trait. */
export function associatedValue(
  context: Context,
  type: Type,
  segment: ast.PathSegment,
): NamedItem | undefined {
  const variant = variantOfType(type, segment.name.name);
  if (variant) return variant;
  const candidate = isErroneous(context, type)
    ? reject(context)
    : findAssociated(context, type, segment.name);
  if (!candidate) return undefined;
  const parent = containerArguments(context, candidate);
  context.table.unify(instantiate(context, selfTypeOf(context, candidate), parent, segment), type);
  return memberItem(context, candidate, segment, parent);
}

export function qualifiedValue(
  context: Context,
  path: ast.Path,
  qualifier: ast.Qualifier,
): NamedItem | undefined {
  const segment = lastSegment(path);
  if (path.segments.length > 1)
    return associatedValue(
      context,
      typeOfPath(context, { ...path, segments: path.segments.slice(0, -1) }),
      segment,
    );
  const self = known(context, writtenType(context, qualifier.type).type);
  if (!qualifier.trait) return associatedValue(context, self, segment);
  const traitRef = lowerTraitPath(loweringOf(context), qualifier.trait, self);
  if (!traitRef) return reject(context);
  const { name } = segment.name;
  const [candidate] = candidatesIn(context, traitRef.trait, name);
  if (!candidate) return reject(context, typeMessages.notInTrait(segment, name, traitRef.trait.name));
  const parent = mapArgs(traitRef.args, (type) => normalize(context, type, path));
  return memberItem(context, candidate, segment, parent);
}

/** In `Trait::item`, the rest of the body must decide `Self`. A method leaves that to its receiver. */
export function traitArguments(
  context: Context,
  path: ast.Path,
  trait: Definition,
  isMethod: boolean,
): GenericArguments {
  const self = context.table.fresh();
  context.deferred.push(() => {
    if (!isMethod && !context.failed && isUnknown(context.table.shallow(self)))
      report(context, typeMessages.unknownImplementor(path, pathText(path)));
  });
  return argumentsOf(context, trait, path.segments.at(-2), [self]);
}

/** The impls that the compiler supplies because no `impl` block could spell them out. */
import {
  type AdtDefinition,
  type AdtType,
  closureKinds,
  instantiateSignature,
  langName,
  type Predicate,
  type Program,
  perProgram,
  substitute,
  type TraitDefinition,
  type TraitRef,
  type Type,
  traitPredicate,
  tupleType,
  typeAt,
  typesOf,
} from "../model/index.ts";
import type { Selection, Selector } from "./selection.ts";
import { callSignature } from "./signatures.ts";

const NO: Selection = { kind: "none" };
const AMBIGUOUS: Selection = { kind: "ambiguous" };

function provided(trait: TraitDefinition, parts: readonly Type[] = []): Selection {
  return { kind: "builtin", nested: parts.map((part) => traitPredicate(trait, [part])) };
}

export function isAutoTrait(trait: TraitDefinition): boolean {
  return trait.node.auto;
}

export function fieldsOf(program: Program, { definition, args }: AdtType): Type[] {
  return definition.variants.flatMap((variant) =>
    program.fieldTypes(variant).map((field) => substitute(field, args)),
  );
}

/** Undefined leaves the answer to the `where` clauses. */
export function selectSized(program: Program, trait: TraitDefinition, type: Type): Selection | undefined {
  switch (type.kind) {
    case "str":
    case "slice":
    case "dyn":
      return NO;
    case "parameter":
    case "projection":
    case "opaque":
      return undefined;
    case "tuple":
      return provided(trait, type.elements.slice(-1));
    case "adt": {
      const tail = unsizedTail(program, type);
      return provided(trait, tail && [tail]);
    }
    default:
      return provided(trait);
  }
}

const tailsByAdt = perProgram(() => new Map<AdtDefinition, Type | undefined>());

/** The one part of a struct that could be unsized, if there is one: the last field of its last field, and so on. */
function unsizedTail(program: Program, type: Type | undefined): Type | undefined {
  if (type?.kind !== "adt") return type;
  const { definition, args } = type;
  const tails = tailsByAdt(program);
  if (!tails.has(definition)) {
    // A type that contains itself is reported elsewhere.
    tails.set(definition, undefined);
    tails.set(
      definition,
      definition.form === "struct"
        ? unsizedTail(program, program.fieldTypes(definition.variants[0]).at(-1))
        : undefined,
    );
  }
  const tail = tails.get(definition);
  return tail && unsizedTail(program, substitute(tail, args));
}

function selectCopy(trait: TraitDefinition, type: Type, selector: Selector): Selection | undefined {
  switch (type.kind) {
    case "int":
    case "bool":
    case "char":
    case "pointer":
      return trait.name === "Copy" ? provided(trait) : undefined;
    case "infer":
    case "fnItem":
    case "fnPointer":
    case "never":
      return provided(trait);
    case "tuple":
      return provided(trait, type.elements);
    case "closure":
      return selector.table.shallow(type.captures).kind === "infer"
        ? AMBIGUOUS
        : provided(trait, [type.captures]);
    default:
      return undefined;
  }
}

function selectCall(selector: Selector, { trait, args }: TraitRef, type: Type): Selection | undefined {
  const { program, table } = selector;
  const declared = callSignature(program, type);
  if (!declared) return undefined;
  if (declared.unsafe) return NO;
  const signature = instantiateSignature(declared, () => table.freshRegion());
  const nested: Predicate[] = [];
  if (!table.unify(selector.normalize(tupleType(signature.inputs), nested), typeAt(args, 1))) return NO;
  const selection = { kind: "builtin", nested, output: signature.output } as const;
  if (type.kind !== "closure" || trait.name === "FnOnce") return selection;
  const callKind = table.shallow(type.callKind);
  if (callKind.kind === "infer") return AMBIGUOUS;
  const allowed = closureKinds[trait.name === "Fn" ? "Fn" : "FnMut"].value;
  return callKind.kind === "const" && callKind.value > allowed ? NO : selection;
}

/** Undefined where the compiler has no rule, and written impls decide. */
export function selectBuiltin(selector: Selector, goal: TraitRef, type: Type): Selection | undefined {
  switch (langName(goal.trait)) {
    case "Copy":
    case "Clone":
      return selectCopy(goal.trait, type, selector);
    case "Fn":
    case "FnMut":
    case "FnOnce":
      return selectCall(selector, goal, type);
    case "FunctionPointer":
      return type.kind === "fnPointer" ? provided(goal.trait) : NO;
    case "Future":
      return type.kind === "coroutine" ? { kind: "builtin", nested: [], output: type.output } : undefined;
    default:
      return undefined;
  }
}

/** A type with no impl of its own has an auto trait if all its parts have. */
export function selectAuto(program: Program, trait: TraitDefinition, type: Type): Selection {
  const isUnpin = trait.name === "Unpin";
  switch (type.kind) {
    case "parameter":
    case "projection":
    case "dyn":
      return NO;
    case "pointer":
      return isUnpin ? provided(trait) : NO;
    case "ref":
      if (isUnpin) return provided(trait);
      return provided(type.mutable ? trait : program.langTrait("Sync"), [type.target]);
    case "array":
    case "slice":
      return provided(trait, [type.element]);
    case "tuple":
      return provided(trait, type.elements);
    case "closure":
      return provided(trait, [type.captures]);
    case "coroutine":
      return isUnpin ? NO : provided(trait, [type.captures]);
    case "opaque": {
      const hidden = type.definition.owner.hasBody ? program.hooks.hiddenType(type.definition) : type;
      if (hidden === type) return NO;
      return provided(trait, hidden ? [substitute(hidden, type.args)] : []);
    }
    case "adt":
      return selectAutoForAdt(program, trait, type);
    default:
      return provided(trait);
  }
}

function selectAutoForAdt(program: Program, trait: TraitDefinition, type: AdtType): Selection {
  const name = langName(type.definition);
  if (name === "UnsafeCell" && trait.name === "Sync") return NO;
  if (name === "Box" && trait.name === "Unpin") return provided(trait);
  const ownsArguments = name === "PhantomData" || name === "Box" || name === "Vec";
  return provided(trait, ownsArguments ? typesOf(type.args) : fieldsOf(program, type));
}

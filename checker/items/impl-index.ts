/**
 * Finds impls by trait and by the outermost constructor of `Self`. Both are first matched by name alone, so
 * that only the impls that may apply are decoded from the library, resolved, and have their headers lowered.
 */
import { groupBy } from "../../diagnostics/index.ts";
import type { ListedImpl, Shelf } from "../catalogue/index.ts";
import {
  type Crate,
  type Definition,
  type ImplDefinition,
  intTypes,
  type Program,
  perProgram,
  query,
  scopeOf,
  type TraitDefinition,
  type Type,
} from "../model/index.ts";
import {
  defineImpl,
  definitionOf,
  libraryBlockImpls,
  moduleAt,
  resolvePath,
  userDefinitions,
} from "../names/index.ts";
import { resolveTrait } from "./trait-paths.ts";

/** The head of an impl for a type parameter. */
const ANY = "";

const NODE_KINDS: Partial<Record<Type["kind"], string>> = {
  ref: "referenceType",
  pointer: "pointerType",
  tuple: "tupleType",
  array: "arrayType",
  slice: "sliceType",
  fnPointer: "functionType",
  never: "neverType",
  dyn: "dynType",
};

/** What `writtenHead` gives for an impl for this type. */
function headOf(type: Type): string {
  if (type.kind === "int") return type.name;
  if (type.kind === "adt") return type.definition.name;
  return type.kind === "parameter" || type.kind === "projection" || type.kind === "error"
    ? ANY
    : (NODE_KINDS[type.kind] ?? type.kind);
}

/** The struct, enum, union or trait whose impl this is. Lowering the type is avoided, as an array's length may need other impls. */
function nominalOwner(program: Program, impl: ImplDefinition): Definition | undefined {
  const { type } = impl.node;
  if (type.kind !== "pathType" && type.kind !== "dynType") return undefined;
  const named =
    type.kind === "pathType" && !type.path.qualifier
      ? resolvePath(program, scopeOf(impl), type.path, "type", { expected: "type" })
      : undefined;
  const definition = definitionOf(named?.resolution);
  return definition?.kind === "adt" ? definition : ownerOf(program.typeOf(impl));
}

function ownerOf(type: Type): Definition | undefined {
  return type.kind === "adt" ? type.definition : type.kind === "dyn" ? type.principal : undefined;
}

/** A user may write a type through an alias or a renaming import, so the written name is not enough. */
function resolvedHead(program: Program, impl: ImplDefinition): string {
  const { kind } = impl.node.type;
  if (kind !== "pathType") return kind;
  const owner = nominalOwner(program, impl);
  return owner?.kind === "adt" ? owner.name : headOf(program.typeOf(impl));
}

function traitOf(program: Program, impl: ImplDefinition): TraitDefinition | undefined | "faulty" {
  return impl.node.trait && (resolveTrait(program, scopeOf(impl), impl.node.trait) ?? "faulty");
}

const userImplsByTrait = perProgram((program) =>
  groupBy(
    userDefinitions(program).filter((definition) => definition.kind === "impl"),
    (impl) => traitOf(program, impl),
  ),
);

/** The impls of one trait, or the inherent ones. */
interface Index {
  readonly heads: readonly string[];
  withHead(head: string): readonly ImplDefinition[];
}

const indexOf = query((program, trait: TraitDefinition | undefined): Index => {
  const own = groupBy(userImplsByTrait(program).get(trait) ?? [], (impl) => resolvedHead(program, impl));
  const crates = trait && !trait.crate.isLibrary ? [] : [...program.libraries.values()];
  const shelves = crates.flatMap((crate) => {
    const byHead = crate.catalogue?.impls.find(({ name }) => name === (trait?.name ?? ""));
    return byHead?.contents.map((shelf) => ({ crate, shelf })) ?? [];
  });
  const listed = groupBy(shelves, ({ shelf }) => shelf.name);
  const found = new Map<string, ImplDefinition[]>();
  return {
    heads: [...new Set([...own.keys(), ...listed.keys()])],
    withHead(head) {
      let impls = found.get(head);
      if (!impls) {
        const library = (listed.get(head) ?? []).flatMap(({ crate, shelf }) =>
          implsOn(program, shelf, crate),
        );
        impls = [...(own.get(head) ?? []), ...library.filter((impl) => traitOf(program, impl) === trait)];
        found.set(head, impls);
      }
      return impls;
    },
  };
});

function implsOn(program: Program, shelf: Shelf<ListedImpl>, crate: Crate): ImplDefinition[] {
  return shelf.contents.map((listed) => defineImpl(listed.item, moduleAt(program, crate, listed)));
}

function implsWithHeads(
  program: Program,
  trait: TraitDefinition | undefined,
  heads: readonly string[],
): ImplDefinition[] {
  const index = indexOf(program, trait);
  const inBlocks = libraryBlockImpls(program).filter(
    (impl) => traitOf(program, impl) === trait && heads.includes(resolvedHead(program, impl)),
  );
  return [...heads.flatMap((head) => index.withHead(head)), ...inBlocks];
}

/** Those for the type's own constructor come before blanket impls. */
export function implsOf(
  program: Program,
  trait: TraitDefinition,
  selfType?: Type,
): readonly ImplDefinition[] {
  if (!selfType || (selfType.kind === "infer" && selfType.sort === "any"))
    return implsWithHeads(program, trait, indexOf(program, trait).heads);
  const heads = selfType.kind === "infer" ? Object.keys(intTypes) : [headOf(selfType)];
  return implsWithHeads(program, trait, heads[0] === ANY ? heads : [...heads, ANY]);
}

export function inherentImpls(program: Program, type: Type): readonly ImplDefinition[] {
  const head = headOf(type);
  return head === ANY
    ? []
    : implsWithHeads(program, undefined, [head]).filter(
        (impl) => nominalOwner(program, impl) === ownerOf(type),
      );
}

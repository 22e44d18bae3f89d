/**
 * An index of a library crate, made when the snapshot is built. The library has thousands of impls; with
 * this, a compilation decodes only those for the traits and types that it asks about.
 */
import { groupBy, type Span } from "../../diagnostics/index.ts";
import { type ast, findAttribute } from "../../syntax/index.ts";

/** The snapshot decodes the parts of anything that has a `head` only when they are read. */
export interface Shelf<Content> extends Span {
  readonly head: Span;
  readonly name: string;
  readonly contents: readonly Content[];
}

export interface Located {
  /** The path of the module from the crate's root, joined by `::`. */
  readonly module: string;
}

export interface ListedImpl extends Located {
  readonly item: ast.ImplItem;
}

export interface ListedItem extends Located {
  readonly name: string;
}

export interface ListedTrait extends ListedItem {
  /** The names of its items, with a space before and after each. */
  readonly members: string;
}

export interface Catalogue {
  /** By the last name in the trait's path, which is empty for an inherent impl; then by `writtenHead`. */
  readonly impls: readonly Shelf<Shelf<ListedImpl>>[];
  readonly langItems: readonly ListedItem[];
  readonly traits: readonly ListedTrait[];
}

function lastName({ segments }: ast.Path): string {
  return segments[segments.length - 1].name.name;
}

/** The name of the impl's type, or else the kind of its node. It is empty if the type is a parameter. */
export function writtenHead({ type, generics, attributes }: ast.ImplItem): string {
  if (findAttribute(attributes, "for_function_pointers")) return "functionType";
  if (type.kind !== "pathType") return type.kind;
  const first = type.path.segments[0].name.name;
  const isGeneric = type.path.qualifier || generics.parameters.some(({ name }) => name.name === first);
  return isGeneric ? "" : lastName(type.path);
}

function shelve<Content>(
  impls: readonly ListedImpl[],
  nameOf: (item: ast.ImplItem) => string,
  contentsOf: (group: ListedImpl[]) => Content[],
): Shelf<Content>[] {
  return [...groupBy(impls, ({ item }) => nameOf(item))].map(([name, group]) => {
    const { head } = group[0].item;
    return { start: head.start, end: head.end, head, name, contents: contentsOf(group) };
  });
}

/** Moves the impls out of the crate's modules, and into its catalogue. */
export function withCatalogue<Crate extends { readonly items: readonly ast.Item[] }>(
  crate: Crate,
): Crate & { readonly catalogue: Catalogue } {
  const impls: ListedImpl[] = [];
  const langItems: ListedItem[] = [];
  const traits: ListedTrait[] = [];
  const sort = (items: readonly ast.Item[], path: readonly string[]): ast.Item[] =>
    items.flatMap((item): ast.Item[] => {
      const module = path.join("::");
      if (item.kind === "module")
        return [{ ...item, items: sort(item.items ?? [], [...path, item.name.name]) }];
      if (item.kind === "impl") impls.push({ module, item });
      else if ("name" in item && findAttribute(item.attributes, "lang"))
        langItems.push({ module, name: item.name.name });
      if (item.kind === "trait") {
        const names = item.items.flatMap((member) => ("name" in member ? [member.name.name] : []));
        traits.push({ module, name: item.name.name, members: ` ${names.join(" ")} ` });
      }
      return item.kind === "impl" ? [] : [item];
    });
  const items = sort(crate.items, []);
  const byType = (group: ListedImpl[]): Shelf<ListedImpl>[] => shelve(group, writtenHead, (listed) => listed);
  return {
    ...crate,
    items,
    catalogue: {
      impls: shelve(impls, ({ trait }) => (trait ? lastName(trait) : ""), byType),
      langItems,
      traits,
    },
  };
}

/**
 * Where a value is: in memory, in SSA variables, or just computed.
 *
 * Outside memory, an enum like `Option<&T>` carries a flag beside its scalars that says whether it is the
 * empty variant. Nothing could tell the optimiser that `Some(p)` is not null, but it can follow a flag.
 */
import type { Layout, Scalar } from "../../checker/index.ts";
import { type Builder, constant, type Value, type Variable } from "../ir/index.ts";
import { gather, overlaps, type Part, partsOf } from "./parts.ts";

export interface MemorySite {
  readonly kind: "memory";
  readonly layout: Layout;
  readonly address: Value;
  /** The length or vtable of an unsized value. */
  readonly metadata?: Value;
  /** It is constant data, so a callee may not use it as its own. */
  readonly readOnly?: boolean;
}

/** The bytes from `offset` on, of a local whose address is never taken. */
export interface VariableSite {
  readonly kind: "variables";
  readonly layout: Layout;
  readonly offset: number;
  readonly pieces: readonly (Scalar & { readonly variable: Variable })[];
  /** Only for the whole of a local. */
  readonly isEmpty?: Variable;
}

/** A value that has been computed. Bytes that are in no part are undefined. */
export interface Computed {
  readonly kind: "computed";
  readonly layout: Layout;
  readonly parts: readonly Part[];
  readonly isEmpty?: Value;
}

export type PlaceSite = MemorySite | VariableSite;
export type Site = PlaceSite | Computed;

/** The address of everything that has no size. */
export const NOWHERE = constant(2, 1);

/** For an enum that has a flag, the variant that it stands for. */
export function emptyVariant({ variants, untaggedVariant }: Layout): number | undefined {
  if (untaggedVariant === undefined) return undefined;
  const tagged = variants.filter(({ tagValue }) => tagValue !== undefined);
  return tagged.length === 1 ? variants.indexOf(tagged[0]) : undefined;
}

/** From one value for each scalar of the layout, and perhaps the flag after them. */
export function computed(layout: Layout, values: readonly Value[]): Computed {
  const scalars = layout.scalars ?? [];
  return { kind: "computed", layout, parts: partsOf(scalars, values), isEmpty: values.at(scalars.length) };
}

export function innerSite(builder: Builder, site: PlaceSite, offset: number, layout: Layout): PlaceSite {
  if (site.kind === "memory") {
    return { kind: "memory", layout, address: builder.offset(site.address, offset), readOnly: site.readOnly };
  }
  return { kind: "variables", layout, offset: site.offset + offset, pieces: site.pieces };
}

export function readScalar(builder: Builder, site: Site, scalar: Scalar): Value {
  const { offset, width, maximum } = scalar;
  if (site.kind === "memory") return builder.load(width, builder.offset(site.address, offset), { maximum });
  if (site.kind === "computed") return gather(builder, site.parts, scalar);
  const parts = site.pieces
    .filter((piece) => overlaps(piece, site.offset + offset, width))
    .map((piece) => ({ offset: piece.offset - site.offset, value: builder.read(piece.variable) }));
  return gather(builder, parts, scalar);
}

export function readScalars(builder: Builder, site: Site): Value[] {
  return (site.layout.scalars ?? []).map((scalar) => readScalar(builder, site, scalar));
}

export function readParts(builder: Builder, site: Site): readonly Part[] {
  return site.kind === "computed"
    ? site.parts
    : partsOf(site.layout.scalars ?? [], readScalars(builder, site));
}

/** The flag, if the site has one of its own. */
export function knownFlag(builder: Builder, site: Site): Value | undefined {
  if (site.kind === "memory") return undefined;
  return site.kind === "computed" ? site.isEmpty : site.isEmpty && builder.read(site.isEmpty);
}

function flagOf(builder: Builder, site: Computed): Value {
  const { tag, variants } = site.layout;
  const empty = variants.find(({ tagValue }) => tagValue !== undefined)?.tagValue;
  if (!tag || empty === undefined) throw new Error("only an enum with a niche has a flag");
  return site.isEmpty ?? builder.compare("eq", readScalar(builder, site, tag), constant(tag.width, empty));
}

function fetch(builder: Builder, site: Site): Computed {
  return {
    kind: "computed",
    layout: site.layout,
    parts: readParts(builder, site),
    isEmpty: knownFlag(builder, site),
  };
}

/** The inverse of `computed`: how a value is passed and returned. */
export function flatten(builder: Builder, site: Site): Value[] {
  if (emptyVariant(site.layout) === undefined) return readScalars(builder, site);
  const value = fetch(builder, site);
  return [...readScalars(builder, value), flagOf(builder, value)];
}

function writeVariables(builder: Builder, target: VariableSite, source: Computed): void {
  const [start, end] = [target.offset, target.offset + target.layout.size];
  for (const { offset, width, variable } of target.pieces) {
    if (start === end || offset >= end || offset + width <= start) continue;
    let value = gather(builder, source.parts, { offset: offset - start, width });
    if (offset < start || offset + width > end) {
      if (value.op === "undefined") continue;
      const written = ((1n << BigInt((end - start) * 8)) - 1n) << BigInt((start - offset) * 8);
      value = builder.binary(
        "or",
        builder.binary("and", builder.read(variable), constant(width, ~written)),
        value,
      );
    }
    builder.write(variable, value);
  }
  if (target.isEmpty) builder.write(target.isEmpty, flagOf(builder, source));
}

/** Both have the same layout. Unless `overlapping`, they are the same place or have no byte in common. */
export function assign(builder: Builder, target: PlaceSite, source: Site, overlapping = false): void {
  const { size, scalars } = target.layout;
  if (target.kind === "variables") {
    writeVariables(builder, target, fetch(builder, source));
  } else if (source.kind === "memory" && !scalars) {
    builder.copy(target.address, source.address, constant(2, size), overlapping);
  } else {
    for (const { offset, value } of readParts(builder, source)) {
      if (value.op !== "undefined") builder.store(builder.offset(target.address, offset), value);
    }
  }
}

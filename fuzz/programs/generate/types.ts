/** The types of generated values. All are `Copy`, and none depends on the width of `usize`. */
import type { Random } from "./random.ts";

export interface IntType {
  readonly kind: "int";
  readonly name: string;
  readonly bits: number;
  readonly signed: boolean;
}

export interface Variant {
  /** `E0::V1`, `Some` or `None`. */
  readonly path: string;
  readonly fields: readonly Type[];
}

export interface SequenceType {
  readonly kind: "array" | "slice";
  readonly name: string;
  readonly element: Type;
  /** For a slice, the least that it can be. */
  readonly length: number;
  /** The most that it can be. */
  readonly longest: number;
}

export interface RecordType {
  readonly kind: "tuple" | "struct";
  readonly name: string;
  readonly fields: readonly Type[];
}

export interface EnumType {
  readonly kind: "enum";
  readonly name: string;
  readonly variants: readonly Variant[];
}

/** Types are the same if their names are. */
export type Type =
  IntType | { readonly kind: "bool"; readonly name: "bool" } | SequenceType | RecordType | EnumType;

export function intType(bits: number, signed: boolean): IntType {
  return { kind: "int", name: `${signed ? "i" : "u"}${bits}`, bits, signed };
}

export function maximumOf({ bits, signed }: IntType): bigint {
  return (1n << BigInt(bits - Number(signed))) - 1n;
}

export const BOOL: Type = { kind: "bool", name: "bool" };
export const U8 = intType(8, false);
export const U16 = intType(16, false);

export function randomIntType(random: Random): IntType {
  return intType(random.pick([8, 8, 8, 8, 16, 16, 16, 16, 32, 32, 64]), random.percent(40));
}

export function arrayOf(element: Type, length: number): SequenceType {
  return { kind: "array", name: `[${element.name}; ${length}]`, element, length, longest: length };
}

export function sliceOf(element: Type, length: number, longest = length): SequenceType {
  return { kind: "slice", name: `[${element.name}]`, element, length, longest };
}

export function tupleOf(fields: readonly Type[]): RecordType {
  return { kind: "tuple", name: `(${fields.map(({ name }) => name).join(", ")})`, fields };
}

export function optionOf(payload: Type): EnumType {
  return {
    kind: "enum",
    name: `Option<${payload.name}>`,
    variants: [
      { path: "Some", fields: [payload] },
      { path: "None", fields: [] },
    ],
  };
}

export function isSequence(type: Type): type is SequenceType {
  return type.kind === "array" || type.kind === "slice";
}

export function fieldName({ kind }: RecordType, index: number): string {
  return kind === "tuple" ? `${index}` : `f${index}`;
}

/** About how many bytes a value takes. A slice counts as a long one. */
export function bulkOf(type: Type): number {
  const sum = (fields: readonly Type[]): number => fields.reduce((total, field) => total + bulkOf(field), 0);
  switch (type.kind) {
    case "int":
      return type.bits / 8;
    case "bool":
      return 1;
    case "array":
    case "slice":
      return type.longest * bulkOf(type.element);
    case "tuple":
    case "struct":
      return sum(type.fields);
    case "enum":
      return 1 + Math.max(...type.variants.map(({ fields }) => sum(fields)));
  }
}

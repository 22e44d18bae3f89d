import type { Span } from "../../diagnostics/index.ts";
import type { Block, Expression } from "./expressions.ts";
import type { Attribute, Identifier, Lifetime, MacroCall, Path } from "./names.ts";
import type { Pattern } from "./patterns.ts";
import type { Sugar } from "./sugar.ts";
import type { Token } from "./tokens.ts";
import type { Bound, Generics, Type } from "./types.ts";

/** Traits, impls and `extern` blocks hold items too. The parser lets only the right kinds into them. */
export type Item =
  | FunctionItem
  | StructItem
  | UnionItem
  | EnumItem
  | TypeAliasItem
  | ConstItem
  | StaticItem
  | TraitItem
  | TraitAliasItem
  | ImplItem
  | ModuleItem
  | UseItem
  | ExternCrateItem
  | ExternBlockItem
  | MacroRulesItem
  | MacroCall
  | Sugar;

export type UseTree = UseName | UseGlob | UseGroup;

/** The span includes the attributes. */
interface Declaration extends Span {
  readonly attributes: readonly Attribute[];
  readonly visibility?: Visibility;
  /** From the visibility or first keyword to the end of the signature or name: where rustc points. */
  readonly head: Span;
}

export interface FunctionItem extends Declaration {
  readonly kind: "function";
  readonly name: Identifier;
  readonly const: boolean;
  readonly async: boolean;
  /** Marked `safe` in an `extern` block. */
  readonly safe: boolean;
  readonly unsafe: boolean;
  /** "C" for a bare `extern`. */
  readonly abi?: string;
  readonly generics: Generics;
  readonly self?: SelfParameter;
  /** Without `self`. */
  readonly parameters: readonly Parameter[];
  readonly variadic: boolean;
  readonly output?: Type;
  readonly hasBody: boolean;
  /** In the library, reading this decodes it: ask `hasBody` first. */
  readonly body?: Block;
}

export interface StructItem extends Declaration {
  readonly kind: "struct";
  readonly name: Identifier;
  readonly generics: Generics;
  readonly shape: Shape;
  readonly fields: readonly Field[];
}

export interface UnionItem extends Declaration {
  readonly kind: "union";
  readonly name: Identifier;
  readonly generics: Generics;
  readonly fields: readonly Field[];
}

export interface EnumItem extends Declaration {
  readonly kind: "enum";
  readonly name: Identifier;
  readonly generics: Generics;
  readonly variants: readonly Variant[];
}

/** Also an associated type. */
export interface TypeAliasItem extends Declaration {
  readonly kind: "typeAlias";
  readonly name: Identifier;
  readonly generics: Generics;
  readonly bounds: readonly Bound[];
  readonly type?: Type;
}

export interface ConstItem extends Declaration {
  readonly kind: "const";
  /** May be "_". */
  readonly name: Identifier;
  readonly type: Type;
  readonly value?: Expression;
}

export interface StaticItem extends Declaration {
  readonly kind: "static";
  readonly name: Identifier;
  readonly mutable: boolean;
  /** Marked `safe` in an `extern` block. */
  readonly safe: boolean;
  readonly type: Type;
  readonly value?: Expression;
}

export interface TraitItem extends Declaration {
  readonly kind: "trait";
  readonly name: Identifier;
  readonly unsafe: boolean;
  readonly auto: boolean;
  readonly generics: Generics;
  readonly supertraits: readonly Bound[];
  readonly items: readonly Item[];
}

export interface TraitAliasItem extends Declaration {
  readonly kind: "traitAlias";
  readonly name: Identifier;
  readonly generics: Generics;
  readonly bounds: readonly Bound[];
}

/** One that a derive wrote has the attribute `automatically_derived`. */
export interface ImplItem extends Declaration {
  readonly kind: "impl";
  readonly unsafe: boolean;
  readonly negative: boolean;
  readonly generics: Generics;
  readonly trait?: Path;
  readonly type: Type;
  readonly items: readonly Item[];
}

export interface ModuleItem extends Declaration {
  readonly kind: "module";
  readonly name: Identifier;
  /** Absent for `mod x` in a file of its own, until `expandCrate` loads it. */
  readonly items?: readonly Item[];
}

export interface UseItem extends Declaration {
  readonly kind: "use";
  readonly tree: UseTree;
}

export interface ExternCrateItem extends Declaration {
  readonly kind: "externCrate";
  readonly name: Identifier;
  readonly alias?: Identifier;
}

export interface ExternBlockItem extends Declaration {
  readonly kind: "externBlock";
  readonly unsafe: boolean;
  readonly abi: string;
  readonly items: readonly Item[];
}

export interface MacroRulesItem extends Declaration {
  readonly kind: "macroRules";
  readonly name: Identifier;
  /** The rules, between the outer delimiters. Emptied by `expandCrate`. */
  readonly tokens: readonly Token[];
  /** Nightly's `macro m(…) {…}`. */
  readonly modern: boolean;
  /** Given by `expandCrate`: see `Mark`. */
  readonly id?: number;
}

export interface File extends Span {
  readonly kind: "file";
  readonly attributes: readonly Attribute[];
  readonly items: readonly Item[];
}

export interface Visibility extends Span {
  readonly kind: "visibility";
  readonly scope: "public" | "crate" | "super" | "self" | "path";
  /** Of `pub(in path)`. */
  readonly path?: Path;
}

export interface SelfParameter extends Span {
  readonly kind: "selfParameter";
  readonly attributes: readonly Attribute[];
  readonly name: Identifier;
  readonly reference: boolean;
  readonly lifetime?: Lifetime;
  /** With `reference` this is `&mut self`, and otherwise `mut self`. */
  readonly mutable: boolean;
  /** Of `self: Box<Self>`. */
  readonly type?: Type;
}

export interface Parameter extends Span {
  readonly kind: "parameter";
  readonly attributes: readonly Attribute[];
  readonly pattern: Pattern;
  readonly type: Type;
}

export interface Field extends Span {
  readonly kind: "fieldDeclaration";
  readonly attributes: readonly Attribute[];
  readonly visibility?: Visibility;
  /** Absent in a tuple shape. */
  readonly name?: Identifier;
  readonly type: Type;
  /** Nightly's `x: u8 = 1`. */
  readonly default?: Expression;
}

export interface Variant extends Span {
  readonly kind: "variant";
  readonly attributes: readonly Attribute[];
  /** Only to be refused, unless `cfg` removes the variant. */
  readonly visibility?: Visibility;
  readonly name: Identifier;
  readonly shape: Shape;
  readonly fields: readonly Field[];
  readonly discriminant?: Expression;
}

/** `a::b as c` */
export interface UseName extends Span {
  readonly kind: "useName";
  readonly global: boolean;
  /** May end in `self`. */
  readonly path: readonly Identifier[];
  /** May be "_". */
  readonly alias?: Identifier;
  /** Set by `expandCrate` if this imports a macro, so that it need name nothing else. */
  readonly macro?: boolean;
}

/** `a::*` */
export interface UseGlob extends Span {
  readonly kind: "useGlob";
  readonly global: boolean;
  readonly path: readonly Identifier[];
}

/** `a::{b, c}` */
export interface UseGroup extends Span {
  readonly kind: "useGroup";
  readonly global: boolean;
  readonly path: readonly Identifier[];
  readonly trees: readonly UseTree[];
}

export type Shape = "named" | "tuple" | "unit";

// What a rule writes: its own text, with pieces of the user's in the holes.
import type { Span } from "../../diagnostics/index.ts";
import type { Node } from "../../syntax/index.ts";

export type Category =
  | "expr"
  | "block"
  /** Any number of statements, perhaps with a final expression. */
  | "statements"
  /** One statement, perhaps without its `;`. */
  | "stmt"
  | "item"
  | "pat"
  | "ty"
  | "ident"
  | "label"
  | "literal"
  | "arm"
  | "tokens";

/** A piece of the user's program. */
export interface Code extends Span {
  readonly kind: "code";
  readonly category: Category;
  readonly node?: Node;
  /** What to write, if that is not simply the text of the span. */
  readonly content?: readonly (Span | string)[];
  /** It is copied as it was written, although the rule replaces it where it stands. */
  readonly unchanged?: boolean;
  /** A position on the line whose indentation the later lines are relative to. By default, the start. */
  readonly anchor?: number;
}

export type Part =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "line"; readonly depth: number; readonly afterBlank?: boolean }
  | Code;

/** What the parts must parse as. `text` is not parsed. */
export type Form = "expr" | "statements" | "items" | "pat" | "arms" | "body" | "else" | "text";

/**
 * Where replacements cover the same text, the one with the lower rank encloses the other. A `rewrite` takes the
 * text apart, so a wrapper inside it would be lost.
 */
export const RANKS = { declarations: 0, wrapper: 1, rewrite: 2, use: 3 } as const;

export interface Replacement extends Span {
  readonly form: Form;
  readonly rank: number;
  readonly parts: readonly Part[];
  readonly node?: Node;
}

export function codeOf(node: Node, category: Category): Code {
  return { kind: "code", category, node, start: node.start, end: node.end };
}

export function codeAt({ start, end }: Span, category: Category): Code {
  return { kind: "code", category, start, end };
}

/** A name that the expander chose, standing for what the user wrote at `span`. */
export function nameFor(span: Span, name: string): Code {
  return { ...codeAt(span, name.startsWith("'") ? "label" : "ident"), content: [name] };
}

export function rangesOf(code: Code): Span[] {
  return code.content ? code.content.filter((piece) => typeof piece !== "string") : [code];
}

/** The code with each span, in the order given, replaced by other content. */
export function edited(code: Code, edits: readonly (readonly [Span, readonly (Span | string)[]])[]): Code {
  const content: (Span | string)[] = [];
  let { start } = code;
  for (const [span, pieces] of [...edits, [{ start: code.end, end: code.end }, []] as const]) {
    if (start < span.start) content.push({ start, end: span.start });
    content.push(...pieces);
    start = span.end;
  }
  return edits.length > 0 ? { ...code, content } : code;
}

/** Builds parts from a template literal, in which a tab after a line break is a level of indentation. */
export function parts(
  texts: TemplateStringsArray,
  ...values: readonly (Code | string | readonly Part[])[]
): Part[] {
  const built: Part[] = [];
  let depth = 0;
  for (const [index, text] of texts.entries()) {
    for (const [number, line] of text.split("\n").entries()) {
      const content = line.replace(/^\t*/, "");
      if (number > 0) depth = line.length - content.length;
      if (number > 0) built.push({ kind: "line", depth });
      if (content) built.push({ kind: "text", text: content });
    }
    const value = values[index] ?? [];
    if (typeof value === "string") built.push({ kind: "text", text: value });
    else if ("kind" in value) built.push(value);
    else for (const part of indented(value, depth)) built.push(part);
  }
  return built;
}

export function indented(inner: readonly Part[], depth: number): readonly Part[] {
  return inner.map((part) => (part.kind === "line" ? { ...part, depth: part.depth + depth } : part));
}

export function joined(rounds: readonly (readonly Part[])[], separator: readonly Part[]): Part[] {
  return rounds.flatMap((round, index) => (index === 0 ? round : [...separator, ...round]));
}

/** `()`, `a` or `(a, b)`. */
export function tupleOf(elements: readonly (readonly Part[])[]): readonly Part[] {
  return elements.length === 1 ? elements[0] : parts`(${joined(elements, parts`, `)})`;
}

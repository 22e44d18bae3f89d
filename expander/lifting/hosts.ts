// Writes declarations so that their variables are dropped exactly when a given scope's temporaries are.

import { FatalError, expanderMessages as messages, type Span } from "../../diagnostics/index.ts";
import type { If, LetStatement, Node } from "../../syntax/index.ts";
import { resultOf } from "../analysis/blocks.ts";
import { diverges } from "../analysis/divergence.ts";
import type { Facts } from "../analysis/facts.ts";
import { patternAccess } from "../analysis/operands.ts";
import { isPlace } from "../analysis/places.ts";
import { restOfBlock } from "../analysis/scopes.ts";
import { INITIALISER, scheduleOfInitialiser, takesWhole } from "../analysis/temporaries.ts";
import { bindingNames, redeclared, withoutMut } from "../evaluate/bindings.ts";
import { contentsOf, terminating } from "../evaluate/blocks.ts";
import {
  type Code,
  codeOf,
  type Form,
  joined,
  type Part,
  parts,
  RANKS,
  type Replacement,
  tupleOf,
} from "../render/code.ts";

export interface Host {
  /** An `extension` is a `let` that keeps them to the end of its block. The others are as in `Scope`. */
  readonly kind: "extension" | "expression" | "statement" | "let" | "macro" | "condition";
  readonly node: Node;
}

/** Where the declared names are in scope. */
export function reachOf({ kind, node }: Host, facts: Facts): Span {
  return kind === "extension" ? restOfBlock(node, facts.outline) : node;
}

/** Whether other sugar still needs the loop or `if` to stay one. */
export function isClaimed(node: Node, { outline, jumps }: Facts): boolean {
  const parent = outline.parent(node);
  const hasClauses = parent?.kind === "sugar" && parent.position === "clause";
  return hasClauses || jumps.to(node).some((jump) => jump.node.kind === "sugar");
}

function replacing(
  node: Node,
  form: Form,
  written: readonly Part[],
  rank: number = RANKS.declarations,
): Replacement {
  return { start: node.start, end: node.end, node, form, rank, parts: written };
}

function before(statement: Node, declarations: readonly Part[], { layout }: Facts): Replacement {
  const all = parts`${declarations}\n${codeOf(statement, "statements")}`;
  const inline = all.map((part): Part => (part.kind === "line" ? { kind: "text", text: " " } : part));
  return replacing(statement, "statements", layout.startsLine(statement.start) ? all : inline);
}

function around(node: Node, declarations: readonly Part[], facts: Facts): Replacement {
  const block = node.kind === "expressionStatement" ? node.expression : node;
  // A block that is a statement drops its value before the scope ends.
  const leavesValue =
    node.kind === "expressionStatement" && node.semicolon && block.kind === "block" && block.tail;
  const first = block.kind === "block" && !leavesValue ? (block.statements[0] ?? block.tail) : undefined;
  if (first) return before(first, declarations, facts);
  const parent = facts.outline.parent(node);
  const statement = node.kind === "macroCall" && parent?.kind === "expressionStatement" ? parent : node;
  if (statement.kind !== "expressionStatement")
    return replacing(node, "expr", parts`{\n\t${declarations}\n\t${codeOf(node, "expr")}\n}`);
  return replacing(
    statement,
    "statements",
    parts`{\n\t${declarations}\n\t${codeOf(statement, "statements")}\n}`,
  );
}

/** After a label, a loop or a block looks as if the label were its own, and rustc warns. */
function leavingWith(result: Node): Part[] {
  const value = codeOf(result, "expr");
  return ["loop", "block", "sugar"].includes(result.kind)
    ? parts`let result = ${value};\nbreak 'matched result;`
    : parts`break 'matched ${value};`;
}

/** The variables are dropped before the `else`, so the first branch has to leave their block by a label. */
function aroundIf(node: If, declarations: readonly Part[], facts: Facts): Replacement[] {
  const { condition, then, else: otherwise } = node;
  if (!otherwise) return [replacing(node, "expr", parts`{\n\t${declarations}\n\t${codeOf(node, "expr")}\n}`)];
  const contents = (block: Node): Part[] => {
    const code = block.kind === "block" ? contentsOf(codeOf(block, "block"), facts) : codeOf(block, "block");
    return code ? parts`\n\t${code}` : [];
  };
  const tail = resultOf(then, facts);
  const endsPlainly = !tail && !diverges(then, facts);
  const result = tail
    ? [replacing(tail, "statements", leavingWith(tail), RANKS.wrapper)]
    : endsPlainly
      ? terminating(then)
      : [];
  const exit = endsPlainly ? parts`\n\tbreak 'matched;` : [];
  const test = parts`if ${codeOf(condition, "expr")} {${contents(then)}${exit}\n}`;
  const whole = parts`'matched: {\n\t{\n\t\t${declarations}\n\t\t${test}\n\t}`.concat(
    contents(otherwise),
    parts`\n}`,
  );
  const parent = facts.outline.parent(node);
  return [
    replacing(
      node,
      "expr",
      parent?.kind === "if" && parent.else === node ? parts`{\n\t${whole}\n}` : whole,
      RANKS.rewrite,
    ),
    ...result,
  ];
}

function aroundLet(
  node: LetStatement,
  value: Node,
  declarations: readonly Part[],
  facts: Facts,
): Replacement {
  const { borrows } = patternAccess([node.pattern], facts.items);
  // The value is either gone or extended, so only the other temporaries have to be dropped first.
  const leavesNothing = borrows ? !isPlace(value) : takesWhole(node.pattern, value, facts) && !node.else;
  if (leavesNothing) return around(value, declarations, facts);
  const entries = scheduleOfInitialiser(value, node.pattern, INITIALISER, facts);
  if (entries.some((entry) => entry.kind === "temporary" && entry.extended && !entry.lifted)) {
    throw new FatalError(
      messages.cannotLift(value, "its `let` both extends a temporary and drops a part of its value"),
    );
  }
  const names = bindingNames(node.pattern, facts);
  const outer = redeclared(node.pattern, facts);
  const result = tupleOf(names.map((name) => [name]));
  const pattern = withoutMut(codeOf(node.pattern, "pat"), facts);
  const initialiser = codeOf(value, "expr");
  if (!node.else) {
    const inner = parts`let ${pattern}${node.type ? parts`: ${codeOf(node.type, "ty")}` : []} = ${initialiser};`;
    return replacing(
      node,
      "statements",
      parts`let ${outer} = {\n\t${declarations}\n\t${inner}\n\t${result}\n};`,
      RANKS.rewrite,
    );
  }
  const typed = node.type
    ? parts`::core::convert::identity::<${codeOf(node.type, "ty")}>(${initialiser})`
    : [initialiser];
  const test = parts`match ${typed} {\n\t${pattern} => Some(${result}),\n\t_ => None,\n}`;
  const otherwise = codeOf(node.else, "block");
  return replacing(
    node,
    "statements",
    parts`let Some(${outer}) = ({\n\t${declarations}\n\t${test}\n}) else ${otherwise};`,
    RANKS.rewrite,
  );
}

/** A `let … else` that fails drops what it extended before its `else` runs. */
function droppingFirst(otherwise: Node, variables: readonly Code[], facts: Facts): Replacement {
  // Unlike `drop(x)`, this draws no warning where the variable is `Copy`.
  const drops = variables.toReversed().map((variable) => parts`let _ = (${variable},);`);
  const contents = contentsOf(codeOf(otherwise, "block"), facts);
  return replacing(
    otherwise,
    "body",
    parts`{\n\t${joined(contents ? [...drops, [contents]] : drops, parts`\n`)}\n}`,
  );
}

export function declaring(
  { kind, node }: Host,
  each: readonly (readonly Part[])[],
  variables: readonly Code[],
  facts: Facts,
): Replacement[] {
  const declarations = joined(each, parts`\n`);
  if (kind === "extension") {
    if (facts.outline.parent(node)?.kind === "sugar")
      throw new FatalError(messages.cannotLift(node, "its `let` is not in a block"));
    const failure = node.kind === "let" && node.else ? [droppingFirst(node.else, variables, facts)] : [];
    return [before(node, declarations, facts), ...failure];
  }
  if (node.kind === "let" && node.value) return [aroundLet(node, node.value, declarations, facts)];
  if (kind === "condition" && node.kind === "if") return aroundIf(node, declarations, facts);
  if (kind === "condition" && node.kind === "while") {
    const round = parts`if ${codeOf(node.condition, "expr")} ${codeOf(node.body, "block")} else {\n\tbreak;\n}`;
    return [replacing(node, "expr", parts`loop {\n\t${declarations}\n\t${round}\n}`, RANKS.rewrite)];
  }
  return [around(node, declarations, facts)];
}

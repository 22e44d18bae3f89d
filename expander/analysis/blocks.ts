// Questions about blocks and the statements in them.
import type { Block, Node } from "../../syntax/index.ts";
import { diverges } from "./divergence.ts";
import type { Facts } from "./facts.ts";
import { catcherOf, isCoreLoop } from "./jumps.ts";
import type { Outline } from "./outline.ts";
import { macroName, STANDARD_MACROS } from "./standard-macros.ts";

const UNIT_MACRO = /^(e?print(ln)?|(debug_)?assert(_eq|_ne)?)$/;

/** Whether its value is certainly `()`. */
function isUnit(node: Node | undefined): boolean {
  switch (node?.kind) {
    case "assignment":
    case "compoundAssignment":
    case "for":
    case "while":
      return true;
    case "macroCall":
      return UNIT_MACRO.test(macroName(node));
    case "if":
      return !node.else || isUnit(node.else) || isUnit(node.then);
    case "block":
      return !node.label && isUnit(node.tail);
    default:
      return false;
  }
}

/** The block's final expression, if it may have a value other than `()`. */
export function resultOf({ tail }: Block, facts: Facts): Node | undefined {
  return isUnit(tail) || diverges(tail, facts) ? undefined : tail;
}

/** The construct around a node. The braceless block that stands for body sugar is none. */
export function ownerOf(node: Node, outline: Outline): Node | undefined {
  return outline.enclosing(node, (ancestor) => ancestor.kind !== "block" || !ancestor.bare);
}

/** The statement or final expression that holds the node. The body of a closure is in none outside it. */
export function statementOf(node: Node, outline: Outline): Node | undefined {
  for (const [parent, child] of outline.ancestry(node)) {
    if (parent.kind === "closure") break;
    if (parent.kind === "block" && !parent.bare) return child;
  }
  return undefined;
}

/** Whether the node may be evaluated again before its statement ends, as in the condition of a `while`. */
export function repeats(node: Node, { outline, jumps }: Facts): boolean {
  const statement = statementOf(node, outline);
  for (const [parent, child] of outline.ancestry(node)) {
    if (child === statement) break;
    if (parent.kind === "while" && child === parent.condition) return true;
    if (catcherOf(outline, jumps.catchesOf, [parent, child], "continue") === parent) return true;
  }
  return false;
}

/** Whether the block is what a loop, in plain Rust or in sugar, runs in each round. */
export function isLoopBody(block: Node, { outline, jumps }: Facts): boolean {
  const parent = block.kind === "block" ? outline.parent(block) : undefined;
  return parent !== undefined && catcherOf(outline, jumps.catchesOf, [parent, block], "continue") === parent;
}

/** Whether `parent` has no variable, item or temporary of its own alive while `child` runs. */
function addsNothing(parent: Node, child: Node, { layout }: Facts): boolean {
  const isHarmless = (statement: Node): boolean => {
    if (statement.kind !== "expressionStatement")
      return statement.kind === "let" && statement.start > child.start;
    return statement.expression.kind !== "macroCall" || STANDARD_MACROS.has(macroName(statement.expression));
  };
  if (parent.kind === "block")
    return !parent.label && !parent.modifier && parent.statements.every(isHarmless);
  if (parent.kind === "if") return child !== parent.condition && !layout.hasToken(parent.condition, "let");
  return parent.kind === "expressionStatement";
}

/** Whether nothing is in scope at `inner`, or waits to be dropped, that is not so at the start of `block`. */
export function isAtSameScope(inner: Node, block: Node, facts: Facts): boolean {
  for (const [parent, child] of facts.outline.ancestry(inner)) {
    if (!addsNothing(parent, child, facts)) break;
    if (parent === block) return true;
  }
  return false;
}

/** Whether it is an `if`, or would end in one if the bodies that hold nothing else lost their braces. */
export function endsInIf(node: Node | undefined): boolean {
  if (node?.kind === "block") return node.statements.length === 0 && endsInIf(node.tail);
  return node !== undefined && (node.kind === "if" || (isCoreLoop(node) && endsInIf(node.body)));
}

/** Whether an `if` without braces round its first branch ends where the node does, and could take its `else`. */
export function endsOpenIf(node: Node, outline: Outline): boolean {
  for (const [parent] of outline.ancestry(node)) {
    if (parent.kind === "if" && parent.then.bare && parent.then.end === node.end) return true;
    if (parent.end !== node.end) break;
  }
  return false;
}

// Helpers about statements, blocks and the jumps that leave them.

import { type Block, isBlockLike, type Node } from "../../syntax/index.ts";
import {
  endsInIf,
  endsOpenIf,
  isAtSameScope,
  isLoopBody,
  repeats,
  resultOf,
  statementOf,
} from "../analysis/blocks.ts";
import { diverges } from "../analysis/divergence.ts";
import type { Facts } from "../analysis/facts.ts";
import { withoutClauses } from "../analysis/jumps.ts";
import { ORDINARY, scheduleOfValue } from "../analysis/temporaries.ts";
import {
  type Category,
  type Code,
  codeAt,
  codeOf,
  nameFor,
  parts,
  RANKS,
  type Replacement,
} from "../render/code.ts";
import { type Context, type Helper, helper } from "./context.ts";
import { asCode, asNode, asNodes, asWord, Postponed, type Value, WrongValue } from "./values.ts";

function asBlock(value: Value): Block {
  const node = asNode(value);
  if (node.kind !== "block") throw new WrongValue("a block");
  if (node.tail?.kind === "sugar" && node.bare) throw new Postponed();
  return node;
}

/** What stands between the braces that end the code. */
export function contentsOf(
  code: Code,
  { layout }: Facts,
  category: Category = "statements",
): Code | undefined {
  const { node, start, end } = code;
  if (node?.kind === "block" && asBlock(code).bare) return codeAt(node, "statements");
  let brace = layout.tokenFrom(start);
  while (brace && brace.text !== "{") brace = layout.tokenFrom(brace.end);
  if (!brace || brace.end >= end) throw new WrongValue("code in braces");
  const span = layout.trimmed({ start: brace.end, end: end - 1 });
  const anchor = Math.min(layout.tokenFrom(span.start)?.start ?? span.start, span.end);
  return span.start < span.end ? { ...codeAt(span, category), anchor } : undefined;
}

/** Makes a statement of the block's final expression, so that more can follow it. */
export function terminating({ tail, bare }: Block): Replacement[] {
  if (!tail || bare || (isBlockLike(tail) && tail.kind !== "sugar")) return [];
  return [
    {
      start: tail.start,
      end: tail.end,
      node: tail,
      form: "statements",
      rank: RANKS.wrapper,
      parts: parts`${codeOf(tail, "expr")};`,
    },
  ];
}

function statements({ facts, replacements }: Context, value: Value): Value {
  replacements.push(...terminating(asBlock(value)));
  return contentsOf(asCode(value), facts);
}

/** A block that only holds an expression gives that, unless its braces end a temporary or keep a comment. */
function unbraced(value: Value, facts: Facts): Value {
  const block = asBlock(value);
  if (!block.tail || block.statements.length > 0 || facts.layout.commentsIn(block).length > 0) return value;
  return scheduleOfValue(block.tail, ORDINARY, facts).length > 0 ? value : codeOf(block.tail, "expr");
}

/** The `else` at the end of `chained`, if an `if` around it could own that too. */
function danglingElse(chained: Node, { layout, outline }: Facts): Value {
  const last = chained.kind === "if" ? chained.else : outline.children(chained).at(-1);
  const keyword = last && layout.tokenBefore(last.start);
  return keyword?.text === "else" && keyword.start > chained.start && endsOpenIf(chained, outline)
    ? codeAt(keyword, "tokens")
    : undefined;
}

function label({ facts, unlabelled }: Context, value: Value): Value {
  const target = withoutClauses(asNode(value));
  const written = facts.jumps.labelOf(target);
  if (!written) unlabelled.push(target);
  return written ? codeAt(written, "label") : nameFor(target, "'label");
}

export const BLOCK_HELPERS: Readonly<Record<string, Helper>> = {
  inside: helper(1, 2, ({ facts }, value, category) =>
    contentsOf(asCode(value), facts, category === "arm" ? "arm" : undefined),
  ),
  statements: helper(1, 1, statements),
  result: helper(1, 1, ({ facts }, value) => {
    const result = resultOf(asBlock(value), facts);
    return result && codeOf(result, "expr");
  }),
  statement: helper(1, 1, ({ facts }, value) => {
    const statement = statementOf(asNode(value), facts.outline);
    return statement && codeOf(statement, "stmt");
  }),
  repeats: helper(1, 1, ({ facts }, value) => repeats(asNode(value), facts)),
  same_scope: helper(2, 2, ({ facts }, inner, block) => isAtSameScope(asNode(inner), asNode(block), facts)),
  unbraced: helper(1, 1, ({ facts }, value) => unbraced(value, facts)),
  ends_in_if: helper(1, 1, (_, value) => endsInIf(asNode(value))),
  diverges: helper(1, 1, ({ facts }, value) => asNodes(value).every((node) => diverges(node, facts))),
  is_loop_body: helper(1, 1, ({ facts }, value) => isLoopBody(asNode(value), facts)),
  jumps: helper(2, 2, ({ facts }, target, name) =>
    facts.jumps
      .to(withoutClauses(asNode(target)))
      .filter((jump) => jump.name === asWord(name))
      .map(({ node }) => codeOf(node, "expr")),
  ),
  label: helper(1, 1, label),
  dangling_else: helper(1, 1, ({ facts }, value) => danglingElse(asNode(value), facts)),
};

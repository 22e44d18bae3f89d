// Puts a temporary in a variable that is declared elsewhere, without changing when it is evaluated.
//
//     make().len()     { temp = make(); temp.len() }
//     a == make()      a == *{ temp = make(); &temp }
import type { Span } from "../../diagnostics/index.ts";
import type { Node } from "../../syntax/index.ts";
import type { Facts } from "../analysis/facts.ts";
import type { Mention } from "../analysis/locals.ts";
import type { Mutability } from "../analysis/operands.ts";
import { ORDINARY, scheduleOfValue, type Temporary } from "../analysis/temporaries.ts";
import {
  type Code,
  codeAt,
  codeOf,
  edited,
  nameFor,
  type Part,
  parts,
  RANKS,
  type Replacement,
} from "../render/code.ts";
import { spanOf } from "../spans.ts";

export function declarationOf(name: Code, mutable: Mutability, type?: Node): Part[] {
  const allowance = mutable === "maybe" ? parts`#[allow(unused_mut)]\n` : [];
  const annotation = type ? parts`: ${codeOf(type, "ty")}` : [];
  return parts`${allowance}let ${mutable === "no" ? "" : "mut "}${name}${annotation};`;
}

/** `stored` holds every temporary that gets a variable. A block would cut the lives of the others short. */
export function storing(
  { node, consumer = node, late, mutable }: Temporary,
  name: string,
  stored: ReadonlySet<Node>,
  facts: Facts,
): Replacement {
  const isAlone = scheduleOfValue(consumer, ORDINARY, facts).every(
    (entry) => stored.has(entry.node) || entry.node === node,
  );
  const rest = edited(codeOf(consumer, "expr"), [[node, [name]]]);
  const use = late ? parts`&${mutable === "no" ? "" : "mut "}${{ ...rest, node: undefined }}` : [rest];
  const assignment = parts`${nameFor(node, name)} = ${codeOf(node, "expr")}`;
  const block = facts.layout.isMultiline(consumer)
    ? parts`{\n\t${assignment};\n\t${use}\n}`
    : parts`{ ${assignment}; ${use} }`;
  const sequence = isAlone ? block : parts`(${assignment}, ${use}).1`;
  const written = late ? parts`*${sequence}` : sequence;
  return {
    start: consumer.start,
    end: consumer.end,
    node: consumer,
    form: "expr",
    rank: consumer === node ? RANKS.wrapper : RANKS.rewrite,
    parts: written,
  };
}

/** The same for the value that a `let` matches, which can be assigned just before it. */
export function storingBefore(matcher: Node, node: Node, name: string): Replacement {
  const assignment = parts`${nameFor(node, name)} = ${codeOf(node, "expr")};`;
  const isCondition = matcher.kind === "letCondition";
  const rest = edited(codeOf(matcher, isCondition ? "expr" : "statements"), [[node, [name]]]);
  const written = isCondition ? parts`{ ${assignment} true } && ${rest}` : parts`${assignment}\n${rest}`;
  return {
    ...spanOf(matcher),
    form: isCondition ? "text" : "statements",
    rank: RANKS.wrapper,
    parts: written,
  };
}

export function textEdit({ start, end }: Span, written: readonly Part[]): Replacement {
  return { start, end, form: "text", rank: RANKS.use, parts: written };
}

/** Makes the mentions of a variable mean `place` instead, which may be a name or a field of one. */
export function redirecting(mentions: readonly Mention[], place: string, { layout }: Facts): Replacement[] {
  const isName = !place.includes(".");
  const named = new Set<Node>();
  return mentions.flatMap((mention) => {
    const { name, start, end, shorthand, formattedBy } = mention;
    if (formattedBy && !isName) {
      if (named.has(formattedBy)) return [];
      named.add(formattedBy);
      const closer = layout.tokenFrom(formattedBy.tokens.at(-1)?.end ?? end) ?? mention;
      const comma = formattedBy.tokens.at(-1)?.text === "," ? "" : ",";
      return [textEdit(closer, parts`${comma} ${name} = ${place}${codeAt(closer, "tokens")}`)];
    }
    if (shorthand === undefined) return [textEdit(mention, [nameFor(mention, place)])];
    const modifiers = shorthand < start ? [codeAt({ start: shorthand, end: start }, "tokens")] : [];
    return [
      textEdit(
        { start: shorthand, end },
        parts`${layout.text(mention)}: ${modifiers}${nameFor(mention, place)}`,
      ),
    ];
  });
}

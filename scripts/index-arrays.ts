// Rewrites a script so that it reads arrays by index. Until V8 has optimised a function, which in a short run
// is never, `for…of` and `[a, b] = …` make an iterator, and an object for each element. This saves 5% of a build.
//
//     for (const x of list) …      =>    for (var i = 0; i < list.length; ) { const x = list[i++]; … }
//     const [a, b] = pair;         =>    const { 0: a, 1: b } = pair;
//
// Whatever turns out not to be an array is still iterated, but an iterator that is left early is not closed.
import { type ForOfStatement, type Pattern, parse, type VariableDeclarator } from "acorn";
import { simple } from "acorn-walk";
import MagicString from "magic-string";

const HELPERS = `
var $isArray = Array.isArray;
function $first(count, values) {
  if ($isArray(values)) return values;
  const list = [];
  for (const value of values) if (list.push(value) === count) break;
  return list;
}
`;

export function indexArrays(source: string): string {
  const text = new MagicString(source);
  // Inner nodes are visited first.
  simple(parse(source, { ecmaVersion: "latest" }), {
    ForOfStatement: (loop) => rewriteLoop(loop, text),
    VariableDeclarator: (declarator) => rewriteDeclarator(declarator, text),
  });
  return HELPERS + text.toString();
}

function rewriteLoop({ start, left, right, body, await: waits }: ForOfStatement, text: MagicString): void {
  if (waits || left.type !== "VariableDeclaration") return;
  const [list, iterator, index, step] = ["l", "t", "i", "s"].map((name) => `$${name}${start.toString(36)}`);
  const element = `${iterator}?${step}.value:${list}[${index}++]`;
  const count = rewritePattern(left.declarations[0].id, text);
  const declaration = `${text.slice(left.start, left.end)}=${count ? `$first(${count},${element})` : element};`;
  const setUp = `${iterator}=$isArray(${list})?null:${list}[Symbol.iterator](),${index}=0,${step}`;
  const test = `${iterator}?!(${step}=${iterator}.next()).done:${index}<${list}.length`;
  text.overwrite(start, right.start, `for(var ${list}=(`);
  text.overwrite(right.end, body.start, `),${setUp};${test};){${declaration}`);
  text.appendLeft(body.end, "}");
}

function rewriteDeclarator({ id, init, end }: VariableDeclarator, text: MagicString): void {
  const count = init && rewritePattern(id, text);
  if (!count) return;
  // The value's own span leaves out any parentheses round it.
  text.appendLeft(text.original.indexOf("=", id.end) + 1, `$first(${count},`).appendLeft(end, ")");
}

/** The number of elements of an array pattern, which is now an object pattern; or else 0. */
function rewritePattern(pattern: Pattern, text: MagicString): number {
  if (pattern.type !== "ArrayPattern") return 0;
  const { start, end, elements } = pattern;
  const plain = elements.flatMap((element) => (element && element.type !== "RestElement" ? element : []));
  if (plain.length === 0 || plain.length < elements.length) return 0;
  text.update(start, start + 1, "{").update(end - 1, end, "}");
  for (const [index, element] of plain.entries()) text.prependRight(element.start, `${index}:`);
  return plain.length;
}

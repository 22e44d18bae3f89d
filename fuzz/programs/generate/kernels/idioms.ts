/** Statements that some pass looks for, and that chance would seldom write. */
import { type Code, code, joined } from "../../code.ts";
import { derivedIndex, disguised, fitted, shifted } from "../indices.ts";
import { findMutablePlace } from "../places.ts";
import type { Choice } from "../random.ts";
import { afford, freshName, inner, operand, repeated, type Scope, withIndices } from "../scope.ts";
import { intType, maximumOf, U8 } from "../types.ts";
import { integerText, randomInteger } from "../values.ts";
import { findSequence, findView } from "./views.ts";

/** Neighbouring elements, whose checks can be merged. */
function stencil(scope: Scope): Code | undefined {
  const { random } = scope.world;
  const view = findSequence(scope, false, ({ element }) => element.kind === "int");
  const target = findMutablePlace(scope, ({ kind }) => kind === "int");
  const [index, span] = [derivedIndex(scope), random.between(1, 3)];
  const first = view && index && fitted(scope, index, view.type.length - span);
  if (!first || !target) return undefined;
  const elements = Array.from(
    { length: span + 1 },
    (_, step) => code`${view.code}[${shifted(first, step).text}]`,
  );
  return code`${target.code} = (${joined(elements, random.pick([" ^ ", " ^\n"]))}) as ${target.type.name};`;
}

/** A step of a checksum, which tests the bit that it shifts out; or a rotation by hand. */
function shifting(scope: Scope): Code | undefined {
  const { random } = scope.world;
  const place = findMutablePlace(scope, ({ kind }) => kind === "int");
  if (place?.type.kind !== "int") return undefined;
  const { type } = place;
  const [poly, amount] = [integerText(randomInteger(random, type), type), random.between(1, type.bits - 1)];
  const top = type.signed ? "x < 0" : `x & ${maximumOf(type) / 2n + 1n} != 0`;
  const value = random.pick([
    `if ${top} { (x << 1) ^ ${poly} } else { x << 1 }`,
    `if x & 1 == 0 { x >> 1 } else { (x >> 1) ^ ${poly} }`,
    `(x << ${amount}) | (x >> ${type.bits - amount})`,
  ]);
  return code`${place.code} = { let x = ${place.code}; ${value} };`;
}

/** A signed number that is an index only between two tests. */
function clipping(outer: Scope): Code {
  const { random } = outer.world;
  const [name, type] = [freshName(outer, "j"), intType(random.pick([16, 16, 32]), true)];
  const limit = findSequence(outer, false)?.type.length ?? 8;
  const half = limit >> 1;
  const under = (text: string, high: number): Code => inner(withIndices(outer, { text, low: 0, high })).code;
  const inside = (): Code => under(`(${name} as usize)`, limit - 1);
  const tests = random.choose<Code>([
    [2, () => code`if ${name} >= 0 && ${name} < ${limit} {\n${inside()}\n}`],
    [
      2,
      () =>
        code`if ${name} < 0 { absorb(1); } else if ${name} >= ${limit} { absorb(2); } else {\n${inside()}\n}`,
    ],
    [1, () => code`if ${name}.abs() <= ${half} {\n${under(`((${name} + ${half}) as usize)`, 2 * half)}\n}`],
  ]);
  return code`let ${name} = ${operand(outer, U8)} as ${type.name} % ${limit + 9} - ${random.pick([1, 4, half])};\n${tests}`;
}

/** A loop that goes on while what it reads is equal or in a range, and so is expected to end soon. */
function scanning(scope: Scope): Code | undefined {
  const { random } = scope.world;
  const view = findSequence(scope, false, ({ element }) => element.kind === "int");
  const other = view && findView(scope, false, view.type);
  if (!other || !afford(scope, other.type.length)) return undefined;
  const name = freshName(scope, "i");
  const [item, limit] = [code`${view.code}[${name}]`, disguised(scope, view.type.length).text];
  const test = random.pick([code`${item} == ${other.code}[${name}]`, code`${item} >= 1 && ${item} <= 120`]);
  return code`let mut ${name} = ${random.below(2)}usize;
    while ${name} < ${limit} && ${test} { ${name} += 1; }
    absorb(${name} as u16);`;
}

/** A hot loop whose first or last turn is special, as at the edges of a grid. */
function neighbours(outer: Scope): Code | undefined {
  const { random } = outer.world;
  const length = findSequence(outer, false, (type) => type.length >= 16)?.type.length;
  const scope = length ? repeated(outer, 2 * length) : undefined;
  if (!length || !scope) return undefined;
  const [i, j, last] = [freshName(scope, "i"), freshName(scope, "j"), length - 1];
  const neighbour = random.pick([
    `if ${i} == 0 { ${last} } else { ${i} - 1 }`,
    `if ${i} > 0 && ${i} < ${last} { ${i} + 1 } else { 2 }`,
    `if ${i} + 1 < ${length} { ${i} + 1 } else { 0 }`,
    `(${i} + ${random.pick([1, last])}) % ${length}`,
  ]);
  const indices = [i, j].map((text) => ({ text, low: 0, high: last }));
  return code`for _ in 0..black_box(2) {
    for ${i} in 0..${length}usize {
      let ${j}: usize = ${neighbour};
      absorb(${j} as u16);
      ${inner(withIndices({ ...scope, blockDepth: 1 }, ...indices)).code}
    }
  }`;
}

export function idioms(scope: Scope): Choice<Code>[] {
  return [
    [8, () => stencil(scope)],
    [3, () => shifting(scope)],
    [4, () => scanning(scope)],
    [scope.blockDepth > 0 ? 8 : 0, () => neighbours(scope)],
    [scope.blockDepth > 0 ? 3 : 0, () => clipping(scope)],
  ];
}

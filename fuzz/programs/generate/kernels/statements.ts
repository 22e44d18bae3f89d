import { type Code, code, lines, removable } from "../../code.ts";
import { conditional } from "../conditional.ts";
import { derivedIndex, disguised, someIndex } from "../indices.ts";
import { ARITHMETIC } from "../integers.ts";
import { findMutablePlace, findPlace, isSized } from "../places.ts";
import type { Choice } from "../random.ts";
import {
  afford,
  freshName,
  type Index,
  inner,
  operand,
  type Scope,
  type Step,
  withIndices,
} from "../scope.ts";
import { binding, exchange, sequence } from "../statements.ts";
import { BOOL, bulkOf, type Type, U8, U16 } from "../types.ts";
import { digest } from "../values.ts";
import { aliasingBlocks } from "./aliases.ts";
import { bulkStatement } from "./bulk.ts";
import { countedLoops } from "./counted-loops.ts";
import { arithmetic } from "./expressions.ts";
import { outlined } from "./functions.ts";
import { idioms } from "./idioms.ts";
import { iteratorLoop } from "./iterator-loops.ts";
import { traffic } from "./traffic.ts";
import { findSequence } from "./views.ts";

const SMALL_BULK = 16;

const isSmall = (type: Type): boolean => isSized(type) && bulkOf(type) <= SMALL_BULK;

function assignment(scope: Scope): Code | undefined {
  const { random, overflowChecks } = scope.world;
  const place = findMutablePlace(scope, random.percent(90) ? isSmall : isSized);
  if (!place || !afford(scope, bulkOf(place.type) >> 2)) return undefined;
  const value = operand({ ...scope, depth: random.pick([1, 2, 3, 3]) }, place.type);
  if (place.type.kind !== "int" || random.percent(45)) return code`${place.code} = ${value};`;
  const [operator, amount] = random.percent(15)
    ? [random.pick(["+", "-"]), "1"]
    : [random.pick(ARITHMETIC), value];
  return overflowChecks
    ? code`${place.code} = ${arithmetic(scope, place.code, operator, amount)};`
    : code`${place.code} ${operator}= ${amount};`;
}

/** An index that is computed once, perhaps from the data. */
function namedIndex(scope: Scope): Step {
  const { random } = scope.world;
  const text = freshName(scope, "j");
  const named = (value: Code, low: number, high: number): Step => ({
    code: code`let ${text} = ${value};`,
    scope: withIndices(scope, { text, low, high }),
  });
  const derived = random.percent(50) ? derivedIndex(scope) : undefined;
  if (derived) return named(derived.text, derived.low, derived.high);
  const mask = random.pick([3, 7, 31, 255, 255, 511]);
  return named(code`(${operand(scope, mask > 255 ? U16 : U8)} & ${mask}) as usize`, 0, mask);
}

function cursorBlock(outer: Scope): Code {
  const { random } = outer.world;
  const text = freshName(outer, "k");
  const stride = random.pick([1, 1, 1, 2, 3]);
  const stepsLeft = findSequence(outer, false)?.type.length ?? 8;
  const [high, isRising] = [stepsLeft * stride, random.percent(75)];
  const cursor = { step: `${text} ${isRising ? "+" : "-"}= ${stride};`, weight: outer.weight, stepsLeft };
  const scope = { ...withIndices(outer, { text, low: 0, high }), cursors: [...outer.cursors, cursor] };
  return code`let mut ${text} = ${disguised(outer, isRising ? 0 : high).text};\n${inner(scope).code}\nabsorb(${text} as u16);`;
}

function stepCursor({ world, cursors, weight }: Scope): Code | undefined {
  const cursor = world.random.pickAny(cursors.filter((each) => weight / each.weight <= each.stepsLeft));
  if (cursor) cursor.stepsLeft -= weight / cursor.weight;
  return cursor?.step;
}

/** A test that alone keeps the accesses under it in bounds. */
function guard(outer: Scope): Code | undefined {
  const { random } = outer.world;
  const [index, other] = [derivedIndex({ ...outer, variables: [] }), someIndex(outer)];
  if (!index || !other || index.low === index.high) return undefined;
  const under = (refined: Index): Code =>
    inner(withIndices({ ...outer, cursors: [] }, refined, refined)).code;
  if (index.high > other.low && random.percent(25)) {
    const gap = { text: `(${index.text} - ${other.text})`, low: 0, high: index.high - other.low };
    return code`if ${index.text} >= ${other.text} {\n${under(gap)}\n}`;
  }
  const wanted = random.pick([index.low + 1, index.high, findSequence(outer, false)?.type.length ?? 256]);
  const limit = Math.max(index.low + 1, Math.min(index.high, wanted));
  const otherwise = random.percent(40) ? under({ ...index, low: limit }) : "";
  return code`if ${index.text} < ${disguised(outer, limit).text} {\n${under({ ...index, high: limit - 1 })}\n} else {\n${otherwise}\n}`;
}

function branching(scope: Scope): Choice<Code>[] {
  const { random } = scope.world;
  const dispatch = (): Code => {
    const arms = random.several(2, 6, (value) =>
      removable(code`${value} => {\n${kernelStatements({ ...scope, blockDepth: 0 }, 1).code}\n}`),
    );
    return code`match ${operand(scope, U8)} & 7 {\n${lines(arms)}\n_ => {}\n}`;
  };
  return [
    [8, () => conditional(scope, 40)],
    [2, dispatch],
    [4, () => guard(scope)],
  ];
}

function flatChoices(scope: Scope): Choice<Code>[] {
  const { random } = scope.world;
  const leaving = (): Code | undefined => {
    const exit = random.pickAny(scope.exits);
    const test = random.percent(30) ? operand(scope, BOOL) : code`${operand(scope, U8)} & 31 == 5`;
    return exit && code`if ${test} { ${exit}; }`;
  };
  const observe = (): Code | undefined => {
    const place = findPlace(scope, isSmall);
    const sink = scope.weight < 20 && random.percent(30) ? "show" : "absorb";
    return place && code`${sink}({ let x = ${place.code}; ${digest("x", place.type)} });`;
  };
  return [
    [50, () => assignment(scope)],
    [30, () => stepCursor(scope)],
    [5, leaving],
    [5, observe],
    [2, () => exchange(scope)],
    [8, () => bulkStatement(scope)],
    ...idioms(scope),
  ];
}

function statement(scope: Scope): Step {
  const { random } = scope.world;
  const scaled = (factor: number, choices: readonly Choice<Code>[]): Choice<Step>[] =>
    choices.map(([weight, write]) => [
      weight * factor,
      () => {
        const written = write();
        return written === undefined ? undefined : { code: written, scope };
      },
    ]);
  const nesting: Choice<Code>[] = [
    ...countedLoops(scope),
    [14, () => iteratorLoop(scope)],
    [14, () => outlined(scope)],
    [5, () => cursorBlock(scope)],
    [8, () => traffic(scope)],
    ...aliasingBlocks(scope),
  ];
  // Outside any loop, what leads to one is the most wanted.
  const eagerness = scope.weight < 4 ? 12 : scope.weight < 40 ? 2 : 1;
  return random.choose<Step>([
    [15, () => binding(scope, findPlace(scope, isSmall)?.type ?? U8)],
    [15, () => namedIndex(scope)],
    ...scaled(4, flatChoices(scope)),
    ...(scope.blockDepth > 0 ? [...scaled(4, branching(scope)), ...scaled(eagerness, nesting)] : []),
  ]);
}

export function kernelStatements(scope: Scope, count: number): Step {
  const extra = scope.weight >= 4 && scope.world.random.percent(30) ? 1 : 0;
  return sequence(scope, new Array(count + extra).fill(statement));
}

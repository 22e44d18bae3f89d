/** Loops over numbers, in the many ways that people write them. */
import { type Code, code } from "../../code.ts";
import { disguised, exactly, shifted, someIndex } from "../indices.ts";
import type { Choice, Random } from "../random.ts";
import { freshName, type Index, inner, operand, repeated, type Scope, withIndices } from "../scope.ts";
import { BOOL, type IntType, intType, maximumOf, U8, U16 } from "../types.ts";
import { findSequence, lengthWithin } from "./views.ts";

const COUNTER_TYPES = [
  U8,
  U8,
  U16,
  intType(8, true),
  intType(16, true),
  intType(32, true),
  intType(32, false),
];

/** The half-open range of a loop. Either end may move with an outer loop. */
interface Extent {
  readonly start: Index;
  readonly end: Index;
  readonly rounds: number;
}

interface Counter {
  readonly name: string;
  readonly typeName: string;
  readonly start: string;
  readonly end: string;
  readonly indices: readonly Index[];
}

/** The body of a loop, with its label. Without `mayContinue`, the loop has a step to make at the end. */
export function loopBody(
  outer: Scope,
  rounds: number,
  mayContinue: boolean,
  write: (label: string, body: Code) => Code,
): Code | undefined {
  const scope = repeated(outer, rounds);
  if (!scope) return undefined;
  const label = freshName(scope, "'l");
  const exits = [...scope.exits, `break ${label}`, ...(mayContinue ? [`continue ${label}`] : [])];
  return write(`${label}:`, inner({ ...scope, exits }).code);
}

function randomExtent(scope: Scope): Extent {
  const { random } = scope.world;
  const total = findSequence(scope, false)?.type.length ?? 8;
  const limit = random.percent(30) ? random.pick([2, 3, 4, 5, 8, 10, 16]) : lengthWithin(scope, total);
  const outer = (): Index | undefined => {
    const index = someIndex(scope);
    return index && shifted(index, random.below(2));
  };
  const start = random.choose<Index>([
    [12, () => exactly(0)],
    [4, () => disguised(scope, random.pick([0, 1, 1, 2, limit, random.below(limit)]))],
    [3, outer],
  ]);
  const end = (random.percent(15) ? outer() : undefined) ?? disguised(scope, limit);
  return { start, end, rounds: Math.max(1, end.high - start.low) };
}

/** It has room for a step past either end. */
function randomCounter(scope: Scope, { start, end, rounds }: Extent, step: number): Counter {
  const { random } = scope.world;
  const name = freshName(scope, "i");
  const [low, high] = [start.low, start.low + rounds - 1];
  const fits = (type: IntType): boolean => Math.max(start.high, end.high) + step - 1 <= maximumOf(type);
  const type = random.percent(40) ? random.pickAny(COUNTER_TYPES.filter(fits)) : undefined;
  if (!type)
    return {
      name,
      typeName: "usize",
      start: start.text,
      end: end.text,
      indices: [{ text: name, low, high }],
    };
  const bias = type.signed ? random.pick([0, 1, rounds >> 1]) : 0;
  const converted = ({ text }: Index): string => `(${text} as ${type.name}${bias ? ` - ${bias}` : ""})`;
  const wrapped = {
    text: `((${name} as u8).wrapping_add(${random.below(256)}) as usize)`,
    low: 0,
    high: 255,
  };
  return {
    name,
    typeName: type.name,
    start: converted(start),
    end: converted(end),
    indices: [
      ...(random.percent(20) ? [wrapped] : []),
      { text: `((${name}${bias ? ` + ${bias}` : ""}) as usize)`, low, high },
    ],
  };
}

/** What comes before the braces of a loop, and the statements that start and end each turn. */
interface Shape {
  readonly start?: string;
  readonly head: string;
  readonly first?: string;
  readonly last?: string;
}

function randomShape(random: Random, extent: Extent, { name, start, end }: Counter, step: number): Shape {
  const over = (range: string): Shape => ({ head: `for ${name} in ${range}` });
  const stepping = step > 1 ? `.step_by(${step})` : "";
  const mayBeUnequal = step === 1 && extent.start.high <= extent.end.low && random.percent(30);
  return random.choose<Shape>([
    [10, () => over(`(${start}..${end})${stepping}`)],
    [3, () => over(`(${start}..${end})${random.pick([`.rev()${stepping}`, `${stepping}.rev()`])}`)],
    [
      extent.end.low > 0 ? 3 : 0,
      () => over(`(${start}..=${end} - 1)${random.pick(["", ".rev()"])}${stepping}`),
    ],
    [
      6,
      () => ({
        start,
        head: `while ${name} ${mayBeUnequal ? "!=" : "<"} ${end}`,
        last: `${name} += ${step};`,
      }),
    ],
    [3, () => ({ start: end, head: `while ${name} > ${start}`, first: `${name} -= 1;` })],
    [
      extent.start.high < extent.end.low ? 2 : 0,
      () => ({ start: `${end} - 1`, head: "loop", last: `if ${name} == ${start} { break; }\n${name} -= 1;` }),
    ],
  ]);
}

function countedLoop(outer: Scope): Code | undefined {
  const { random } = outer.world;
  const extent = randomExtent(outer);
  const step = random.pick([1, 1, 1, 1, 1, 2, 3, 8]);
  const counter = randomCounter(outer, extent, step);
  const { start, head, first = "", last = "" } = randomShape(random, extent, counter, step);
  const declaration = start ? `let mut ${counter.name}: ${counter.typeName} = ${start};` : "";
  // An end that is a cursor must stay where it is.
  const cursors = [extent.start, extent.end].some(({ low, high }) => low < high) ? [] : outer.cursors;
  return loopBody(
    withIndices({ ...outer, cursors }, ...counter.indices),
    extent.rounds,
    last === "",
    (label, body) => code`${declaration}\n${label} ${head} {\n${first}\n${body}\n${last}\n}`,
  );
}

/** Two indices that approach each other, or that take turns, as in a partition or a merge. Both are seen afterwards. */
function twoIndices(outer: Scope): Code | undefined {
  const { random } = outer.world;
  const length = lengthWithin(outer, findSequence(outer, false)?.type.length ?? 8);
  const [first, second] = [freshName(outer, "i"), freshName(outer, "i")];
  const scope = withIndices(outer, ...[first, second].map((text) => ({ text, low: 0, high: length - 1 })));
  const [last, end] = [disguised(outer, length - 1).text, disguised(outer, length).text];
  const [start, test, step] = random.pick([
    [last, `${first} < ${second}`, `${second} -= 1;`],
    ["0usize", `${first} < ${end} && ${second} < ${end}`, `${second} += 1;`],
  ]);
  const steps = random.percent(50)
    ? `${first} += 1;\n${step}`
    : code`if ${operand(scope, BOOL)} { ${first} += 1; } else { ${step} }`;
  return loopBody(
    scope,
    2 * length,
    false,
    (label, body) => code`let (mut ${first}, mut ${second}) = (0usize, ${start});
      ${label} while ${test} {\n${body}\n${steps}\n}
      absorb(${random.pick([first, second])} as u16);`,
  );
}

/** Stops at what the data says, or steps by an amount that varies. */
function irregularLoop(outer: Scope): Code | undefined {
  const { random } = outer.world;
  const length = lengthWithin(outer, findSequence(outer, false)?.type.length ?? 8);
  const name = freshName(outer, "i");
  const scope = withIndices(outer, { text: name, low: 0, high: length - 1 });
  const test = random.percent(50) ? code` && (${operand(scope, U8)} & 31 != 3)` : "";
  const step = random.choose<Code>([
    [2, () => "+= 1"],
    [2, () => code`+= 1 + (${operand(scope, U8)} & 3) as usize`],
    [2, () => `+= ${disguised(outer, random.between(1, 9)).text}`],
    [1, () => `= 2 * ${name} + 1`],
  ]);
  return loopBody(
    scope,
    length,
    false,
    (label, body) => code`let mut ${name} = 0usize;
      ${label} while ${name} < ${disguised(outer, length).text}${test} {\n${body}\n${name} ${step};\n}
      absorb(${name} as u16);`,
  );
}

export function countedLoops(scope: Scope): Choice<Code>[] {
  return [
    [24, () => countedLoop(scope)],
    [3, () => twoIndices(scope)],
    [3, () => irregularLoop(scope)],
  ];
}

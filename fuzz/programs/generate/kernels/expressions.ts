import { type Code, code, orSimpler } from "../../code.ts";
import { leaf, typeChoices } from "../expressions.ts";
import { derivedIndex } from "../indices.ts";
import { ARITHMETIC } from "../integers.ts";
import { findPlace } from "../places.ts";
import type { Choice } from "../random.ts";
import { afford, operand, type Scope } from "../scope.ts";
import { BOOL, bulkOf, type IntType, intType, type Type, U8 } from "../types.ts";
import { simplest } from "../values.ts";

export const COMPARISONS = ["<", "<=", ">", ">=", "==", "!="];

const WRAPPING = new Map([
  ["+", "wrapping_add"],
  ["-", "wrapping_sub"],
  ["*", "wrapping_mul"],
]);
const FACTORS = [2, 3, 3, 4, 5, 6, 7, 8, 9, 10, 10, 12, 16, 25, 31, 40, 100];

/** With overflow checks most operations wrap, or no program would get far. */
export function arithmetic({ world }: Scope, first: Code, operator: string, second: Code): Code {
  const method = world.overflowChecks && world.random.percent(95) ? WRAPPING.get(operator) : undefined;
  return method ? code`${first}.${method}(${second})` : code`(${first} ${operator} ${second})`;
}

function integerChoices(scope: Scope, type: IntType): Choice<Code>[] {
  const { random } = scope.world;
  const { name, bits } = type;
  const from = (operator: string, second: Code, first = operand(scope, type)): Code =>
    orSimpler(arithmetic(scope, first, operator, second), first);
  const byte = (): Code => code`(${operand(scope, U8)} as ${name})`;
  const small = (): Code => code`(${operand(scope, type)} & ${random.pick([1, 3, 7, 15, 31, 63, 127])})`;
  const factor = (): Code =>
    code`(${operand(scope, intType(random.pick([8, 16]), random.percent(70)))} as i64)`;
  const widened = (): Code =>
    random.percent(50)
      ? code`(((${factor()} * ${factor()}) >> ${random.below(30)}) as ${name})`
      : code`((${factor()} as i32).wrapping_mul(${factor()} as i32).rotate_left(${random.below(32)}) as ${name})`;
  const position = (): Code | undefined => {
    const index = derivedIndex(scope);
    return index && `(${index.text} as ${name})`;
  };
  return [
    [20, () => from(random.pick(ARITHMETIC), operand(scope, type))],
    [8, () => from(random.pick(["*", "/", "%"]), `${random.pick(FACTORS)}`)],
    [4, () => from(random.pick(["*", "/", "%"]), `${random.pick(FACTORS)}`, random.pick([byte, small])())],
    [4, () => from(random.pick(["<<", ">>"]), `${random.below(bits)}`)],
    [2, () => from("*", byte(), byte())],
    [2, widened],
    [
      2,
      () => code`${operand(scope, type)}.saturating_${random.pick(["add", "sub"])}(${operand(scope, type)})`,
    ],
    [2, small],
    [
      3,
      () =>
        code`${random.pick([small, byte])()}.checked_${random.pick(["div", "rem"])}(${small()}).unwrap_or(3)`,
    ],
    [
      1,
      () =>
        code`((${operand(scope, intType(bits, true))} ${random.pick(["/", "%"])} ${random.pick([2, 8, 64])}) as ${name})`,
    ],
    [2, () => code`(${small()} ${random.pick(["+", "-"])} ${small()})`],
    [10, position],
  ];
}

function conditionChoices(scope: Scope): Choice<Code>[] {
  const { random } = scope.world;
  const ofData = (): Code | undefined => {
    const place = findPlace(scope, ({ kind }) => kind === "int");
    if (!place) return undefined;
    return random.percent(70)
      ? code`(${place.code} ${random.pick(COMPARISONS)} ${operand(scope, place.type)})`
      : code`(${place.code} & ${random.pick([1, 3, 64])} ${random.pick(["==", "!="])} 0)`;
  };
  const ofIndices = (): Code | undefined => {
    const [index, other] = [derivedIndex(scope), derivedIndex(scope)];
    if (!index || !other) return undefined;
    const limit = random.pick([other.text, index.low, index.high, random.between(index.low, index.high)]);
    return `(${index.text} ${random.pick(COMPARISONS)} ${limit})`;
  };
  return [
    [30, ofData],
    [16, ofIndices],
    [6, () => code`(${operand(scope, BOOL)} ${random.pick(["&&", "||"])} ${operand(scope, BOOL)})`],
  ];
}

/** It changes nothing, and is atomic or in parentheses. */
export function kernelExpression(scope: Scope, type: Type): Code {
  const { random, overflowChecks } = scope.world;
  const isCheap = afford(scope, 1 + (bulkOf(type) >> 2));
  const goesOn = type.kind === "bool" ? scope.depth >= 0 : isCheap && scope.depth > 0 && random.percent(65);
  if (!goesOn) return orSimpler(leaf(scope, type), simplest(type));
  const whole = random.choose<Code>([
    ...(type.kind === "int" ? integerChoices(scope, type) : []),
    ...(type.kind === "bool" ? conditionChoices(scope) : []),
    [overflowChecks && type.kind === "int" ? 0 : 8, () => random.choose(typeChoices(scope, type))],
    [
      3,
      () => code`(if ${operand(scope, BOOL)} { ${operand(scope, type)} } else { ${operand(scope, type)} })`,
    ],
  ]);
  return orSimpler(whole, simplest(type));
}

import { type Code, code, joined, orSimpler } from "../code.ts";
import { callOf } from "./calls.ts";
import { futureExpressions } from "./futures.ts";
import { conditionChoices, integerChoices } from "./integers.ts";
import { arms, scrutineeType } from "./patterns.ts";
import { findPlace, ofType } from "./places.ts";
import type { Choice } from "./random.ts";
import {
  afford,
  declare,
  freshName,
  freshVariable,
  inner,
  lend,
  operand,
  readOnly,
  repeated,
  type Scope,
} from "./scope.ts";
import { sugarExpressions } from "./sugar.ts";
import { BOOL, bulkOf, isSequence, type SequenceType, type Type, U8 } from "./types.ts";
import { construct, literal, simplest } from "./values.ts";

export function leaf(scope: Scope, type: Type): Code {
  const { random, statics } = scope.world;
  const converted = (): Code | undefined => {
    const place = type.kind === "int" ? findPlace(scope, ({ kind }) => kind === "int") : undefined;
    return place && code`(${place.code} as ${type.name})`;
  };
  const global = (): Code | undefined => {
    const place = findPlace(scope, ofType(type), statics);
    return place && code`(unsafe { ${place.code} })`;
  };
  return random.choose<Code>([
    [14, () => findPlace(scope, ofType(type))?.code],
    [4, converted],
    [1, global],
    [3, () => literal(random, type)],
    [1, () => code`black_box(${literal(random, type)})`],
  ]);
}

/** A chain of iterator adapters, folded into one value. */
function fold(outer: Scope, type: Type): Code | undefined {
  const { random } = outer.world;
  const place = findPlace(outer, isSequence);
  if (!place) return undefined;
  const { element, longest } = place.type as SequenceType;
  const rounds = repeated(readOnly(lend(outer, place.root, false)), longest);
  if (!rounds) return undefined;
  const [item, total] = [freshVariable(rounds, element), freshVariable(rounds, type)];
  const scope = declare({ ...rounds, depth: 2 }, item);
  const adapters = random.several(0, 2, () =>
    orSimpler(
      random.choose<Code>([
        [2, () => code`.filter(|&${item.text}| ${operand(scope, BOOL)})`],
        [2, () => code`.map(|${item.text}| ${operand(scope, element)})`],
        [1, () => `.${random.pick(["skip", "take", "step_by"])}(${random.between(1, 4)})`],
      ]),
      "",
    ),
  );
  const source = code`${place.code}.iter().copied()${random.percent(25) ? ".rev()" : ""}${joined(adapters, "")}`;
  return code`${source}.fold(${operand(rounds, type)}, |${total.text}, ${item.text}| ${operand(declare(scope, total), type)})`;
}

function lookup(scope: Scope, type: Type): Code | undefined {
  const place = findPlace(scope, (found) => isSequence(found) && found.element.name === type.name);
  if (!place) return undefined;
  const pure = readOnly(scope);
  return code`${place.code}.get(${operand(pure, U8)} as usize).copied().unwrap_or(${operand(pure, type)})`;
}

function controlChoices(scope: Scope, type: Type): Choice<Code>[] {
  const { random } = scope.world;
  const nested = scope.blockDepth > 0 ? 1 : 0;
  const conditional = (test: Code, yes: Code, no: Code): Code =>
    orSimpler(code`(if ${test} { ${yes} } else { ${no} })`, yes, no);
  const matching = (): Code => {
    const subject = scrutineeType(scope);
    return code`(match ${operand(scope, subject)} {\n${arms(scope, subject, (arm) => operand(arm, type))}\n})`;
  };
  const block = (): Code => {
    const label = freshName(scope, "'b");
    const body = inner(scope);
    const exit = orSimpler(
      code`if ${operand(body.scope, BOOL)} { break ${label} (${operand(body.scope, type)}); }`,
      "",
    );
    return code`(${label}: {\n${body.code}\n${exit}\n${operand(body.scope, type)}\n})`;
  };
  const call = (): Code | undefined => {
    const callee = random.pickAny(scope.callables.filter(({ result }) => result.name === type.name));
    return callee && callOf(scope, callee);
  };
  return [
    [6, () => conditional(operand(scope, BOOL), operand(scope, type), operand(scope, type))],
    [3, matching],
    [nested, block],
    [14, call],
    [2, () => fold(scope, type)],
    [2, () => lookup(scope, type)],
  ];
}

export function typeChoices(scope: Scope, type: Type): Choice<Code>[] {
  if (type.kind === "int") return integerChoices(scope, type);
  if (type.kind === "bool") return conditionChoices(scope);
  const { random } = scope.world;
  const parts = { ...scope, depth: Math.min(scope.depth, type.kind === "array" ? 1 : 2) };
  return [
    [
      50,
      () =>
        construct(
          type,
          (part) => operand(parts, part),
          (limit) => random.below(limit),
        ),
    ],
  ];
}

/** It is atomic or in parentheses, and its type needs no inference from outside. */
export function expression(scope: Scope, type: Type): Code {
  const { random } = scope.world;
  const goesOn = afford(scope, 1 + (bulkOf(type) >> 2)) && scope.depth > 0 && random.percent(70);
  const whole = goesOn
    ? random.choose([
        ...typeChoices(scope, type),
        ...controlChoices(scope, type),
        ...sugarExpressions(scope, type),
        ...futureExpressions(scope, type),
      ])
    : leaf(scope, type);
  return orSimpler(whole, simplest(type));
}

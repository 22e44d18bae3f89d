import { type Code, code, lines, removable } from "../code.ts";
import { callOf } from "./calls.ts";
import { conditional } from "./conditional.ts";
import { futureStatements } from "./futures.ts";
import { ARITHMETIC, safeDivisor, shiftAmount } from "./integers.ts";
import { libraryChoices } from "./library.ts";
import { loopChoices } from "./loops.ts";
import { ownershipChoices } from "./ownership.ts";
import { arms, refutablePattern, scrutineeType } from "./patterns.ts";
import { findMutablePlace, findPlace, isSized, ofType, type Place } from "./places.ts";
import type { Choice } from "./random.ts";
import {
  afford,
  type Callable,
  declare,
  freshName,
  freshVariable,
  inner,
  lend,
  operand,
  randomType,
  readOnly,
  type Scope,
  type Step,
  type Variable,
} from "./scope.ts";
import { jump, sugarStatements } from "./sugar.ts";
import { BOOL, bulkOf, isSequence, randomIntType } from "./types.ts";
import { digest } from "./values.ts";

const SHOWING_COST = 40;

export function shown({ text, type }: Variable): Code {
  return removable(`show(${digest(text, type)});`);
}

export function binding(scope: Scope, type = randomType(scope)): Step {
  const variable = freshVariable(scope, type, true);
  return {
    code: code`let mut ${variable.text}: ${type.name} = ${operand(scope, type)};`,
    scope: declare(scope, variable),
  };
}

function assignment(scope: Scope, place: Place | undefined): Code | undefined {
  if (!place) return undefined;
  const { random } = scope.world;
  const { type } = place;
  if (type.kind !== "int") return code`${place.code} = ${operand(scope, type)};`;
  return code`${place.code} ${random.choose<Code>([
    [4, () => code`= ${operand(scope, type)}`],
    [8, () => code`${random.pick(ARITHMETIC)}= ${operand(scope, type)}`],
    [1, () => code`${random.pick(["<<", ">>"])}= ${shiftAmount(scope, type)}`],
    [1, () => code`${random.pick(["/", "%"])}= ${safeDivisor(scope, type)}`],
  ])};`;
}

export function exchange(scope: Scope): Code | undefined {
  const first = findMutablePlace(scope, isSized);
  const second = first && findMutablePlace(lend(scope, first.root, true), ofType(first.type));
  return second && afford(scope, bulkOf(first.type))
    ? code`std::mem::swap(&mut ${first.code}, &mut ${second.code});`
    : undefined;
}

function sliceMethod(scope: Scope): Code | undefined {
  const place = findMutablePlace(scope, isSequence);
  if (!place || !isSequence(place.type) || !afford(scope, bulkOf(place.type) * 2)) return undefined;
  const { element, length } = place.type;
  const { random } = scope.world;
  return code`${place.code}.${random.choose<Code>([
    [2, () => code`fill(${operand(readOnly(lend(scope, place.root, true)), element)})`],
    [1, () => "reverse()"],
    [2, () => `swap(${random.below(length)}, ${random.below(length)})`],
    [1, () => `rotate_left(${random.below(length)})`],
  ])};`;
}

function borrowing(scope: Scope): Code | undefined {
  const mutable = scope.world.random.percent(70);
  const place = (mutable ? findMutablePlace : findPlace)(scope, () => true);
  if (!place) return undefined;
  const name = freshName(scope, "r");
  const body = inner(
    declare(lend(scope, place.root, mutable), { text: `(*${name})`, type: place.type, mutable }),
  );
  return code`{\nlet ${name} = &${mutable ? "mut " : ""}${place.code};\n${body.code}\n}`;
}

/** A closure that may change one variable and read the rest, and a block that calls it. */
function closure(scope: Scope): Code | undefined {
  const { world } = scope;
  const changed = findMutablePlace(scope, () => true)?.root;
  const read = scope.variables.filter(({ text }) => text !== changed?.text && world.random.percent(30));
  const [parameter, result] = [freshVariable(scope, randomType(scope)), randomType(scope)];
  const captured = [
    ...read.map((variable) => ({ ...variable, mutable: false })),
    ...(changed ? [changed] : []),
    parameter,
  ];
  const before = world.cost;
  const body = inner({ ...readOnly(scope), variables: captured, returnType: result, depth: 2 });
  const value = operand(body.scope, result);
  const cost = 1 + (world.cost - before) / scope.weight;
  const callee: Callable = {
    name: freshName(scope, "c"),
    parameters: [{ type: parameter.type, mode: "value" }],
    result,
    cost,
    isClosure: true,
  };
  const frozen = read.reduce(
    (outer, variable) => lend(outer, variable, false),
    changed ? lend(scope, changed, true) : scope,
  );
  const caller = { ...frozen, callables: [...scope.callables, callee] };
  const definition = code`|${parameter.text}: ${parameter.type.name}| -> ${result.name} {\n${body.code}\n${value}\n}`;
  const held = world.random.percent(30)
    ? code`${callee.name}: &mut dyn FnMut(${parameter.type.name}) -> ${result.name} = &mut ${definition}`
    : code`mut ${callee.name} = ${definition}`;
  const use = shownCall(caller, callee);
  return use && code`{\nlet ${held};\n${removable(use.code)}\n${inner(use.scope).code}\n}`;
}

export function shownCall(scope: Scope, callee: Callable | undefined): Step | undefined {
  const call = callee && afford(scope, SHOWING_COST) ? callOf(scope, callee) : undefined;
  if (!call || !callee) return undefined;
  const result = freshVariable(scope, callee.result, true);
  return { code: code`let mut ${result.text} = ${call};\n${shown(result)}`, scope: declare(scope, result) };
}

function nestedChoices(scope: Scope): Choice<Code>[] {
  const matching = (): Code => {
    const type = scrutineeType(scope);
    return code`match ${operand(scope, type)} {\n${arms(scope, type, (arm) => code`{\n${inner(arm).code}\n}`)}\n}`;
  };
  const testing = (): Code => {
    const type = scrutineeType(scope);
    const [subject, pattern] = [operand(scope, type), refutablePattern(scope, type)];
    return code`if let ${pattern.code} = ${subject} {\n${inner(declare(scope, ...pattern.bindings)).code}\n}`;
  };
  return [
    [8, () => conditional(scope, 50)],
    [2, matching],
    [2, testing],
    [3, () => borrowing(scope)],
    [2, () => closure(scope)],
    ...loopChoices(scope),
  ];
}

function flatChoices(scope: Scope): Choice<Code>[] {
  const { random, statics } = scope.world;
  const global = (): Code | undefined => {
    const write = assignment(scope, findPlace(scope, isSized, statics));
    return write && code`unsafe { ${write} }`;
  };
  const leaving = (): Code | undefined => {
    const exit = jump(scope);
    return exit && code`if ${operand(scope, BOOL)} { ${exit}; }`;
  };
  const observe = (): Code | undefined => {
    const variable = random.pickAny(scope.variables.slice(-5));
    return variable && afford(scope, SHOWING_COST + bulkOf(variable.type) * 4) ? shown(variable) : undefined;
  };
  const absorb = (): Code => code`absorb(${operand(scope, randomIntType(random))} as u16);`;
  return [
    [30, () => assignment(scope, findMutablePlace(scope, isSized))],
    [2, global],
    [4, leaving],
    [3, observe],
    ...futureStatements(scope),
    ...libraryChoices(scope),
    [6, absorb],
    [1, () => exchange(scope)],
    [1, () => sliceMethod(scope)],
  ];
}

function statement(scope: Scope): Step {
  const { random } = scope.world;
  const declaringNothing = ([weight, write]: Choice<Code>): Choice<Step> => [
    weight,
    () => {
      const written = write();
      return written === undefined ? undefined : { code: written, scope };
    },
  ];
  return random.choose<Step>([
    [7, () => binding(scope)],
    [3, () => shownCall(scope, random.pickAny(scope.callables))],
    ...[...flatChoices(scope), ...(scope.blockDepth > 0 ? nestedChoices(scope) : [])].map(declaringNothing),
    ...ownershipChoices(scope),
    ...sugarStatements(scope),
  ]);
}

/** Each is written in the scope that the one before it leaves. */
export function sequence(start: Scope, writers: readonly ((scope: Scope) => Step | undefined)[]): Step {
  let scope = start;
  const written = writers.map((write) => {
    const step = write(scope);
    scope = step?.scope ?? scope;
    return removable(step?.code ?? "");
  });
  return { code: lines(written), scope };
}

export function statements(scope: Scope, count: number): Step {
  return sequence(scope, new Array(count).fill(statement));
}

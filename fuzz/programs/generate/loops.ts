/** Loops that always end. A counter is never in scope as a variable that others may change. */
import { type Code, code } from "../code.ts";
import { findMutablePlace, findPlace } from "./places.ts";
import type { Choice } from "./random.ts";
import { declare, freshName, freshVariable, inner, lend, operand, repeated, type Scope } from "./scope.ts";
import {
  BOOL,
  type IntType,
  isSequence,
  maximumOf,
  randomIntType,
  type SequenceType,
  U8,
  U16,
} from "./types.ts";
import { integerText, randomInteger } from "./values.ts";

/** `enter` adds what the loop binds to the scope of its body. */
function loopOf(
  outer: Scope,
  rounds: number,
  enter: (scope: Scope) => Scope,
  write: (label: string, body: Code) => Code,
): Code | undefined {
  const scope = repeated(outer, rounds);
  if (!scope) return undefined;
  const label = freshName(scope, "'l");
  return write(`${label}:`, inner(enter({ ...scope, labels: [...scope.labels, label] })).code);
}

/** The ends of a short range, often at the very edge of the type. */
function bounds({ world: { random } }: Scope, type: IntType, rounds: number): [string, string] {
  const max = maximumOf(type);
  const wanted = random.percent(40) ? 0n : randomInteger(random, type);
  const low = wanted + BigInt(rounds) > max ? max - BigInt(rounds) : wanted;
  const hide = (text: string): string => (random.percent(25) ? `black_box(${text})` : text);
  return [hide(integerText(low, type)), hide(integerText(low + BigInt(rounds), type))];
}

function overRange(scope: Scope): Code | undefined {
  const { random } = scope.world;
  const type = randomIntType(random);
  const rounds = random.pick([0, 1, 2, 3, 5, 8, 17, type.bits > 8 ? 260 : 127]);
  const [low, high] = bounds(scope, type, rounds);
  const range = `(${low}${random.pick(["..", "..", "..="])}${high})${random.pick(["", "", "", ".rev()", ".step_by(2)", ".step_by(3)"])}`;
  const counter = freshVariable(scope, type);
  return loopOf(
    scope,
    rounds,
    (body) => declare(body, counter),
    (label, body) => code`${label} for ${counter.text} in ${range} {\n${body}\n}`,
  );
}

function overIndices(scope: Scope): Code | undefined {
  const { random, mayPanic } = scope.world;
  const array = findPlace(scope, ({ kind }) => kind === "array");
  if (!array) return undefined;
  const { length } = array.type as SequenceType;
  const [name, start] = [freshName(scope, "i"), random.below(2)];
  const texts = [
    name,
    name,
    `${length - 1} - ${name}`,
    `${name} / 2`,
    ...(start ? [`${name} - 1`] : []),
    ...(mayPanic ? [`${name} + 1`] : []),
  ];
  const end = random.percent(70) ? `${length}` : code`(${operand(scope, U16)} as usize).min(${length})`;
  const enter = (body: Scope): Scope => ({
    ...declare(body, { text: `(${name} as u16)`, type: U16, mutable: false }),
    indices: [...body.indices, ...texts.map((text) => ({ text, low: 0, high: length - 1 }))],
  });
  const direction = random.percent(25) ? ".rev()" : "";
  return loopOf(
    scope,
    length,
    enter,
    (label, body) => code`${label} for ${name} in (${start}usize..${end})${direction} {\n${body}\n}`,
  );
}

function overElements(scope: Scope): Code | undefined {
  const { random } = scope.world;
  const mutable = random.percent(60);
  const place = (mutable ? findMutablePlace : findPlace)(scope, isSequence);
  if (!place) return undefined;
  const { element, longest } = place.type as SequenceType;
  const [item, position] = [freshName(scope, "r"), random.percent(40) ? freshName(scope, "i") : undefined];
  const counter = position ? [{ text: `(${position} as u16)`, type: U16, mutable: false }] : [];
  const enter = (body: Scope): Scope =>
    declare(lend(body, place.root, mutable), ...counter, { text: `(*${item})`, type: element, mutable });
  const source = code`${place.code}.iter${mutable ? "_mut" : ""}()${position ? ".enumerate()" : ""}${random.percent(20) ? ".rev()" : ""}`;
  return loopOf(
    scope,
    longest,
    enter,
    (label, body) =>
      code`${label} for ${position ? `(${position}, ${item})` : item} in ${source} {\n${body}\n}`,
  );
}

function counted(scope: Scope): Code | undefined {
  const { random } = scope.world;
  const type = randomIntType(random);
  const rounds = random.between(1, 9);
  const [low, high] = bounds(scope, type, rounds);
  const counter = freshVariable(scope, type);
  const { text } = counter;
  const [start, test, step] = random.percent(50)
    ? [low, `${random.pick(["<", "!="])} ${high}`, "+="]
    : [high, `${random.pick([">", "!="])} ${low}`, "-="];
  const extra = random.percent(30)
    ? code` && ${operand({ ...scope, owned: [], labels: [], blockDepth: 0, weight: scope.weight * rounds }, BOOL)}`
    : "";
  return loopOf(
    scope,
    rounds,
    (body) => declare(body, counter),
    (label, body) =>
      code`let mut ${text} = ${start};\n${label} while ${text} ${test}${extra} {\n${text} ${step} 1;\n${body}\n}`,
  );
}

/** Runs once for each bit of a byte. */
function shifting(scope: Scope): Code | undefined {
  const [bits, start] = [freshVariable(scope, U8), operand(scope, U8)];
  const step = `${bits.text} ${scope.world.random.pick([">>=", "<<="])} 1;`;
  return loopOf(
    scope,
    8,
    (body) => declare(body, bits),
    (label, body) =>
      code`let mut ${bits.text} = ${start};\n${label} loop {\n${step}\nif ${bits.text} == 0 { break; }\n${body}\n}`,
  );
}

export function loopChoices(scope: Scope): Choice<Code>[] {
  return [
    [4, () => overRange(scope)],
    [5, () => overIndices(scope)],
    [4, () => overElements(scope)],
    [3, () => counted(scope)],
    [1, () => shifting(scope)],
  ];
}

/** `for` over slices, through the adapters that the optimiser takes apart. */
import { type Code, code } from "../../code.ts";
import { disguised } from "../indices.ts";
import { declare, freshName, lend, operand, type Scope, withIndices } from "../scope.ts";
import { BOOL, sliceOf, type Type } from "../types.ts";
import { loopBody } from "./counted-loops.ts";
import { findSequence, findView, lengthWithin, narrowed } from "./views.ts";

interface Source {
  readonly code: Code;
  readonly pattern: string;
  /** The most items that it gives. */
  readonly rounds: number;
  /** Whether it knows its length and has two ends. */
  readonly isReversible: boolean;
  /** What is left to name while it lives. */
  readonly outside: Scope;
  /** Adds what the pattern binds. */
  readonly bind: (scope: Scope) => Scope;
}

function sliceSource(scope: Scope, mutable: boolean): Source | undefined {
  const { random } = scope.world;
  const whole = findSequence(scope, mutable);
  if (!whole) return undefined;
  const view = random.percent(60) ? whole : narrowed(scope, whole);
  const { element, length } = view.type;
  const outside = lend(scope, view.root, mutable);
  const suffix = mutable ? "_mut" : "";
  const size = Math.min(length, random.pick([1, 2, 2, 3, 4, 8, 40]));
  const sized = (method: string): string => `.${method}(${disguised(outside, size).text})`;
  const pieces = sliceOf(element, size);
  const [method, type, rounds] = random.choose<readonly [string, Type, number]>([
    [8, () => [`.iter${suffix}()`, element, length]],
    [
      2,
      () => [
        sized(`${length % size === 0 ? "chunks" : "chunks_exact"}${suffix}`),
        pieces,
        Math.ceil(length / size),
      ],
    ],
    [
      1,
      () => [
        sized(`chunks${suffix}`),
        sliceOf(element, length % size || size, size),
        Math.ceil(length / size),
      ],
    ],
    [mutable ? 0 : 2, () => [sized("windows"), pieces, length]],
  ]);
  const name = freshName(scope, "r");
  const source: Source = {
    code: code`${view.code}${method}`,
    pattern: name,
    rounds,
    isReversible: true,
    outside,
    bind: (body) => declare(body, { text: `(*${name})`, type, mutable }),
  };
  const rest =
    type === element &&
    random.percent(30) &&
    findView(outside, mutable, sliceOf(element, lengthWithin(scope, length)));
  if (!rest) return source;
  return {
    ...source,
    code: code`${source.code}.chain(${rest.code}${method})`,
    rounds: length + rest.type.length,
    isReversible: false,
    outside: lend(outside, rest.root, mutable),
  };
}

function zipped(first: Source, second: Source): Source {
  return {
    code: code`${first.code}.zip(${second.code})`,
    pattern: `(${first.pattern}, ${second.pattern})`,
    rounds: Math.min(first.rounds, second.rounds),
    isReversible: first.isReversible && second.isReversible,
    outside: second.outside,
    bind: (scope) => second.bind(first.bind(scope)),
  };
}

function adapted(source: Source): Source {
  const { outside, rounds, isReversible, pattern, bind } = source;
  const { random } = outside.world;
  const calling = (method: string, argument: number): Source => ({
    ...source,
    code: code`${source.code}.${method}(${disguised(outside, argument).text})`,
  });
  const enumerated = (): Source => {
    const text = freshName(outside, "i");
    return {
      ...source,
      code: code`${source.code}.enumerate()`,
      pattern: `(${text}, ${pattern})`,
      bind: (scope) => withIndices(bind(scope), { text, low: 0, high: rounds - 1 }),
    };
  };
  const withOther = (): Source | undefined => {
    const other = sliceSource(outside, random.percent(30));
    return other && zipped(source, other);
  };
  const filtered = (): Source => {
    const test = operand({ ...bind({ ...outside, variables: [], indices: [] }), depth: 1 }, BOOL);
    return {
      ...source,
      code: code`${source.code}.filter_map(|${pattern}| if ${test} { Some(${pattern}) } else { None })`,
      isReversible: false,
    };
  };
  return random.choose<Source>([
    [5, enumerated],
    [5, withOther],
    [isReversible ? 3 : 0, () => ({ ...source, code: code`${source.code}.rev()` })],
    [1, () => calling("skip", random.pick([1, 2, rounds]))],
    [2, () => calling("take", random.between(0, rounds + 1))],
    [1, () => calling("step_by", random.between(1, 4))],
    [2, filtered],
  ]);
}

export function iteratorLoop(scope: Scope): Code | undefined {
  const { random } = scope.world;
  const plain = sliceSource(scope, random.percent(55));
  if (!plain) return undefined;
  let source = plain;
  for (let count = random.pick([0, 0, 1, 1, 1, 2, 3]); count > 0; count--) source = adapted(source);
  const { pattern, rounds, bind, outside } = source;
  return loopBody(
    bind(outside),
    rounds,
    true,
    (label, body) => code`${label} for ${pattern} in ${source.code} {\n${body}\n}`,
  );
}

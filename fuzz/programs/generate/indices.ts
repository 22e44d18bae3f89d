/**
 * Arithmetic on indices. The generator knows the bounds of each, though the compiler often cannot, so it can
 * write an access that just fits. Nothing passes below 0 or above 32767, so the width of `usize` does not show.
 */
import type { Index, Scope } from "./scope.ts";
import { isSequence } from "./types.ts";

const LARGEST = 30_000;

export function exactly(value: number, text = `${value}usize`): Index {
  return { text, low: value, high: value };
}

export function shifted(index: Index, by: number): Index {
  if (by === 0) return index;
  const { text, low, high } = index;
  return { text: `(${text} ${by < 0 ? "-" : "+"} ${Math.abs(by)})`, low: low + by, high: high + by };
}

/** A number, of which the compiler may know all, a range, or nothing. */
export function disguised({ world: { random }, variables, indices }: Scope, value: number): Index {
  const lengths = variables.flatMap(({ text, type }) =>
    isSequence(type) && type.length === type.longest ? [exactly(type.length, `${text}.len()`)] : [],
  );
  const near = [...lengths, ...indices].filter(({ low, high }) => low === high && Math.abs(low - value) < 4);
  const fromNear = (): string | undefined => {
    const index = random.pickAny(near);
    return index && shifted(index, value - index.low).text;
  };
  const text = random.choose<string>([
    [6, () => `${value}usize`],
    [12, fromNear],
    [2, () => `black_box(${value}usize)`],
    [value < 256 ? 2 : 0, () => `(black_box(${value}u8) as usize)`],
    [1, () => `black_box(${value}usize).min(${value + random.pick([0, 1, 256])})`],
  ]);
  return exactly(value, text);
}

/** Recent ones are the likeliest. */
export function someIndex({ world: { random }, indices }: Scope): Index | undefined {
  const moving = indices.filter(({ low, high }) => low < high);
  return random.pickAny(random.percent(15) ? indices : random.percent(50) ? moving.slice(-2) : moving);
}

function sum(first: Index, second: Index): Index {
  return {
    text: `(${first.text} + ${second.text})`,
    low: first.low + second.low,
    high: first.high + second.high,
  };
}

function difference(first: Index, second: Index): Index | undefined {
  if (first.low < second.high) return undefined;
  return {
    text: `(${first.text} - ${second.text})`,
    low: first.low - second.high,
    high: first.high - second.low,
  };
}

function scaled({ text, low, high }: Index, factor: number): Index {
  return { text: `(${text} * ${factor})`, low: low * factor, high: high * factor };
}

function divided({ text, low, high }: Index, divisor: number): Index {
  return { text: `(${text} / ${divisor})`, low: Math.floor(low / divisor), high: Math.floor(high / divisor) };
}

/** Such as `i`, `i * 3`, `y * 20 + x` or `a.len() - 1 - i`. */
export function derivedIndex(scope: Scope): Index | undefined {
  const { random } = scope.world;
  const [index, other] = [someIndex(scope), someIndex(scope)];
  if (!index) return undefined;
  const { text, low, high } = index;
  const derived = random.choose<Index>([
    [14, () => index],
    [3, () => difference(disguised(scope, high), index)],
    [2, () => scaled(index, random.pick([2, 2, 3, 4, 5]))],
    [1, () => divided(index, random.pick([2, 2, 3, 8]))],
    [1, () => ({ text: `(${text} ^ 1)`, low: low & ~1, high: high | 1 })],
    [2, () => other && sum(index, other)],
    [2, () => other && difference(shifted(index, Math.max(0, other.high - low)), other)],
    [8, () => (other && other !== index ? sum(scaled(index, other.high + 1), other) : undefined)],
  ]);
  return derived.high > LARGEST ? index : derived;
}

/** Moves it into the bounds, if it is narrow enough: by nothing, by a little, or right up to an end. */
export function fitted(
  { world: { random, mayPanic } }: Scope,
  index: Index,
  length: number,
): Index | undefined {
  const [least, most] = [-index.low, length - 1 - index.high];
  if (least > most) return undefined;
  if (mayPanic && random.percent(8)) return shifted(index, random.pick([least - 1, most + 1]));
  const wanted = random.pick([0, 0, 0, 0, 1, -1, 2, least, most, random.between(least, most)]);
  return shifted(index, Math.max(least, Math.min(most, wanted)));
}

export function indexBelow(scope: Scope, length: number): string | undefined {
  const { random } = scope.world;
  const tried = random.several(3, 3, () => derivedIndex(scope)).filter((index) => index !== undefined);
  const fitting = tried.map((index) => fitted(scope, index, length)).find((index) => index !== undefined);
  if (fitting || tried.length === 0) return fitting?.text;
  const [{ text, high }] = tried;
  return random.pick([
    `${text} % ${length}`,
    `${text} & ${2 ** Math.floor(Math.log2(length)) - 1}`,
    `${text} / ${Math.ceil((high + 1) / length)}`,
    `${text}.min(${length - 1})`,
  ]);
}

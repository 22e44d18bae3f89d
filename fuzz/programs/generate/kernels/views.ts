/** Parts of arrays, of a length that the generator knows. */
import { type Code, code, orSimpler } from "../../code.ts";
import { derivedIndex, disguised, fitted, shifted } from "../indices.ts";
import { findMutablePlace, findPlace, type Place } from "../places.ts";
import { declare, freshName, type Index, lend, type Scope } from "../scope.ts";
import { isSequence, type SequenceType, sliceOf, type Type } from "../types.ts";

export interface View extends Place {
  readonly type: SequenceType;
}

export function findSequence(
  scope: Scope,
  mutable: boolean,
  accepts: (type: SequenceType) => boolean = () => true,
): View | undefined {
  const place = (mutable ? findMutablePlace : findPlace)(
    scope,
    (type) => isSequence(type) && type.length === type.longest && accepts(type),
  );
  return place && isSequence(place.type) ? { ...place, type: place.type } : undefined;
}

/** Most often all of it, or all but a few. */
export function lengthWithin({ world: { random } }: Scope, length: number): number {
  const wanted = random.pick([
    length,
    length,
    length,
    length - 1,
    length - 2,
    length >> 1,
    random.below(length),
    256,
  ]);
  return Math.max(1, Math.min(length, wanted));
}

/** Where `length` elements may start among `total`. */
export function startWithin(scope: Scope, total: number, length: number): Index {
  const { random } = scope.world;
  const room = total - length;
  const moving = random.percent(40) ? derivedIndex(scope) : undefined;
  return (
    (moving && fitted(scope, moving, room + 1)) ??
    disguised(scope, random.pick([0, room, Math.min(1, room), random.between(0, room)]))
  );
}

export function rangeWithin(scope: Scope, total: number, length: number): string {
  const start = startWithin(scope, total, length);
  const end = start.low === start.high ? disguised(scope, start.low + length) : shifted(start, length);
  return end.low === total && end.high === total && scope.world.random.percent(50)
    ? `${start.text}..`
    : `${start.text}..${end.text}`;
}

export function narrowed(scope: Scope, view: View, length = lengthWithin(scope, view.type.length)): View {
  const { element, length: total } = view.type;
  const range = length === total ? ".." : rangeWithin(lend(scope, view.root, true), total, length);
  return { ...view, code: code`${view.code}[${range}]`, type: sliceOf(element, length) };
}

/** A slice of just that type. */
export function findView(
  scope: Scope,
  mutable: boolean,
  { element, length }: SequenceType,
): View | undefined {
  const whole = findSequence(
    scope,
    mutable,
    (type) => type.element.name === element.name && type.length >= length,
  );
  return whole && narrowed(scope, whole, length);
}

/** The length of a slice is often hidden, or few checks would be left to optimise. */
export function borrowed({ world }: Scope, { code: place, type }: Place, mutable: boolean): Code {
  const reference = code`&${mutable ? "mut " : ""}${place}`;
  return type.kind === "slice" && world.random.percent(35)
    ? orSimpler(code`black_box(${reference})`, reference)
    : reference;
}

/** Names a reference, and declares what it points to. */
export function reference(scope: Scope, type: Type, mutable: boolean): { name: string; scope: Scope } {
  const name = freshName(scope, "r");
  return { name, scope: declare(scope, { text: `(*${name})`, type, mutable }) };
}

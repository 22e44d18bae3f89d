/** Blocks that give memory another name, or build a value from the one that it will replace. */
import { type Code, code } from "../../code.ts";
import { disguised } from "../indices.ts";
import { findMutablePlace, findPlace, isSized, ofType, type Place } from "../places.ts";
import type { Choice } from "../random.ts";
import {
  afford,
  declare,
  freshName,
  freshVariable,
  inner,
  lend,
  operand,
  type Scope,
  withIndices,
} from "../scope.ts";
import { BOOL, bulkOf, sliceOf } from "../types.ts";
import { borrowed, findSequence, findView, narrowed, reference } from "./views.ts";

/** Another place of the same type, and for a slice of the same length. */
export function findLike(scope: Scope, mutable: boolean, type: Place["type"]): Place | undefined {
  if (type.kind === "slice") return findView(scope, mutable, type);
  return (mutable ? findMutablePlace : findPlace)(scope, ofType(type));
}

export function findLendable(scope: Scope, mutable: boolean): Place | undefined {
  const { random } = scope.world;
  const whole = random.percent(50) ? findSequence(scope, mutable) : undefined;
  if (whole) return narrowed(scope, whole);
  const variable = random.pickAny(
    scope.variables.filter((each) => isSized(each.type) && (each.mutable || !mutable)),
  );
  return variable && random.percent(50)
    ? { code: variable.text, type: variable.type, root: variable }
    : (mutable ? findMutablePlace : findPlace)(scope, isSized);
}

/** A reference to one place, or to either of two. */
function borrowing(outer: Scope): Code | undefined {
  const { random } = outer.world;
  const mutable = random.percent(75);
  const first = findLendable(outer, mutable);
  if (!first) return undefined;
  const second = random.percent(50) ? findLike(outer, mutable, first.type) : undefined;
  const { name, scope } = reference(
    [first, second ?? first].reduce((rest, { root }) => lend(rest, root, mutable), outer),
    first.type,
    mutable,
  );
  const value = second
    ? code`if ${operand(outer, BOOL)} { ${borrowed(outer, first, mutable)} } else { ${borrowed(outer, second, mutable)} }`
    : borrowed(outer, first, mutable);
  return code`{\nlet ${name} = ${value};\n${inner(scope).code}\n}`;
}

function splitting(outer: Scope): Code | undefined {
  const whole = findSequence(outer, true, ({ length }) => length > 1);
  if (!whole) return undefined;
  const { random } = outer.world;
  const { element, length } = whole.type;
  const middle = random.pick([1, length >> 1, length >> 1, random.between(1, length - 1)]);
  const rest = lend(outer, whole.root, true);
  const left = reference(rest, sliceOf(element, middle), true);
  const right = reference(left.scope, sliceOf(element, length - middle), true);
  const split = code`${whole.code}.split_at_mut(${disguised(rest, middle).text})`;
  return code`{\nlet (${left.name}, ${right.name}) = ${split};\n${inner(right.scope).code}\n}`;
}

/** Two buffers that change roles on each turn. */
function alternating(outer: Scope): Code | undefined {
  const first = findLendable(outer, true);
  const rest = first && lend(outer, first.root, true);
  const second = rest && findLike(rest, true, first.type);
  if (!second) return undefined;
  const rounds = outer.world.random.between(1, 3);
  const front = reference(lend(rest, second.root, true), first.type, true);
  const back = reference(front.scope, first.type, true);
  return code`{
    let (mut ${front.name}, mut ${back.name}) = (${borrowed(outer, first, true)}, ${borrowed(outer, second, true)});
    for _ in 0..${rounds} {
      ${inner({ ...back.scope, weight: outer.weight * rounds }).code}
      std::mem::swap(&mut ${front.name}, &mut ${back.name});
    }
  }`;
}

function rebuilding(scope: Scope): Code | undefined {
  const { random } = scope.world;
  const target = findMutablePlace(scope, (type) => isSized(type) && bulkOf(type) > 2);
  if (!target || !afford(scope, bulkOf(target.type))) return undefined;
  const { type } = target;
  if (type.kind === "array" && random.percent(25) && afford(scope, type.length * 8)) {
    const text = freshName(scope, "i");
    const each = {
      ...withIndices(scope, { text, low: 0, high: type.length - 1 }),
      weight: scope.weight * type.length,
    };
    return code`${target.code} = std::array::from_fn(|${text}| ${operand(each, type.element)});`;
  }
  const copy = freshVariable(scope, type, true);
  const start = code`let mut ${copy.text}: ${type.name} = ${operand(scope, type)};`;
  return code`${target.code} = {\n${start}\n${inner(declare(scope, copy)).code}\n${copy.text}\n};`;
}

export function aliasingBlocks(scope: Scope): Choice<Code>[] {
  return [
    [4, () => borrowing(scope)],
    [2, () => splitting(scope)],
    [2, () => alternating(scope)],
    [4, () => rebuilding(scope)],
  ];
}

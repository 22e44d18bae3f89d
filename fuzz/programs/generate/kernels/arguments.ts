/** What a kernel's function takes, and the arguments of each call. */
import { type Code, code } from "../../code.ts";
import { derivedIndex, disguised } from "../indices.ts";
import { findMutablePlace, ofType } from "../places.ts";
import { declare, freshName, type Index, lend, operand, type Scope, withIndices } from "../scope.ts";
import { arrayOf, isSequence, type Type } from "../types.ts";
import { findLendable, findLike } from "./aliases.ts";
import { borrowed, findSequence } from "./views.ts";

/** Raw pointers may overlap each other and any static. */
const RAW = "raw";

export interface DataParameter {
  readonly name: string;
  readonly mode: "value" | "shared" | "mutable" | "raw";
  readonly type: Type;
}

export interface Parameters {
  /** Raw pointers come last, so that nothing is borrowed after they are made. */
  readonly data: readonly DataParameter[];
  readonly indices: readonly { readonly name: string; readonly argument: Index }[];
}

export function randomParameters(outer: Scope): Parameters {
  const { random } = outer.world;
  let scope = outer;
  const safe = random.several(1, 3, (): DataParameter[] => {
    const mode = random.pick(["value", "shared", "shared", "mutable", "mutable", "mutable"] as const);
    const place = findLendable(scope, mode === "mutable");
    if (!place || (mode === "value" && place.type.kind === "slice")) return [];
    if (mode !== "value") scope = lend(scope, place.root, mode === "mutable");
    return [{ name: freshName(scope, "a"), mode, type: place.type }];
  });
  const target = random.percent(30) ? findLendable(scope, true)?.type : undefined;
  const raw = (type: Type): DataParameter => ({
    name: freshName(scope, "a"),
    mode: "raw",
    type: isSequence(type) ? (random.percent(25) ? type.element : arrayOf(type.element, type.length)) : type,
  });
  const indices = random.several(0, 2, () => ({
    name: freshName(scope, "a"),
    argument:
      derivedIndex({ ...outer, variables: [] }) ??
      disguised(
        { ...outer, variables: [] },
        (findSequence(outer, false)?.type.length ?? 2) - random.below(2),
      ),
  }));
  return { data: [...safe.flat(), ...(target ? random.several(1, 3, () => raw(target)) : [])], indices };
}

export function typeText({ mode }: DataParameter, pointee: string): string {
  return `${{ value: "", shared: "&", mutable: "&mut ", raw: "*mut " }[mode]}${pointee}`;
}

/** The scope in the function, given those that its calls leave. */
export function scopeWithin(
  start: Scope,
  afterCalls: readonly Scope[],
  { data, indices }: Parameters,
): Scope {
  const hasRaw = data.some(({ mode }) => mode === "raw");
  const statics = start.variables.flatMap((variable) => {
    const left = afterCalls.map(({ variables }) => variables.find(({ text }) => text === variable.text));
    if (!variable.isStatic || left.includes(undefined)) return [];
    return [
      { ...variable, mutable: left.every((each) => each?.mutable), owner: hasRaw ? RAW : variable.owner },
    ];
  });
  const named = data.map(({ name, mode, type }) => ({
    text: mode === "value" ? name : `(*${name})`,
    type,
    mutable: mode !== "shared",
    owner: mode === "raw" ? RAW : undefined,
  }));
  return withIndices(
    declare({ ...start, variables: statics, indices: [], cursors: [], exits: [] }, ...named),
    ...indices.map(({ name, argument }) => ({ ...argument, text: name })),
  );
}

function rawPointer(scope: Scope, type: Type): Code | undefined {
  const { random } = scope.world;
  const window = (): Code | undefined => {
    if (type.kind !== "array") return undefined;
    const { element, length } = type;
    const whole = findSequence(
      scope,
      true,
      (found) => found.element.name === element.name && found.length >= length,
    );
    if (!whole) return undefined;
    const start = random.between(0, Math.min(whole.type.length - length, random.pick([2, 300])));
    return code`(&raw mut ${whole.code} as *mut ${element.name}).add(${start}) as *mut ${type.name}`;
  };
  const place = findMutablePlace(scope, ofType(type));
  return window() ?? (place && code`&raw mut ${place.code}`);
}

/** With the scope in which they are all lent. Undefined if some parameter has nothing to take. */
export function argumentsFor(
  outer: Scope,
  { data, indices }: Parameters,
): { list: Code[]; scope: Scope } | undefined {
  let scope = outer;
  const list = data.map(({ mode, type }) => {
    if (mode === "value") return operand(scope, type);
    if (mode === "raw") return rawPointer(scope, type);
    const place = findLike(scope, mode === "mutable", type);
    if (place) scope = lend(scope, place.root, mode === "mutable");
    return place && borrowed(scope, place, mode === "mutable");
  });
  if (!list.every((each) => each !== undefined)) return undefined;
  return { list: [...list, ...indices.map(({ argument }) => argument.text)], scope };
}

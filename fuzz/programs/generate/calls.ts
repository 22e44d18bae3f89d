import { type Code, code, joined } from "../code.ts";
import { findMutablePlace, findPlace, ofType } from "./places.ts";
import { afford, type Callable, lend, operand, type Parameter, type Scope, type Step } from "./scope.ts";
import { isSequence, type Type } from "./types.ts";
import { construct } from "./values.ts";

export function parameterText({ type, mode }: Parameter): string {
  return `${{ value: "", shared: "&", mutable: "&mut " }[mode]}${type.name}`;
}

/** An argument, and the scope in which the later ones may be written. */
function argument(scope: Scope, { type, mode }: Parameter): Step {
  if (mode === "value") return { code: operand(scope, type), scope };
  const { random } = scope.world;
  const mutable = mode === "mutable";
  const borrow = mutable ? "&mut " : "&";
  const fits =
    type.kind === "slice"
      ? (found: Type): boolean =>
          isSequence(found) && found.element.name === type.element.name && found.longest <= type.longest
      : ofType(type);
  const place = (mutable ? findMutablePlace : findPlace)(scope, fits);
  if (!place) {
    const value =
      type.kind === "slice"
        ? construct(
            { ...type, length: 3 },
            (part) => operand(scope, part),
            () => 0,
          )
        : operand(scope, type);
    // This makes a temporary of what might be a place.
    return { code: code`${borrow}black_box(${value})`, scope };
  }
  const range =
    type.kind === "slice" && place.type.kind === "array" ? `[${random.below(place.type.length)}..]` : "";
  return { code: code`${borrow}${place.code}${range}`, scope: lend(scope, place.root, mutable) };
}

export function callOf(outer: Scope, callee: Callable): Code | undefined {
  if (!afford(outer, callee.cost)) return undefined;
  let scope: Scope = { ...outer, callables: outer.callables.filter((other) => other !== callee) };
  const written = callee.parameters.map((parameter) => {
    const step = argument(scope, parameter);
    scope = step.scope;
    return step.code;
  });
  return code`${callee.name}(${joined(callee.fuel ? [callee.fuel, ...written] : written)})`;
}

/** Moves part of a kernel into a function of its own, which is written along with its calls. */
import { type Code, code, lines, removable } from "../../code.ts";
import { findMutablePlace, isSized } from "../places.ts";
import { afford, declare, freshName, freshVariable, inner, operand, type Scope } from "../scope.ts";
import { bulkOf, type Type } from "../types.ts";
import { argumentsFor, randomParameters, scopeWithin } from "./arguments.ts";
import { randomForm } from "./forms.ts";

const RECURSION_DEPTH = 2;
const CALL_COST = 6;
const ATTRIBUTES = ["", "#[inline(never)]", "#[inline(never)]", "#[inline(always)]"];

function writeBody(
  within: Scope,
  result: Type | undefined,
  recurse: ((scope: Scope) => Code) | undefined,
): Code {
  const { random } = within.world;
  const value = result && freshVariable(within, result, true);
  const start = value
    ? code`let mut ${value.text}: ${value.type.name} = ${operand(within, value.type)};`
    : "";
  const scope = {
    ...(value ? declare(within, value) : within),
    exits: [code`return ${result ? operand(within, result) : ""}`],
  };
  const parts = [inner(scope).code];
  if (recurse) {
    const call = code`${value && random.percent(50) ? `${value.text} = ` : "return "}${recurse(scope)};`;
    parts.push(removable(code`if fuel > 0 {\n${call}\n}`));
    if (random.percent(50)) parts.reverse();
  }
  return lines([start, ...parts, value?.text ?? ""]);
}

export function outlined(outer: Scope): Code | undefined {
  const { random, helpers } = outer.world;
  const parameters = randomParameters(outer);
  const calls = random
    .several(1, 2, () => argumentsFor(outer, parameters))
    .filter((call) => call !== undefined);
  const target = random.percent(60) ? findMutablePlace(outer, isSized) : undefined;
  const isRecursive = random.percent(20);
  const runs = calls.length * (isRecursive ? RECURSION_DEPTH + 1 : 1);
  const copied = [...parameters.data.filter(({ mode }) => mode === "value"), ...(target ? [target] : [])];
  const copying = copied.reduce((sum, { type }) => sum + (bulkOf(type) >> 2), 0);
  if (runs === 0 || !afford(outer, runs * (CALL_COST + copying))) return undefined;
  const numbers = parameters.indices.map(({ name }) => ({ name, type: "usize" }));
  const form = randomForm(random, {
    name: freshName(outer, "f"),
    data: parameters.data,
    numbers: isRecursive ? [...numbers, { name: "fuel", type: "u8" }] : numbers,
    result: target?.type.name ?? "()",
  });
  const within = scopeWithin(
    { ...outer, weight: outer.weight * runs },
    calls.map(({ scope }) => scope),
    parameters,
  );
  const recurse = (scope: Scope): Code => {
    // The callee names statics too, and raw pointers may lead to them.
    const own = { ...scope, variables: scope.variables.filter(({ isStatic, owner }) => !isStatic && !owner) };
    const indices = parameters.indices.map(({ name, argument }) => ({
      name,
      argument: { ...argument, text: name },
    }));
    const again = argumentsFor(own, { ...parameters, indices });
    return again ? form.call([...again.list, "fuel - 1"]) : target ? operand(scope, target.type) : "()";
  };
  const body = writeBody(within, target?.type, isRecursive ? recurse : undefined);
  helpers.add(form.item(removable(random.pick(ATTRIBUTES)), body));
  const fuel = isRecursive ? [`${RECURSION_DEPTH}`] : [];
  return lines(
    calls.map(({ list }) =>
      removable(code`${target ? code`${target.code} = ` : ""}${form.call([...list, ...fuel])};`),
    ),
  );
}

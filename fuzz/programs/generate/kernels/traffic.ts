/**
 * Many reads and writes of a few elements of one array, which may well be the same one. Tests of their indices
 * come between, so that what keeps two of them apart holds in one arm only.
 */
import { type Code, code, lines, removable } from "../../code.ts";
import { disguised } from "../indices.ts";
import { afford, freshName, operand, type Scope } from "../scope.ts";
import { U8 } from "../types.ts";
import { digest, literal } from "../values.ts";
import { COMPARISONS } from "./expressions.ts";
import { findSequence, type View } from "./views.ts";

const COST = 120;
const DEPTH = 2;

function accesses(scope: Scope, view: View, indices: readonly string[], depth: number): Code {
  const { random } = scope.world;
  const { element } = view.type;
  const place = (): Code => code`${view.code}[${random.pick(indices)}]`;
  const nested = (): Code => accesses(scope, view, indices, depth - 1);
  const test = (): string =>
    `${random.pick(indices)} ${random.pick(COMPARISONS)} ${random.pick([...indices, 1, 2])}`;
  const overwritten = (): Code => {
    const target = place();
    const write = (): Code => code`${target} = ${literal(random, element)};`;
    return code`${write()}\n${nested()}\nif ${test()} {\n${write()}\n${nested()}\n} else {\n${write()}\n}`;
  };
  const nests = depth > 0 ? 1 : 0;
  const statement = (): Code =>
    random.choose<Code>([
      [3, () => code`${place()} = ${literal(random, element)};`],
      [2, () => code`${place()} = ${place()};`],
      [2, () => code`${place()} = ${operand({ ...scope, depth: 2 }, element)};`],
      [element.kind === "int" ? 3 : 0, () => code`${place()} = ${place()}.wrapping_add(1);`],
      [5, () => code`absorb({ let x = ${place()}; ${digest("x", element)} });`],
      [1, () => random.pickAny(scope.exits.map((exit) => code`if ${test()} { ${exit}; }`))],
      [2 * nests, () => code`if ${test()} {\n${nested()}\n} else {\n${nested()}\n}`],
      [2 * nests, () => code`for _ in 0..${disguised(scope, random.below(4)).text} {\n${nested()}\n}`],
      [nests, overwritten],
    ]);
  return lines(random.several(1, 2 + depth, () => removable(statement())));
}

export function traffic(scope: Scope): Code | undefined {
  const { random } = scope.world;
  const view = findSequence(scope, true, ({ element, length }) => element.kind !== "array" && length > 1);
  if (!view || !afford(scope, COST)) return undefined;
  const count = Math.min(view.type.length, random.between(2, 4));
  const names = random.several(1, 2, () => freshName(scope, "j"));
  const value = (): Code => (random.percent(50) ? `black_box(${random.below(count)}u8)` : operand(scope, U8));
  const declarations = names.map((name) => code`let ${name} = ${value()} as usize % ${count};`);
  const indices = [...names, ...names, ...random.several(1, 2, () => `${random.below(count)}usize`)];
  return lines([...declarations, accesses(scope, view, indices, DEPTH)]);
}

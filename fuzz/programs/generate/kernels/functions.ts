/** Moves part of a kernel into a function of its own, which is written along with its calls. */
import { type Code, code, joined, lines, removable } from "../../code.ts";
import { findMutablePlace, isSized } from "../places.ts";
import { afford, declare, freshName, freshVariable, inner, operand, type Scope } from "../scope.ts";
import { bulkOf, isSequence, type Type } from "../types.ts";
import { argumentsFor, type Parameters, randomParameters, scopeWithin, typeText } from "./arguments.ts";

const RECURSION_DEPTH = 2;

/** One way to declare a function and to call it. */
interface Form {
  readonly item: (body: Code) => Code;
  readonly call: (list: readonly Code[]) => Code;
}

function randomForm(scope: Scope, { data, indices }: Parameters, result: string, isRecursive: boolean): Form {
  const { random } = scope.world;
  const name = freshName(scope, "f");
  const attribute = removable(random.pick(["", "#[inline(never)]", "#[inline(never)]", "#[inline(always)]"]));
  const rest = [...indices.map((index) => `${index.name}: usize`), ...(isRecursive ? ["fuel: u8"] : [])];
  const written = data.map((each) => `${each.name}: ${typeText(each, each.type.name)}`);
  const declared = (list: readonly string[]): string =>
    `(${[...list.map((each) => `mut ${each}`), ...rest].join(", ")}) -> ${result}`;
  const plain: Form = {
    item: (body) => code`${attribute}\nunsafe fn ${name}${declared(written)} {\n${body}\n}`,
    call: (list) => code`${name}(${joined(list)})`,
  };
  const pointer = `unsafe fn(${[...data.map((each) => typeText(each, "_")), ...rest.map((each) => each.split(": ")[1])].join(", ")}) -> _`;
  const [first] = data;
  const isReference = first?.mode === "shared" || first?.mode === "mutable";
  const generic = (): Form | undefined => {
    if (!isReference || first.type.kind !== "slice" || isRecursive) return undefined;
    const array = (length: string | number): string =>
      typeText(first, `[${isSequence(first.type) && first.type.element.name}; ${length}]`);
    const { length } = first.type;
    return {
      item: (body) =>
        code`${attribute}\nunsafe fn ${name}<const N: usize>${declared([`${first.name}: ${array("N")}`, ...written.slice(1)])} {\n${body}\n}`,
      call: ([slice, ...others]) =>
        plain.call([code`<${array(length)}>::try_from(${slice}).unwrap()`, ...others]),
    };
  };
  const method = (): Form | undefined => {
    if (!isReference) return undefined;
    const [trait, receiver] = [name.toUpperCase(), typeText(first, "self")];
    const signature = (list: readonly string[]): string =>
      `unsafe fn ${name}(${[receiver, ...list, ...rest].join(", ")}) -> ${result}`;
    const others = written.slice(1);
    const isDynamic = isSized(first.type) && random.percent(50);
    return {
      item: (body) => code`trait ${trait} { ${signature(others)}; }
        impl ${trait} for ${first.type.name} {
          ${attribute}\n${signature(others.map((each) => `mut ${each}`))} {\nlet ${first.name} = self;\n${body}\n}
        }`,
      call: (list) => code`<${isDynamic ? `dyn ${trait}` : first.type.name}>::${name}(${joined(list)})`,
    };
  };
  return random.choose<Form>([
    [8, () => plain],
    [1, () => ({ ...plain, call: (list) => code`black_box(${name} as ${pointer})(${joined(list)})` })],
    [2, generic],
    [3, method],
  ]);
}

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
  if (calls.length === 0 || !afford(outer, 10 + (target ? bulkOf(target.type) : 0))) return undefined;
  const isRecursive = random.percent(20);
  const form = randomForm(outer, parameters, target?.type.name ?? "()", isRecursive);
  const weight = outer.weight * calls.length * (isRecursive ? RECURSION_DEPTH + 1 : 1);
  const within = scopeWithin(
    { ...outer, weight },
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
  helpers.add(form.item(writeBody(within, target?.type, isRecursive ? recurse : undefined)));
  const fuel = isRecursive ? [`${RECURSION_DEPTH}`] : [];
  return lines(
    calls.map(({ list }) =>
      removable(code`${target ? code`${target.code} = ` : ""}${form.call([...list, ...fuel])};`),
    ),
  );
}

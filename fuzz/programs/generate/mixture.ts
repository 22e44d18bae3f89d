/** Programs that use much of the language, on small data. */
import { type Code, code, joined, lines, removable } from "../code.ts";
import { callOf, parameterText } from "./calls.ts";
import { declarations } from "./declarations.ts";
import { expression } from "./expressions.ts";
import {
  type Callable,
  declare,
  freshName,
  freshVariable,
  globalScope,
  operand,
  type Parameter,
  randomType,
  type Scope,
  type Setting,
  type Step,
  type Variable,
  type World,
} from "./scope.ts";
import { binding, sequence, shown, shownCall, statements } from "./statements.ts";
import { sliceOf } from "./types.ts";

const RECURSION_DEPTH = 3;
const LONGEST_SLICE = 32;
/** Small programs are the cheapest to try, and only large ones run out of registers and zero page. */
const SIZES = [0, 0, 0, 0, 0, 0, 0, 1, 1, 2];

function randomParameter(scope: Scope): Parameter {
  const { random } = scope.world;
  const type = randomType(scope);
  const mode = random.pick(["value", "value", "shared", "mutable"] as const);
  return {
    type:
      type.kind === "array" && mode !== "value" && random.percent(60)
        ? sliceOf(type.element, 1, LONGEST_SLICE)
        : type,
    mode,
  };
}

/** Calls the function that is being written, at a depth that its `fuel` bounds. */
function recursion(scope: Scope, self: Callable): Step | undefined {
  const call = callOf(scope, self);
  const result = freshVariable(scope, self.result, true);
  return call === undefined
    ? undefined
    : { code: code`let mut ${result.text} = ${call};`, scope: declare(scope, result) };
}

function writeFunction(global: Scope): { item: Code; callable: Callable } {
  const { world } = global;
  const { random } = world;
  const [name, result, parameters] = [
    freshName(global, "f"),
    randomType(global),
    random.several(1, 4, () => randomParameter(global)),
  ];
  const names = parameters.map(() => freshName(global, "a"));
  const variables = parameters.map(
    ({ type, mode }, index): Variable => ({
      text: mode === "value" ? names[index] : `(*${names[index]})`,
      type,
      mutable: mode !== "shared",
    }),
  );
  const calls = random.percent(25) ? random.between(1, 2) : 0;
  const runs = calls === 0 ? 1 : calls ** (RECURSION_DEPTH + 1) + RECURSION_DEPTH;
  const scope = { ...declare(global, ...variables), returnType: result, weight: runs };
  world.cost = 0;
  const base = calls > 0 ? code`if fuel == 0 { return ${operand(scope, result)}; }` : "";
  const self: Callable = { name, parameters, result, cost: 0, fuel: "fuel - 1" };
  const some = (inner: Scope): Step => statements(inner, random.between(1, 2));
  const body = sequence(scope, [
    some,
    ...Array.from({ length: calls }, () => (inner: Scope) => recursion(inner, self)),
    some,
  ]);
  const list = parameters.map(
    (parameter, index) =>
      `${parameter.mode === "value" ? "mut " : ""}${names[index]}: ${parameterText(parameter)}`,
  );
  const attribute = removable(random.pick(["", "#[inline(never)]", "#[inline(never)]", "#[inline]"]));
  const signature = code`fn ${name}(${joined(calls > 0 ? ["fuel: u8", ...list] : list)}) -> ${result.name}`;
  const item = removable(
    code`${attribute}\n${signature} {\n${base}\n${body.code}\n${operand(body.scope, result)}\n}`,
  );
  return {
    item,
    callable: { ...self, cost: world.cost + 1, fuel: calls > 0 ? `${RECURSION_DEPTH}` : undefined },
  };
}

function writeMain(global: Scope, size: number): Code {
  const { world, callables } = global;
  const { random } = world;
  world.cost = 0;
  const body = sequence(global, [
    ...random.several(2, 2 + size, () => (scope: Scope) => binding({ ...scope, depth: 1 })),
    (scope) => statements({ ...scope, depth: global.depth }, 1 + size),
    ...callables.map((callee) => (scope: Scope) => shownCall(scope, callee)),
    (scope) => statements(scope, size),
  ]);
  const locals = body.scope.variables.filter(({ mutable }) => mutable).map(shown);
  const statics = world.statics.map((variable) => {
    const copy = freshVariable(global, variable.type);
    return removable(code`let ${copy.text} = unsafe { ${variable.text} };\n${shown(copy)}`);
  });
  return code`fn main() {\n${body.code}\n${lines([...locals, ...statics])}\n${removable("show(unsafe { SUM });")}\n}`;
}

export function writeMixture(setting: Setting): Code[] {
  const { random } = setting;
  const { items, types, constants, statics } = declarations(random);
  const world: World = { ...setting, types, statics, expression, statements, lastName: 0, cost: 0 };
  let scope = globalScope(world, constants);
  const size = random.pick(SIZES);
  const functions = random.several(size, size + 1, () => {
    const { item, callable } = writeFunction(scope);
    scope = { ...scope, callables: [...scope.callables, callable] };
    return item;
  });
  return [...items, ...functions, writeMain(scope, size)];
}

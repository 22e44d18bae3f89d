/** Programs of loops over arrays, with little else in the way: what the optimiser changes most. */
import { type Code, code, lines, removable } from "../../code.ts";
import { type Declarations, declareEnum, declareStruct } from "../declarations.ts";
import type { Random } from "../random.ts";
import {
  declare,
  freshName,
  globalScope,
  type Scope,
  type Setting,
  type Step,
  type World,
} from "../scope.ts";
import { sequence } from "../statements.ts";
import { arrayOf, BOOL, bulkOf, intType, optionOf, randomIntType, type Type, U8, U16 } from "../types.ts";
import { literal } from "../values.ts";
import { scramble, shownByLoops, tableOf } from "./data.ts";
import { kernelExpression } from "./expressions.ts";
import { kernelStatements } from "./statements.ts";

const LENGTHS = [3, 4, 7, 8, 12, 16, 20, 32, 40, 64, 85, 100, 127, 128, 129, 200, 255, 256, 257, 300, 520];
const MAX_ARRAY_BULK = 1100;
const MAX_ZERO_PAGE_BULK = 160;

function randomArray(random: Random, element: Type): Type {
  const lengths = LENGTHS.filter((length) => length * bulkOf(element) <= MAX_ARRAY_BULK);
  return arrayOf(element, random.pick(lengths));
}

/** Adds a few types of elements, and gives the types that hold them. */
function declareBuffers(declared: Declarations, random: Random): Type[] {
  const added = (type: Type): Type => {
    declared.types.push(type);
    return type;
  };
  const integer = (): Type => random.pick([U8, U8, U16, intType(16, true), randomIntType(random)]);
  const elements = random.several(1, 2, () =>
    added(
      random.choose<Type>([
        [14, integer],
        [4, () => declareStruct(declared, random.several(2, 3, integer))],
        [1, () => random.pick([BOOL, optionOf(integer())])],
        [1, () => declareEnum(declared, random, integer)],
      ]),
    ),
  );
  const array = (): Type => randomArray(random, random.pick(elements));
  const field = (): Type => (random.percent(50) ? array() : integer());
  return random.several(1, 3, () =>
    added(
      random.choose<Type>([
        [6, array],
        [1, () => randomArray(random, arrayOf(random.pick(elements), random.pick([2, 3, 4, 8, 10])))],
        [3, () => declareStruct(declared, [field(), array(), integer()])],
      ]),
    ),
  );
}

/** An attribute of a static that only the 6502 sees. One large static in the zero page crowds the variables out. */
function placement({ world: { random }, variables }: Scope, type: Type): Code {
  const mayCrowd = variables.length === 1 && bulkOf(type) <= MAX_ZERO_PAGE_BULK;
  const attribute = mayCrowd ? "zero_page" : random.pick([undefined, undefined, undefined, "align(256)"]);
  return attribute ? removable(`#[cfg_attr(target_arch = "6502", ${attribute})]`) : "";
}

/** A local, a box or a static, filled with numbers that differ. */
function buffer(scope: Scope, type: Type): Step {
  const { random, helpers } = scope.world;
  const name = freshName(scope, "v");
  const filled = (declaration: Code, text: string, isStatic = false): Step => ({
    code: code`${declaration}\n${removable(scramble(scope, text, type))}`,
    scope: declare(scope, { text, type, mutable: true, isStatic }),
  });
  const start = random.percent(20) ? tableOf(random, type) : literal(random, type);
  const global = (keyword: string, value: Code): string => {
    const text = name.toUpperCase();
    helpers.add(
      code`${keyword === "const" ? "" : placement(scope, type)}\n${keyword} ${text}: ${type.name} = ${value};`,
    );
    return text;
  };
  const table = (): Step => {
    const text = global(random.pick(["static", "const"]), tableOf(random, type));
    return { code: "", scope: declare(scope, { text, type, mutable: false, isStatic: true }) };
  };
  return random.choose<Step>([
    [10, () => filled(code`let mut ${name}: ${type.name} = ${start};`, name)],
    [1, () => filled(code`let mut ${name}: Box<${type.name}> = Box::new(${start});`, `(*${name})`)],
    [4, () => filled("", global("static mut", start), true)],
    [scope.variables.length > 1 ? 2 : 0, table],
  ]);
}

export function writeKernels(setting: Setting): Code[] {
  const { random } = setting;
  const declared: Declarations = { items: [], types: [U8, U16], constants: [], statics: [] };
  const buffers = declareBuffers(declared, random);
  const world: World = {
    ...setting,
    types: declared.types,
    statics: [],
    expression: kernelExpression,
    statements: kernelStatements,
    lastName: 0,
    cost: 0,
  };
  const data = sequence({ ...globalScope(world, []), blockDepth: 4, depth: 2 }, [
    (scope) => buffer(scope, random.pick([U8, U16, randomIntType(random)])),
    ...random.several(2, 3, () => (scope: Scope) => buffer(scope, random.pick(buffers))),
  ]);
  const kernels = random.several(2, 4, () => {
    world.cost = 0;
    return kernelStatements(data.scope, 1).code;
  });
  const results = data.scope.variables
    .filter(({ mutable }) => mutable)
    .map((variable) => removable(shownByLoops(data.scope, variable)));
  const body = lines([data.code, ...kernels, ...results, removable("show(SUM);")]);
  return [...declared.items, code`fn main() {\nunsafe {\n${body}\n}\n}`];
}

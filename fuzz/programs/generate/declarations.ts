/** The types and data of one program. */
import { type Code, code, orSimpler, removable } from "../code.ts";
import type { Random } from "./random.ts";
import type { Variable } from "./scope.ts";
import {
  arrayOf,
  BOOL,
  bulkOf,
  fieldName,
  optionOf,
  type RecordType,
  randomIntType,
  type Type,
  tupleOf,
  U8,
  U16,
  type Variant,
} from "./types.ts";
import { literal, simplest } from "./values.ts";

const MAX_PART_BULK = 12;
const DERIVES = "#[derive(Clone, Copy)]";

export interface Declarations {
  readonly items: Code[];
  readonly types: Type[];
  readonly constants: Variable[];
  readonly statics: Variable[];
}

export function declareStruct(declared: Declarations, fields: readonly Type[]): Type {
  const type: RecordType = { kind: "struct", name: `S${declared.types.length}`, fields };
  const list = fields.map(({ name }, index) => `${fieldName(type, index)}: ${name}`).join(", ");
  declared.items.push(removable(`${DERIVES}\nstruct ${type.name} { ${list} }`));
  return type;
}

export function declareEnum(declared: Declarations, random: Random, part: () => Type): Type {
  const name = `E${declared.types.length}`;
  const fieldless = random.percent(30);
  let discriminant = random.pick([0, 0, -3, 250]);
  const written: string[] = [];
  const variants = random.several(2, 5, (index): Variant => {
    const fields = fieldless ? [] : random.several(0, 2, part);
    discriminant += random.pick([1, 1, 5]);
    const payload = fields.length > 0 ? `(${fields.map((field) => field.name).join(", ")})` : "";
    written.push(`V${index}${fieldless ? ` = ${discriminant}` : payload}`);
    return { path: `${name}::V${index}`, fields };
  });
  declared.items.push(removable(`${DERIVES}\nenum ${name} { ${written.join(", ")} }`));
  return { kind: "enum", name, variants };
}

function declareData(declared: Declarations, random: Random, index: number): void {
  const type = random.pick(declared.types);
  const keyword = random.pick(["const", "static", "static mut"]);
  const mutable = keyword === "static mut";
  const value = orSimpler(literal(random, type), simplest(type));
  declared.items.push(removable(code`${keyword} G${index}: ${type.name} = ${value};`));
  (mutable ? declared.statics : declared.constants).push({ text: `G${index}`, type, mutable });
}

export function declarations(random: Random): Declarations {
  const declared: Declarations = {
    items: [],
    types: [BOOL, ...random.several(4, 6, () => randomIntType(random))],
    constants: [],
    statics: [],
  };
  const { types } = declared;
  const part = (): Type => random.pick(types.filter((type) => bulkOf(type) <= MAX_PART_BULK));
  for (let count = random.between(3, 6); count > 0; count--) {
    types.push(
      random.choose<Type>([
        [6, () => arrayOf(part(), random.between(2, 9))],
        [2, () => arrayOf(random.pick([U8, U8, U16]), random.pick([16, 100, 128, 255, 256, 257, 300]))],
        [3, () => declareStruct(declared, random.several(1, 4, part))],
        [3, () => declareEnum(declared, random, part)],
        [1, () => tupleOf(random.several(2, 3, part))],
        [2, () => optionOf(part())],
      ]),
    );
  }
  for (let index = random.between(0, 3); index > 0; index--) declareData(declared, random, index);
  return declared;
}

export * from "./check.ts";
export type { BodyDrops, DropEvent } from "./drops/index.ts";
export {
  type Allocation,
  asInteger,
  checkTransmute,
  evaluateConstant,
  evaluateItem,
  evaluateLiteral,
  type Target,
  typeFact,
} from "./evaluate/index.ts";
export * from "./instances/index.ts";
export * from "./layout/index.ts";
export { lintGroups, lints, withLevel } from "./lints/index.ts";
export {
  besideCurrentFile,
  type CrateHost,
  fileModulePlace,
  inlineModulePlace,
  type ModulePlace,
  moduleFileCandidates,
  ROOT_PLACE,
} from "./macros/index.ts";
export {
  type BinaryOperator,
  type BlockId,
  type Body,
  type Constant,
  ENTRY_BLOCK,
  isLangType,
  type Local,
  type Operand,
  operandsOf,
  operandType,
  type Place,
  type Projection,
  placeType,
  RETURN_LOCAL,
  type Rvalue,
  type Statement,
  type Terminator,
} from "./mir/index.ts";
export {
  argsKey,
  type DynType,
  fnItemType,
  hasAttribute,
  type IntType,
  neverType,
  printDefinition,
  printType,
  type StaticDefinition,
  type Type,
  typeAt,
  typesOf,
  unitType,
} from "./model/index.ts";
export { monomorphize, needsDrop } from "./traits/index.ts";

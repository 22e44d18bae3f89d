import { type Code, code, orSimpler } from "../code.ts";
import { indexBelow } from "./indices.ts";
import { operand, readOnly, type Scope, type Variable } from "./scope.ts";
import { fieldName, isSequence, type SequenceType, type Type, U8, U16 } from "./types.ts";

export interface Place {
  readonly code: Code;
  readonly type: Type;
  /** The variable that it is part of. */
  readonly root: Variable;
}

type Step = string | SequenceType;

interface Path {
  readonly root: Variable;
  readonly steps: readonly Step[];
  readonly type: Type;
}

function pathsInto(path: Path): Path[] {
  const { root, steps, type } = path;
  const further = (step: Step, part: Type): Path[] =>
    pathsInto({ root, steps: [...steps, step], type: part });
  if (isSequence(type)) return [path, ...further(type, type.element)];
  if (type.kind !== "tuple" && type.kind !== "struct") return [path];
  return [path, ...type.fields.flatMap((field, index) => further(`.${fieldName(type, index)}`, field))];
}

function index(scope: Scope, sequence: SequenceType, base: Code): Code {
  const { random, mayPanic } = scope.world;
  const { length } = sequence;
  const number = (): Code => operand(readOnly(scope), length > 256 || random.percent(25) ? U16 : U8);
  const computed = scope.depth > 0 ? 1 : 0;
  const text = random.choose<Code>([
    [3, () => `${random.percent(30) ? length - 1 : random.below(length)}`],
    [scope.indices.length > 0 ? 24 : 0, () => indexBelow(scope, length)],
    [
      4 * computed,
      () => code`${number()} as usize % ${sequence.kind === "slice" ? code`${base}.len()` : length}`,
    ],
    [3 * computed, () => code`${number()} as usize & ${2 ** Math.floor(Math.log2(length)) - 1}`],
    [computed, () => code`(${number()} as usize).min(${length - 1})`],
    [mayPanic ? computed : 0, () => code`${number()} as usize % ${length + 1}`],
  ]);
  return orSimpler(text, "0");
}

/** Some part of one of `variables` whose type passes `accepts`. Recent variables are the likeliest. */
export function findPlace(
  scope: Scope,
  accepts: (type: Type) => boolean,
  variables = scope.variables,
): Place | undefined {
  const { random } = scope.world;
  const paths = variables
    .flatMap((root) => pathsInto({ root, steps: [], type: root.type }))
    .filter(({ type }) => accepts(type));
  const path = random.pickAny(random.percent(50) ? paths.slice(-3) : paths);
  if (!path) return undefined;
  const text = path.steps.reduce<Code>(
    (base, step) =>
      typeof step === "string" ? code`${base}${step}` : code`${base}[${index(scope, step, base)}]`,
    path.root.text,
  );
  return { code: text, type: path.type, root: path.root };
}

export function findMutablePlace(scope: Scope, accepts: (type: Type) => boolean): Place | undefined {
  return findPlace(
    scope,
    accepts,
    scope.variables.filter(({ mutable }) => mutable),
  );
}

export function ofType({ name }: Type): (type: Type) => boolean {
  return (type) => type.name === name;
}

export const isSized = ({ kind }: Type): boolean => kind !== "slice";

/**
 * What generated code may name. Programs pass the borrow checker by construction: while a variable is lent,
 * it is hidden or read-only in the scope of everything that is generated.
 */
import type { Code } from "../code.ts";
import type { Random } from "./random.ts";
import type { Type } from "./types.ts";

export interface Variable {
  /** A place expression: `v1`, or `(*r2)` for what a reference points to. */
  readonly text: string;
  readonly type: Type;
  readonly mutable: boolean;
  /** Shared by the variables that may overlap, as those behind raw pointers do. They are lent together. */
  readonly owner?: string;
  /** Whether every function can name it. */
  readonly isStatic?: boolean;
}

/** A `usize` expression, atomic or in parentheses, and the bounds that its value keeps to. */
export interface Index {
  readonly text: string;
  readonly low: number;
  readonly high: number;
}

/** An index that statements may step, as long as it stays in its bounds. */
export interface Cursor {
  readonly step: string;
  /** The weight of the scope that declares it. */
  readonly weight: number;
  stepsLeft: number;
}

export interface Parameter {
  readonly type: Type;
  readonly mode: "value" | "shared" | "mutable";
}

export interface Callable {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly result: Type;
  /** The work of one call. */
  readonly cost: number;
  /** A first argument that bounds its recursion. */
  readonly fuel?: string;
  readonly isClosure?: boolean;
}

/** A place that holds a value with a destructor. */
export interface Owned {
  readonly text: string;
  moved: boolean;
}

/** What is settled before any of a program is written, and what its heading will need. */
export interface Setting {
  readonly random: Random;
  readonly features: Set<string>;
  /** The items that generated code has called for. */
  readonly helpers: Set<Code>;
  /** Whether to write some indices and divisors that may panic. */
  readonly mayPanic: boolean;
  readonly overflowChecks: boolean;
}

/** What all of one program shares. */
export interface World extends Setting {
  readonly types: readonly Type[];
  /** Mutable statics, which only `unsafe` blocks touch. */
  readonly statics: readonly Variable[];
  /** Statements and expressions contain each other. */
  readonly expression: (scope: Scope, type: Type) => Code;
  readonly statements: (scope: Scope, count: number) => Step;
  lastName: number;
  /** Of the function being written: roughly, the operations that it carries out. */
  cost: number;
}

export interface Scope {
  readonly world: World;
  readonly variables: readonly Variable[];
  readonly indices: readonly Index[];
  readonly cursors: readonly Cursor[];
  /** In a kernel, the `break`, `continue` and `return` expressions that may be used. */
  readonly exits: readonly Code[];
  readonly callables: readonly Callable[];
  readonly owned: readonly Owned[];
  /** The labels of the loops that a jump may name. */
  readonly labels: readonly string[];
  /** Absent where `return` is not to be used. */
  readonly returnType: Type | undefined;
  readonly mayAwait: boolean;
  /** How much further expressions, and blocks, may nest. */
  readonly depth: number;
  readonly blockDepth: number;
  /** How many times the code runs for each call of its function. */
  readonly weight: number;
}

/** Statements, and the scope after them. */
export interface Step {
  readonly code: Code;
  readonly scope: Scope;
}

/** Keeps a run to a few million cycles. */
const MAX_COST = 6000;

export function freshName({ world }: Scope, prefix: string): string {
  return `${prefix}${++world.lastName}`;
}

/** Counts the work, unless there would be too much. */
export function afford({ world, weight }: Scope, cost: number): boolean {
  if (world.cost + weight * cost > MAX_COST) return false;
  world.cost += weight * cost;
  return true;
}

export function declare(scope: Scope, ...variables: readonly Variable[]): Scope {
  return { ...scope, variables: [...scope.variables, ...variables] };
}

export function withIndices(scope: Scope, ...indices: readonly Index[]): Scope {
  return { ...scope, indices: [...scope.indices, ...indices] };
}

export function globalScope(world: World, variables: readonly Variable[]): Scope {
  return {
    world,
    variables,
    indices: [],
    cursors: [],
    exits: [],
    callables: [],
    owned: [],
    labels: [],
    returnType: undefined,
    mayAwait: false,
    depth: 3,
    blockDepth: 2,
    weight: 1,
  };
}

export function freshVariable(scope: Scope, type: Type, mutable = false): Variable {
  return { text: freshName(scope, "v"), type, mutable };
}

/** The scope while a reference into `lent` is alive. */
export function lend(scope: Scope, lent: Variable, mutably: boolean): Scope {
  const overlaps = ({ text, owner }: Variable): boolean => (owner ?? text) === (lent.owner ?? lent.text);
  const frozen = mutably ? [] : scope.variables.filter(overlaps).map((each) => ({ ...each, mutable: false }));
  return { ...scope, variables: [...scope.variables.filter((each) => !overlaps(each)), ...frozen] };
}

/** For guards and indices, which must change nothing that is being matched or indexed. */
export function readOnly(scope: Scope): Scope {
  return {
    ...scope,
    variables: scope.variables.map((variable) => ({ ...variable, mutable: false })),
    callables: scope.callables.filter(({ isClosure }) => !isClosure),
    owned: [],
    labels: [],
    returnType: undefined,
    mayAwait: false,
    depth: Math.min(scope.depth - 1, 1),
  };
}

/** For code that runs `rounds` times; undefined if that is too much. Nothing from outside may be moved in it. */
export function repeated(scope: Scope, rounds: number): Scope | undefined {
  return afford(scope, rounds * 4)
    ? { ...scope, owned: [], weight: scope.weight * Math.max(1, rounds) }
    : undefined;
}

/** An operand of the expression or statement being written. */
export function operand(scope: Scope, type: Type): Code {
  return scope.world.expression({ ...scope, depth: scope.depth - 1 }, type);
}

/** The statements of a nested block. */
export function inner(scope: Scope): Step {
  const { world, blockDepth, depth } = scope;
  return world.statements(
    { ...scope, blockDepth: blockDepth - 1, depth: Math.min(depth, 2) },
    world.random.between(1, 2),
  );
}

export function randomType({ world }: Scope): Type {
  return world.random.pick(world.types);
}

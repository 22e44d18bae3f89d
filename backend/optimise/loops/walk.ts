/**
 * Strength reduction. An address that moves by the same stride on each turn of a loop stops being
 * worked out from the counters: it becomes a base plus a byte cursor, or else a pointer that is stepped.
 *
 *   loop(%i: 2):                                     loop(%y: 1):
 *     %x = load (offset @sprites, mul %i 6)    =>      %x = load (offset @sprites, zext %y)
 *     branch (ult %next, 24), loop, done               branch (ne (add %y 6), 144), loop, done
 */
import {
  type Instruction,
  isBrief,
  orderBlocks,
  PAGE,
  type Procedure,
  type Replacements,
  replaceUses,
  type Value,
} from "../../ir/index.ts";
import type { Prover } from "../bounds/index.ts";
import { Emitter, findUses, type Goal, insertAt, plus, type Use } from "../rewrite/index.ts";
import {
  type CounterScope,
  consumersOf,
  isAddressUse,
  isAfterLastTurn,
  isOnEveryTurn,
} from "./counter-uses.ts";
import { type Counter, type Counters, findCount, findCounters, mostTurns } from "./counters.ts";
import { addLoopValue, Cursor } from "./cursor.ts";
import { computeFinalValues } from "./final-values.ts";
import { findWalks, firstAddress, turnsInMemory, type Walk } from "./find-walks.ts";
import { beforeLoop, type LoopNest } from "./shape.ts";

interface Scope extends CounterScope {
  readonly counters: Counters;
  readonly goal: Goal;
}

/** Pages pay only if a good many turns fit in each. */
const LARGEST_PAGED_STRIDE = 16;
/** Constants closer than this share a base. */
const FIELD_SPAN = 64;

/** Leaves the blocks ordered. */
export function walkAddresses(procedure: Procedure, nest: LoopNest, prover: Prover, goal: Goal): void {
  const uses = findUses(procedure);
  const replacements: Replacements = new Map();
  // All is planned before anything changes, since ranges rest on the old tests.
  const plans = nest.shaped.map((shaped) => {
    const counters = findCounters(shaped);
    const walks = findWalks(shaped, counters, nest.loops, prover.ranges);
    const found = findCount(shaped, counters, prover);
    const count = found && {
      ...found,
      mostRepeats: Math.min(found.mostRepeats, turnsInMemory(shaped, walks, nest.dominators) - 1),
    };
    const scope: Scope = { shaped, counters, count, uses, dominators: nest.dominators, goal };
    return { scope, walks, turns: mostTurns(counters, count, prover) };
  });
  const cursors = plans.flatMap(
    ({ scope, walks, turns }) => rewriteLoop(scope, walks, turns, replacements) ?? [],
  );
  for (const cursor of cursors) cursor.addPageLoop(procedure);
  replaceUses(procedure, replacements);
  orderBlocks(procedure);
}

/** Returns the cursor that has taken over the loop's test, if one has. */
function rewriteLoop(
  scope: Scope,
  walks: readonly Walk[],
  turns: number,
  replacements: Replacements,
): Cursor | undefined {
  const { counters, count } = scope;
  if (turns > PAGE && isBrief(scope.shaped.loop)) return undefined;
  const idle = idleCounters(scope, walks);
  const hasByteIndex = walks.some(({ index }) => index === "byte");
  const keepsCounter = idle.length < counters.size;
  const keepsIndex = hasByteIndex || keepsCounter || !count;
  const wanted = walks.filter(({ index }) => index !== "byte" && !(index === "doubled" && keepsIndex));
  if (wanted.length > 0 || walks.length === 0) computeFinalValues(counters, scope);
  let leader: Cursor | undefined;
  for (const group of groupByStride(wanted)) {
    const [{ stride }] = group;
    const size = Math.abs(stride);
    if (turns * size <= PAGE) {
      const cursor = new Cursor(scope.shaped, stride, turns);
      indexByCursor(scope, group, cursor);
      if (count && (count.mostRepeats + 1) * size <= PAGE && !hasByteIndex) leader ??= cursor;
    } else if (!leader && paysToPage(scope, size, keepsCounter)) {
      leader = new Cursor(scope.shaped, stride, turns, count);
      indexByCursor(scope, group, leader);
    } else {
      stepPointers(scope, group, keepsCounter);
    }
  }
  if (!leader || !count) return undefined;
  if (wanted.length === walks.length) deriveCounters(scope, idle, leader, replacements);
  leader.takeOverTest(count);
  return leader;
}

/** Those that a turn needs only for the walks, or only now and then. */
function idleCounters(scope: Scope, walks: readonly Walk[]): Counter[] {
  const walked = new Set<Instruction | undefined>(walks.map(({ access }) => access));
  const isNeeded = (use: Use): boolean =>
    isOnEveryTurn(use, scope) && !(isAddressUse(use) && walked.has(use.instruction));
  return [...scope.counters.values()].filter((counter) => !consumersOf(counter, scope).some(isNeeded));
}

/** The largest group first. */
function groupByStride(walks: readonly Walk[]): Walk[][] {
  return [...new Set(walks.map(({ stride }) => stride))]
    .map((stride) => walks.filter((walk) => walk.stride === stride))
    .sort((one, other) => other.length - one.length);
}

/** Works the counters out from the cursor where they are needed, so that they need not be stepped. */
function deriveCounters(
  scope: Scope,
  counters: readonly Counter[],
  cursor: Cursor,
  replacements: Replacements,
): void {
  if (!isPowerOfTwo(Math.abs(cursor.stride))) return;
  for (const counter of counters) {
    if (consumersOf(counter, scope).some((use) => isAfterLastTurn(use, scope))) continue;
    const { parameter, start, step, op } = counter;
    const base = cursor.base(op, start, step);
    const derive = (emitter: Emitter): Value =>
      emitter.binary(op, base, cursor.scaled(emitter, cursor.value, parameter, step));
    replacements.set(parameter, insertAt(scope.shaped.header, 0, derive));
  }
}

function isPowerOfTwo(size: number): boolean {
  return (size & (size - 1)) === 0;
}

/** A page loop takes more bytes than a wide counter, unless its count and bases are constants. */
function paysToPage({ goal, count }: Scope, size: number, keepsCounter: boolean): boolean {
  if (!count || !isPowerOfTwo(size) || size > LARGEST_PAGED_STRIDE) return false;
  return goal === "speed" || (!keepsCounter && count.repeats.op === "constant");
}

/** Groups the walks that differ only by a constant below `span`, each group with its lowest first. */
function families(walks: readonly Walk[], span: number): Walk[][] {
  const found: Walk[][] = [];
  for (const walk of walks.toSorted((one, other) => one.first.constant - other.first.constant)) {
    const family = found.find(([{ base, first }]) => {
      const distance = plus(walk.first, first, -1);
      return base === walk.base && distance.terms.size === 0 && distance.constant < span;
    });
    if (family) family.push(walk);
    else found.push([walk]);
  }
  return found;
}

function indexByCursor({ shaped }: Scope, walks: readonly Walk[], cursor: Cursor): void {
  for (const family of families(walks, Math.abs(cursor.stride))) {
    const base = cursor.base("offset", firstAddress(family[0], beforeLoop(shaped)), cursor.stride);
    const element = (emitter: Emitter): Value =>
      emitter.binary("offset", base, emitter.resize(cursor.value, 2));
    redirect(family, insertAt(shaped.header, 0, element));
  }
}

function stepPointers(
  { shaped, dominators, count }: Scope,
  walks: readonly Walk[],
  keepsCounter: boolean,
): void {
  const latch = shaped.back.source;
  for (const family of families(walks, FIELD_SPAN)) {
    const [lowest] = family;
    const onEveryTurn = family.some(({ access }) => dominators.dominates(access.block, latch));
    // Adding a counter that is there anyway to a base is about as quick as stepping a pointer.
    if (lowest.index === "wide" && (keepsCounter || !onEveryTurn || !count)) continue;
    const step = (pointer: Value): Value => new Emitter(latch).withConstant("offset", pointer, lowest.stride);
    redirect(family, addLoopValue(shaped, firstAddress(lowest, beforeLoop(shaped)), step));
  }
}

/** `pointer` is where the first of the family accesses. */
function redirect(family: readonly Walk[], pointer: Value): void {
  for (const { access, first } of family) {
    const field = (emitter: Emitter): Value =>
      emitter.withConstant("offset", pointer, first.constant - family[0].first.constant);
    access.args[0] = insertAt(access.block, access.block.instructions.indexOf(access), field);
  }
}

/**
 * Proves that one value is less than another, on demand, in the manner of ABCD (Bodík, Gupta and
 * Sarkar, 2000) but over linear sums. A goal `sum >= 0` holds if the ranges of its terms say so; or if
 * it still holds less a known fact; or if it holds on every edge into the block that defines its
 * latest term, given that it held the last time round.
 *
 *     goal     length - 1 - split >= 0
 *     known    length - 2 - i >= 0          from the branch on `i < length - 1`
 *     left     i + 1 - split >= 0           by induction: both start at 0, and `split` never outruns `i`
 */
import {
  type Block,
  type Bounds,
  type Condition,
  conditionsOn,
  type Dominators,
  decide,
  type Edge,
  isSigned,
  isStrict,
  modulus,
  type Ranges,
  signedNumberOf,
  type Value,
} from "../../ir/index.ts";
import {
  boundsOf,
  type Linear,
  linearConstant,
  linearTerm,
  plus,
  plusConstant,
  times,
} from "../rewrite/index.ts";
import { factorOf, latestBlock, MOST_TERMS, substitute, subtract, unwrapped } from "./goals.ts";

type Place = Block | Edge;

/** A sum that is not negative. With `given`, only if that sum is not negative either. */
interface Premise {
  readonly sum: Linear;
  readonly given?: Linear;
}

interface Context {
  readonly place: Place;
  /** Goals that are being proved by induction, with the block of each. */
  readonly assumed: readonly (Premise & { readonly block: Block })[];
}

export interface Effort {
  readonly depth: number;
  readonly steps: number;
}

export const THOROUGH: Effort = { depth: 5, steps: 80 };
export const QUICK: Effort = { depth: 1, steps: 8 };

const MOST_PREMISES = 16;
const EXPANSION_DEPTH = 4;

export class Prover {
  private readonly premisesByPlace = new Map<Place, readonly Premise[]>();
  private readonly boundsByPlace = new Map<Place, Map<Value, Bounds>>();
  private steps = 0;

  constructor(
    readonly ranges: Ranges,
    private readonly dominators: Dominators,
  ) {}

  /** `true` if the condition is sure to hold at `place`; `false` says nothing. */
  proves(condition: Condition, place: Place, effort: Effort): boolean {
    const { op, left, right } = condition;
    const verdict = decide(op, this.ranges.range(left, place), this.ranges.range(right, place), left.width);
    if (verdict !== undefined) return verdict;
    if (this.ranges.facts.at(left, place).some((fact) => implies(fact, condition))) return true;
    if (op === "eq" || op === "ne") return false;
    const context = { place, assumed: [] };
    this.steps = effort.steps;
    const goal = this.difference(condition, context);
    return goal !== undefined && this.search(goal, context, effort.depth);
  }

  /** The sum that an ordering says is not negative. */
  private difference({ op, left, right }: Condition, context: Context): Linear | undefined {
    const mayBeNegative = (value: Value): boolean => this.ranges.signed(value, context.place).min < 0;
    if (left.width > 4 || (isSigned(op) && (mayBeNegative(left) || mayBeNegative(right)))) return undefined;
    return plusConstant(
      plus(this.expand(right, context), this.expand(left, context), -1),
      isStrict(op) ? -1 : 0,
    );
  }

  private search(goal: Linear, context: Context, depth: number): boolean {
    if (this.isEvident(goal, context.place)) return true;
    if (this.steps-- <= 0 || goal.terms.size === 0) return false;
    const remainders: Linear[] = [];
    for (const { sum, given } of [
      ...context.assumed,
      ...this.premisesAt(context.place),
      ...this.axioms(goal, context),
    ]) {
      const remainder = subtract(goal, sum);
      if (!remainder || (given && (depth === 0 || !this.search(given, context, 0)))) continue;
      if (this.isEvident(remainder, context.place)) return true;
      remainders.push(remainder);
    }
    if (depth === 0) return false;
    const shorter = remainders.filter(({ terms }) => terms.size <= Math.max(goal.terms.size, 3));
    return (
      this.induct(goal, context, depth - 1) ||
      shorter.some((remainder) => this.search(remainder, context, depth - 1))
    );
  }

  private isEvident(goal: Linear, place: Place): boolean {
    return boundsOf(goal, (value) => this.boundsAt(value, place)).min >= 0;
  }

  private boundsAt(value: Value, place: Place): Bounds {
    const known = this.boundsByPlace.get(place) ?? new Map<Value, Bounds>();
    const bounds = known.get(value) ?? this.ranges.of(value, place);
    this.boundsByPlace.set(place, known.set(value, bounds));
    return bounds;
  }

  private induct(goal: Linear, context: Context, depth: number): boolean {
    const block = latestBlock(goal);
    if (!block || block.incoming.length === 0) return false;
    const isRepeat = ({ sum }: Premise): boolean => plus(sum, goal, -1).terms.size === 0;
    if (context.assumed.some(isRepeat)) return false;
    const outer = context.assumed.filter(
      (other) => other.block !== block && this.dominators.dominates(other.block, block),
    );
    return block.incoming.every((edge) => {
      const goesBack = this.dominators.dominates(block, edge.source);
      const onEdge = { place: edge, assumed: goesBack ? [{ sum: goal, block }, ...outer] : outer };
      const passed = substitute(goal, edge, (value) => this.expand(value, onEdge));
      return this.search(passed, onEdge, depth);
    });
  }

  /** A sum that equals the value, read as unsigned, with no wrapping. */
  private expand(value: Value, context: Context, depth = EXPANSION_DEPTH): Linear {
    if (value.op === "constant") return linearConstant(Number(value.value));
    const sum = depth > 0 && unwrapped(value, (operand) => this.expand(operand, context, depth - 1));
    if (!sum || sum.terms.size > MOST_TERMS) return linearTerm(value);
    if (value.op === "zext") return sum;
    const addend = value.op === "add" ? (signedNumberOf(value.args[1]) ?? 0) : 0;
    const headroom =
      value.op === "sub" || addend < 0 ? sum : plus(linearConstant(modulus(value.width) - 1), sum, -1);
    return this.hasRoomToAdd(value, context.place) || this.search(headroom, context, 0)
      ? sum
      : linearTerm(value);
  }

  private hasRoomToAdd(value: Value, place: Place): boolean {
    if (value.op !== "add" || (signedNumberOf(value.args[1]) ?? 0) < 0) return false;
    const [left, right] = value.args.map((arg) => this.boundsAt(arg, place).max);
    return left + right < modulus(value.width);
  }

  /** What the definitions of the goal's terms say about them. */
  private axioms(goal: Linear, context: Context): Premise[] {
    const premises: Premise[] = [];
    for (const [term, factor] of goal.terms) {
      const atMost = (limit: Value, scale = 1, slack = 0): void => {
        premises.push({
          sum: plusConstant(plus(this.expand(limit, context), linearTerm(term), -scale), slack),
        });
      };
      if (factor > 0) continue;
      if (term.op === "lshr" || term.op === "udiv")
        atMost(term.args[0], factorOf(term.op === "lshr", term.args[1]) ?? 1);
      if (term.op === "and" && term.args[1].op !== "constant") for (const arg of term.args) atMost(arg);
      if (term.op === "urem" && this.ranges.of(term.args[1], context.place).min > 0)
        atMost(term.args[1], 1, -1);
    }
    return premises;
  }

  /** From the nearest branches that control must have taken. */
  private premisesAt(place: Place): readonly Premise[] {
    const known = this.premisesByPlace.get(place);
    if (known) return known;
    const isEdge = "source" in place;
    const before = isEdge
      ? place.source
      : place.incoming.length === 1
        ? place.incoming[0]
        : this.dominators.parent(place);
    const inherited = before ? this.premisesAt(before) : [];
    // These serve while the edge's own conditions are being expanded.
    this.premisesByPlace.set(place, inherited);
    const own = isEdge ? conditionsOn(place).flatMap((condition) => this.premisesFrom(condition, place)) : [];
    const premises = own.length > 0 ? [...own, ...inherited].slice(0, MOST_PREMISES) : inherited;
    this.premisesByPlace.set(place, premises);
    return premises;
  }

  private premisesFrom(condition: Condition, place: Edge): Premise[] {
    const { steps } = this;
    this.steps = QUICK.steps;
    const sum = this.difference(condition, { place, assumed: [] });
    this.steps = steps;
    // Ranges already hold all that is known of a single value.
    if (!sum || sum.terms.size < 2) return [];
    const sides = [sum, times(sum, -1)];
    if (condition.op === "eq") return sides.map((side) => ({ sum: side }));
    return condition.op === "ne"
      ? sides.map((side) => ({ sum: plusConstant(side, -1), given: side }))
      : [{ sum }];
  }
}

function implies(known: Condition, { op, left, right }: Condition): boolean {
  const weaker = (known.op === "ult" && op === "ule") || (known.op === "slt" && op === "sle");
  if (known.left === left && known.right === right) return known.op === op || weaker;
  // Between two values that differ there is room for a step of one, whatever their signs.
  const isStep = (to: Value, from: Value, step: number): boolean =>
    to.op === "add" && to.args[0] === from && signedNumberOf(to.args[1]) === step;
  return (
    weaker &&
    ((known.right === right && isStep(left, known.left, 1)) ||
      (known.left === left && isStep(right, known.right, -1)))
  );
}

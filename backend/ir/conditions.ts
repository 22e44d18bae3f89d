/** What is known to hold because control took an edge. */
import { constant } from "./create.ts";
import type { Dominators } from "./flow.ts";
import { isComparison, isLiteral, numberOf, widthOf } from "./inspect.ts";
import type { Block, Comparison, Edge, Instruction, Parameter, Procedure, Value } from "./types.ts";

export interface Condition {
  readonly op: Comparison;
  readonly left: Value;
  readonly right: Value;
}

/** A condition as seen from one value, which is on one side of it, with `other` on the other. */
export interface Fact extends Condition {
  readonly edge: Edge;
  readonly onLeft: boolean;
  readonly other: Value;
  /** If the side is not the value itself: it is the value plus this, or the value with either sign. */
  readonly through: Value | "sign" | undefined;
}

/** Bounds the work on a value that a long chain of branches tests. */
const FACTS_PER_VALUE = 48;

const OPPOSITES: Record<Comparison, Comparison> = {
  eq: "ne",
  ne: "eq",
  ult: "ule",
  ule: "ult",
  slt: "sle",
  sle: "slt",
};

export function negate({ op, left, right }: Condition): Condition {
  const symmetric = op === "eq" || op === "ne";
  return { op: OPPOSITES[op], left: symmetric ? left : right, right: symmetric ? right : left };
}

export function conditionsOn(edge: Edge): Condition[] {
  const { terminator } = edge.source;
  if (terminator.op === "branch") return conditionsOf(terminator.args[0], edge === terminator.edges[0], 2);
  if (terminator.op !== "switch" || terminator.cases.length > FACTS_PER_VALUE) return [];
  const [left] = terminator.args;
  const values = terminator.cases.map((value) => constant(widthOf(left), value));
  const right = values[terminator.edges.indexOf(edge)];
  return right ? [{ op: "eq", left, right }] : values.map((value) => ({ op: "ne", left, right: value }));
}

function conditionsOf(value: Value, holds: boolean, depth: number): Condition[] {
  if (depth > 0 && value.op === (holds ? "and" : "or") && "args" in value) {
    return value.args.flatMap((arg) => conditionsOf(arg, holds, depth - 1));
  }
  const condition: Condition = isComparison(value)
    ? { op: value.op, left: value.args[0], right: value.args[1] }
    : { op: "ne", left: value, right: constant(1, 0) };
  return [holds ? condition : negate(condition)];
}

const NO_FACTS: readonly Fact[] = [];

export class Facts {
  private readonly byValue = new Map<Value, Fact[]>();
  /** From a loop's counter to its next value, which may be worked out before the counter is tested. */
  private readonly successors = new Map<Value, Instruction>();

  constructor(
    procedure: Procedure,
    private readonly dominators: Dominators,
  ) {
    for (const block of procedure.blocks) this.noteCounters(block);
    for (const { terminator } of procedure.blocks) {
      if (terminator.edges.length < 2) continue;
      for (const edge of terminator.edges) {
        const leadsOn = edge.target.terminator.edges.length > 0 || edge.target.terminator.op === "return";
        if (!leadsOn) continue;
        for (const condition of conditionsOn(edge)) {
          this.record(condition, edge, true);
          this.record(condition, edge, false);
        }
      }
    }
  }

  /** Those about `value`, wherever they hold. */
  about(value: Value): readonly Fact[] {
    return this.byValue.get(value) ?? NO_FACTS;
  }

  /** Those about `value` that hold in a block, or on an edge. */
  at(value: Value, place: Block | Edge): readonly Fact[] {
    return this.byValue.get(value)?.filter(({ edge }) => this.holds(edge, place)) ?? NO_FACTS;
  }

  /** Whether control can reach `place` only by way of `edge`. */
  holds(edge: Edge, place: Block | Edge): boolean {
    if (edge === place) return true;
    const block = "source" in place ? place.source : place;
    return this.dominators.dominates(edge.target, block) && this.isOnlyWayIn(edge);
  }

  /** A loop that starts there cannot change what was tested before it. */
  private isOnlyWayIn(edge: Edge): boolean {
    const { target } = edge;
    return target.incoming.every(
      (other) => (other === edge) !== this.dominators.dominates(target, other.source),
    );
  }

  private noteCounters({ incoming, parameters, index }: Block): void {
    for (const { source, args } of incoming) {
      if (source.index < index) continue;
      args.forEach((next, place) => {
        const isStep =
          next.op === "add" && next.args[0] === parameters[place] && next.args[1].op === "constant";
        if (isStep && next.width < 8) this.successors.set(parameters[place], next);
      });
    }
  }

  private record({ op, left, right }: Condition, edge: Edge, onLeft: boolean): void {
    const [value, other] = onLeft ? [left, right] : [right, left];
    const about = (subject: Value, through: Fact["through"]): void =>
      this.add(subject, { op, left, right, edge, onLeft, other, through });
    about(value, undefined);
    if (value.op === "add" && value.width < 8) {
      about(value.args[0], value.args[1]);
      about(value.args[1], value.args[0]);
    }
    const next = this.successors.get(value);
    if (next && this.dominators.dominates(next.block, edge.source))
      about(next, constant(widthOf(next), -(numberOf(next.args[1]) ?? 0)));
    const unsigned = value.op === "parameter" && value.width < 8 && negatedOrNot(value);
    if (unsigned) about(unsigned, "sign");
  }

  private add(value: Value, fact: Fact): void {
    if (isLiteral(value)) return;
    const facts = this.byValue.get(value);
    if (!facts) this.byValue.set(value, [fact]);
    else if (facts.length < FACTS_PER_VALUE) facts.push(fact);
  }
}

/** The `x` of a parameter that is either `x` or `-x`, as an absolute value is. */
function negatedOrNot(parameter: Parameter): Value | undefined {
  const { incoming, parameters, index: place } = parameter.block;
  if (incoming.length !== 2 || incoming.some(({ source }) => source.index >= place)) return undefined;
  const [one, other] = incoming.map(({ args }) => args[parameters.indexOf(parameter)]);
  const negates = (negation: Value, value: Value): boolean =>
    negation.op === "sub" && numberOf(negation.args[0]) === 0 && negation.args[1] === value;
  if (negates(one, other)) return other;
  return negates(other, one) ? one : undefined;
}

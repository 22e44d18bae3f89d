/**
 * Shifts on from the last shift of the same value, as the loop did before it was written out. The 6502 moves
 * one bit at a time.
 *
 *     %a = lshr %x, 2               %a = lshr %x, 2
 *     %b = lshr %x, 3       =>      %b = lshr %a, 1
 */
import {
  constant,
  Dominators,
  type Instruction,
  numberOf,
  type Procedure,
  type Value,
} from "../../ir/index.ts";

interface Shift {
  readonly instruction: Instruction;
  readonly amount: number;
}

/** Expects ordered blocks. Algebra would undo it. */
export function chainShifts(procedure: Procedure): void {
  const shiftsOf = new Map<Value, Shift[]>();
  let dominators: Dominators | undefined;
  for (const instruction of procedure.blocks.flatMap(({ instructions }) => instructions)) {
    const { op, args, block } = instruction;
    const amount = op === "shl" || op === "lshr" || op === "ashr" ? numberOf(args[1]) : undefined;
    if (amount === undefined) continue;
    const earlier = shiftsOf.get(args[0]) ?? [];
    shiftsOf.set(args[0], [...earlier.slice(-3), { instruction, amount }]);
    const nearest = earlier.findLast((other) => {
      dominators ??= new Dominators(procedure);
      const isShorter = other.amount < amount && stepsFor(amount - other.amount) < stepsFor(amount);
      return other.instruction.op === op && isShorter && dominators.dominates(other.instruction.block, block);
    });
    if (nearest) instruction.args = [nearest.instruction, constant(1, amount - nearest.amount)];
  }
}

/** Whole bytes move for nothing, and the last bits of one go the other way round. */
function stepsFor(amount: number): number {
  return Math.min(amount % 8, 10 - (amount % 8));
}

/**
 * Moves what is the same on every turn of a loop to before it.
 *
 *   loop:                                 %row = mul %y, 40
 *     %row = mul %y, 40          =>     loop:
 *     %at = add %row, %x                  %at = add %row, %x
 */
import { type Dominators, type Edge, exitEdges, type Instruction, isArithmetic } from "../../ir/index.ts";
import { type Aliases, type Location, mayWrite, plainLocation } from "../memory/index.ts";
import { isBarePanic } from "../rewrite/index.ts";
import { instructionsIn, isInvariant, type LoopNest, ownBlocks, type ShapedLoop } from "./shape.ts";

/** Too slow to do on the chance that it is needed. */
const COSTLY: ReadonlySet<string> = new Set(["udiv", "sdiv", "urem", "srem"]);

/** Without `aliases`, loads stay. Returns whether anything moved. */
export function hoistInvariants({ shaped, loops, dominators }: LoopNest, aliases?: Aliases): boolean {
  let changed = false;
  for (const each of shaped) {
    const { loop, header, entry, back } = each;
    const canLoad = aliases && loadTest(each, dominators, aliases);
    const canMove = (instruction: Instruction): boolean => {
      const { op, args, block } = instruction;
      if (!args.every((arg) => isInvariant(arg, loop))) return false;
      if (isArithmetic(instruction)) return !COSTLY.has(op) || dominators.dominates(block, back.source);
      return op === "load" && canLoad !== undefined && canLoad(instruction);
    };
    for (const block of ownBlocks(loop, loops)) {
      block.instructions = block.instructions.filter((instruction) => {
        if (!canMove(instruction)) return true;
        // What was true of the value where it was loaded need not be true before the loop.
        if (instruction.op === "load" && block !== header) instruction.maximum = undefined;
        instruction.block = entry.source;
        entry.source.instructions.push(instruction);
        changed = true;
        return false;
      });
    }
  }
  return changed;
}

/** A load may move if the loop leaves its place alone, and it is harmless or was going to happen. */
function loadTest(
  shaped: ShapedLoop,
  dominators: Dominators,
  aliases: Aliases,
): (load: Instruction) => boolean {
  const writers = instructionsIn(shaped).filter(mayWrite);
  const { loop, back } = shaped;
  const exits = exitEdges(loop);
  // A check that is the same on every turn may be the load's own, and past it a table holds anything.
  const mayBeSkipped = ({ source, target }: Edge): boolean =>
    isBarePanic(target) && !source.terminator.args.every((arg) => isInvariant(arg, loop));
  return (load) => {
    const location = plainLocation(load, aliases);
    if (!location || writers.some((writer) => aliases.touches(writer, "writes", location))) return false;
    const waysOn = [back, ...exits.filter((exit) => !mayBeSkipped(exit))];
    return isSafeToRead(location) || waysOn.every(({ source }) => dominators.dominates(load.block, source));
  };
}

/** Whether it is a field of a known object. A stray read could disturb a hardware register. */
export function isSafeToRead({ object, base }: Location): boolean {
  return (
    object !== undefined && (base.op === "address" || (base.op === "parameter" && base.access !== undefined))
  );
}

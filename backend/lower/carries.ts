/** Finds a step that has already left the answer to a test in the carry. */
import { type Byte, chainedFrom, type Step, variablesRead } from "../bytes/index.ts";
import type { Value } from "../ir/index.ts";
import type { ByteBuilder } from "./builder.ts";
import type { Lowering } from "./context.ts";

/** How many steps back to look. */
export const CARRY_WINDOW = 24;

/** One that can be the last step of the block, because nothing there uses its chain. */
function findDecider({ block }: ByteBuilder, isWanted: (step: Step) => boolean): Step | undefined {
  const recent = block.steps.slice(-CARRY_WINDOW);
  const found = recent.find(isWanted);
  const outputs = new Set<Byte>();
  for (let step = found; step; step = chainedFrom(step)) {
    if (!recent.includes(step)) return undefined;
    outputs.add(step.outputs[0]);
  }
  const isUsed = (step: Step): boolean =>
    step.carry === found || variablesRead(step).some((read) => outputs.has(read));
  return found && !recent.some(isUsed) ? found : undefined;
}

export function findShift(builder: ByteBuilder, op: "rol" | "ror", byte: Byte): Step | undefined {
  return findDecider(builder, (step) => step.op === op && step.inputs[0] === byte);
}

/** A sum is less than one of its terms just if it carried, which is how overflow is asked about. */
export function findCarryOut(lowering: Lowering, sum: Value, term: Value): Step | undefined {
  if (sum.op !== "add" || !sum.args.includes(term)) return undefined;
  const [top, ...topsOfTerms] = [sum, ...sum.args].map((value) => lowering.bytes(value)[sum.width - 1]);
  return findDecider(
    lowering.builder,
    ({ op, inputs, outputs }) =>
      op === "adc" && outputs[0] === top && topsOfTerms.every((byte) => inputs.includes(byte)),
  );
}

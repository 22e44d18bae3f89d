/** The ways to add, combine, shift and compare bytes. */
import { type Byte, isCommutative, isVariable, NONE } from "../bytes/index.ts";
import { A, IMPLIED, immediate, type Mnemonic, type Operand, X, Y } from "../machine/index.ts";
import { type Count, offerCounts } from "./count-steps.ts";
import {
  ALL_REGISTERS,
  COMPARE,
  type Cursor,
  FROM_A,
  forget,
  held,
  holders,
  INDEX_REGISTERS,
  put,
  TO_A,
  type Writer,
} from "./cursor.ts";
import { approach, type Selector, usefulReaches } from "./memory-steps.ts";
import type { Site } from "./sites.ts";

/** Selects a step whose left operand must be in A, and whose result is left there. */
export function selectBinary(mnemonic: Mnemonic): Selector {
  return (writer, from, site, offer) => {
    const { step } = site;
    const [left, right] = step.inputs;
    const count = mnemonic === "adc" && !site.keepsCarry ? countOf(site) : undefined;
    if (count) offerCounts(writer, from, site, count, offer);
    if (step.address) {
      for (const reach of usefulReaches(from, site)) {
        const ready = approach(writer, from, site, reach, step.inPlace ? NONE : left);
        if (!step.inPlace) offer(operate(writer, ready, site, mnemonic, reach.operand));
        else {
          const loaded = writer.produce(writer.vacate(ready, A), "lda", reach.operand, A, NONE);
          offer(
            writer.emit(operate(writer, loaded, site, mnemonic, writer.operand(left)), "sta", reach.operand),
          );
        }
      }
      return;
    }
    const inOrder = (first: Byte, second: Byte): void =>
      offer(
        operate(
          writer,
          writer.load(writer.save(from, second), A, first),
          site,
          mnemonic,
          writer.operand(second),
        ),
      );
    if (mnemonic === "sbc" && from.a === right && left !== right && isVariable(right)) {
      // `left - right` is `!right + left` with the same carry, and the same flags.
      const ready = writer.vacate(writer.save(from, left), A, site.spent);
      offer(
        operate(
          writer,
          writer.produce(ready, "eor", immediate(255), A, NONE),
          site,
          "adc",
          writer.operand(left),
        ),
      );
    }
    const swaps = isCommutative(step) && from.a !== left && holders(from, right) !== 0;
    if (swaps) inOrder(right, left);
    if (!swaps || from.a !== right || !isVariable(right)) inOrder(left, right);
  };
}

/** Additions that are only a count: of the carry, or of two. */
function countOf({ step: { inputs, carry, address, inPlace } }: Site): Count | undefined {
  const amount = address && !inPlace ? NONE : inputs.at(-1);
  if (typeof carry === "object") {
    if (amount === 0) return { up: true, times: 1, unless: "bcc" };
    return amount === 255 ? { up: false, times: 1, unless: "bcs" } : undefined;
  }
  return carry === 0 && (amount === 2 || amount === 254) ? { up: amount === 2, times: 2 } : undefined;
}

function operate(
  writer: Writer,
  from: Cursor,
  { step, spent }: Site,
  mnemonic: Mnemonic,
  operand: Operand,
): Cursor {
  let cursor = writer.vacate(from, A, spent);
  if (typeof step.carry === "number") cursor = writer.emit(cursor, step.carry === 0 ? "clc" : "sec");
  cursor = writer.produce(cursor, mnemonic, operand, A, step.outputs[0] ?? NONE);
  if (step.op !== "sbcSigned") return cursor;
  return writer.emit(writer.skip(cursor, "bvc", 1), "eor", immediate(128));
}

export const selectCompare: Selector = (writer, from, site, offer) => {
  const [left, right] = site.step.inputs;
  const compare = (ready: Cursor, mnemonic: Mnemonic, operand: Operand): void => {
    const cursor = writer.emit(ready, mnemonic, operand);
    cursor.flag = NONE;
    offer(cursor);
  };
  const inAnyRegister = (start: Cursor, first: Byte, operand: Operand): void => {
    const holding = holders(start, first);
    for (const register of ALL_REGISTERS) {
      if (holding === 0 || holding & register)
        compare(writer.load(start, register, first), COMPARE[register], operand);
    }
  };
  for (const reach of usefulReaches(from, site)) {
    if (reach.register) compare(approach(writer, from, site, reach, left), "cmp", reach.operand);
    else inAnyRegister(from, left, reach.operand);
  }
  if (site.step.address) return;
  inAnyRegister(writer.save(from, right), left, writer.operand(right));
  if (site.decides === "equality" && holders(from, right) !== 0) {
    inAnyRegister(writer.save(from, left), right, writer.operand(left));
  }
};

export const selectTest: Selector = (writer, from, { step, decides, spent }, offer) => {
  const [byte] = step.inputs;
  const holding = holders(from, byte);
  if (from.flag === byte) {
    offer(from);
  } else if (holding === 0) {
    for (const register of ALL_REGISTERS) offer(writer.load(from, register, byte));
    if (decides === "sign" && isVariable(byte)) offer(writer.emit(from, "bit", writer.operand(byte)));
  } else {
    offer(writer.emit(from, COMPARE[holding & A ? A : holding & X ? X : Y], immediate(0)));
    for (const index of INDEX_REGISTERS) {
      if (from.a !== byte && held(from, index) !== byte) continue;
      const target = from.a === byte ? index : A;
      const cursor = writer.emit(writer.vacate(from, target, spent), (target === A ? TO_A : FROM_A)[index]);
      put(cursor, target, byte, (from.dirty & holding) !== 0);
      offer(cursor);
    }
  }
};

export const selectShift: Selector = (writer, from, site, offer) => {
  const { op, carry, inputs, outputs, inPlace } = site.step;
  const mnemonic = op === "rol" ? (carry === 0 ? "asl" : "rol") : carry === 0 ? "lsr" : "ror";
  const inMemory = (ready: Cursor, operand: Operand, output: Byte): void => {
    const cursor = writer.emit(ready, mnemonic, operand);
    forget(cursor, output);
    cursor.flag = output;
    offer(cursor);
  };
  if (inPlace > 0) {
    inMemory(approach(writer, from, site, site.reaches[0], NONE), site.reaches[0].operand, NONE);
    return;
  }
  const [input] = inputs;
  offer(
    writer.produce(
      writer.vacate(writer.load(from, A, input), A, site.spent),
      mnemonic,
      IMPLIED,
      A,
      outputs[0],
    ),
  );
  const discarded = outputs[0] === NONE && site.spent.includes(input);
  if (input === outputs[0] || discarded) inMemory(writer.save(from, input), writer.operand(input), input);
};

/** Spreads the top bit with no use of the carry. */
export const selectSign: Selector = (writer, from, { step, spent }, offer) => {
  const ready = writer.vacate(writer.load(from, A, step.inputs[0]), A, spent);
  const negative = writer.skip(writer.emit(ready, "ora", immediate(127)), "bmi", 1);
  offer(writer.produce(negative, "lda", immediate(0), A, step.outputs[0]));
};

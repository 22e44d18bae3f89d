import {
  type Address,
  ANY,
  type Block,
  type Body,
  type Byte,
  createBlock,
  createStep,
  FIRST_VARIABLE,
  isNumber,
  isVariable,
  type Operator,
  type Step,
} from "../bytes/index.ts";
import { type Branch, type Callee, type Label, operandOf } from "../machine/index.ts";

/** A way on from the current block, and how often it is expected to be taken. */
export interface Destination {
  readonly block: Block;
  readonly weight: number;
}

export type Logic = "and" | "ora" | "eor";

/** The bits that a byte of at most `maximum` may have set. */
function bitsUpTo(maximum: number): number {
  return 255 >> (Math.clz32(maximum) - 24);
}

export function constantLast(left: Byte, right: Byte): [Byte, Byte] {
  return isVariable(left) || isNumber(right) ? [left, right] : [right, left];
}

export function bytesOfNumber(value: bigint | number, width: number): Byte[] {
  return Array.from({ length: width }, (_, index) => Number((BigInt(value) >> BigInt(8 * index)) & 255n));
}

/** Writes steps, and folds those whose result is known. Numbers are lists of bytes, the lowest first. */
export class ByteBuilder {
  block = createBlock();
  position = -1;
  readonly body: Body = {
    blocks: [this.block],
    symbols: [],
    variableLimit: FIRST_VARIABLE,
    pointers: new Map(),
    cellVariables: new Map(),
  };
  private readonly maxima: number[] = [];
  private readonly symbolBytes = new Map<Label, Map<number, Byte[]>>();

  variable(maximum = 255): Byte {
    this.maxima.push(maximum);
    return this.body.variableLimit++;
  }

  variables(count: number): Byte[] {
    return Array.from({ length: count }, () => this.variable());
  }

  maximumOf(byte: Byte): number {
    return isVariable(byte) ? this.maxima[byte - FIRST_VARIABLE] : isNumber(byte) ? byte : 255;
  }

  limit(variable: Byte, maximum: number): void {
    this.maxima[variable - FIRST_VARIABLE] = Math.min(maximum, this.maximumOf(variable));
  }

  addressBytes(label: Label, offset: number): Byte[] {
    const byOffset = this.symbolBytes.get(label) ?? new Map<number, Byte[]>();
    const bytes =
      byOffset.get(offset) ??
      (["low", "high"] as const).map(
        (part) => ANY - this.body.symbols.push(operandOf("immediate", label, offset, part)),
      );
    this.symbolBytes.set(label, byOffset.set(offset, bytes));
    return bytes;
  }

  emit(op: Operator, inputs: readonly Byte[], outputs: Byte[] = []): Step {
    const known = op === "call" ? [...inputs] : inputs.map((input) => (input === ANY ? 0 : input));
    const step = createStep(op, known, outputs, this.position);
    this.block.steps.push(step);
    return step;
  }

  /** A new variable with the same value. */
  copy(source: Byte): Byte {
    return this.emit("move", [source], [this.variable()]).outputs[0];
  }

  load(address: Address, volatile = false): Byte {
    return Object.assign(this.emit("load", [], [this.variable()]), { address, volatile }).outputs[0];
  }

  store(address: Address, source: Byte, volatile = false): void {
    if (source !== ANY || volatile) Object.assign(this.emit("store", [source]), { address, volatile });
  }

  call(callee: Callee, args: readonly Byte[], resultCount = callee.results.length): Byte[] {
    const passed = callee.parameters.map((place, index) =>
      place === undefined ? ANY : (args[index] ?? ANY),
    );
    const results = this.variables(callee.results.length);
    this.emit("call", passed, [...results]).callee = callee;
    return Array.from({ length: resultCount }, (_, index) => results[index] ?? ANY);
  }

  logic(op: Logic, one: Byte, other: Byte): Byte {
    const [left, right] = constantLast(one, other);
    const [leftBits, rightBits] = [left, right].map((byte) =>
      isNumber(byte) ? byte : bitsUpTo(this.maximumOf(byte)),
    );
    if (isNumber(left)) return op === "and" ? left & right : op === "ora" ? left | right : left ^ right;
    if (left === right) return op === "eor" ? 0 : left;
    if (op === "and" && (leftBits & rightBits) === 0) return 0;
    if (isNumber(right)) {
      if (op === "and" ? (leftBits & ~right) === 0 : right === 0) return left;
      if (op === "ora" && (leftBits & ~right) === 0) return right;
    }
    const maximum = op === "and" ? leftBits & rightBits : leftBits | rightBits;
    return this.emit(op, [left, right], [this.variable(maximum)]).outputs[0];
  }

  sign(byte: Byte): Byte {
    if (this.maximumOf(byte) < 128) return 0;
    return isNumber(byte) ? 255 : this.emit("sign", [byte], [this.variable()]).outputs[0];
  }

  /** If the sum `fits`, its top byte leaves the carry clear. */
  add(left: readonly Byte[], right: readonly Byte[], fits = false, firstCarry: 0 | 1 | Step = 0): Byte[] {
    let carry = firstCarry;
    return left.map((byte, index) => {
      const [one, other] = constantLast(byte, right[index]);
      if (typeof carry === "number" && isNumber(other)) {
        if (other + carry === 0 || other + carry === 256) return one;
        if (isNumber(one)) {
          const sum = one + other + carry;
          carry = sum > 255 ? 1 : 0;
          return sum & 255;
        }
      }
      const maximum = this.maximumOf(one) + this.maximumOf(other) + (carry === 0 ? 0 : 1);
      const step = this.chain("adc", [one, other], carry, Math.min(255, maximum));
      step.clearsCarry = maximum < 256 || (fits && index === left.length - 1);
      carry = step.clearsCarry ? 0 : step;
      return step.outputs[0];
    });
  }

  subtract(left: readonly Byte[], right: readonly Byte[]): Byte[] {
    if (right.every(isNumber)) {
      const complement = right.map((byte) => 255 - byte);
      return this.add(left, this.add(complement, bytesOfNumber(1, right.length)));
    }
    let carry: 1 | Step = 1;
    return left.map((byte, index) => {
      if (carry === 1 && right[index] === 0) return byte;
      if (carry === 1 && byte === 255) return this.logic("eor", right[index], 255);
      carry = this.chain("sbc", [byte, right[index]], carry);
      return carry.outputs[0];
    });
  }

  /** Shifts by one bit. `bytes` are in the order that the bits travel: for `ror`, the highest first. */
  shift(op: "rol" | "ror", bytes: readonly Byte[], firstCarry: 0 | Step = 0): Byte[] {
    let carry = firstCarry;
    return bytes.map((byte) => {
      if (byte === 0 && carry === 0) return 0;
      const before = this.maximumOf(byte);
      const incoming = carry === 0 ? 0 : 1;
      const maximum = op === "rol" ? Math.min(255, before * 2 + incoming) : (before >> 1) + 128 * incoming;
      const step = this.chain(op, [byte], carry, maximum);
      step.clearsCarry = before < (op === "rol" ? 128 : 1);
      carry = step.clearsCarry ? 0 : step;
      return step.outputs[0];
    });
  }

  chain(op: Operator, inputs: readonly Byte[], carry: 0 | 1 | Step, maximum = 255): Step {
    return Object.assign(this.emit(op, inputs, [this.variable(maximum)]), { carry });
  }

  /** A block to be filled later. */
  destination(weight: number): Destination {
    return { block: createBlock(), weight };
  }

  jump({ block, weight }: Destination, args: readonly Byte[] = []): void {
    this.block.args = [...args];
    this.block.edges = [{ target: block, weight, when: undefined }];
  }

  branch(decider: Step, cases: readonly (readonly [Branch, Destination])[], otherwise: Destination): void {
    this.block.decider = decider;
    this.block.edges = [
      ...cases.map(([when, { block, weight }]) => ({ target: block, weight, when })),
      { target: otherwise.block, weight: otherwise.weight, when: undefined },
    ];
  }
}

export function share({ block, weight }: Destination, fraction: number): Destination {
  return { block, weight: weight * fraction };
}

/** What the two generators of random IR share. One aims at the optimiser, and the other at the code generator. */
import {
  type BinaryOperator,
  type Block,
  Builder,
  type Comparison,
  constant,
  createVariable,
  type Procedure,
  type Value,
  type Variable,
  type Width,
  widthOf,
} from "../../backend/ir/index.ts";
import type { Random } from "./random.ts";

export const WIDTHS: readonly Width[] = [1, 1, 1, 2, 2, 2, 2, 4, 8];
export const SHIFTS: readonly BinaryOperator[] = ["shl", "lshr", "ashr", "rotl", "rotr"];
const OPERATORS: readonly BinaryOperator[] = [
  "add",
  "add",
  "add",
  "sub",
  "sub",
  "mul",
  "and",
  "and",
  "or",
  "xor",
];
const DIVISIONS: readonly BinaryOperator[] = ["udiv", "urem", "sdiv", "srem"];
const COMPARISONS: readonly Comparison[] = ["eq", "ne", "ult", "ult", "ule", "slt", "sle"];

export abstract class RandomBuilder extends Builder {
  protected readonly variables: Variable[] = [];
  /** Those of the enclosing loops. */
  protected readonly counters: Variable[] = [];

  constructor(
    procedure: Procedure,
    protected readonly random: Random,
  ) {
    super(procedure);
  }

  /** A load from somewhere, resized if need be. */
  protected abstract loaded(width: Width): Value;

  protected declare(value: Value): Variable {
    const variable = createVariable(widthOf(value));
    this.write(variable, value);
    return variable;
  }

  protected step(variable: Variable, by: number): void {
    this.write(variable, this.binary("add", this.read(variable), constant(variable.width, by)));
  }

  protected print(value: Value): void {
    for (let byte = 0; byte < value.width; byte++) {
      this.runtime("writeByte", this.resize(this.binary("lshr", value, constant(1, byte * 8)), 1));
    }
  }

  protected printMostVariables(): void {
    for (const variable of this.variables) if (!this.random.oneIn(4)) this.print(this.read(variable));
  }

  protected addToChecksum(sum: Variable, address: Value): void {
    const byte = this.resize(this.load(1, address), sum.width);
    this.write(sum, this.binary("add", this.binary("rotl", this.read(sum), constant(1, 1)), byte));
  }

  protected masked(width: Width, mask: number): Value {
    return this.binary("and", this.expression(width, 0), constant(width, mask));
  }

  protected expression(width: Width, depth: number): Value {
    const { random } = this;
    const operand = (): Value => this.operand(width, depth - 1);
    switch (depth > 0 ? random.below(12) : 0) {
      case 0:
      case 1:
        return this.resize(
          this.read(random.pick([...this.variables, ...this.counters])),
          width,
          random.oneIn(3),
        );
      case 2:
      case 3:
        return this.loaded(width);
      case 4:
      case 5: {
        const amount = random.oneIn(4)
          ? this.masked(1, 8 * width - 1)
          : constant(1, random.oneIn(3) ? 1 : random.below(8 * width));
        return this.binary(random.pick(SHIFTS), operand(), amount);
      }
      case 6: {
        const divisor = random.oneIn(2)
          ? this.binary("or", operand(), constant(width, 1))
          : constant(width, random.pick([2, 3, 8, 10, 40, 100]));
        return this.binary(random.pick(DIVISIONS), operand(), divisor);
      }
      case 7:
        return this.resize(this.expression(random.pick(WIDTHS), depth - 1), width, random.oneIn(2));
      default:
        return random.oneIn(8)
          ? this.resize(this.condition(), width)
          : this.binary(random.pick(OPERATORS), operand(), operand());
    }
  }

  protected condition(): Value {
    const { random } = this;
    const width = random.pick(WIDTHS);
    const side = (): Value => this.operand(width, random.below(2));
    return this.compare(random.pick(COMPARISONS), side(), side());
  }

  /** `choose` ends the present block with edges to the arms. They meet again afterwards. */
  protected arms(choose: (blocks: readonly Block[]) => void, writers: readonly (() => void)[]): void {
    const [join, blocks] = [this.newBlock(), writers.map(() => this.newBlock())];
    choose(blocks);
    for (const [index, write] of writers.entries()) {
      this.block = blocks[index];
      write();
      this.jump(join);
    }
    this.block = join;
  }

  protected either(condition: Value, ifTrue: () => void, ifFalse = (): void => {}): void {
    this.arms(([yes, no]) => this.branch(condition, yes, no), [ifTrue, ifFalse]);
  }

  private operand(width: Width, depth: number): Value {
    return this.random.oneIn(3) ? this.random.integer(width) : this.expression(width, depth);
  }
}

/** Random programs in the IR, rich in what the optimiser works hardest on: loops, indices and checks. */
import {
  addressOf,
  type Comparison,
  constant,
  createGlobal,
  createProcedure,
  type Global,
  type Module,
  type Procedure,
  type Value,
  type Variable,
  type Width,
} from "../../backend/ir/index.ts";
import { Random } from "../support/random.ts";
import { RandomBuilder, WIDTHS } from "../support/random-builder.ts";

interface Slice {
  readonly address: Value;
  readonly length: Value;
  /** The length, or a guess at it. */
  readonly typical: number;
  readonly stride: number;
}

const LENGTHS = [1, 4, 8, 24, 100, 128, 256, 257, 600];
const STRIDES = [1, 1, 1, 2, 2, 3, 4, 6];
const MOST_TURNS = 3000;

export function randomModule(seed: number): Module {
  const random = new Random(seed);
  const contents = (size: number) =>
    Uint8Array.from({ length: size }, () => random.below(random.pick([4, 256])));
  const globals = [true, true, false].map((mutable) => {
    const size = random.pick(LENGTHS) * 12;
    return createGlobal("data", size, { mutable, contents: contents(size) });
  });
  const procedures: Procedure[] = [];
  const stride = random.pick(STRIDES);
  for (let count = random.below(3); count >= 0; count--) {
    const widths: Width[] = count > 0 ? [2, 2, random.pick(WIDTHS)] : [];
    const inlining = random.pick(["default", "never"] as const);
    const procedure = createProcedure(
      "f",
      widths.map((width) => ({ width })),
      count > 0 ? [2, 1] : [],
      { inlining },
    );
    new Writer(procedure, random, [...procedures], stride).writeBody(globals);
    procedures.push(procedure);
  }
  return { procedures, globals, entry: procedures[procedures.length - 1], files: [] };
}

class Writer extends RandomBuilder {
  private readonly slices: Slice[] = [];
  private readonly tables: Slice[] = [];
  private turns = 1;

  /** Every callee takes a slice whose elements are `passedStride` apart. */
  constructor(
    procedure: Procedure,
    random: Random,
    private readonly callees: readonly Procedure[],
    private readonly passedStride: number,
  ) {
    super(procedure, random);
  }

  writeBody(globals: readonly Global[]): void {
    const { random } = this;
    const [address, length, extra] = this.parameters;
    for (const global of globals) {
      const stride = random.pick([this.passedStride, random.pick(STRIDES)]);
      (global.mutable ? this.slices : this.tables).push(sliceOf(addressOf(global), global.size / 12, stride));
    }
    const own = sliceOf(
      this.newSlot("local", 24 * this.passedStride),
      random.pick([1, 4, 24]),
      this.passedStride,
    );
    this.fill(own.address, constant(1, 3), constant(2, own.typical * own.stride));
    this.slices.push(own);
    const record = this.newSlot("record", 60);
    this.fill(record, constant(1, 9), constant(2, 60));
    this.slices.push(sliceOf(this.offset(record, 2), 8, 3), sliceOf(this.offset(record, 26), 1, 2));
    this.slices.push(sliceOf(this.offset(record, 28), 8, 4));
    if (address) this.slices.push({ address, length, typical: 24, stride: this.passedStride });
    for (let count = 0; count < 4; count++) {
      const start = random.integer(random.pick(WIDTHS));
      this.variables.push(
        this.declare(count === 0 && extra ? extra : random.oneIn(2) ? this.opaque(start) : start),
      );
    }
    this.turns = address ? 20 : 1;
    this.statements(3);
    if (!address) this.printEverything();
    this.return(this.procedure.results.map((width) => this.expression(width, 1)));
    this.finish();
  }

  private printEverything(): void {
    this.printMostVariables();
    for (const { address, typical, stride } of this.slices) {
      const [index, sum] = [this.declare(constant(2, 0)), this.declare(constant(2, 0))];
      this.repeat(
        () => this.compare("ult", this.read(index), constant(2, typical)),
        () => {
          const element = this.binary(
            "offset",
            address,
            this.binary("mul", this.read(index), constant(2, stride)),
          );
          for (let field = 0; field < stride; field++) this.addToChecksum(sum, this.offset(element, field));
          this.step(index, 1);
        },
      );
      this.print(this.read(sum));
    }
  }

  protected loaded(width: Width): Value {
    return this.resize(this.load(...this.element(this.random.pick([...this.slices, ...this.tables]))), width);
  }

  /** The width and address of a field of some element, checked against the length. */
  private element({ address, length, stride }: Slice): [Width, Value] {
    const { random } = this;
    let index =
      this.counters.length > 0 && !random.oneIn(5)
        ? this.resize(this.read(random.pick(this.counters)), 2)
        : undefined;
    if (index && random.oneIn(6))
      index = this.binary(
        "add",
        index,
        random.oneIn(2) ? constant(2, 1) : this.resize(this.read(this.counters[0]), 2),
      );
    if (!index || random.oneIn(3)) index = this.binary("urem", index ?? this.expression(2, 1), length);
    this.panicIf(this.compare("ule", length, index), "bounds", constant(2, random.below(2)));
    const width = random.pick(([1, 2, 4] as const).filter((size) => size <= stride));
    const start = this.binary("offset", address, this.binary("mul", index, constant(2, stride)));
    return [width, this.offset(start, random.below(stride - width + 1))];
  }

  private statements(depth: number): void {
    for (let count = this.random.below(3); count >= 0; count--) this.statement(depth);
  }

  private statement(depth: number): void {
    const { random } = this;
    const variable = random.pick(this.variables);
    const kind = random.below(depth > 0 ? 12 : 6);
    if (kind < 2) this.write(variable, this.expression(variable.width, 2));
    else if (kind === 2 && random.oneIn(3)) this.transfer();
    else if (kind < 4) this.update(random.pick(this.slices));
    else if (kind === 4) this.step(variable, random.pick([1, -1, 2, 7]));
    else if (kind === 5) this.callOrPrint(variable);
    else if (kind < 8)
      this.either(
        this.condition(),
        () => this.statements(depth - 1),
        () => random.oneIn(2) && this.statements(depth - 1),
      );
    else this.loop(depth);
  }

  private update(slice: Slice): void {
    const [width, address] = this.element(slice);
    this.store(address, this.random.oneIn(4) ? this.random.integer(width) : this.expression(width, 2));
  }

  /** Copies the start of one array to another, through a slot that is changed on the way. */
  private transfer(): void {
    const { random } = this;
    const [target, source] = [random.pick(this.slices), random.pick([...this.slices, ...this.tables])];
    const size = Math.min(
      ...[target, source].map(({ typical, stride }) => typical * stride),
      random.pick([3, 30]),
    );
    const temporary = this.newSlot("temporary", size);
    this.copy(temporary, source.address, constant(2, size));
    this.store(this.offset(temporary, random.below(size)), this.expression(1, 1));
    if (random.oneIn(3)) this.statement(1);
    const finish = () => this.copy(target.address, temporary, constant(2, size));
    if (random.oneIn(3)) this.either(this.condition(), finish);
    else finish();
  }

  private callOrPrint(variable: Variable): void {
    const callee = this.turns <= 24 ? this.random.pick(this.callees) : undefined;
    if (!callee) {
      this.print(this.expression(1, 1));
      return;
    }
    const { address, length } = this.random.pick(
      this.slices.filter(({ stride }) => stride === this.passedStride),
    );
    const results = this.call(callee, [
      address,
      length,
      this.expression(callee.blocks[0].parameters[2].width, 1),
    ]);
    this.write(variable, this.resize(this.random.pick(results), variable.width));
  }

  private repeat(test: () => Value, body: (leaveIf: (condition: Value) => void) => void): void {
    const [head, first, done] = [this.newBlock(), this.newBlock(), this.newBlock()];
    this.jump(head);
    this.block = head;
    this.branch(test(), first, done);
    this.block = first;
    body((condition) => {
      const rest = this.newBlock();
      this.branch(condition, done, rest);
      this.block = rest;
    });
    this.jump(head);
    this.block = done;
  }

  /** A low and a high bound, in order or not, and at most about `typical` apart. */
  private bounds(width: Width, { length, typical }: Slice): [Value, Value] {
    const { random } = this;
    const some = () => this.binary("urem", this.expression(2, 1), constant(2, typical + 1));
    const low = random.pick([() => constant(2, 0), () => constant(2, 0), () => constant(2, 1), some])();
    const high = random.pick([() => length, () => length, () => constant(2, typical), some])();
    const shift = random.oneIn(8) ? random.integer(width) : constant(width, 0);
    return [
      this.binary("add", this.resize(low, width), shift),
      this.binary("add", this.resize(high, width), shift),
    ];
  }

  private loop(depth: number): void {
    const { random, turns } = this;
    const slice = random.pick(this.slices.filter(({ typical }) => typical * turns <= MOST_TURNS));
    if (!slice) return;
    const width = random.pick([1, 2, 2, 2, 4] as const);
    const [low, high] = this.bounds(width, slice);
    const [goesUp, inclusive, stepsFirst] = [!random.oneIn(4), random.oneIn(5), random.oneIn(3)];
    const op = random.pick(["ult", "ult", "ult", "slt", "ule", "ne"] as const);
    const size = op === "ne" || inclusive ? 1 : random.pick([1, 1, 1, 2, 3, 4]);
    const counter = this.declare(goesUp ? low : high);
    const follower = this.declare(random.oneIn(2) ? constant(2, 0) : this.resize(low, 2));
    const limit = goesUp ? high : low;
    const within = (relation: Comparison) =>
      goesUp
        ? this.compare(relation, this.read(counter), limit)
        : this.compare(relation, limit, this.read(counter));
    this.counters.push(counter, counter, follower);
    this.turns *= slice.typical;
    this.repeat(
      () => within(inclusive ? "ule" : op),
      (leaveIf) => {
        const isLast = this.compare("eq", this.read(counter), limit);
        if (stepsFirst) this.step(counter, goesUp ? size : -size);
        if (random.oneIn(2)) this.update(slice);
        if (random.oneIn(5)) leaveIf(this.condition());
        if (!random.oneIn(4)) this.statements(depth - 1);
        if (random.oneIn(4)) this.either(this.condition(), () => this.step(follower, 1));
        else this.step(follower, 1);
        if (inclusive) leaveIf(isLast);
        if (!stepsFirst) this.step(counter, goesUp ? size : -size);
      },
    );
    this.turns = turns;
    this.counters.length -= 3;
    if (random.oneIn(3)) this.print(this.read(random.pick([counter, follower])));
  }
}

function sliceOf(address: Value, length: number, stride: number): Slice {
  return { address, length: constant(2, length), typical: length, stride };
}

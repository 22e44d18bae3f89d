/** Seeded random programs in the IR, which print all that they compute. */
import {
  addressOf,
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
import { RandomBuilder, SHIFTS, WIDTHS } from "../support/random-builder.ts";

const ARRAY_SIZE = 1100;
const SLOT_SIZE = 48;

/** Each procedure's first parameter is fuel, which bounds recursion. */
export function randomModule(seed: number, statements = 8): Module {
  const random = new Random(seed);
  const contents = Uint8Array.from({ length: ARRAY_SIZE }, () => random.below(256));
  const globals = [
    createGlobal("stored", ARRAY_SIZE, { contents, mutable: true }),
    createGlobal("blank", ARRAY_SIZE, { mutable: true }),
    createGlobal("small", 8, { mutable: true }),
  ];
  // Leaves the variables almost none of the zero page.
  const crowding = seed % 5 === 4 ? [createGlobal("crowding", 226, { zeroPage: true })] : [];
  const others = random.list(3, () => {
    const parameters = [1 as Width, ...random.list(3, () => random.pick(WIDTHS))].map((width) => ({ width }));
    return createProcedure(
      "f",
      parameters,
      random.list(2, () => random.pick(WIDTHS)),
    );
  });
  const entry = createProcedure("main", [], [1]);
  const procedures = [entry, ...others];
  procedures.forEach((procedure, index) => {
    const callees = index > 0 && random.oneIn(3) ? others : procedures.slice(index + 1);
    new Author(procedure, random, globals, callees).writeBody(statements);
  });
  return {
    procedures,
    globals: [...globals, ...crowding],
    entry,
    files: [
      { name: "a.gold", lineCount: 300 },
      { name: "b.gold", lineCount: 300 },
    ],
  };
}

class Author extends RandomBuilder {
  /** The pointers that the enclosing loops step. */
  private readonly walkers: Variable[] = [];
  private readonly bases: Value[];
  private readonly slot: Value;
  private depth = 0;

  constructor(
    procedure: Procedure,
    random: Random,
    private readonly globals: readonly Global[],
    private readonly callees: readonly Procedure[],
  ) {
    super(procedure, random);
    const arrays = globals.slice(0, 2).map((global) => addressOf(global));
    this.bases = [...arrays, ...arrays.map((array) => this.opaque(array))];
    this.slot = random.oneIn(2) ? this.newSlot("local", SLOT_SIZE) : arrays[1];
  }

  writeBody(statements: number): void {
    const { random } = this;
    this.fill(this.slot, constant(1, 7), constant(2, SLOT_SIZE));
    const seeds = [1, 2, ...random.list(4, () => random.pick(WIDTHS))] as Width[];
    for (const value of [...this.parameters, ...seeds.map((width) => this.opaque(random.integer(width)))]) {
      this.variables.push(this.declare(value));
    }
    for (let count = 1 + random.below(statements); count > 0; count--) this.statement();
    this.printMostVariables();
    this.printSum(this.slot, SLOT_SIZE);
    if (this.procedure.name === "main")
      for (const global of this.globals) this.printSum(addressOf(global), global.size);
    this.return(this.procedure.results.map((width) => this.expression(width, 1)));
    this.finish();
  }

  private printSum(start: Value, size: number): void {
    const sum = this.declare(constant(1, 0));
    this.repeat(2, size, (index) => this.addToChecksum(sum, this.binary("offset", start, this.read(index))));
    this.print(this.read(sum));
  }

  protected loaded(width: Width): Value {
    return this.load(width, this.address());
  }

  /** At least 8 bytes from the end of its object. */
  private address(): Value {
    const { random } = this;
    const at = (base: Value, index: Value): Value =>
      this.offset(this.binary("offset", base, this.resize(index, 2)), random.pick([0, 0, 0, 1, 2, 7]));
    switch (random.below(7)) {
      case 0:
        return addressOf(this.globals[2]);
      case 1:
        return this.offset(random.pick(this.bases), random.pick([0, 0, 1, 2, 250, 255, 700]));
      case 2:
        return random.oneIn(2) ? at(this.slot, this.masked(1, 31)) : this.offset(this.slot, random.below(40));
      case 3:
        return at(random.pick(this.bases), this.masked(2, random.pick([0x3ff, 0x3fe, 0x3f8, 0x1f])));
      case 4:
        return at(random.pick(this.bases), this.masked(1, random.pick([255, 254, 15])));
      default:
        if (this.walkers.length === 0) return random.pick(this.bases);
        return random.oneIn(2)
          ? this.read(random.pick(this.walkers))
          : at(random.pick(this.bases), this.read(random.pick(this.counters)));
    }
  }

  private statement(): void {
    const { random } = this;
    const variable = random.pick(this.variables);
    const choice = random.below(this.depth < 3 ? 16 : 10);
    if (choice < 3) this.write(variable, this.expression(variable.width, 1 + random.below(3)));
    else if (choice < 5) this.write(variable, this.changed(this.read(variable)));
    else if (choice < 6) this.store(this.address(), this.expression(variable.width, 2), random.oneIn(8));
    else if (choice < 7) {
      const address = this.address();
      this.store(address, this.changed(this.load(variable.width, address)));
    } else if (choice < 8) this.swap(variable, random.pick(this.variables));
    else if (choice < 9) this.bulk();
    else if (choice < 10) this.randomCall();
    else if (choice < 12) this.randomBranch();
    else if (choice < 13) this.randomSwitch();
    else if (choice < 14 && this.depth === 0) this.tangle();
    else this.loop();
  }

  private changed(value: Value): Value {
    const { random } = this;
    const width = value.width as Width;
    if (random.oneIn(4)) return this.binary(random.pick(SHIFTS), value, constant(1, 1));
    return this.binary(
      "add",
      value,
      random.oneIn(4) ? this.expression(width, 0) : constant(width, random.pick([1, 1, -1, 2, -2, 40])),
    );
  }

  private swap(one: Variable, other: Variable): void {
    const [first, second] = [this.read(one), this.read(other)];
    this.write(one, this.resize(second, one.width));
    this.write(other, this.resize(first, other.width));
  }

  private bulk(): void {
    const { random } = this;
    const count = random.oneIn(2)
      ? constant(2, random.pick([0, 2, 5, 40, 128, 200, 256, 300, 600]))
      : this.masked(2, random.pick([7, 255, 511]));
    const side = random.below(2);
    const within = (array: number): Value =>
      this.offset(this.bases[array + 2 * random.below(2)], random.pick([0, 3, 300]));
    const kind = random.below(3);
    if (kind === 0) this.fill(within(side), this.expression(1, 1), count);
    else this.copy(within(side), within(kind === 1 ? side : 1 - side), count, kind === 1);
  }

  private randomCall(): void {
    const { random } = this;
    if (this.callees.length === 0 || this.counters.length > 1) return;
    const callee = random.pick(this.callees);
    const fuel = this.parameters[0] ?? constant(1, 3);
    this.either(this.compare("ne", fuel, constant(1, 0)), () => {
      const rest = callee.blocks[0].parameters
        .slice(1)
        .map(({ width }) => this.expression(width, random.below(2)));
      const target = random.oneIn(4) ? this.opaque(addressOf(callee)) : addressOf(callee);
      const args = [this.binary("sub", fuel, constant(1, 1)), ...rest];
      for (const result of this.callIndirect(target, args, callee.results)) {
        const variable = random.pick(this.variables);
        this.write(variable, this.resize(result, variable.width));
      }
    });
  }

  private nested(): void {
    this.depth++;
    for (let count = this.random.below(4); count > 0; count--) this.statement();
    this.depth--;
  }

  private randomBranch(): void {
    const { random } = this;
    if (random.oneIn(20)) {
      this.panicIf(
        this.condition(),
        "stop",
        random.below(2)
          ? constant(2, 1 + random.below(599))
          : this.binary("or", this.masked(2, 511), constant(2, 1)),
      );
    }
    const variable = random.pick(this.variables);
    const [old, zero] = [this.read(variable), constant(variable.width, 0)];
    const kind = random.below(8);
    if (kind < 2) this.write(variable, this.binary(kind === 0 ? "shl" : "lshr", old, constant(1, 1)));
    const condition =
      kind === 0
        ? this.compare("slt", old, zero)
        : kind === 1
          ? this.compare("ne", this.binary("and", old, constant(variable.width, 1)), zero)
          : this.condition();
    const arm = (): void => this.nested();
    this.either(condition, arm, arm);
  }

  private randomSwitch(): void {
    const { random } = this;
    const width = random.pick(WIDTHS);
    const [start, spread] = [random.pick([0, 0, 5, 250]), random.pick([1, 1, 3, 100])];
    const value = this.binary(
      "add",
      this.binary("mul", this.masked(width, 15), constant(width, spread)),
      constant(width, start),
    );
    const keys = new Set(
      random.list(24, () => BigInt.asUintN(8 * width, BigInt(start + spread * random.below(16)))),
    );
    this.depth += 2;
    this.arms(
      (blocks) =>
        this.switch(
          value,
          Array.from(keys, (key) => ({ value: key, target: random.pick(blocks) })),
          blocks[0],
        ),
      new Array(2 + random.below(7)).fill(() => this.nested()),
    );
    this.depth -= 2;
  }

  /** A cycle with two ways in. */
  private tangle(): void {
    const left = this.declare(constant(1, 5));
    const [first, second, after] = [this.newBlock(), this.newBlock(), this.newBlock()];
    this.branch(this.condition(), first, second);
    for (const [block, other] of [
      [first, second],
      [second, first],
    ]) {
      this.block = block;
      this.nested();
      this.step(left, -1);
      this.branch(this.read(left), other, after);
    }
    this.block = after;
  }

  private loop(): void {
    const { random } = this;
    const walker = this.declare(this.offset(random.pick(this.bases), random.below(300)));
    const trips =
      this.depth === 0 && this.procedure.name === "main" ? random.pick([3, 20, 200]) : 1 + random.below(4);
    this.repeat(random.pick([1, 2]), trips, (counter) => {
      this.counters.push(counter);
      this.walkers.push(walker);
      this.nested();
      this.nested();
      this.write(walker, this.offset(this.read(walker), random.pick([1, 1, 2])));
      this.counters.pop();
      this.walkers.pop();
    });
  }

  private repeat(width: Width, trips: number, body: (counter: Variable) => void): void {
    const { random } = this;
    const down = random.oneIn(3);
    const counter = this.declare(constant(width, down ? trips - 1 : 0));
    const [head, after] = [this.newBlock(), this.newBlock()];
    this.jump(head);
    this.block = head;
    body(counter);
    const next = this.binary("add", this.read(counter), constant(width, down ? -1 : 1));
    this.write(counter, next);
    this.branch(
      this.compare(down ? "ne" : random.pick(["ne", "ult"]), next, constant(width, down ? -1 : trips)),
      head,
      after,
    );
    this.block = after;
  }
}

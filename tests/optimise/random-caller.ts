/** Writes one procedure of `randomCalls`. It keeps the promises of `unique` and `frozen` parameters. */
import {
  type Access,
  type Block,
  constant,
  type Procedure,
  type Value,
  type Variable,
  type Width,
} from "../../backend/ir/index.ts";
import type { Random } from "../support/random.ts";
import { RandomBuilder } from "../support/random-builder.ts";

/** Every object is two arrays of this many elements, and a few more bytes. */
export const LENGTH = 4;
export const SIZE = 28;

interface Pointer {
  readonly read: () => Value;
  /** As a parameter's. A slot is `unique` until a variable may point at it. */
  access: Access | undefined;
}

export class Caller extends RandomBuilder {
  private readonly pointers: Pointer[] = [];
  private readonly chosen = new Set<unknown>();
  private readonly exits: Block[] = [];
  /** Each is below `LENGTH`. */
  private readonly indices: Value[] = [];

  constructor(
    procedure: Procedure,
    random: Random,
    private readonly callees: readonly Procedure[],
    private readonly stride: number,
  ) {
    super(procedure, random);
  }

  writeBody(globals: readonly Value[]): void {
    const { random } = this;
    const { parameters } = this.procedure.blocks[0];
    const [first, second] = parameters.filter(({ width }) => width === 2);
    for (const global of globals) this.pointers.push({ read: () => global, access: undefined });
    for (const pointer of first ? [first, first, second] : [])
      this.pointers.push({ read: () => pointer, access: pointer.access });
    for (const number of parameters.slice(-2)) {
      this.variables.push(this.declare(number));
      this.indices.push(this.resize(this.binary("and", number, constant(1, LENGTH - 1)), 2));
    }
    this.variables.push(this.declare(this.small()));
    this.withSlot(() => {
      for (let count = 1 + random.below(first ? 2 : 4); count > 0; count--) this.statements(3);
      if (!first || random.oneIn(3)) this.printAll(random.pick(this.pointers).read());
    });
    if (!first) for (const global of globals) if (random.oneIn(2)) this.printAll(global);
    this.return(first ? [this.number()] : []);
    this.finish();
  }

  protected loaded(width: Width): Value {
    return this.resize(this.load(1, this.element(this.recent(this.pointers))), width);
  }

  private small(): Value {
    return constant(1, this.random.below(LENGTH));
  }

  private number(): Value {
    const { random } = this;
    const kind = random.below(8);
    if (kind < 3) return this.small();
    if (kind < 6) return this.read(random.pick([...this.variables, ...this.counters]));
    return kind === 6
      ? this.loaded(1)
      : this.binary(random.pick(["add", "xor", "and"]), this.number(), this.number());
  }

  private test(): Value {
    const { random } = this;
    const op = random.pick(["eq", "ne", "ult", "ule"] as const);
    if (random.oneIn(2))
      return this.compare(op, this.recent(this.indices), constant(2, random.below(LENGTH)));
    return this.compare(op, this.read(random.pick([...this.variables, ...this.counters])), this.number());
  }

  private element(pointer: Pointer): Value {
    const { random, stride } = this;
    if (random.oneIn(6)) return this.offset(pointer.read(), SIZE - 1 - random.below(2));
    const index = random.oneIn(3) ? constant(2, random.below(LENGTH)) : this.recent(this.indices);
    const start = this.offset(pointer.read(), random.oneIn(4) ? LENGTH * stride : 0);
    const element = this.binary("offset", start, this.binary("mul", index, constant(2, stride)));
    return this.offset(element, random.oneIn(3) ? random.below(stride) : 0);
  }

  private printAll(object: Value): void {
    const sum = this.declare(constant(1, 0));
    this.loop(constant(1, 2 * LENGTH), (counter) => {
      const element = this.binary(
        "offset",
        object,
        this.binary("mul", this.resize(counter, 2), constant(2, this.stride)),
      );
      for (let field = 0; field < this.stride; field++) this.addToChecksum(sum, this.offset(element, field));
    });
    this.print(this.read(sum));
  }

  private writable(): Pointer {
    return this.recent(this.pointers.filter(({ access }) => access !== "frozen"));
  }

  /** Mostly the one that was last chosen. */
  private recent<Item>(items: readonly Item[]): Item {
    const again = this.random.oneIn(3) ? undefined : items.find((item) => this.chosen.has(item));
    const item = again ?? this.random.pick(items);
    for (const other of items) this.chosen.delete(other);
    this.chosen.add(item);
    return item;
  }

  private statements(depth: number): void {
    const known = this.indices.length;
    for (let count = this.random.below(3); count >= 0; count--) this.statement(depth);
    this.indices.length = known;
  }

  private statement(depth: number): void {
    const { random } = this;
    const nested = (): void => this.statements(depth - 1);
    const flat = [
      () => this.write(random.pick(this.variables), this.number()),
      () => this.choice(),
      () => this.store(this.element(this.writable()), this.number()),
      () => this.store(this.element(this.writable()), this.number()),
      () => this.increment(this.element(this.writable())),
      () => this.print(this.loaded(1)),
      () => this.print(this.number()),
      () => this.randomCall(),
      () => this.randomCall(),
      () => this.leave(),
      () => this.checkedIndex(),
    ];
    const nesting = [
      () => this.either(this.test(), nested, nested),
      () => this.either(this.test(), nested),
      () => this.overwrite(nested),
      () =>
        this.loop(this.binary("and", this.number(), constant(1, LENGTH - 1)), (counter) =>
          this.withIndex(counter, nested),
        ),
      () => this.loop(constant(1, LENGTH), (counter) => this.withIndex(counter, nested)),
      () => this.withSlot(nested),
      () => this.withEither(nested),
    ];
    random.pick(depth > 0 ? [...flat, ...nesting] : flat)();
  }

  private increment(address: Value): void {
    this.store(address, this.binary("add", this.load(1, address), constant(1, 1)));
  }

  /** Leaves variables that later tests can be threaded on. */
  private choice(): void {
    const assign = (): void => {
      for (const variable of this.variables) if (!this.random.oneIn(3)) this.write(variable, this.number());
    };
    this.either(this.test(), assign, assign);
    if (this.random.oneIn(2)) return;
    this.randomCall();
    this.either(this.compare("eq", this.read(this.random.pick(this.variables)), this.small()), () =>
      this.statements(0),
    );
  }

  private overwrite(between: () => void): void {
    const address = this.element(this.writable());
    const write = (): void => this.store(address, this.number());
    write();
    between();
    this.either(this.test(), write, write);
  }

  private checkedIndex(): void {
    const value = this.number();
    const index = this.resize(
      this.random.oneIn(4) ? value : this.binary("urem", value, constant(1, LENGTH + 1)),
      2,
    );
    this.panicIf(this.compare("ule", constant(2, LENGTH), index), "bounds", constant(2, 0));
    this.indices.push(index);
  }

  private leave(): void {
    const exit = this.exits.at(-1 - this.random.below(2));
    if (!exit) return;
    const rest = this.newBlock();
    this.branch(this.test(), exit, rest);
    this.block = rest;
  }

  private withIndex(counter: Value, body: () => void): void {
    this.indices.push(this.resize(counter, 2));
    body();
    this.indices.pop();
  }

  private loop(end: Value, body: (counter: Value) => void): void {
    const counter: Variable = this.declare(constant(1, 0));
    const [head, first, done] = [this.newBlock(), this.newBlock(), this.newBlock()];
    this.jump(head);
    this.block = head;
    this.branch(this.compare("ult", this.read(counter), end), first, done);
    this.block = first;
    this.counters.push(counter);
    this.exits.push(done);
    body(this.read(counter));
    this.exits.pop();
    this.counters.pop();
    this.step(counter, 1);
    this.jump(head);
    this.block = done;
  }

  /** The slot starts as a copy, and may end by being copied back. */
  private withSlot(body: () => void): void {
    const { random } = this;
    const [slot, size] = [this.newSlot("local", SIZE), constant(2, SIZE)];
    this.reserve(slot);
    if (random.oneIn(2)) this.fill(slot, this.small(), size);
    else this.copy(slot, random.pick(this.pointers).read(), size);
    this.pointers.push({ read: () => slot, access: "unique" });
    body();
    this.pointers.pop();
    if (random.oneIn(2)) this.copy(this.writable().read(), slot, size);
    this.release(slot);
  }

  private withEither(body: () => void): void {
    const [one, other] = [this.writable(), this.writable()];
    const chosen = this.declare(one.read());
    this.either(this.test(), () => this.write(chosen, other.read()));
    const affected = this.pointers.filter((each) => each.access === "unique");
    for (const each of affected) each.access = undefined;
    this.pointers.push({ read: () => this.read(chosen), access: undefined });
    body();
    this.pointers.pop();
    for (const each of affected) each.access = "unique";
  }

  private randomCall(): void {
    const { random } = this;
    const callee = this.counters.length < 2 ? random.pick(this.callees) : undefined;
    const wanted = callee?.blocks[0].parameters[1].access;
    const suits = ({ access }: Pointer): boolean =>
      wanted ? access === "unique" || access === wanted : access !== "frozen";
    const first = random.pick(this.pointers.filter(suits));
    if (!callee || !first) return;
    const rest = this.pointers.filter(
      (each) => each.access !== "frozen" && (!wanted || each.read() !== first.read()),
    );
    const args = [first.read(), random.pick(rest).read(), this.number(), this.number()];
    const hasFuel = this.procedure.results.length > 0;
    const isRecursive = hasFuel && this.procedure.id >= callee.id;
    const fuel = hasFuel ? this.parameters[0] : constant(1, 1);
    const call = (left: Value): void =>
      this.write(random.pick(this.variables), this.call(callee, [left, ...args])[0]);
    if (isRecursive) this.either(fuel, () => call(this.binary("sub", fuel, constant(1, 1))));
    else call(fuel);
  }
}

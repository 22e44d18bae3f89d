import { type Constant, constant, type Width } from "../../backend/ir/index.ts";

/** xorshift32 */
export class Random {
  constructor(private state: number) {
    this.state = Math.imul(state + 1, 0x9e3779b1) || 1;
  }

  below(limit: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 4) % limit;
  }

  oneIn(odds: number): boolean {
    return this.below(odds) === 0;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  list<T>(most: number, make: () => T): T[] {
    return Array.from({ length: this.below(most + 1) }, make);
  }

  /** Mostly near the edges of the integer types, where the faults are. */
  integer(width: Width): Constant {
    const edge = this.pick([0n, 0n, 0n, 8n, 128n, 256n, 32768n, 65536n, 1n << 31n, 1n << 63n]);
    if (!this.oneIn(3)) return constant(width, edge + BigInt(this.below(5) - 2));
    const bits = [0, 1, 2, 3].reduce((high) => (high << 16n) | BigInt(this.below(0x10000)), 0n);
    return constant(width, this.oneIn(2) ? this.below(1000) : bits >> BigInt(this.below(60)));
  }
}

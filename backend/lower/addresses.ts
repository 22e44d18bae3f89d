/**
 * Chooses the addressing mode of each access.
 *
 *     table + byte       lda table,x
 *     pointer + 3        ldy #3;  lda (pointer),y
 *     base + word        the low byte of `word` goes in Y, and only its high byte is added to `base`
 *     walking pointer    its low byte goes in Y, over a pointer whose own low byte stays 0
 */
import {
  type Address,
  type Byte,
  directAddress,
  isNumber,
  isVariable,
  NO_ROOT,
  NONE,
} from "../bytes/index.ts";
import { addressOf, type Block, forEachOperandList, type Loop, numberOf, type Value } from "../ir/index.ts";
import type { Label } from "../machine/index.ts";
import { bytesOfNumber } from "./builder.ts";
import type { Lowering } from "./context.ts";
import { MOST_INDEX_STEPS } from "./index-steps.ts";

/** Gives the address of each byte of an access. */
export type Access = (byte: number) => Address;

type Mode = Pick<Address, "label" | "offset" | "indirect" | "low" | "high" | "index" | "reach">;

interface Fixed {
  readonly label: Label | undefined;
  readonly offset: number;
}

interface Usage {
  /** The value is needed whole, whatever the accesses do. */
  escapes: boolean;
  readonly displacements: Set<number>;
}

export class Addressing {
  private readonly edgeArguments = new Set<Value>();
  private readonly usages = new Map<Value, Usage>();
  /** The pointers of each loop that need a constant in Y. */
  private readonly plainPointers = new Map<Loop | undefined, Set<Value>>();

  constructor(private readonly lowering: Lowering) {
    const { blocks } = lowering.shape.procedure;
    for (const { args } of blocks.flatMap(({ terminator }) => terminator.edges)) {
      for (const arg of args) this.edgeArguments.add(arg);
    }
    for (const block of blocks) this.survey(block);
  }

  access(pointer: Value, size: number): Access {
    const [root, offset] = this.peel(pointer);
    const modeOf = this.modeOf(root, offset, size);
    const id = root.op === "address" ? root.symbol.id : root.op === "constant" ? NO_ROOT : root.id;
    const start = offset + (root.op === "address" ? root.offset : (numberOf(root) ?? 0));
    return (byte) => completed(modeOf(byte), id, start + byte);
  }

  /** For a loop over the bytes from `pointer`. Only a fixed address can take an `offset`. */
  indexed(pointer: Value): (index: Byte, offset?: number) => Address {
    const fixed = this.fixedArray(pointer);
    const through = fixed ? undefined : this.pointerTo(this.lowering.bytes(pointer));
    return (index, offset = 0) =>
      completed(through ? indirect(through, index) : direct(fixed, offset, index), pointer.id, offset);
  }

  /** A link-time address that can be indexed. Indexing a number below 256 would wrap within the zero page. */
  fixedArray(value: Value): Fixed | undefined {
    const fixed = this.fixed(value);
    return fixed && (fixed.label || fixed.offset >= 256) ? fixed : undefined;
  }

  private fixed(value: Value): Fixed | undefined {
    if (value.op === "constant") return { label: undefined, offset: Number(value.value) };
    if (value.op !== "address") return undefined;
    const label = this.lowering.surroundings.locate(value.symbol);
    return typeof label === "number" ? undefined : { label, offset: value.offset };
  }

  private survey(block: Block): void {
    const special = new Set<Value[]>();
    for (const instruction of block.instructions) {
      const { op, args } = instruction;
      if (this.peel(instruction)[0] !== instruction) special.add(args);
      if (op !== "load" && op !== "store") continue;
      special.add(args);
      const [root, offset] = this.peel(args[0]);
      const size = op === "load" ? instruction.width : args[1].width;
      for (let byte = 0; byte < size; byte++) this.usageOf(root).displacements.add(offset + byte);
      if (op === "store") this.usageOf(this.peel(args[1])[0]).escapes = true;
      if (root.op === "address" || root.op === "constant") continue;
      const loop = this.lowering.shape.loops.innermost[block.index];
      if (root.op !== "offset" || root.args[1].op === "constant") {
        this.plainPointers.set(loop, (this.plainPointers.get(loop) ?? new Set<Value>()).add(root));
      }
    }
    forEachOperandList(block, (args) => {
      if (special.has(args)) return;
      for (const arg of args) if (arg.op === "offset") this.usageOf(this.peel(arg)[0]).escapes = true;
    });
  }

  private usageOf(root: Value): Usage {
    const usage = this.usages.get(root) ?? { escapes: false, displacements: new Set() };
    this.usages.set(root, usage);
    return usage;
  }

  /** Splits off constant offsets; but a loop's next pointer is used as it is, so that the old one can die. */
  private peel(pointer: Value): [root: Value, offset: number] {
    let root = pointer;
    let offset = 0;
    while (root.op === "offset" && root.args[1].op === "constant" && !this.edgeArguments.has(root)) {
      offset += Number(root.args[1].value);
      root = root.args[0];
    }
    return [root, (offset << 16) >> 16];
  }

  private modeOf(root: Value, offset: number, size: number): (byte: number) => Mode {
    const { lowering } = this;
    const fixed = this.fixed(root);
    if (fixed) return (byte) => direct(fixed, offset + byte, NONE);
    if (root.op === "address") {
      const start = Number(lowering.surroundings.locate(root.symbol)) + root.offset + offset;
      const label = lowering.surroundings.runtime.stack.pointer;
      if (start >= 0 && start + size <= 256)
        return (byte) => ({ ...indirect([NONE, NONE], start + byte), label });
    }
    const sum = root.op === "offset" && root.args[1].op !== "constant" ? root : undefined;
    const element = sum && this.elementMode(sum.args[0], sum.args[1], offset, size, this.usageOf(root));
    if (element) return element;
    const bytes = lowering.bytes(root);
    if (offset === 0 && size === 1 && this.walks(root, bytes)) {
      const page = this.pointerTo([0, bytes[1]]);
      return () => indirect(page, bytes[0]);
    }
    const near = offset >= 0 && offset + size <= 256;
    const pointer = this.pointerTo(near ? bytes : this.displaced(bytes, offset));
    return (byte) => indirect(pointer, near ? offset + byte : byte);
  }

  private elementMode(
    base: Value,
    index: Value,
    offset: number,
    size: number,
    usage: Usage,
  ): ((byte: number) => Mode) | undefined {
    const { lowering } = this;
    const [low, high] = lowering.narrowed(index);
    const fixed = this.fixedArray(base);
    if (fixed && high === 0 && (fixed.label || fixed.offset + offset >= 256)) {
      if (fixed.label && lowering.hot) lowering.surroundings.noteIndexed(fixed.label);
      const reach = lowering.bounds(index).max;
      return (byte) => direct(fixed, offset + byte, low, reach);
    }
    if (usage.escapes || usage.displacements.size > MOST_INDEX_STEPS) return undefined;
    const room = this.roomAbove(index, low);
    const stepped = offset >= 0 && offset + size - 1 <= Math.min(room, MOST_INDEX_STEPS);
    const baseBytes = lowering.bytes(base);
    const invariant = lowering.hot && lowering.isInvariant(baseBytes);
    const moved = size - 1 <= room && (base.op === "address" || invariant);
    if (!stepped && !moved) return undefined;
    const moves = moved && (!stepped || (size === 1 && high === 0) || (offset > 1 && isNumber(baseBytes[0])));
    const displaced = (): readonly Byte[] =>
      base.op === "address"
        ? lowering.bytes(addressOf(base.symbol, base.offset + offset))
        : this.displaced(baseBytes, offset);
    const start = moves ? displaced() : baseBytes;
    const cannotWrap =
      base.op === "address" &&
      base.offset + offset >= -256 &&
      lowering.bounds(index).max < 0x8000 &&
      !lowering.isInvariant([high]);
    const [page] = lowering.remember(`page ${start[1]} ${high}`, () =>
      lowering.hoist([start[1], high], () => lowering.builder.add([high], [start[1]], cannotWrap)),
    );
    const pointer = this.pointerTo([start[0], page]);
    const stays = lowering.isInvariant([low]);
    return (byte) =>
      indirect(pointer, lowering.indexSteps.plus(low, moves ? byte : offset + byte, lowering.block, stays));
  }

  /** How much can be added to the low byte of `index` with no carry. */
  private roomAbove(index: Value, low: Byte): number {
    const { builder, ranges, block } = this.lowering;
    const largest = Math.min(builder.maximumOf(low), this.lowering.bounds(index).max);
    return Math.max(255 - largest, (ranges?.range(index, block).stride ?? 1) - 1);
  }

  private walks(root: Value, bytes: readonly Byte[]): boolean {
    const { loop, hot } = this.lowering;
    if (!loop || !hot || this.usageOf(root).displacements.size > 1) return false;
    if (!bytes.every(isVariable) || this.lowering.isInvariant([bytes[0]])) return false;
    return this.plainPointers.get(loop)?.size === 1 && this.lowering.isInvariant([]);
  }

  private displaced(bytes: readonly Byte[], offset: number): readonly Byte[] {
    const { lowering } = this;
    if (offset === 0) return bytes;
    return lowering.remember(`sum ${bytes} ${offset}`, () =>
      lowering.hoist(bytes, () => lowering.builder.add(bytes, bytesOfNumber(offset, 2))),
    );
  }

  /** Copies two bytes to neighbouring homes. Coalescing drops most of the copies. */
  private pointerTo(bytes: readonly Byte[]): Byte[] {
    const { lowering } = this;
    return lowering.remember(`pointer ${bytes}`, () => {
      const [low, high] = bytes.map((byte) => lowering.hoist([byte], () => lowering.builder.copy(byte)));
      lowering.builder.body.pointers.set(low, high);
      return [low, high];
    });
  }
}

function direct(fixed: Fixed | undefined, displacement: number, index: Byte, reach = 255): Mode {
  const offset = (fixed?.offset ?? 0) + displacement + (isNumber(index) ? index : 0);
  return {
    ...directAddress(fixed?.label, offset, NO_ROOT),
    index: isNumber(index) ? NONE : index,
    reach: isNumber(index) || index === NONE ? 0 : reach,
  };
}

function indirect([low, high]: readonly Byte[], index: Byte): Mode {
  return { label: undefined, offset: 0, indirect: true, low, high, index, reach: 255 };
}

function completed(
  { label, offset, indirect, low, high, index, reach }: Mode,
  root: number,
  displacement: number,
): Address {
  return { label, offset, indirect, low, high, index, reach, root, displacement };
}

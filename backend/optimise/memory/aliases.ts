/** Whether two accesses to memory may touch the same byte. */
import {
  type Block,
  calleeOf,
  type Instruction,
  makeRange,
  type Procedure,
  RANGE_RULES,
  type Range,
  type Ranges,
  restrict,
  type Value,
} from "../../ir/index.ts";
import { type Access, readBy, splitAddress, writtenBy } from "./accesses.ts";
import { isBarrier, type ModuleEffects } from "./effects.ts";
import { isGlobal, isParameter, isSlot, type MemoryObject, Objects } from "./objects.ts";

export interface Location extends Access {
  readonly object: MemoryObject | undefined;
  /** The address is `base + offset`. */
  readonly base: Value;
  readonly offset: number;
  /** Where the access is made, which may limit the values of its indices. */
  readonly block: Block;
}

type Side = "reads" | "writes";

export class Aliases {
  readonly objects: Objects;
  private readonly locations = {
    reads: new Map<Instruction, Location>(),
    writes: new Map<Instruction, Location>(),
  };

  /**
   * Without `effects`, every global has escaped and a call may do anything. `ranges` tell fields from
   * arrays.
   */
  constructor(
    procedure: Procedure,
    readonly effects?: ModuleEffects,
    private readonly ranges?: Ranges,
  ) {
    this.objects = new Objects(procedure);
  }

  /** What the instruction reads or writes by name. */
  locate(instruction: Instruction, side: Side): Location | undefined {
    const known = this.locations[side].get(instruction);
    if (known?.address === instruction.args[0]) return known;
    const access = side === "reads" ? readBy(instruction) : writtenBy(instruction);
    if (!access) return undefined;
    const { address, size } = access;
    const { base, offset } = splitAddress(address);
    const location = { address, size, base, offset, object: this.objects.of(base), block: instruction.block };
    this.locations[side].set(instruction, location);
    return location;
  }

  /** Whether the instruction may read, or write, some of `location`. */
  touches(instruction: Instruction, side: Side, location: Location): boolean {
    if (side === "writes" && isConstant(location.object) && instruction.op !== "release") return false;
    if (instruction.op === "call") return this.callTouches(instruction, side, location);
    if (isBarrier(instruction) && this.isExposed(location.object)) return true;
    const own = this.locate(instruction, side);
    return own !== undefined && this.overlap(own, location);
  }

  overlap(one: Location, other: Location): boolean {
    if (one.base === other.base) return startsWithin(one, other) || startsWithin(other, one);
    if (one.object === other.object) return !this.keptApartByRanges(one, other);
    if (!one.object || !other.object) return this.isExposed(one.object) && this.isExposed(other.object);
    return this.mayPointInto(one.object, other.object) || this.mayPointInto(other.object, one.object);
  }

  /** Whether a pointer of unknown origin may lead into the object. */
  isExposed(object: MemoryObject | undefined): boolean {
    if (!object || this.objects.escaped.has(object)) return true;
    if (isParameter(object)) return object.access !== "unique";
    return isGlobal(object) && (this.effects?.escaped.has(object) ?? true);
  }

  private mayPointInto(pointer: MemoryObject, object: MemoryObject): boolean {
    if (!isParameter(pointer) || pointer.access === "unique" || isSlot(object)) return false;
    return isParameter(object) ? object.access !== "unique" : this.isExposed(object);
  }

  private callTouches(call: Instruction, side: Side, { object }: Location): boolean {
    const callee = calleeOf(call);
    const effects = callee && this.effects?.procedures.get(callee);
    if (!effects || effects.unknown) return isGlobal(object) || this.isExposed(object);
    const footprint = effects[side];
    if (isGlobal(object) && footprint.globals.has(object)) return true;
    const mayBeGlobal = !object || isParameter(object);
    return this.isExposed(object) && (footprint.indirect || (mayBeGlobal && footprint.escapedGlobals));
  }

  /** As `self.items[i]` and `self.length` are, or `points[i].x` and `points[j].y`. */
  private keptApartByRanges(one: Location, other: Location): boolean {
    if (!this.ranges || one.size + other.size === Infinity) return false;
    const [left, right] = [extentOf(one, this.ranges), extentOf(other, this.ranges)];
    if (left.origin !== right.origin) return false;
    const distance = RANGE_RULES.sub(right.indices, left.indices, 2, 2);
    const fixed = right.offset - left.offset;
    const [least, most] = [1 - other.size - fixed, one.size - 1 - fixed];
    const noMultipleBetween = Math.ceil(least / distance.stride) > Math.floor(most / distance.stride);
    return noMultipleBetween || restrict(distance, least, most, 2) === undefined;
  }
}

/** Offsets wrap, so one that seems to come before may lie 32 KB on; but a symbol's own start is known. */
function startsWithin(one: Location, { base, offset, size }: Location): boolean {
  const distance = one.offset - offset;
  return (distance >= 0 || base.op !== "address") && (distance & 0xffff) < size;
}

function isConstant(object: MemoryObject | undefined): boolean {
  if (!object) return false;
  return isParameter(object) ? object.access === "frozen" : isGlobal(object) && !object.mutable;
}

/** The address is `origin + offset` plus a value in `indices`. */
export function extentOf(
  location: Location,
  ranges: Ranges,
): { origin: Value; offset: number; indices: Range } {
  let { base: origin, offset } = location;
  let indices = makeRange(2, 0, 0, Infinity);
  while (origin.op === "offset") {
    indices = RANGE_RULES.add(indices, ranges.range(origin.args[1], location.block), 2, 2);
    const inner = splitAddress(origin.args[0]);
    origin = inner.base;
    offset += inner.offset;
  }
  return { origin, offset, indices };
}

export function sameLocation(one: Location, other: Location): boolean {
  return one.base === other.base && one.offset === other.offset && one.size === other.size;
}

/** Whether the instruction might write memory at all. */
export function mayWrite(instruction: Instruction): boolean {
  return instruction.width === 0 ? instruction.op !== "runtime" : isBarrier(instruction);
}

/** What a load or store that is not volatile accesses. */
export function plainLocation(instruction: Instruction, aliases: Aliases): Location | undefined {
  if ((instruction.op !== "load" && instruction.op !== "store") || instruction.volatile) return undefined;
  return aliases.locate(instruction, instruction.op === "load" ? "reads" : "writes");
}

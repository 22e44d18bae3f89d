/** What each procedure, with all that it calls, may do to memory. */
import { calleeOf, type Global, type Instruction, type Module, type Procedure } from "../../ir/index.ts";
import { type Access, isVolatile, readBy, writtenBy } from "./accesses.ts";
import { isGlobal, isSlot, Objects } from "./objects.ts";

export interface Footprint {
  readonly globals: Set<Global>;
  /** Whether one of `globals` has escaped. */
  escapedGlobals: boolean;
  /** Whatever has escaped, through pointers. */
  indirect: boolean;
}

export interface Effects {
  readonly reads: Footprint;
  readonly writes: Footprint;
  /** It runs code that cannot be seen, which may touch any global. */
  unknown: boolean;
}

export interface ModuleEffects {
  /** Globals that pointers of unknown origin, interrupt handlers or what `asm` calls may reach. */
  readonly escaped: ReadonlySet<Global>;
  readonly procedures: ReadonlyMap<Procedure, Effects>;
}

/** `groups` are the module's cycles of calls, callees first. */
export function analyseEffects(module: Module, groups: readonly (readonly Procedure[])[]): ModuleEffects {
  const escaped = new Set<Global>();
  const procedures = new Map<Procedure, Effects>();
  const enteredUnseen = new Set(module.procedures.filter(({ interrupt }) => interrupt));
  for (const { relocations } of module.globals) {
    for (const { target } of relocations) if (target.kind === "global") escaped.add(target);
  }
  for (const group of groups) {
    const effects: Effects = {
      reads: emptyFootprint(),
      writes: emptyFootprint(),
      unknown: false,
    };
    for (const procedure of group) procedures.set(procedure, effects);
    for (const procedure of group) {
      const objects = new Objects(procedure);
      for (const object of objects.escaped) if (isGlobal(object)) escaped.add(object);
      for (const { instructions } of procedure.blocks) {
        for (const instruction of instructions) {
          addEffects(effects, instruction, objects, procedures);
          if (instruction.op !== "asm") continue;
          for (const arg of instruction.args)
            if (arg.op === "address" && arg.symbol.kind === "procedure") enteredUnseen.add(arg.symbol);
        }
      }
    }
  }
  for (const [procedure, { reads, writes, unknown }] of procedures) {
    if (!enteredUnseen.has(procedure)) continue;
    for (const global of unknown ? module.globals : [...reads.globals, ...writes.globals])
      escaped.add(global);
  }
  for (const { reads, writes } of procedures.values()) {
    for (const footprint of [reads, writes]) {
      footprint.escapedGlobals = [...footprint.globals].some((global) => escaped.has(global));
    }
  }
  return { escaped, procedures };
}

function emptyFootprint(): Footprint {
  return { globals: new Set(), escapedGlobals: false, indirect: false };
}

function addEffects(
  effects: Effects,
  instruction: Instruction,
  objects: Objects,
  known: ReadonlyMap<Procedure, Effects>,
): void {
  addAccess(effects.reads, readBy(instruction), objects);
  addAccess(effects.writes, writtenBy(instruction), objects);
  if (isBarrier(instruction)) {
    effects.reads.indirect = true;
    effects.writes.indirect = true;
  }
  if (instruction.op !== "call") return;
  const callee = calleeOf(instruction);
  const theirs = callee && known.get(callee);
  effects.unknown ||= theirs?.unknown ?? true;
  if (!theirs) return;
  for (const side of ["reads", "writes"] as const) {
    effects[side].indirect ||= theirs[side].indirect;
    for (const global of theirs[side].globals) effects[side].globals.add(global);
  }
}

function addAccess(footprint: Footprint, access: Access | undefined, objects: Objects): void {
  if (!access) return;
  const object = objects.of(access.address);
  if (isGlobal(object)) footprint.globals.add(object);
  else if (!isSlot(object)) footprint.indirect = true;
}

/** Whether the instruction counts as reading and writing all memory that has escaped. */
export function isBarrier(instruction: Instruction): boolean {
  return instruction.op === "asm" || instruction.op === "opaque" || isVolatile(instruction);
}

/**
 * Makes a global of a slot that a callee always receives, so that the callee can name it. A procedure
 * that is never active twice has only one copy of each slot anyway.
 *
 *     slot $bitmap 8000                     global @bitmap 8000 mutable uninitialised
 *     call @plot, $bitmap, %x       =>      call @plot, @bitmap, %x
 */
import {
  type Addressable,
  addressOf,
  calleeOf,
  createGlobal,
  type Module,
  type Procedure,
  type Slot,
} from "../../ir/index.ts";
import { removeMarkers } from "../memory/index.ts";
import { mentionsOf, totalSize } from "../rewrite/index.ts";
import type { CallGraph } from "./graph.ts";
import { reservedSlots } from "./inline.ts";
import { commonArgument } from "./signatures.ts";

/** A global shares its bytes with nothing, so slots become globals only while data stays below this. */
const DATA_BUDGET = 24 * 1024;

export class StaticSlots {
  private readonly singlyActive: ReadonlySet<Procedure>;
  private readonly hasRoom: boolean;

  constructor(
    private readonly module: Module,
    private readonly graph: CallGraph,
  ) {
    this.singlyActive = singlyActive(module, graph);
    const data = [...module.globals, ...module.procedures.flatMap(({ slots }) => slots)];
    this.hasRoom = totalSize(data) <= DATA_BUDGET;
  }

  exposeTo(callee: Procedure): void {
    for (const index of callee.blocks[0].parameters.keys()) {
      const { literal, caller: owner } = commonArgument(callee, index, this.graph) ?? {};
      if (literal?.op !== "address" || literal.symbol.kind !== "slot") continue;
      const slot = literal.symbol;
      if (!owner?.slots.includes(slot) || !this.singlyActive.has(owner)) continue;
      const livesThroughout = owner === this.module.entry && !reservedSlots(owner).has(slot);
      if (this.hasRoom || livesThroughout) this.makeGlobal(owner, slot);
    }
  }

  private makeGlobal(owner: Procedure, slot: Slot): void {
    const global = createGlobal(slot.name, slot.size, { contents: "uninitialised", mutable: true });
    this.module.globals.push(global);
    owner.slots = owner.slots.filter((other) => other !== slot);
    removeMarkers(owner, new Set<Addressable>([slot]));
    for (const { args, index, address } of mentionsOf(slot, owner))
      args[index] = addressOf(global, address.offset);
  }
}

/** Those that neither recursion, nor a call through a pointer, nor an interrupt can enter again. */
function singlyActive(module: Module, graph: CallGraph): Set<Procedure> {
  const reentrant = new Set(graph.exposed);
  reentrant.delete(module.entry);
  for (const procedure of reentrant) {
    for (const call of procedure.blocks.flatMap(({ instructions }) => instructions)) {
      const callee = calleeOf(call);
      if (callee) reentrant.add(callee);
    }
  }
  return new Set(
    module.procedures.filter((procedure) => !reentrant.has(procedure) && !graph.recursive.has(procedure)),
  );
}

import {
  type Body,
  type DynType,
  dropInstance,
  type Instance,
  type InstanceOf,
  type Local,
  type Operand,
  placeType,
  RETURN_LOCAL,
  type Type,
  typeAt,
} from "../../checker/index.ts";
import type { Value } from "../ir/index.ts";
import { assignOperand } from "./aggregates.ts";
import { loadEntry } from "./casts.ts";
import { isOnlyRead, type Routine, widthsOf } from "./convention.ts";
import type { Frame } from "./frame.ts";
import { markSite } from "./lifetimes.ts";
import { assign, computed, flatten, type MemorySite, type PlaceSite, readScalars } from "./sites.ts";

/** Whether nothing can change the operand's memory during a call that takes `operands`. */
function isSteady({ body, usage }: Frame, operand: Operand, operands: readonly Operand[]): boolean {
  if (operand.kind === "constant") return true;
  const { place } = operand;
  const derefs = place.projections.flatMap(({ kind }, index) =>
    kind === "deref" ? [placeType(body, place, index)] : [],
  );
  const pointer = derefs.at(-1);
  // A borrow that came in a parameter outlasts the call. Any other may end as the operand is read.
  if (pointer) return pointer.kind === "ref" && !pointer.mutable && isParameter(body, place.local);
  const givesAway = (other: Operand): boolean =>
    other !== operand && other.kind === "move" && other.place.local === place.local;
  return !usage[place.local].borrowedMutably && !operands.some(givesAway);
}

function isParameter({ parameterCount }: Body, local: Local): boolean {
  return local > RETURN_LOCAL && local <= parameterCount;
}

/** The arguments of one call. */
interface Passed {
  readonly values: Value[];
  /** Made for the callee to use as its own. */
  readonly copies: MemorySite[];
}

/** Its own address, if the callee may have that and no copy. */
function addressFor(frame: Frame, operand: Operand, canLend: boolean): Value | undefined {
  const site = canLend || operand.kind === "move" ? frame.operand(operand) : undefined;
  return site?.kind === "memory" && (canLend || !site.readOnly) ? site.address : undefined;
}

function pass(frame: Frame, operands: readonly Operand[], callee?: Routine): Passed {
  const copies: MemorySite[] = [];
  const values = operands.flatMap((operand, index) => {
    const layout = frame.layoutOf(frame.typeOf(operand));
    if (layout.scalars) return flatten(frame.builder, frame.operand(operand));
    const canLend =
      callee !== undefined &&
      isOnlyRead(callee.usage[index + 1], layout) &&
      isSteady(frame, operand, operands);
    const inPlace = addressFor(frame, operand, canLend);
    if (inPlace) return [inPlace];
    const copy = frame.temporary(layout, "argument");
    markSite(frame.builder, copy, "reserve");
    assignOperand(frame, copy, operand);
    copies.push(copy);
    return [copy.address];
  });
  return { values, copies };
}

/** `invoke` is given the arguments' values, and gives back the results. */
function callWith(
  frame: Frame,
  target: PlaceSite,
  { values, copies }: Passed,
  invoke: (args: readonly Value[]) => readonly Value[],
): void {
  const { layout } = target;
  if (target.kind === "memory" && !layout.scalars) invoke([target.address, ...values]);
  else assign(frame.builder, target, computed(layout, invoke(values)));
  for (const copy of copies) markSite(frame.builder, copy, "release");
}

function invokeDirectly(frame: Frame, { procedure, location }: Routine, args: readonly Value[]): Value[] {
  return frame.builder.call(procedure, location ? [...args, frame.location()] : args);
}

export function callDirectly(
  frame: Frame,
  target: PlaceSite,
  instance: Instance,
  operands: readonly Operand[],
): void {
  const routine = frame.linker.routineOf(instance);
  callWith(frame, target, pass(frame, operands, routine), (args) => invokeDirectly(frame, routine, args));
}

export function callPointer(
  frame: Frame,
  target: PlaceSite,
  pointer: Value,
  operands: readonly Operand[],
  receiver: readonly Value[] = [],
): void {
  const { values, copies } = pass(frame, operands);
  callWith(frame, target, { values: [...receiver, ...values], copies }, (args) =>
    frame.builder.callIndirect(pointer, args, widthsOf(target.layout)),
  );
}

/** The receiver is a wide pointer of some kind, or the object itself. The method is given only its address. */
export function callVirtual(
  frame: Frame,
  target: PlaceSite,
  method: InstanceOf<"virtual">,
  [receiver, ...operands]: readonly Operand[],
): void {
  const site = frame.operand(receiver);
  const [address, vtable] =
    site.kind === "memory" && site.metadata
      ? [site.address, site.metadata]
      : readScalars(frame.builder, site);
  const pointer = loadEntry(frame, vtable, typeAt(method.args, 0) as DynType, { kind: "method", method });
  callPointer(frame, target, pointer, operands, [address]);
}

/** `pointer` is the scalars of a pointer to the value. */
export function dropInPlace(frame: Frame, type: Type, pointer: readonly Value[]): void {
  const [address, vtable] = pointer;
  if (type.kind === "dyn")
    frame.builder.callIndirect(loadEntry(frame, vtable, type, { kind: "drop" }), [address], []);
  else invokeDirectly(frame, frame.linker.routineOf(dropInstance(frame.program, type)), pointer);
}

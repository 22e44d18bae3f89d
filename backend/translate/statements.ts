import {
  calleeOf,
  type Place,
  placeType,
  type Rvalue,
  type Statement,
  type Type,
} from "../../checker/index.ts";
import type { Value } from "../ir/index.ts";
import { assignAggregate, assignConstant, assignOperand, assignRepeat } from "./aggregates.ts";
import { binary, checkBounds, unary } from "./arithmetic.ts";
import { translateAssembly } from "./assembly.ts";
import { callDirectly, callPointer, callVirtual, dropInPlace } from "./calls.ts";
import { cast } from "./casts.ts";
import type { Frame } from "./frame.ts";
import { callIntrinsic } from "./intrinsics.ts";
import { markLocal, releaseMoved, reserveTarget } from "./lifetimes.ts";
import { mayOverlap } from "./overlap.ts";
import { assign, computed, type PlaceSite } from "./sites.ts";

function pointerTo(frame: Frame, place: Place): Value[] {
  const { address, metadata } = frame.locateInMemory(place);
  return metadata ? [address, metadata] : [address];
}

function call(
  frame: Frame,
  target: PlaceSite,
  resultType: Type,
  { callee, arguments: operands }: Rvalue & { kind: "call" },
): void {
  // In a chain of methods, a panic names the line of the one that failed.
  frame.moveTo(callee.span);
  const type = frame.typeOf(callee);
  const instance = type.kind === "fnPointer" ? undefined : calleeOf(frame.program, type);
  if (!instance) callPointer(frame, target, frame.scalar(callee), operands);
  else if (instance.kind === "intrinsic") callIntrinsic(frame, target, resultType, instance, operands);
  else if (instance.kind === "virtual") callVirtual(frame, target, instance, operands);
  else callDirectly(frame, target, instance, operands);
}

function assignRvalue(frame: Frame, target: PlaceSite, type: Type, value: Rvalue): void {
  const set = (values: readonly Value[]): void =>
    assign(frame.builder, target, computed(target.layout, values));
  switch (value.kind) {
    case "use":
      assignOperand(frame, target, value.operand);
      break;
    case "repeat":
      assignRepeat(frame, target, value);
      break;
    case "aggregate": {
      const table = frame.constantValue(value);
      if (table) assignConstant(frame, target, table);
      else assignAggregate(frame, target, value);
      break;
    }
    case "call":
      call(frame, target, type, value);
      break;
    case "borrow":
      set(pointerTo(frame, value.place));
      break;
    case "length":
      set([frame.length(value.place)]);
      break;
    case "cast":
      set(cast(frame, value));
      break;
    case "binary":
      set([
        binary(
          frame,
          value.operator,
          frame.scalar(value.left),
          frame.scalar(value.right),
          frame.typeOf(value.left),
        ),
      ]);
      break;
    case "unary":
      set([unary(frame, value.operator, frame.scalar(value.operand), frame.typeOf(value.operand))]);
      break;
  }
}

function translateAssignment(frame: Frame, statement: Statement & { kind: "assign" }): boolean {
  const { place, value } = statement;
  const target = frame.locate(place);
  reserveTarget(frame, statement);
  // A local that lives in constant data has its one value already.
  const isDone = target.kind === "memory" && target.readOnly;
  if (
    value.kind === "use" &&
    value.operand.kind !== "constant" &&
    mayOverlap(frame.body, place, value.operand.place)
  )
    assign(frame.builder, target, frame.operand(value.operand), true);
  else if (!isDone) assignRvalue(frame, target, placeType(frame.body, place), value);
  releaseMoved(frame, statement);
  return target.layout.inhabited || value.kind !== "call";
}

/** Returns whether control goes on to the next statement. */
export function translateStatement(frame: Frame, statement: Statement): boolean {
  switch (statement.kind) {
    case "assign":
      return translateAssignment(frame, statement);
    case "drop":
      dropInPlace(frame, placeType(frame.body, statement.place), pointerTo(frame, statement.place));
      return true;
    case "checkBounds":
      checkBounds(frame, frame.scalar(statement.index), frame.scalar(statement.length));
      return true;
    case "storageLive":
    case "storageDead":
      markLocal(frame, statement.local, statement.kind === "storageLive" ? "reserve" : "release");
      return true;
    case "assembly":
      translateAssembly(frame, statement);
      return true;
    case "free":
    case "hint":
      throw new Error(`a monomorphic body holds a ${statement.kind}`);
  }
}

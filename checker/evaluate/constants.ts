import { evaluationMessages, FatalError, unsupported } from "../../diagnostics/index.ts";
import {
  type Instance,
  instanceBody,
  itemInstance,
  type LoweredProgram,
  resolve,
} from "../instances/index.ts";
import { POINTER_SIZE, sizeOf } from "../layout/index.ts";
import type { Body, Constant } from "../mir/index.ts";
import {
  type AnonymousConstDefinition,
  type BodyOwner,
  perProgram,
  query,
  type StaticDefinition,
} from "../model/index.ts";
import { integerAt } from "./arithmetic.ts";
import type { Host } from "./frame.ts";
import { interpret } from "./interpreter.ts";
import {
  type Allocation,
  allocate,
  Fault,
  numberPointer,
  startOf,
  type Target,
  writeInteger,
  writePointer,
} from "./memory.ts";
import { foldVariantCasts } from "./variant-casts.ts";

export function hostOf(program: LoweredProgram): Host {
  return { program, constant: (constant) => evaluateConstant(program, constant) };
}

const outcomesOf = perProgram(() => new Map<Instance, Allocation | FatalError | "running">());

/** The value of a constant or static. Each is evaluated once, and a failure is thrown again each time. */
export function evaluateInstance(program: LoweredProgram, instance: Instance): Allocation {
  const outcomes = outcomesOf(program);
  const known = outcomes.get(instance);
  if (known instanceof FatalError) throw known;
  if (typeof known === "object") return known;
  if (known === "running" && instance.kind === "item") {
    if (instance.definition.kind === "static")
      throw new Fault("it reads a static that is still being initialised");
    throw new FatalError(evaluationMessages.constantCycle(instance.definition.span, false));
  }
  outcomes.set(instance, "running");
  try {
    const value = interpret(hostOf(program), foldVariantCasts(program, instanceBody(program, instance)));
    outcomes.set(instance, value);
    return value;
  } catch (error) {
    if (error instanceof FatalError) outcomes.set(instance, error);
    throw error;
  }
}

export function evaluateItem(program: LoweredProgram, definition: BodyOwner): Allocation {
  return evaluateInstance(program, itemInstance(program, definition));
}

/** An array's length, a const argument or a discriminant. */
export function evaluateInteger(program: LoweredProgram, definition: AnonymousConstDefinition): bigint {
  return integerAt(startOf(evaluateItem(program, definition)), definition.type);
}

const staticTarget = query(
  (program: LoweredProgram, definition: StaticDefinition): Target => ({
    kind: "static",
    definition,
    contents: () => evaluateItem(program, definition),
  }),
);

const evaluateBody = query((program: LoweredProgram, body: Body) => interpret(hostOf(program), body));
const evaluatePromoted = query((program: LoweredProgram, body: Body) =>
  interpret(hostOf(program), body, true),
);

function pointerTo(target: Target, size: number, length = 0): Allocation {
  const pointer = allocate(size);
  writePointer(startOf(pointer), startOf(target), size > POINTER_SIZE ? numberPointer(length) : undefined);
  return pointer;
}

/** The bytes of an operand of a monomorphic body. */
export const evaluateConstant: (program: LoweredProgram, constant: Constant) => Allocation = query(
  (program: LoweredProgram, { value, type, span }: Constant) => {
    const size = sizeOf(program, type);
    switch (value.kind) {
      case "integer": {
        const integer = allocate(size);
        writeInteger(startOf(integer), size, value.value);
        return integer;
      }
      case "bytes":
        return pointerTo(allocate(value.bytes), size, value.bytes.length);
      case "zeroSized":
        return allocate(0);
      case "item":
        return evaluateInstance(program, resolve(program, value.definition, value.arguments));
      case "block":
        return evaluateBody(program, value.body);
      case "static":
        if (!value.definition.hasBody) throw new FatalError(unsupported(span, "a foreign static"));
        return pointerTo(staticTarget(program, value.definition), size);
      case "promoted":
        return pointerTo(evaluatePromoted(program, value.body), size);
      case "parameter":
        throw new Error("a const parameter is left in a monomorphic body");
    }
  },
);

/** Runs monomorphic bodies over byte memory, with the layouts that the 6502 will use. */
import { evaluationMessages, FatalError, limitExceeded, type Span } from "../../diagnostics/index.ts";
import { LIBRARY_BASE } from "../../syntax/index.ts";
import { calleeOf, dropInstance, type Instance, instanceBody, withSpan } from "../instances/index.ts";
import { layoutOf, POINTER_SIZE, sizeOf } from "../layout/index.ts";
import {
  type Block,
  type BlockId,
  type Body,
  ENTRY_BLOCK,
  type Operand,
  placeType,
  RETURN_LOCAL,
  type Rvalue,
  type Statement,
  type Terminator,
} from "../mir/index.ts";
import { perProgram, type Type } from "../model/index.ts";
import { checkIndex } from "./arithmetic.ts";
import { Frame, type Host } from "./frame.ts";
import { callIntrinsic } from "./intrinsics.ts";
import {
  type Allocation,
  allocate,
  Fault,
  type Pointer,
  readPointer,
  startOf,
  writePointer,
} from "./memory.ts";
import { evaluateRvalue } from "./rvalues.ts";
import { checkValidity } from "./validity.ts";
import { readVariant } from "./variants.ts";

/** For all the constants of a program together. */
const MAX_STEPS = 15_000_000;
const MAX_CALL_DEPTH = 512;
/** Copies and calls count as several steps, so that steps measure time. */
const BYTES_PER_STEP = 256;
const STEPS_PER_CALL = 16;

const budgetOf = perProgram(() => ({ steps: MAX_STEPS }));

class Interpreter {
  /** The step that each active call has reached, outermost first. */
  readonly spans: Span[] = [];
  private readonly output: number[] = [];
  private readonly budget: { steps: number };

  constructor(
    private readonly host: Host,
    private readonly isPromoted: boolean,
  ) {
    this.budget = budgetOf(host.program);
  }

  /** `given` holds the result and the parameters. */
  run(body: Body, given: readonly Pointer[]): void {
    const depth = this.spans.push(body.span) - 1;
    if (depth > MAX_CALL_DEPTH)
      throw new Fault(`its calls are nested past Gold's limit of ${MAX_CALL_DEPTH}`);
    this.budget.steps -= STEPS_PER_CALL + (body.locals.length >> 2);
    const frame = new Frame(this.host, body, given);
    // As in rustc, overflow in a constant's own expression is always an error, but a `const fn` follows the flag.
    const checked = body.kind === "constant" ? !this.isPromoted : this.host.program.overflowChecks;
    for (let block: BlockId | undefined = ENTRY_BLOCK; block !== undefined; ) {
      const { statements, terminator }: Block = body.blocks[block];
      this.budget.steps -= statements.length + 1;
      if (this.budget.steps < 0)
        throw new FatalError(
          limitExceeded(undefined, "the number of steps taken to evaluate constants", MAX_STEPS),
        );
      for (const statement of statements) {
        this.spans[depth] = statement.span;
        this.execute(frame, statement, checked);
      }
      this.spans[depth] = terminator.span;
      block = this.follow(frame, terminator);
    }
    this.spans.pop();
  }

  private execute(frame: Frame, statement: Statement, checked: boolean): void {
    const { program } = frame;
    switch (statement.kind) {
      case "assign": {
        const { place, value, span } = statement;
        const type = placeType(frame.body, place);
        const size = sizeOf(program, type);
        this.budget.steps -= Math.floor(size / BYTES_PER_STEP);
        if (value.kind === "call") this.call(frame, value, frame.locate(place), type, span);
        else evaluateRvalue(frame, frame.locate(place), size, value, checked);
        break;
      }
      case "drop": {
        const [at, pointer] = [frame.locate(statement.place), startOf(allocate(2 * POINTER_SIZE))];
        writePointer(pointer, at, at.metadata);
        const type = placeType(frame.body, statement.place);
        this.run(instanceBody(program, dropInstance(program, type)), [startOf(allocate(0)), pointer]);
        break;
      }
      case "checkBounds":
        checkIndex(frame.integer(statement.index), frame.integer(statement.length));
        break;
      case "assembly":
        throw new Fault("`asm!` can only be used at run time");
    }
  }

  private calleeOf(frame: Frame, callee: Operand): Instance {
    const type = frame.typeOf(callee);
    if (type.kind !== "fnPointer") return calleeOf(frame.program, type);
    const { target } = readPointer(frame.operand(callee));
    if (target?.kind !== "function") throw new Fault("it calls a pointer that is not to a function");
    return target.instance;
  }

  private call(
    frame: Frame,
    call: Extract<Rvalue, { kind: "call" }>,
    result: Pointer,
    resultType: Type,
    span: Span,
  ): void {
    const { host, output } = this;
    const instance = this.calleeOf(frame, call.callee);
    if (instance.kind === "virtual")
      throw new Fault("a trait object's method can only be called at run time");
    const args = call.arguments.map((operand) => {
      if (instance.kind === "intrinsic") return frame.operand(operand);
      const size = sizeOf(frame.program, frame.typeOf(operand));
      this.budget.steps -= Math.floor(size / BYTES_PER_STEP);
      const copy = startOf(allocate(size));
      frame.copyTo(copy, operand);
      return copy;
    });
    if (instance.kind === "intrinsic")
      callIntrinsic({ host, instance, args, result, resultType, output, span });
    else this.run(instanceBody(frame.program, instance), [result, ...args]);
  }

  /** Undefined on return. */
  private follow(frame: Frame, terminator: Terminator): BlockId | undefined {
    switch (terminator.kind) {
      case "goto":
        return terminator.target;
      case "branch":
        return frame.integer(terminator.condition) === 0n ? terminator.whenFalse : terminator.whenTrue;
      case "switch": {
        const found = frame.integer(terminator.operand);
        return terminator.cases.find(({ value }) => value === found)?.target ?? terminator.otherwise;
      }
      case "switchVariant": {
        const { place, cases, otherwise } = terminator;
        const found = readVariant(frame.locate(place), layoutOf(frame.program, placeType(frame.body, place)));
        const target = cases.find(({ value }) => value === found)?.target ?? otherwise;
        if (target !== undefined) return target;
        break;
      }
      case "return":
        return undefined;
    }
    throw new Fault("it enters unreachable code");
  }
}

/** The result of a body that has no parameters, or a `FatalError`. A promoted body's arithmetic wraps. */
export function interpret(host: Host, body: Body, isPromoted = false): Allocation {
  const interpreter = new Interpreter(host, isPromoted);
  return withSpan(body.span, () => {
    const { type } = body.locals[RETURN_LOCAL];
    const result = allocate(sizeOf(host.program, type));
    try {
      interpreter.run(body, [startOf(result)]);
      checkValidity(host.program, startOf(result), type);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      const [outermost = body.owner.span, ...inner] = interpreter.spans;
      const inside = inner.findLast(({ start }) => start < LIBRARY_BASE);
      throw new FatalError(evaluationMessages.evaluationFailed(outermost, error.message, inside));
    }
    return result;
  });
}

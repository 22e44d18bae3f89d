import { type Span, typeMessages } from "../../diagnostics/index.ts";
import type { ast } from "../../syntax/index.ts";
import { errorType, Has, type Type } from "../model/index.ts";
import { deduceClosure } from "./closure-signatures.ts";
import { tryCoerce } from "./coerce.ts";
import {
  type Context,
  type Expectation,
  failure,
  type Inferred,
  report,
  reportAbout,
  reportMismatch,
  show,
  spanOf,
} from "./context.ts";
import { coercionTarget, expecting, expectingValue } from "./expectations.ts";
import { isUnknown, known, solvePending } from "./obligations.ts";

export interface Callee {
  readonly inputs: readonly Type[];
  readonly output: Type;
  readonly noun: typeMessages.CalleeNoun;
  /** Where a wrong number of arguments is reported. */
  readonly span: Span;
}

/** For `let x: Option<&[u8]> = Some(…)`, the argument is expected to be a `&[u8]`. Nothing is committed. */
function expectedInputs(
  context: Context,
  { inputs, output }: Callee,
  expectation?: Expectation,
): readonly Type[] {
  const { table } = context;
  const target = coercionTarget(expectation);
  if (!target || inputs.length === 0 || !(output.flags & Has.infer)) return inputs;
  const formal = known(context, output);
  return table.probe(() =>
    table.unify(target, formal) ? inputs.map((input) => table.resolve(input)) : inputs,
  );
}

interface Misfit {
  readonly span: Span;
  readonly expected: Type;
  readonly found: Type;
}

function inferArgument(
  context: Context,
  argument: ast.Expression,
  formal: Type,
  expected: Type,
  misfits: Misfit[],
): Inferred {
  const expectation = expected === formal ? expecting(formal) : expectingValue(context, expected);
  const value = context.infer(argument, expectation);
  const target = known(context, coercionTarget(expectation) ?? formal);
  const result = tryCoerce(context, value, target, true);
  if (result && context.table.unify(formal, target)) return result;
  misfits.push({ span: spanOf(argument), expected: result ? formal : target, found: value.type });
  return failure(context, argument);
}

/** As in rustc, several are one error about the call: they are often just in the wrong order. */
function reportMisfits(context: Context, { span, noun }: Callee, misfits: readonly Misfit[]): void {
  const [first] = misfits;
  if (misfits.length === 1) reportMismatch(context, first.span, first.expected, first.found);
  if (misfits.length < 2) return;
  const shown = misfits.map((misfit) => ({
    span: misfit.span,
    expected: show(context, misfit.expected),
    found: show(context, misfit.found),
  }));
  const types = misfits.flatMap(({ expected, found }) => [expected, found]);
  reportAbout(context, types, typeMessages.wrongArguments(span, noun, shown));
}

/** Infers what is left of a call that has an error, for the errors of its own. */
export function inferOrphans(context: Context, operands: readonly ast.Expression[]): Inferred[] {
  context.failed = true;
  return operands.map((operand) => context.infer(operand, expecting(errorType)));
}

export function inferArguments(
  context: Context,
  callee: Callee,
  operands: readonly ast.Expression[],
  expectation: Expectation | undefined,
): Inferred[] {
  if (operands.length !== callee.inputs.length) {
    report(
      context,
      typeMessages.wrongArgumentCount(callee.span, callee.noun, callee.inputs.length, operands.length),
    );
    return inferOrphans(context, operands);
  }
  const expected = expectedInputs(context, callee, expectation);
  const results: Inferred[] = [];
  const misfits: Misfit[] = [];
  // Closures go last, as the other arguments often give the types of their parameters.
  for (const closures of [false, true]) {
    for (const [index, operand] of operands.entries()) {
      if ((operand.kind === "closure") !== closures) continue;
      if (closures) solvePending(context);
      const formal = callee.inputs[index];
      // In `let m: Map<_, _> = xs.map(|x| …)` the bounds are on the formal type, not on the `_`.
      const prefersFormal =
        closures &&
        isUnknown(known(context, expected[index])) &&
        deduceClosure(context, expecting(formal)).inputs;
      results[index] = inferArgument(
        context,
        operand,
        formal,
        prefersFormal ? formal : expected[index],
        misfits,
      );
    }
  }
  reportMisfits(context, callee, misfits);
  return results;
}

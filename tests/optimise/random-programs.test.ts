import { interpret, type Module, verifyModule } from "../../backend/ir/index.ts";
import { optimise } from "../../backend/optimise/index.ts";
import { randomCalls } from "./random-calls.ts";
import { randomModule } from "./random-module.ts";

const MOST_STEPS = 60_000;

function behaviour(module: Module, maxSteps: number): unknown {
  verifyModule(module);
  const { status, stdout, stderr } = interpret(module, { maxSteps });
  return { status, stdout, stderr };
}

/** The first programs that finish soon enough; a few loop for ever. */
function* shortPrograms(write: (seed: number) => Module): Generator<{ seed: number; expected: unknown }> {
  for (let seed = 0; ; seed++) {
    try {
      yield { seed, expected: behaviour(write(seed), MOST_STEPS) };
    } catch (error) {
      if (!String(error).includes("still running")) throw error;
    }
  }
}

test.each([
  ["loops", randomModule, 36],
  ["calls", randomCalls, 20],
])("random programs of %s behave the same when optimised", (_, write, total) => {
  const programs = shortPrograms(write);
  for (let count = 0; count < total; count++) {
    const { seed, expected } = programs.next().value;
    const module = write(seed);
    optimise(module, count % 3 === 0 ? "s" : "2");
    expect({ seed, behaviour: behaviour(module, MOST_STEPS * 4) }).toEqual({ seed, behaviour: expected });
  }
});

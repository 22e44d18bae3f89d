/**
 * Small random programs in the IR whose numbers are so few that tests, indices and arguments often coincide.
 * They aim at what passes conclude about memory and across calls.
 */
import {
  addressOf,
  Builder,
  constant,
  createGlobal,
  createProcedure,
  type Module,
  type Procedure,
} from "../../backend/ir/index.ts";
import { Random } from "../support/random.ts";
import { Caller, LENGTH, SIZE } from "./random-caller.ts";

/** The procedures that `body` calls take fuel, which bounds recursion, then two pointers and two numbers. */
export function randomCalls(seed: number): Module {
  const random = new Random(seed);
  const globals = [0, 1].map(() =>
    createGlobal("data", SIZE, {
      mutable: true,
      contents: Uint8Array.from({ length: SIZE }, () => random.below(4)),
    }),
  );
  const others = Array.from({ length: 1 + random.below(3) }, () => {
    const access = random.pick([undefined, "unique", "unique", "frozen"] as const);
    const parameters = [
      { width: 1 },
      { width: 2, access },
      { width: 2 },
      { width: 1 },
      { width: 1 },
    ] as const;
    return createProcedure("f", parameters, [1], { inlining: random.pick(["default", "never", "never"]) });
  });
  const procedures = [
    createProcedure("body", [{ width: 1 }, { width: 1 }], [], { inlining: "never" }),
    ...others,
  ];
  const stride = random.pick([1, 1, 2, 3]);
  for (const [index, procedure] of procedures.entries()) {
    const callees = random.oneIn(3) ? others : others.slice(index);
    new Caller(procedure, random, callees, stride).writeBody(globals.map((global) => addressOf(global)));
  }
  const entry = callerOfAll(procedures[0]);
  return { procedures: [entry, ...procedures], globals, entry, files: [] };
}

/** Calls it with every pair of small numbers. */
function callerOfAll(body: Procedure): Procedure {
  const entry = createProcedure("main", [], []);
  const builder = new Builder(entry);
  for (let pair = 0; pair < LENGTH ** 2; pair++) {
    const numbers = [pair % LENGTH, Math.floor(pair / LENGTH)];
    builder.call(
      body,
      numbers.map((number) => builder.opaque(constant(1, number))),
    );
  }
  builder.return([]);
  builder.finish();
  return entry;
}

/** Each `passes/NAME.ir` goes through one pass, and must come out as `NAME.after.ir`. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import * as ir from "../../backend/ir/index.ts";
import * as bounds from "../../backend/optimise/bounds/index.ts";
import * as calls from "../../backend/optimise/calls/index.ts";
import * as finish from "../../backend/optimise/finish/index.ts";
import * as loops from "../../backend/optimise/loops/index.ts";
import * as memory from "../../backend/optimise/memory/index.ts";
import * as scalar from "../../backend/optimise/scalar/index.ts";

type Pass = (module: ir.Module) => unknown;

interface Analyses {
  readonly nest: loops.LoopNest;
  readonly ranges: ir.Ranges;
  readonly prover: bounds.Prover;
  readonly aliases: memory.Aliases;
  readonly module: ir.Module;
}

function each(pass: (procedure: ir.Procedure) => unknown): Pass {
  return (module) => module.procedures.map((procedure) => pass(procedure));
}

/** Tidies afterwards, as the pipeline does, so that the result can be read. */
function analysed(pass: (procedure: ir.Procedure, analyses: Analyses) => unknown): Pass {
  return (module) =>
    module.procedures.map((procedure) => {
      const nest = loops.shapeLoops(procedure);
      const ranges = ir.analyseRanges(procedure);
      const prover = new bounds.Prover(ranges, nest.dominators);
      pass(procedure, {
        nest,
        ranges,
        prover,
        aliases: new memory.Aliases(procedure, undefined, ranges),
        module,
      });
      return scalar.tidy(procedure, false) && scalar.tidy(procedure, false);
    });
}

const PASSES: Record<string, Pass> = {
  "number-values": each((procedure) => scalar.numberValues(procedure, true)),
  "dead-code": each(scalar.removeDeadCode),
  "merge-blocks": each(scalar.mergeBlocks),
  "thread-jumps": analysed((procedure) => scalar.threadJumps(procedure, "speed")),
  "split-slots": each(memory.splitSlots),
  "elide-copies": each(memory.elideCopies),
  "split-regions": analysed((procedure, { aliases, ranges }) =>
    memory.splitRegions(procedure, aliases, ranges),
  ),
  "null-tests": analysed((procedure, { aliases }) => memory.foldNullTests(procedure, aliases.objects)),
  "split-phases": analysed(loops.splitPhases),
  "forward-loads": analysed((procedure, { aliases }) => memory.forwardLoads(procedure, aliases)),
  "dead-stores": analysed((procedure, { aliases }) => memory.removeDeadStores(procedure, aliases)),
  planes: (module) => [...memory.splitPlanes(module)].map((procedure) => scalar.tidy(procedure)),
  "decide-branches": analysed((procedure, { prover }) => bounds.decideBranches(procedure, prover)),
  weaken: analysed((procedure, { ranges }) => bounds.weakenOperations(procedure, ranges)),
  narrow: analysed((procedure, { ranges }) => bounds.narrow(procedure, ranges)),
  "merge-checks": analysed((procedure, { ranges }) => bounds.mergeChecks(procedure, ranges)),
  rotate: analysed((procedure) => loops.rotateLoops(procedure, "speed")),
  "combine-tests": analysed(loops.combineTests),
  "fuse-nests": analysed(loops.fuseNests),
  hoist: analysed((_, { nest, aliases }) => loops.hoistInvariants(nest, aliases)),
  "hoist-exits": analysed((procedure, { nest }) => loops.hoistExits(procedure, nest)),
  promote: analysed(
    (procedure, { nest, aliases }) =>
      loops.promoteMemory(procedure, nest, aliases) && memory.splitSlots(procedure),
  ),
  "hoist-checks": analysed((procedure, { nest, prover }) => loops.hoistChecks(procedure, nest, prover)),
  unroll: analysed((procedure, { nest, prover }) => loops.unrollLoops(procedure, nest, prover, "speed", 1)),
  peel: analysed((procedure, { nest }) => loops.peelLoops(procedure, nest, 1)),
  "peel-edges": analysed((procedure, { nest, prover }) => loops.peelEdges(procedure, nest, prover, 1)),
  idioms: analysed((procedure, { nest, prover, aliases }) => {
    loops.replaceIdioms(nest, prover, aliases);
    loops.removeEmptyLoops(procedure, nest, prover);
  }),
  "empty-loops": analysed((procedure, { nest, prover }) => loops.removeEmptyLoops(procedure, nest, prover)),
  walk: analysed((procedure, { nest, prover }) => loops.walkAddresses(procedure, nest, prover, "speed")),
  "index-addresses": analysed((procedure, { nest, ranges }) =>
    loops.indexAddresses(procedure, nest, ranges, "speed"),
  ),
  "count-down": analysed((procedure, { nest, prover }) => loops.cheapenTests(procedure, nest, prover)),
  "reduce-multiplies": analysed((procedure, { nest, ranges }) =>
    loops.reduceMultiplies(procedure, nest, ranges),
  ),
  "expand-constants": each((procedure) => finish.expandConstants(procedure, "speed")),
  "short-division": analysed((procedure, { ranges }) =>
    finish.expandShortDivisions(procedure, ranges, "speed"),
  ),
  tabulate: analysed((procedure, { module, nest, ranges }) =>
    new finish.Tables(module).tabulate(procedure, nest.loops, ranges, 1),
  ),
  "range-tests": analysed(finish.mergeRangeTests),
  "hoist-common": each(finish.hoistCommonCode),
  "chain-shifts": each(finish.chainShifts),
  sink: each(finish.sinkInstructions),
  "tail-recursion": each(calls.removeTailRecursion),
  inline: (module) => {
    calls.inlineCalls(module.entry, calls.soleCalls(module.entry, calls.buildCallGraph(module)));
    scalar.tidy(module.entry);
  },
  signatures: (module) => {
    const graph = calls.buildCallGraph(module);
    const [callee] = module.procedures;
    const sites = graph.sites.get(callee) ?? [];
    new calls.StaticSlots(module, graph).exposeTo(callee);
    calls.propagateArguments(callee, graph);
    calls.removeDeadResults(callee, sites);
    calls.removeDeadArguments(callee, sites);
  },
};

const folder = new URL("passes/", import.meta.url);
const names = readdirSync(folder).flatMap((file) => /^([\w-]+)\.ir$/.exec(file)?.[1] ?? []);

test("every pass has a case", () => {
  expect(names.toSorted()).toEqual(Object.keys(PASSES).toSorted());
});

test.each(names)("%s", (name) => {
  const module = ir.parseModule(readFileSync(new URL(`${name}.ir`, folder), "utf8"));
  ir.verifyModule(module);
  const before = ir.printModule(module);
  PASSES[name](module);
  ir.verifyModule(module);
  const after = ir.printModule(module);
  const snapshot = new URL(`${name}.after.ir`, folder);
  if (process.env.BLESS) writeFileSync(snapshot, after);
  expect(after).not.toBe(before);
  expect(after).toBe(readFileSync(snapshot, "utf8"));
});

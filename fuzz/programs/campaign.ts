/** Compares rustc with Gold at every level, and reduces each disagreement to a small program. */
import type { Level } from "../../backend/index.ts";
import { agree, type Behaviour, describe } from "./behaviour.ts";
import { render } from "./code.ts";
import { generateProgram } from "./generate/index.ts";
import { LEVELS, runOn6502, runOnInterpreter, type Subject, subjectOf } from "./gold.ts";
import { runWithRustc } from "./rustc.ts";
import { shrink } from "./shrink.ts";

export interface Failure {
  readonly seed: number;
  /** The first stage whose result differs from rustc's. */
  readonly stage: string;
  readonly source: string;
  readonly expected: Behaviour;
  readonly found: Behaviour;
}

interface Path {
  readonly stage: string;
  readonly run: (subject: Subject) => Promise<Behaviour>;
}

const FRONT_END: Path = { stage: "the front end", run: (subject) => runOnInterpreter(subject) };

/** Each goes one stage further than the one before. */
function pathsTo(level: Level): Path[] {
  return [
    FRONT_END,
    { stage: `the optimiser at -O${level}`, run: (subject) => runOnInterpreter(subject, level) },
    { stage: `the code generator at -O${level}`, run: (subject) => runOn6502(subject, level) },
  ];
}

/** Whether two wrong results look like the same fault. Names and numbers change as a program shrinks. */
function alike(first: Behaviour, second: Behaviour): boolean {
  const shape = (behaviour: Behaviour): string =>
    behaviour.kind === "ran" ? "" : describe(behaviour).replace(/`.*?`|\S*\d\S*/g, "");
  return shape(first) === shape(second);
}

async function reduce(seed: number, path: Path, wrong: Behaviour): Promise<Failure> {
  const source = await shrink(generateProgram(seed), async (candidate) => {
    const subject = subjectOf(candidate);
    const found = await path.run(subject);
    if (!alike(found, wrong)) return false;
    // Where the front end is not at fault, it is a much quicker oracle than rustc.
    const expected = path === FRONT_END ? runWithRustc([subject])[0] : await FRONT_END.run(subject);
    return expected.kind === "ran" && !agree(expected, found);
  });
  const subject = subjectOf(source);
  return {
    seed,
    stage: path.stage,
    source,
    expected: runWithRustc([subject])[0],
    found: await path.run(subject),
  };
}

async function examine(
  seed: number,
  subject: Subject,
  expected: Behaviour,
  shrinking: boolean,
): Promise<Failure | undefined> {
  const { source } = subject;
  if (expected.kind !== "ran")
    return {
      seed,
      stage: "the generator or the expander",
      source,
      expected,
      found: await FRONT_END.run(subject),
    };
  for (const level of LEVELS) {
    const onMachine = await runOn6502(subject, level);
    if (agree(expected, onMachine)) continue;
    const paths = pathsTo(level);
    for (const path of paths) {
      const found = path === paths.at(-1) ? onMachine : await path.run(subject);
      if (!agree(expected, found))
        return shrinking ? reduce(seed, path, found) : { seed, stage: path.stage, source, expected, found };
    }
  }
  return undefined;
}

/** For each seed in turn, its failure, or undefined if all four paths agree. */
export async function* campaign(
  firstSeed: number,
  count: number,
  shrinking = true,
): AsyncGenerator<Failure | undefined> {
  const subjects = Array.from({ length: count }, (_, index) =>
    subjectOf(render(generateProgram(firstSeed + index))),
  );
  for (const [index, expected] of runWithRustc(subjects).entries()) {
    // Taking it out of the list lets its checked program be freed.
    yield await examine(firstSeed + index, subjects.splice(0, 1)[0], expected, shrinking);
  }
}

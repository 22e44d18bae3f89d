/** How hard instruction selection searches. The effort goes where the cycles are expected to. */

import type { Level } from "../machine/index.ts";
import type { Effort, Settings } from "../select/index.ts";
import type { Analyses, CallNode } from "./call-graph.ts";

const LEAST: Effort = { beam: 2, starts: 1, margin: 1 };
const MODEST: Effort = { beam: 4, starts: 2, margin: 1.5 };
const MOST: Effort = { beam: 7, starts: 4, margin: 2 };

/** This many instructions, and a tenth of the rest, get the most effort: those that run most often. */
const FAVOURED = 60;
const ROUNDS = 2;

export function settingsFor(level: Level, nodes: readonly CallNode[], program: Analyses): Settings {
  if (level === "0") return { level, rounds: 1, effortAt: () => LEAST };

  const loads = nodes.flatMap(({ key, frequency }) =>
    typeof key === "number"
      ? []
      : key.blocks.map(({ instructions, index }) => ({
          instructions: instructions.length + 1,
          frequency: frequency * program.shapeOf(key).frequencies.blocks[index],
        })),
  );
  const total = loads.reduce((sum, { instructions }) => sum + instructions, 0);
  let left = FAVOURED + total / 10;
  const last = loads
    .sort((one, other) => other.frequency - one.frequency)
    .find(({ instructions }) => {
      left -= instructions;
      return left < 0;
    });
  const threshold = Math.max(4, last?.frequency ?? 0);
  return { level, rounds: ROUNDS, effortAt: (frequency) => (frequency > threshold / 2 ? MOST : MODEST) };
}

/** Guesses at what a program will do, from the shape of its tests (after Ball and Larus, 1993). */
import { conditionsOn } from "./conditions.ts";
import { isLiteral } from "./inspect.ts";
import type { Loop } from "./loops.ts";
import type { Edge, Value } from "./types.ts";

/**
 * Whether the loop is likely to end within a few turns. So it is if it goes on only while what it reads
 * equals something, or lies between two constants: it skips spaces, compares texts, or reads digits.
 */
export function isBrief({ blocks, children }: Loop): boolean {
  if (children.length > 0) return false;
  const bounded = new Set<Value>();
  for (const { terminator } of blocks) {
    const staying = terminator.edges.filter(({ target }) => blocks.has(target));
    if (terminator.op !== "branch" || staying.length !== 1 || isCheck(staying[0])) continue;
    for (const { op, left, right } of conditionsOn(staying[0])) {
      const read = [left, right].find(
        (value) => isRead(value) && !isLiteral(value) && blocks.has(value.block),
      );
      if (!read || op === "ne") continue;
      if (op === "eq" || (read.op === "add" && isLiteral(right)) || bounded.has(read)) return true;
      if (isLiteral(left) || isLiteral(right)) bounded.add(read);
    }
  }
  return false;
}

/** A load, or one that is shifted to test a range. */
function isRead(value: Value): boolean {
  const loaded = value.op === "add" && isLiteral(value.args[1]) ? value.args[0] : value;
  return loaded.op === "load" && !loaded.volatile;
}

function isCheck({ source }: Edge): boolean {
  return source.terminator.edges.some(({ target }) => target.terminator.op === "panic");
}

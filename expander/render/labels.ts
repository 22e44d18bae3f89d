// Keeps every jump aimed where the user aimed it, and leaves no label unused.
import type { Span } from "../../diagnostics/index.ts";
import type { Node } from "../../syntax/index.ts";
import type { Facts } from "../analysis/facts.ts";
import { isBarrier, type Jump } from "../analysis/jumps.ts";
import { contains, within } from "../spans.ts";
import { type Code, rangesOf } from "./code.ts";
import { type Edit, reachOfEdits } from "./edit.ts";
import type { Names } from "./names.ts";
import { type Hole, isLoop } from "./skeleton.ts";

/** A statement stands for its expression. An edit that only adds to a node, such as a `;`, leaves it there. */
function replacedNodes(edits: readonly Edit[]): Set<Node> {
  return new Set(
    edits.flatMap(({ node: edited, fillings }) => {
      const node = edited?.kind === "expressionStatement" ? edited.expression : edited;
      return node && !fillings.flatMap(rangesOf).some((range) => contains(range, node)) ? node : [];
    }),
  );
}

/** Whether every jump that names the label of `target` is replaced by text that does not. */
function isLabelDead(target: Node, edits: readonly Edit[], { jumps, layout }: Facts): boolean {
  const label = jumps.labelOf(target)?.text;
  const labelled = jumps.to(target).filter((jump) => jump.label !== undefined);
  const replaced = replacedNodes(edits);
  const isLabel = (code: Code): boolean => code.category === "label" && layout.text(code) === label;
  const isWritten = edits.some(({ fillings }) => fillings.some(isLabel));
  return labelled.length > 0 && !isWritten && labelled.every(({ node }) => replaced.has(node));
}

/**
 * Gives the user's label on what the edit replaces to the template's first labelled construct, whose own name
 * for it is returned, or else to its loop around a fragment.
 */
function inheritLabel(
  edit: Edit,
  edits: readonly Edit[],
  used: ReadonlySet<string>,
  facts: Facts,
): [string, string] | undefined {
  const { node, fillings, skeleton } = edit;
  const label = node && facts.jumps.labelOf(node);
  if (!node || !label || fillings.flatMap(rangesOf).some((range) => contains(range, label))) return undefined;
  const own = skeleton.labels.find(({ declaration }) => declaration)?.name;
  if (isLabelDead(node, edits, facts) && !(own && used.has(own))) return undefined;
  if (own) return [own, label.text];
  const start = skeleton.holes.flatMap(({ enclosures }) => enclosures).find(isLoop)?.start ?? 0;
  edit.patches.push({ start, end: start, text: `${label.text}: ` });
  return undefined;
}

/** The template's labels are renamed where they would meet the user's, and dropped if nothing jumps to them. */
export function placeLabels(edits: readonly Edit[], facts: Facts, names: Names): void {
  const labels = edits.flatMap(({ skeleton }) => skeleton.labels);
  const used = new Set(labels.filter(({ declaration }) => !declaration).map(({ name }) => name));
  const declared = labels.filter(({ declaration }) => declaration).map(({ name }) => name);
  const chosen = new Map(
    edits.map((edit) => inheritLabel(edit, edits, used, facts)).filter((pair) => pair !== undefined),
  );
  for (const name of declared) {
    if (chosen.has(name) || !used.has(name)) continue;
    const others = [...chosen.values(), ...declared.filter((other) => other !== name)];
    const reach = reachOfEdits(edits, facts);
    chosen.set(
      name,
      names.choose(name, (text) => others.includes(text) || names.isTaken(text, reach)),
    );
  }
  for (const edit of edits) {
    for (const { name, start, end, declaration } of edit.skeleton.labels) {
      const text = chosen.get(name);
      if (text !== undefined && text !== name) edit.patches.push({ start, end, text });
      if (declaration && text !== undefined) names.reserve(text, edit);
      else if (declaration) edit.patches.push({ ...declaration, text: "" });
    }
  }
}

/** The labels of surrounding loops that nothing names once the edits are made, each with its `:`. */
export function deadLabels(edits: readonly Edit[], facts: Facts): Span[] {
  const { jumps, layout } = facts;
  const replaced = replacedNodes(edits);
  const targets = new Set([...replaced].flatMap((node) => jumps.of(node)?.target ?? []));
  return [...targets].flatMap((target) => {
    const label = jumps.labelOf(target);
    if (!label || replaced.has(target) || !isLabelDead(target, edits, facts)) return [];
    const colon = layout.tokenFrom(label.end) ?? label;
    return [{ start: label.start, end: layout.trimmed({ start: colon.end, end: target.end }).start }];
  });
}

/** The first loop or labelled block that a jump from the hole meets. A block whose label was dropped is none. */
function obstacleTo({ enclosures }: Hole, { patches }: Edit): Node | undefined {
  return enclosures.find(
    (outer) => isLoop(outer) || !patches.some(({ start, text }) => start === outer.start && text === ""),
  );
}

/** The unlabelled jumps that an edit would put inside a loop or labelled block that they are not aimed at. */
export function obstructedJumps(edits: readonly Edit[], { jumps }: Facts): Jump[] {
  const replaced = replacedNodes(edits);
  const leaving = (range: Span): Jump[] =>
    within(jumps.all, range).filter(
      ({ node, label, target }) => !label && !replaced.has(node) && !(target && contains(range, target)),
    );
  return edits.flatMap((edit) =>
    edit.fillings.flatMap((code, index) => {
      const obstacle = obstacleTo(edit.skeleton.holes[index], edit);
      // Code that is brought from elsewhere may land in any loop.
      if (!obstacle && contains(edit, code)) return [];
      return rangesOf(code)
        .flatMap(leaving)
        .filter(({ name, target }) => {
          if (!target || isBarrier(target)) return name === "break" || name === "continue";
          return target !== edit.node || !isLoop(obstacle);
        });
    }),
  );
}

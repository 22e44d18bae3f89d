import { groupBy, type Paint, painter, printable, widthOf } from "../diagnostics/index.ts";
import type { Drop, FileDrops } from "./drops.ts";

const LONGEST_QUOTE = 40;

const ACTIONS: Readonly<Record<Drop["cause"], (subject: string) => string>> = {
  scopeEnd: (subject) => `drop ${subject}`,
  exit: (subject) => `on leaving here, drop ${subject}`,
  assignment: (subject) => `drop the old value of ${subject}`,
  cancel: (subject) => `if cancelled here, drop ${subject}`,
  move: (subject) => `move ${subject}; its new owner drops it`,
};

function describe({ name, type, made, at, cause, conditional }: Drop, text: string): string {
  const written = [...text.slice(made.start, made.end).replace(/\s+/g, " ")];
  const quote =
    written.length > LONGEST_QUOTE ? `${written.slice(0, LONGEST_QUOTE).join("")}…` : written.join("");
  const subject =
    name !== undefined ? `\`${name}\`` : made.file === at.file ? `the temporary \`${quote}\`` : "a temporary";
  const from = made.line === at.line ? "" : `, line ${made.line}`;
  return ACTIONS[cause](`${subject} (${type}${from})`) + (conditional ? ", if it holds a value" : "");
}

/** The lines beneath one line of source. The drops at one place are numbered in order. */
function annotations(drops: readonly Drop[], text: string, paint: Paint): string[] {
  return drops.map((drop, index) => {
    const together = drops.filter(({ at }) => at.start === drop.at.start);
    const first = drops.indexOf(together[0]);
    const margin = " ".repeat(widthOf(printable([...drop.at.text].slice(0, drop.at.column - 1).join(""))));
    const number = together.length > 1 ? `${index - first + 1}. ` : "";
    const note = `${index === first ? "^" : " "} ${number}${printable(describe(drop, text))}`;
    return margin + paint(drop.cause === "move" ? "dim" : "warning", note);
  });
}

/** A file's source, with each drop written beneath its place. */
export function renderDrops({ text, drops }: FileDrops, colour = false): string {
  const paint = painter(colour);
  const lines = text.replace(/\r?\n$/, "").split(/\r?\n/);
  const gutter = (label: string): string =>
    paint("gutter", `${label.padStart(String(lines.length).length)} |`);
  const byLine = groupBy(drops, ({ at }) => at.line);
  const rows = lines.flatMap((line, index) => [
    `${gutter(String(index + 1))} ${printable(line)}`.trimEnd(),
    ...annotations(byLine.get(index + 1) ?? [], text, paint).map((note) => `${gutter("")} ${note}`),
  ]);
  return `${rows.join("\n")}\n`;
}

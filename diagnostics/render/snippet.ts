import { groupBy } from "../group-by.ts";
import type { Location } from "../message.ts";
import { type Paint, printable, type Style, widthOf } from "./terminal.ts";

export interface Mark {
  readonly location: Location;
  readonly text: string;
  readonly symbol: "^" | "-";
  readonly style: Style;
}

/** A longer line is cut down to the part around its first mark. */
const WIDEST_LINE = 140;
const LEAD_IN = 40;
const CUT = "...";

/** Source lines with their marks beneath, file by file, starting with the file of the first mark. */
export function renderSnippets(marks: readonly Mark[], gutterWidth: number, paint: Paint): string[] {
  const gutter = (label: string): string => paint("gutter", `${label.padStart(gutterWidth)} |`);
  return [...groupBy(marks, ({ location }) => location.file).values()].flatMap((inFile, index) => {
    const { file, line, column } = inFile[0].location;
    const arrow = paint("gutter", index === 0 ? "-->" : ":::");
    const rows = [`${" ".repeat(gutterWidth)}${arrow} ${printable(file)}:${line}:${column}`, gutter("")];
    const lines = [...groupBy(inFile, ({ location }) => location.line).values()];
    let previous: number | undefined;
    for (const onLine of lines.sort(([a], [b]) => a.location.line - b.location.line)) {
      const number = onLine[0].location.line;
      if (previous !== undefined && number > previous + 1) rows.push(paint("gutter", CUT));
      previous = number;
      const [source, ...underlines] = renderLine(onLine, paint);
      rows.push(`${gutter(String(number))} ${source}`.trimEnd());
      rows.push(...underlines.map((underline) => `${gutter("")} ${underline}`));
    }
    return rows;
  });
}

function renderLine(marks: readonly Mark[], paint: Paint): string[] {
  const [{ location: first }] = marks;
  const all = [...first.text];
  const skipped = all.length > WIDEST_LINE ? Math.max(0, first.column - 1 - LEAD_IN) : 0;
  const shown = all.slice(skipped, skipped + WIDEST_LINE);
  const prefix = skipped > 0 ? CUT : "";
  const suffix = skipped + shown.length < all.length ? CUT : "";
  const offsetOf = (column: number): number =>
    widthOf(prefix + printable(shown.slice(0, Math.max(0, column - 1 - skipped)).join("")));
  const underlines = marks.map(({ location, text, symbol, style }) => {
    const from = offsetOf(location.column);
    const to = offsetOf(location.endLine > location.line ? all.length + 1 : location.endColumn);
    const underline = `${symbol.repeat(Math.max(1, to - from))} ${printable(text)}`;
    return " ".repeat(from) + paint(style, underline.trimEnd());
  });
  return [prefix + printable(shown.join("")) + suffix, ...underlines];
}

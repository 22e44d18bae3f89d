import {
  besideCurrentFile,
  fileModulePlace,
  inlineModulePlace,
  type ModulePlace,
  moduleFileCandidates,
  ROOT_PLACE,
} from "../checker/index.ts";
import { type Item, parseFile, type Segment, type SourceFile, tokenize } from "../syntax/index.ts";
import type { Compilation } from "./compilation.ts";
import type { Source } from "./options.ts";

const INCLUDES = new Set(["include", "include_str", "include_bytes"]);

interface Piece extends Omit<Segment, "offset"> {
  readonly text: string;
}

/** Pieces that stand for the text from `start` to `end`. */
interface Splice {
  readonly start: number;
  readonly end: number;
  readonly pieces: readonly Piece[];
}

interface Crate {
  readonly compilation: Compilation;
  readonly root: Source;
  /** The absolute path of the root's folder, which the other paths are relative to. */
  readonly folder: string;
}

/**
 * The expansion of a crate as one text, which no longer depends on where it lies: each `mod x;` has become
 * `mod x { … }`, and each included path is absolute. A missing module is left for the compiler to report.
 */
export function expandWholeCrate(compilation: Compilation, root: Source, folder: string): SourceFile {
  const segments: Segment[] = [];
  let text = "";
  for (const { from, copied, text: piece } of piecesOf({ compilation, root, folder }, root, ROOT_PLACE)) {
    segments.push({ offset: text.length, from, copied });
    text += piece;
  }
  return compilation.sources.add(root.name, text, segments);
}

function generated(text: string, at: number): Piece {
  return { text, from: { start: at, end: at + 1 }, copied: false };
}

function piecesOf(crate: Crate, source: Source, place: ModulePlace): Piece[] {
  const { file } = crate.compilation.expand(source);
  const ownFolder = besideCurrentFile("", place);
  const splices = [
    ...moduleSplices(crate, parseFile(file).items, place),
    ...includeSplices(file, ownFolder.startsWith("/") ? ownFolder : `${crate.folder}/${ownFolder}`),
  ].sort((a, b) => a.start - b.start);
  const copy = (index: number, end: number): Piece => {
    const start = splices[index - 1]?.end ?? file.base;
    return { text: file.text.slice(start - file.base, end - file.base), from: { start, end }, copied: true };
  };
  return [
    ...splices.flatMap(({ start, pieces }, index) => [copy(index, start), ...pieces]),
    copy(splices.length, file.base + file.text.length),
  ];
}

function moduleSplices(crate: Crate, items: readonly Item[], place: ModulePlace): Splice[] {
  return items.flatMap((item) => {
    if (item.kind !== "module") return [];
    if (item.items) return moduleSplices(crate, item.items, inlineModulePlace(item, place));
    for (const path of moduleFileCandidates(item, place).flat()) {
      const source = place.files.includes(path) ? undefined : crate.compilation.readBeside(crate.root, path);
      if (!source) continue;
      const inner = piecesOf(crate, source, fileModulePlace(item, path, place));
      const start = item.end - 1;
      return [
        { start, end: item.end, pieces: [generated(" {\n", start), ...inner, generated("\n}", start)] },
      ];
    }
    return [];
  });
}

function includeSplices(file: SourceFile, folder: string): Splice[] {
  const quoted = `"${folder.replace(/["\\]/g, "\\$&")}"`;
  return tokenize(file).flatMap(({ type, text, start, end }, index, tokens) => {
    const isIncluded = INCLUDES.has(tokens[index - 3]?.text) && tokens[index - 2].text === "!";
    if (type !== "literal" || !isIncluded || text.startsWith('"/')) return [];
    return [{ start, end, pieces: [generated(`concat!(${quoted}, ${text})`, start)] }];
  });
}

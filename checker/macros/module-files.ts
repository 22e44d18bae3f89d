import { FatalError, macroMessages } from "../../diagnostics/index.ts";
import { type File, findAttribute, type ModuleItem, metaString } from "../../syntax/index.ts";
import type { Scope } from "./scopes.ts";

/** Where a module's text lies, which decides where the files that it names are. */
export type ModulePlace = Pick<Scope, "files" | "folder" | "inInlineModule">;

export const ROOT_PLACE: ModulePlace = { files: [], folder: "", inInlineModule: false };

function joinPath(folder: string, path: string): string {
  const names: string[] = [];
  for (const name of (path.startsWith("/") || folder === "" ? path : `${folder}/${path}`).split("/")) {
    if (name === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (name !== ".") names.push(name);
  }
  return names.join("/");
}

function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), 0));
}

/** A path as written in the current file, made relative to the root file's folder. */
export function besideCurrentFile(path: string, { files }: ModulePlace): string {
  return joinPath(folderOf(files.at(-1) ?? ""), path);
}

function explicitPath({ attributes }: ModuleItem): string | undefined {
  return metaString(findAttribute(attributes, "path"));
}

export function inlineModulePlace(item: ModuleItem, { files, folder }: ModulePlace): ModulePlace {
  return { files, folder: joinPath(folder, explicitPath(item) ?? item.name.name), inInlineModule: true };
}

export function fileModulePlace(item: ModuleItem, path: string, { files, folder }: ModulePlace): ModulePlace {
  const inner = explicitPath(item) ? folderOf(path) : joinPath(folder, item.name.name);
  return { files: [...files, path], folder: inner, inInlineModule: false };
}

/** The paths that `mod x;` may mean, best first. Two files of one group are ambiguous. */
export function moduleFileCandidates(item: ModuleItem, place: ModulePlace): string[][] {
  const explicit = explicitPath(item);
  if (explicit)
    return [[place.inInlineModule ? joinPath(place.folder, explicit) : besideCurrentFile(explicit, place)]];
  const stem = joinPath(place.folder, item.name.name);
  return ["gold", "rs"].map((extension) => [`${stem}.${extension}`, `${stem}/mod.${extension}`]);
}

/** Loads the file of `mod x;`. */
export function loadModuleFile(
  item: ModuleItem,
  scope: Scope,
): { readonly file: File; readonly place: ModulePlace } {
  const candidates = moduleFileCandidates(item, scope);
  for (const paths of candidates) {
    if (paths.some((path) => scope.files.includes(path)))
      throw new FatalError(macroMessages.circularModule(item));
    const found = paths.flatMap((path) => {
      const file = scope.session.host.loadModule(path);
      return file ? [{ path, file }] : [];
    });
    if (found.length > 1)
      throw new FatalError(macroMessages.ambiguousModuleFile(item, item.name.name, paths));
    if (found.length === 0) continue;
    const [{ path, file }] = found;
    return { file, place: fileModulePlace(item, path, scope) };
  }
  throw new FatalError(macroMessages.missingModuleFile(item, item.name.name, candidates[0]));
}

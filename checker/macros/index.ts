export type * from "./crate.ts";
export { expandCrate } from "./expand-crate.ts";
export { libraryCrates, libraryLocation } from "./library/load.ts";
export {
  besideCurrentFile,
  fileModulePlace,
  inlineModulePlace,
  type ModulePlace,
  moduleFileCandidates,
  ROOT_PLACE,
} from "./module-files.ts";

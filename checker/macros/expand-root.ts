import { limitExceeded } from "../../diagnostics/index.ts";
import { type File, findAttribute, metaString } from "../../syntax/index.ts";
import { configure } from "./cfg.ts";
import type { Crate } from "./crate.ts";
import { expandItems } from "./expand.ts";
import { MAXIMUM_RECURSION_LIMIT } from "./limits.ts";
import { ROOT_PLACE } from "./module-files.ts";
import { createNamespace, type Scope } from "./scopes.ts";
import { Runaway, type Session } from "./session.ts";

function readRecursionLimit({ attributes }: File, session: Session): void {
  const meta = findAttribute(attributes, "recursion_limit");
  const limit = Number(metaString(meta));
  if (limit > MAXIMUM_RECURSION_LIMIT) {
    session.diagnostics.push(limitExceeded(meta, "this recursion limit", MAXIMUM_RECURSION_LIMIT));
  } else if (Number.isInteger(limit)) {
    session.recursionLimit = limit;
  }
}

/** For `module_path!`: rustc names a crate after its root file. */
function rootModuleName(root: File, { isLibrary, crateName, sources }: Session): string {
  const path = isLibrary ? undefined : sources.origin(root)?.file.name;
  return path?.replace(/^.*[\\/]|\.\w+$/g, "").replaceAll("-", "_") ?? crateName;
}

/** Leaves any errors in the session. */
export function expandRoot(root: File, session: Session): Crate {
  const file = configure(root, session) ?? { ...root, attributes: [], items: [] };
  const empty: Crate = {
    name: session.crateName,
    attributes: file.attributes,
    items: [],
    span: { start: root.start, end: root.end },
  };
  readRecursionLimit(file, session);
  const namespace = createNamespace(rootModuleName(root, session), undefined);
  const scope: Scope = { session, namespace, textual: {}, depth: 0, ...ROOT_PLACE };
  try {
    return { ...empty, items: expandItems(file.items, scope) };
  } catch (error) {
    if (!(error instanceof Runaway)) throw error;
    session.diagnostics.push(error.diagnostic);
    return empty;
  }
}

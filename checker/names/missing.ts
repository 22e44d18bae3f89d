/** Explains why a name was not found. */

import { closestName, type Diagnostic, nameMessages, unsupported } from "../../diagnostics/index.ts";
import type { ast } from "../../syntax/index.ts";
import {
  type Definition,
  isAccessible,
  type ModuleDefinition,
  type Program,
  type Scope,
} from "../model/index.ts";
import { libraryDefinitions, pathOf, userDefinitions } from "./inventory.ts";
import { lookupIn, namesIn } from "./lookup.ts";
import { bindingsOf, membersOf } from "./members.ts";
import { declaredGenerics } from "./parameters.ts";
import { describeDefinition, NAMESPACES, type Namespace } from "./resolution.ts";
import { enclosingItem, lookupGeneric, lookupName, visibleModules } from "./scopes.ts";
import { PRIMITIVES } from "./universal.ts";

const NUMBERS: Readonly<Record<string, string>> = {
  f32: "floating point",
  f64: "floating point",
  i128: "a 128-bit integer",
  u128: "a 128-bit integer",
};

/** The parts of Rust's `std` that need an operating system or hardware that the 6502 lacks. */
const ABSENT: ReadonlyMap<string, string> = new Map([
  ...Object.entries(NUMBERS),
  ...Object.entries({
    thread: "threading",
    sync: "synchronisation between threads",
    mpsc: "synchronisation between threads",
    fs: "the file system",
    path: "the file system",
    net: "networking",
    env: "the process's environment",
    os: "the operating system",
    process: "the operating system",
    io: "operating system I/O",
    time: "the system clock",
    ffi: "calling C",
    panic: "`std::panic`",
    backtrace: "a backtrace",
  }),
]);

const MACROS = new Set(
  "print println eprint eprintln format write writeln vec panic assert assert_eq assert_ne matches todo unreachable dbg".split(
    " ",
  ),
);

export function isMissingNumber(name: string): boolean {
  return Object.hasOwn(NUMBERS, name);
}

export interface Wanted {
  readonly noun: string;
  readonly code: string;
  readonly namespace: Namespace | undefined;
  /** Further candidates for "did you mean", such as variables. */
  readonly similar?: () => Iterable<string>;
}

function namesOf(program: Program, parent: Definition, namespace: Namespace | undefined): string[] {
  return namesIn(program, parent).filter((name) =>
    (namespace ? [namespace] : NAMESPACES).some((each) => lookupIn(program, parent, name, each)),
  );
}

/** For `parent::name`. */
export function missingMember(
  program: Program,
  parent: Definition,
  name: ast.Identifier,
  wanted: Wanted,
): Diagnostic {
  const isLibraryModule = parent.kind === "module" && parent.crate.isLibrary;
  const absent =
    isLibraryModule && parent.crate.name !== "c64"
      ? (ABSENT.get(name.name) ?? ABSENT.get(parent.name))
      : undefined;
  if (absent) return unsupported(name, absent);
  if (name.name === "super") return nameMessages.tooManySupers(name);
  const similar = closestName(name.name, namesOf(program, parent, wanted.namespace));
  if (isLibraryModule)
    return nameMessages.missingFromLibrary(name, `${pathOf(parent)}::${name.name}`, wanted.code, similar);
  const place = parent.module ? `${describeDefinition(parent)} \`${parent.name}\`` : "the crate's root";
  return nameMessages.notFound(name, wanted.code, wanted.noun, place, { similar });
}

function isReachable(definition: Definition, from: ModuleDefinition): boolean {
  if (!isAccessible(definition.visibility, from)) return false;
  return (
    !definition.module ||
    definition.crate.isLibrary ||
    (!definition.module.isBlock && isReachable(definition.module, from))
  );
}

/** The path of something with that name which a `use` would bring into scope. */
function importable(
  program: Program,
  from: ModuleDefinition,
  name: string,
  namespace: Namespace | undefined,
): string | undefined {
  for (const definition of [...userDefinitions(program), ...libraryDefinitions(program)]) {
    if (
      definition.kind === "impl" ||
      ("container" in definition && definition.container) ||
      definition.module?.name === "intrinsics"
    )
      continue;
    const fits =
      definition.name === name && bindingsOf(definition).some(([each]) => !namespace || each === namespace);
    const variant =
      definition.kind === "adt" && definition.form === "enum" && !definition.crate.isLibrary
        ? definition.variants.find((each) => each.name === name)
        : undefined;
    if ((fits || variant) && isReachable(definition, from)) return pathOf(variant ?? definition);
  }
  return undefined;
}

/** Whether an item around the current one has a generic parameter, or a `Self`, of that name. */
export function isOuterGeneric(
  module: ModuleDefinition | undefined,
  has: (item: Definition) => unknown,
): boolean {
  if (!module) return false;
  const item = enclosingItem(module.enclosing);
  return (item !== undefined && Boolean(has(item))) || (module.isBlock && isOuterGeneric(module.module, has));
}

/** For the first segment of a path. */
export function missingName(
  program: Program,
  scope: Scope,
  name: ast.Identifier,
  wanted: Wanted,
): Diagnostic {
  const { namespace } = wanted;
  const text = name.name;
  if (namespace === "value" && MACROS.has(text)) return nameMessages.macroWithoutBang(name);
  if (isMissingNumber(text)) return unsupported(name, NUMBERS[text]);
  // `use std::env;` succeeds, since it names a macro too.
  const absent =
    visibleModules(program, scope.module).some((module) => membersOf(program, module).imports.has(text)) &&
    ABSENT.get(text);
  if (absent) return unsupported(name, absent);
  if (/^AsyncFn(Mut|Once)?$/.test(text)) return unsupported(name, "an async closure");
  if (text === "super") return nameMessages.tooManySupers(name);
  if (namespace && isOuterGeneric(scope.module, (item) => lookupGeneric(program, item, text, namespace)))
    return nameMessages.outerGeneric(name);
  if (text === "Self" && wanted.code !== "E0433" && namespace === "type")
    return nameMessages.noSelfType(name);
  if (text === "self") return nameMessages.noSelfValue(name);
  const item = enclosingItem(scope.owner);
  const inScope = [
    ...(item ? declaredGenerics(program, item).parameters.map((parameter) => parameter.name) : []),
    ...visibleModules(program, scope.module).flatMap((module) => namesIn(program, module)),
    ...PRIMITIVES.keys(),
    ...program.libraries.keys(),
  ].filter((candidate) => !namespace || lookupName(program, scope, candidate, namespace));
  const similar = closestName(text, [...(wanted.similar?.() ?? []), ...inScope]);
  return nameMessages.notFound(name, wanted.code, wanted.noun, "this scope", {
    similar,
    importable: importable(program, scope.module, text, namespace),
  });
}

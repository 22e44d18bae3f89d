import {
  closestName,
  type Diagnostic,
  FatalError,
  macroMessages,
  unsupported,
} from "../../../diagnostics/index.ts";
import type { MacroCall } from "../../../syntax/index.ts";
import { type Macro, namesOf, type Scope, textualMacros } from "../scopes.ts";
import { inlineAssembly } from "./assembly.ts";
import { commodoreText } from "./commodore-text.ts";
import { CONSTANT_MACROS } from "./constants.ts";
import { emitArgs, formatArgs } from "./format.ts";
import { type Builtin, type Invocation, nameOf, onlyString } from "./invocation.ts";
import { cfgSelect } from "./selection.ts";

/** Rust has these, and they have no meaning here. */
const UNSUPPORTED = ["env", "option_env", "include", "global_asm", "naked_asm", "offset_of"];

function refuse(invocation: Invocation): never {
  throw new FatalError(unsupported(invocation.call, `\`${nameOf(invocation)}!\``));
}

function compileError(invocation: Invocation): undefined {
  const message = onlyString(invocation);
  if (message) throw new FatalError(macroMessages.compileError(invocation.call, message.text));
}

const BUILTINS = new Map<string, Builtin>([
  ["format_args", formatArgs],
  ["emit_args", emitArgs],
  ["compile_error", compileError],
  ["cfg_select", cfgSelect],
  ["asm", inlineAssembly],
  ["petscii", commodoreText],
  ["screen", commodoreText],
  ...CONSTANT_MACROS,
  ...UNSUPPORTED.map((name): [string, Builtin] => [name, refuse]),
]);

export function builtinMacro(name: string): Macro | undefined {
  const expand = BUILTINS.get(name);
  return expand && { kind: "builtin", expand };
}

export function missingMacro(call: MacroCall, { textual, session }: Scope): Diagnostic {
  const names = namesOf(call.path);
  const known = [
    ...Array.from(textualMacros(textual), ({ name }) => name),
    ...session.prelude.names(),
    ...BUILTINS.keys(),
  ];
  return macroMessages.unknownMacro(call.path, names, closestName(names[names.length - 1], known));
}

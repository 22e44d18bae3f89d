import { translate } from "../backend/index.ts";
import {
  type CheckedProgram,
  type CrateHost,
  check as checkCrate,
  lintGroups,
  lints,
} from "../checker/index.ts";
import { closestName, type Diagnostic, driverMessages } from "../diagnostics/index.ts";
import { Compilation } from "./compilation.ts";
import { expand } from "./expand.ts";
import { applyFixes, toMessage } from "./locate.ts";
import type { CheckOptions, Result, Source } from "./options.ts";

/** Expands and checks a whole crate. It stops the compilation if anything is wrong. */
export function checkProgram(compilation: Compilation, root: Source, options: CheckOptions): CheckedProgram {
  checkLintNames(compilation);
  const { tree, features } = compilation.expand(root);
  const { target = "sim65", overflowChecks } = options;
  const host: CrateHost = {
    loadModule: (path) => {
      const source = compilation.readBeside(root, path);
      return source && compilation.require(compilation.expand(source).tree);
    },
    includeBytes: (path) => compilation.readBeside(root, path)?.content,
    cfg: new Set([
      ...[
        "target_arch=6502",
        `target_os=${target}`,
        "target_pointer_width=16",
        "target_endian=little",
        "panic=abort",
      ],
      ...(overflowChecks ? ["debug_assertions"] : []),
      ...features.map((name) => `feature=${name}`),
    ]),
  };
  const { diagnostics, checked } = checkCrate(compilation.require(tree), compilation.sources, {
    host,
    overflowChecks,
    lints: {
      features,
      levels: compilation.lintLevels,
      lifts: () => compilation.expansions.flatMap(({ lifts }) => lifts),
    },
  });
  compilation.report(
    diagnostics.map((diagnostic) => withFeatureOn(withUsableFix(diagnostic, compilation), compilation)),
  );
  return compilation.require(checked);
}

/** A misspelt `--deny` would let through the very thing that it was meant to stop. */
function checkLintNames(compilation: Compilation): void {
  const known = [
    ...lintGroups,
    ...lints.map(({ name }) => name),
    ...compilation.modules.flatMap((module) => module.lints),
  ];
  const unknown = [...compilation.lintLevels.keys()].filter((name) => !known.includes(name));
  compilation.report(unknown.map((name) => driverMessages.unknownLint(name, closestName(name, known))));
}

/** Withdraws a fix whose sugar the expander would refuse in that place, such as the top of a macro's body. */
function withUsableFix(diagnostic: Diagnostic, compilation: Compilation): Diagnostic {
  const { fix } = diagnostic;
  if (fix?.feature === undefined) return diagnostic;
  const { sources, options, expansions } = compilation;
  const file = sources.origin(fix.edits[0].span)?.file;
  const content = file ? applyFixes(file.name, file.text, [toMessage(diagnostic, sources)]) : "";
  const features = [...expansions[0].features, fix.feature];
  const isUsable = file && expand({ name: file.name, content }, { modules: options.modules, features }).ok;
  return isUsable ? diagnostic : { ...diagnostic, fix: undefined };
}

/** Completes a fix that needs a feature which is off, by naming it above the root's first line of code. */
function withFeatureOn(diagnostic: Diagnostic, { originals, expansions }: Compilation): Diagnostic {
  const { fix } = diagnostic;
  if (fix?.feature === undefined || expansions[0].features.includes(fix.feature)) return diagnostic;
  const { text, base } = originals[0];
  const start = base + (text.match(/^(#!(?!\s*\[).*\r?\n)?(\/\/!.*\r?\n)*/)?.[0].length ?? 0);
  const attribute = `#![feature(${fix.feature})]${text.includes("\r\n") ? "\r\n" : "\n"}`;
  return {
    ...diagnostic,
    fix: { ...fix, edits: [{ span: { start, end: start }, text: attribute }, ...fix.edits] },
  };
}

/** Finds a program's errors and warnings, also those that show only once its generics are filled in. */
export function check(source: Source, options: CheckOptions = {}): Result<object> {
  const compilation = new Compilation(options);
  return compilation.attempt(() => {
    translate(checkProgram(compilation, source, options));
    return {};
  });
}

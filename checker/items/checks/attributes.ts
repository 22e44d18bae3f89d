import { closestName, itemMessages } from "../../../diagnostics/index.ts";
import { type ast, nestedMetas } from "../../../syntax/index.ts";
import { containerOf, type Definition, type Program } from "../../model/index.ts";
import { describeDefinition, restrictedTo } from "../../names/index.ts";

/** The attributes that make sense on only some definitions. */
const PLACES: ReadonlyMap<string, readonly Definition["kind"][]> = new Map([
  ["inline", ["function"]],
  ["track_caller", ["function"]],
  ["interrupt", ["function"]],
  ["repr", ["adt"]],
  ["non_exhaustive", ["adt"]],
  ["address", ["static"]],
  ["align", ["static"]],
  ["zero_page", ["static"]],
]);

/** Rust's other stable attributes, and those that Gold's lints read. */
const KNOWN = new Set([
  ...PLACES.keys(),
  ...`allow warn deny forbid expect deprecated must_use must_bind must_not_suspend might_block guard doc cold path test ignore should_panic bench
  automatically_derived macro_export macro_use no_mangle export_name link link_name link_section link_ordinal no_link used target_feature
  instruction_set naked no_std no_main no_builtins no_implicit_prelude crate_name crate_type recursion_limit type_length_limit feature
  windows_subsystem panic_handler global_allocator collapse_debuginfo debugger_visualizer proc_macro proc_macro_derive proc_macro_attribute`.split(
    /\s+/,
  ),
]);

const isBare = ({ list, value }: ast.Meta): boolean => !list && !value;

/** Whether an attribute has the arguments that it should. */
const FORMS: ReadonlyMap<string, (meta: ast.Meta) => boolean> = new Map([
  [
    "inline",
    (meta) =>
      isBare(meta) || (meta.list?.length === 1 && ["always", "never"].includes(nestedMetas(meta)[0]?.name)),
  ],
  ["repr", (meta) => meta.list?.length === nestedMetas(meta).length],
  ["deprecated", (meta) => nestedMetas(meta).every(({ value }) => value !== undefined)],
  ["must_use", ({ list }) => !list],
  ["cold", isBare],
  ["track_caller", isBare],
  ["non_exhaustive", isBare],
]);

const LIBRARY_ONLY = new Set([
  "lang",
  "intrinsic",
  "may_dangle",
  "coerce_unsized",
  "for_function_pointers",
  "stable",
  "unstable",
]);

export function checkAttributes(program: Program, definition: Definition): void {
  for (const { meta } of definition.attributes) {
    const { name } = meta;
    if (LIBRARY_ONLY.has(name)) program.report(itemMessages.unstable(meta, `the attribute \`${name}\``));
    else if (PLACES.get(name)?.includes(definition.kind) === false)
      program.report(itemMessages.misplacedAttribute(meta, name, describeDefinition(definition)));
    else if (FORMS.get(name)?.(meta) === false) program.report(itemMessages.malformedAttribute(meta, name));
    else if (!KNOWN.has(name) && !name.includes("::"))
      program.report(itemMessages.unknownAttribute(meta, name, closestName(name, KNOWN)));
  }
}

export function checkVisibility(program: Program, definition: Definition): void {
  const written = "node" in definition ? definition.node.visibility : undefined;
  if (!written || !definition.module) return;
  const container = containerOf(definition);
  if (definition.kind === "impl" || (container && (container.kind === "trait" || container.node.trait)))
    program.report(itemMessages.needlessVisibility(written));
  else if (written.path && !restrictedTo(written.path, definition.module))
    program.report(itemMessages.visibilityNotAncestor(written.path));
}

/** Reports the names in `#![feature(…)]` that are not among the `enabled` proposals, and so are nightly's. */
export function checkFeatures(program: Program, enabled: readonly string[]): void {
  const listed = program.crate.root.attributes
    .filter(({ meta }) => meta.name === "feature")
    .flatMap(({ meta }) => nestedMetas(meta));
  for (const feature of listed) {
    if (!enabled.includes(feature.name.toLowerCase()))
      program.report(itemMessages.nightlyFeature(feature, feature.name));
  }
}

/** What a path names in the namespace of values: a variable, or an item with its generic arguments. */
import { type Diagnostic, type Span, typeMessages } from "../../diagnostics/index.ts";
import { type ast, walk } from "../../syntax/index.ts";
import { type Definition, parentOf, type Type } from "../model/index.ts";
import { blockDeclares, describeDefinition, lookupName, resolvePath } from "../names/index.ts";
import { associatedValue, qualifiedValue, traitArguments } from "./associated-paths.ts";
import { type Context, isErroneous, reject } from "./context.ts";
import {
  lastSegment,
  type NamedItem,
  type NamedValue,
  namedItem,
  typeOfPrefix,
  variantItem,
  wrongKind,
} from "./paths.ts";
import { argumentsOf } from "./uses.ts";

/** What the path was meant to be, and the code of the error if it is not found. */
export interface Wanted {
  readonly expected: string;
  readonly code: string;
}

function definedValue(
  context: Context,
  path: ast.Path,
  definition: Definition,
  wanted: Wanted,
): NamedItem | undefined {
  switch (definition.kind) {
    case "variant":
      return variantItem(context, path, definition);
    case "static":
    case "function":
    case "const": {
      const trait = definition.kind === "static" ? undefined : definition.container;
      const isMethod = definition.kind === "function" && definition.hasSelf;
      const parent = trait ? traitArguments(context, path, trait, isMethod) : [];
      return namedItem(definition, argumentsOf(context, definition, lastSegment(path), parent));
    }
    default:
      return reject(context, wrongKind(path, "E0423", wanted.expected, describeDefinition(definition)));
  }
}

function selfConstructor(context: Context, type: Type, span: Span): NamedItem | undefined {
  if (type.kind === "adt" && type.definition.form === "struct") {
    const [variant] = type.definition.variants;
    if (variant.shape !== "named") return namedItem(variant, type.args);
  }
  return reject(context, isErroneous(context, type) ? undefined : typeMessages.selfIsNoConstructor(span));
}

/** Whether a function around this item has a variable of that name. */
function isOuterVariable({ owner }: Context, name: string): boolean {
  let found = false;
  for (let outer = parentOf(owner); outer && !found; outer = parentOf(outer)) {
    if (outer.kind !== "function") continue;
    walk(outer.node, (node) => {
      found ||= node.kind === "bindingPattern" && node.name.name === name;
    });
  }
  return found;
}

/** The error for a name that could only mean a variable, where that variable is out of reach. */
function unreachableVariable(context: Context, identifier: ast.Identifier): Diagnostic | undefined {
  const { program, scope, owner } = context;
  const { name } = identifier;
  if (name === "self") return typeMessages.noSelf(identifier);
  if (name === "Self" || lookupName(program, scope, name, "value") || !isOuterVariable(context, name))
    return undefined;
  return typeMessages.outerVariable(identifier, name, owner.kind === "function");
}

function resolveItem(context: Context, path: ast.Path, wanted: Wanted): NamedValue | undefined {
  const options = { ...wanted, similar: () => context.names.variableNames() };
  const resolved = resolvePath(context.program, context.scope, path, "value", options);
  const { resolution, next } = resolved;
  const count = path.segments.length;
  if (next < count)
    return associatedValue(context, typeOfPrefix(context, path, resolved, count - 1), lastSegment(path));
  switch (resolution.kind) {
    case "definition":
      return definedValue(context, path, resolution.definition, wanted);
    case "parameter":
      return { kind: "constParameter", index: resolution.parameter.index };
    case "selfType":
    case "primitive":
      return selfConstructor(context, typeOfPrefix(context, path, resolved, count), path);
    case "error":
      return reject(context);
  }
}

/** Undefined after an error. */
export function resolveValue(context: Context, path: ast.Path, wanted: Wanted): NamedValue | undefined {
  if (path.qualifier) return qualifiedValue(context, path, path.qualifier);
  if (path.global || path.segments.length > 1) return resolveItem(context, path, wanted);
  const { name } = lastSegment(path);
  const variable = context.names.variable(name, (block) => blockDeclares(context.program, block, name.name));
  if (variable) return { kind: "local", variable };
  const fault = unreachableVariable(context, name);
  return fault ? reject(context, fault) : resolveItem(context, path, wanted);
}

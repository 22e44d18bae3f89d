// Lifts declarations to the scope that a temporary would have in the place of their block. Each variable is
// declared there and assigned in place. Variables drop in reverse order of declaration, and before the
// temporaries of a scope around them, so any temporary that the scope makes earlier gets a variable too:
//
//     f(&a(), { LIFT b = g(); &b });     { let temp; let b; f({ temp = a(); &temp }, { b = g(); &b }); }
import { FatalError, expanderMessages as messages, type Span } from "../../diagnostics/index.ts";
import type { Node, Sugar } from "../../syntax/index.ts";
import { isLoopBody } from "../analysis/blocks.ts";
import type { Facts } from "../analysis/facts.ts";
import { macroOperands, type Operand, patternAccess } from "../analysis/operands.ts";
import { bindings, isPlainBinding } from "../analysis/patterns.ts";
import { rootOf } from "../analysis/places.ts";
import { extendingLet, type Scope, scopeOf } from "../analysis/scopes.ts";
import { macroName } from "../analysis/standard-macros.ts";
import {
  INITIALISER,
  type Scheduled,
  scheduleOfInitialiser,
  scheduleOfOperands,
} from "../analysis/temporaries.ts";
import { isMutableBinding } from "../evaluate/bindings.ts";
import type { Lifted } from "../evaluate/context.ts";
import { declarationOf, redirecting, storing } from "../evaluate/storage.ts";
import { Postponed } from "../evaluate/values.ts";
import { type Code, codeAt, nameFor, type Part, type Replacement } from "../render/code.ts";
import type { Names } from "../render/names.ts";
import { anyWithin } from "../spans.ts";
import { declaring, type Host, isClaimed, reachOf } from "./hosts.ts";

export interface Plan {
  readonly lifted: ReadonlyMap<Node, Lifted>;
  /** One group for each scope. */
  readonly replacements: readonly (readonly Replacement[])[];
}

/** Sugar that extends a lifted declaration waits for that, and so cannot itself be waited for. */
function extendsLift(sugar: Node, facts: Facts): boolean {
  const { value, pattern } = facts.outline.declaration(sugar) ?? {};
  const entries = value ? scheduleOfInitialiser(value, pattern, INITIALISER, facts) : [];
  return entries.some(({ kind, extended }) => kind === "lift" && extended);
}

function hostFor(scope: Scope, use: Sugar, facts: Facts): Host {
  const { node } = scope;
  if (scope.kind === "sugar") {
    if (!extendsLift(node, facts)) throw new Postponed();
    throw new FatalError(messages.cannotLift(use, "part of it would have to be dropped inside other sugar"));
  }
  if (scope.kind === "opaque") {
    if (node.kind === "macroCall") throw new FatalError(messages.liftThroughMacro(use, macroName(node)));
    const reason =
      node.kind === "macroRules" ? "that scope is in the macro's caller" : "no block is there to hold it";
    throw new FatalError(messages.cannotLift(use, reason));
  }
  if ((scope.kind === "condition" || node.kind === "for") && isClaimed(node, facts)) throw new Postponed();
  return { kind: scope.kind, node };
}

/** The scope of the use's variables, and that of the temporaries of its initialiser if that is another. */
function hostsOf(use: Sugar, facts: Facts): Host[] {
  const { outline } = facts;
  const block = outline.parent(use);
  if (block?.kind !== "block") throw new FatalError(messages.cannotLift(use, "it is not in a block"));
  if (isLoopBody(block, facts)) return [{ kind: "expression", node: block }];
  const extender = extendingLet(block, outline);
  if (!extender || !outline.declaration(extender)) {
    // Sugar may turn out to pass an extension on, but not out of a loop.
    const outermost = extender && outline.enclosing(block, (outer) => outline.parent(outer) === extender);
    if (extender && !(outermost && isLoopBody(outermost, facts))) throw new Postponed();
    return [hostFor(scopeOf(block, outline), use, facts)];
  }
  const { value, pattern } = outline.declaration(use) ?? {};
  const entries = value ? scheduleOfInitialiser(value, pattern, INITIALISER, facts) : [];
  const extension: Host = { kind: "extension", node: extender };
  if (entries.some(({ kind }) => kind === "unknown")) throw new Postponed();
  if (entries.every(({ extended }) => extended)) return [extension];
  return [extension, hostFor(scopeOf(block, outline), use, facts)];
}

function conditionsOf(node: Node): Node[] {
  return node.kind === "binary" && node.operator === "&&" ? [...conditionsOf(node.left), node.right] : [node];
}

/** What is evaluated in a scope that is not a `let`. */
function operandsIn({ kind, node }: Host, facts: Facts): Operand[] {
  if (node.kind === "expressionStatement") return [{ node: node.expression }];
  if (node.kind === "for") return [{ node: node.iterable }];
  if (node.kind === "macroCall" && kind === "macro") return macroOperands(node, facts);
  if (kind !== "condition" || (node.kind !== "if" && node.kind !== "while"))
    return [{ node, extending: true }];
  return conditionsOf(node.condition).flatMap((test) =>
    test.kind === "letCondition"
      ? [{ node: test.value, access: patternAccess([test.pattern], facts.items) }]
      : [],
  );
}

/** What the scope drops, up to the last thing that a lifted declaration puts there. */
function entriesOf(host: Host, facts: Facts): Scheduled[] {
  const { outline } = facts;
  const isExtension = host.kind === "extension";
  const { value, pattern } = outline.declaration(host.node) ?? {};
  const extender = extendingLet(host.node, outline);
  const extending = extender !== undefined && outline.declaration(extender) !== undefined;
  const all = value
    ? scheduleOfInitialiser(value, pattern, { extending: true, inScope: !isExtension }, facts)
    : scheduleOfOperands(operandsIn(host, facts), { extending, inScope: true }, facts);
  const entries = all.filter(({ extended }) => extended === isExtension);
  const last = entries.findLastIndex(
    (entry) => entry.kind === "lift" || (entry.kind === "temporary" && entry.lifted),
  );
  return entries.slice(0, last + 1);
}

class Planner {
  readonly variables = new Map<Node, Code[]>();
  readonly wholes = new Map<Node, Code>();

  constructor(
    private readonly facts: Facts,
    private readonly names: Names,
  ) {}

  /** Whether declaring the variable from the start of `reach` would change what any name means. */
  private collides(name: string, position: number, reach: Span): boolean {
    const { locals } = this.facts;
    const hidden = locals.at(position)?.binding?.shadows;
    if (this.names.isReserved(name, reach) || (hidden && hidden.start >= reach.start)) return true;
    return anyWithin(hidden?.mentions ?? [], reach) || anyWithin(locals.free.get(name) ?? [], reach);
  }

  private declareLifted(use: Sugar, host: Host, replacements: Replacement[]): Part[][] {
    const { facts, names } = this;
    const { pattern, type, value } = facts.outline.declaration(use) ?? {};
    const reach = reachOf(host, facts);
    const variables: Code[] = [];
    this.variables.set(use, variables);
    return (pattern ? bindings(pattern, facts.items) : []).map((binding) => {
      const { name, start } = binding.name;
      const isRenamed = this.collides(name, start, reach);
      const chosen = isRenamed
        ? names.choose(name, (text) => text === name || names.isTaken(text, reach))
        : name;
      names.reserve(chosen, host.node);
      const uses =
        facts.locals.at(start)?.binding?.mentions.filter((mention) => mention.start >= use.end) ?? [];
      if (isRenamed) replacements.push(...redirecting(uses, chosen, facts));
      const variable = isRenamed ? nameFor(binding.name, chosen) : codeAt(binding.name, "ident");
      variables.push(variable);
      const isWhole = pattern !== undefined && isPlainBinding(pattern, facts.items);
      if (type && !isWhole && !value)
        throw new FatalError(messages.cannotLift(use, "its type covers several variables"));
      return declarationOf(variable, isMutableBinding(binding) ? "yes" : "no", isWhole ? type : undefined);
    });
  }

  plan(host: Host, entries: readonly Scheduled[]): Replacement[] {
    const { facts, names } = this;
    const stored = new Set(entries.map(({ node }) => node));
    const replacements: Replacement[] = [];
    const variables: Code[] = [];
    const declarations = entries.flatMap((entry) => {
      if (entry.kind === "unknown") return [];
      if (entry.kind === "macro") {
        throw new FatalError(
          messages.cannotLift(
            entry.node,
            "this earlier macro may make temporaries that must be dropped after it",
          ),
        );
      }
      if (entry.kind === "lift") {
        const declared = this.declareLifted(entry.node, host, replacements);
        variables.push(...(this.variables.get(entry.node) ?? []));
        return declared;
      }
      if (!entry.consumer && !entry.lifted) {
        throw new FatalError(
          messages.cannotLift(
            entry.node,
            "the value that this earlier `let` matches must be dropped after it",
          ),
        );
      }
      const text = names.fresh("temp", reachOf(host, facts), host.node);
      const name = nameFor(entry.node, text);
      variables.push(name);
      if (entry.consumer) replacements.push(storing(entry, text, stored, facts));
      else this.wholes.set(entry.node, name);
      return [declarationOf(name, entry.mutable)];
    });
    return declarations.length > 0
      ? [...declaring(host, declarations, variables, facts), ...replacements]
      : replacements;
  }
}

/** Plans the lifts of one function together. Throws `Postponed` if other sugar must be expanded first. */
export function planLifts(uses: readonly Sugar[], facts: Facts, names: Names): Plan {
  const hosts = uses.flatMap((use) => hostsOf(use, facts));
  const distinct = new Map(hosts.map((host) => [`${host.kind} ${host.node.start} ${host.node.end}`, host]));
  const scopes = [...distinct.values()]
    .sort((a, b) => a.node.start - b.node.start || b.node.end - a.node.end)
    .map((host) => ({ host, entries: entriesOf(host, facts) }));
  if (scopes.some(({ entries }) => entries.some(({ kind }) => kind === "unknown"))) throw new Postponed();
  const planner = new Planner(facts, names);
  const replacements = scopes.map(({ host, entries }) => planner.plan(host, entries));
  const lifted = uses.map((use): [Node, Lifted] => {
    const variables = planner.variables.get(use);
    if (!variables)
      throw new FatalError(
        messages.cannotLift(use, "no stable Rust can declare a variable with that lifetime here"),
      );
    const { value } = facts.outline.declaration(use) ?? {};
    return [use, { names: variables, whole: value && planner.wholes.get(rootOf(value)) }];
  });
  return { lifted: new Map(lifted), replacements };
}

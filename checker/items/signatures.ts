import { itemMessages } from "../../diagnostics/index.ts";
import type { ast } from "../../syntax/index.ts";
import {
  adtType,
  associatedItem,
  containerOf,
  type Definition,
  errorType,
  type FunctionDefinition,
  type GenericArgument,
  type GenericArguments,
  Has,
  identityArg,
  identityArgs,
  mentions,
  type OpaqueDefinition,
  opaqueDefinition,
  opaqueType,
  type Predicate,
  type Program,
  perProgram,
  printType,
  projectionType,
  query,
  type Region,
  type Signature,
  staticRegion,
  type Type,
  type TypedDefinition,
  traitPredicate,
  unitType,
  type VariantDefinition,
} from "../model/index.ts";
import { declaredGenerics, genericOwner, genericsNode } from "../names/index.ts";
import { implicitlySized, lowerBounds } from "./bounds.ts";
import { lowerConst } from "./constants.ts";
import { acyclic } from "./cycles.ts";
import { elidingTo } from "./elision.ts";
import { functionHeader, genericsOf, implSelfType } from "./headers.ts";
import { type Lowering, loweringIn, reported, withoutElision } from "./lowering.ts";
import { lowererFor, lowerType } from "./types.ts";

/** Each opaque type's bounds, waiting to be lowered where the type was written. */
const pendingBounds = perProgram(() => new Map<OpaqueDefinition, () => Predicate[]>());

export const opaqueBounds = query(
  (program, definition: OpaqueDefinition): readonly Predicate[] =>
    pendingBounds(program).get(definition)?.() ?? [],
);

/** An `impl Trait` captures every parameter, unless `use<…>` lists the lifetimes that it does. */
function capturedArguments(
  program: Program,
  definition: FunctionDefinition,
  node: ast.ImplType,
): GenericArguments {
  const written = node.bounds.find((bound) => bound.kind === "useBound")?.captures;
  const listed = written?.map(({ name }) => name);
  const { generics, outputRegion } = functionHeader(program, definition);
  const unknown = written?.find(
    ({ name }) =>
      !["'_", "'static"].includes(name) && !generics.parameters.some((parameter) => parameter.name === name),
  );
  if (unknown) program.report(itemMessages.unknownCapture(unknown));
  const omitted =
    listed && generics.parameters.find(({ kind, name }) => kind !== "lifetime" && !listed.includes(name));
  if (omitted && !unknown) program.report(itemMessages.omittedCapture(node, omitted.name));
  return generics.parameters.map((parameter) => {
    const arg = identityArg(parameter);
    const isListed = listed?.some((name) => (name === "'_" ? arg === outputRegion : name === parameter.name));
    return parameter.kind === "lifetime" && isListed === false ? staticRegion : arg;
  });
}

function lowerOpaque(definition: FunctionDefinition, node: ast.ImplType, lowering: Lowering): Type {
  const { program } = lowering;
  const opaque = opaqueDefinition(definition, node);
  const outerBound = new Set(lowering.binders?.values());
  const onRegion = (region: Region): void => {
    if (outerBound.has(region)) program.report(itemMessages.opaqueCapturesBound(node, printType(region)));
  };
  const lowerer = lowererFor({ ...lowering, onRegion });
  const subject = opaqueType(opaque, identityArgs(genericsOf(program, definition)));
  pendingBounds(program).set(opaque, () => [
    ...implicitlySized(lowerer, subject, node.bounds, node),
    ...lowerBounds(lowerer, subject, node.bounds),
  ]);
  return opaqueType(opaque, capturedArguments(program, definition, node));
}

function futureOf(program: Program, definition: FunctionDefinition, output: Type): Type {
  const opaque = opaqueDefinition(definition, undefined);
  const subject = opaqueType(opaque, identityArgs(genericsOf(program, definition)));
  pendingBounds(program).set(opaque, () => {
    const future = program.langTrait("Future");
    const declared = associatedItem(future, "Output", "associatedType");
    if (!declared) throw new Error("the library's `Future` has no `Output`");
    const yields: Predicate = {
      kind: "projection",
      projection: projectionType(declared, [subject]),
      type: output,
    };
    return [traitPredicate(program.langTrait("Sized"), [subject]), traitPredicate(future, [subject]), yields];
  });
  return subject;
}

/** A faulty return type becomes the error type, so that the body draws no more errors for it. */
function lowerOutput(definition: FunctionDefinition, lowering: Lowering, node: ast.Type): Type {
  const { diagnostics } = lowering.program;
  const before = diagnostics.length;
  const type = lowerType(lowering, node);
  if (type.kind === "dyn" && definition.hasBody)
    return reported(lowering, itemMessages.unboxedDynReturn(node));
  return diagnostics.slice(before).some(({ code }) => code === "E0106") ? errorType : type;
}

export const functionSignature = acyclic(
  "the signature of",
  (program, definition: FunctionDefinition): Signature => {
    const { node } = definition;
    const { inputs, outputRegion } = functionHeader(program, definition);
    const lowering: Lowering = {
      ...loweringIn(program, definition),
      implTrait: (written, inner) => lowerOpaque(definition, written, inner),
    };
    const bodyOutput = node.output
      ? lowerOutput(definition, elidingTo(lowering, outputRegion), node.output)
      : unitType;
    return {
      inputs,
      output: node.async ? futureOf(program, definition, bodyOutput) : bodyOutput,
      bodyOutput,
      unsafe: node.unsafe || (definition.isForeign && !node.safe),
    };
  },
  (program, definition) => ({
    inputs: functionHeader(program, definition).inputs,
    output: errorType,
    bodyOutput: errorType,
    unsafe: false,
  }),
);

export const fieldTypes = acyclic(
  "the fields of",
  (program, variant: VariantDefinition): readonly Type[] =>
    variant.fields.map(({ typeNode }) => lowerType(loweringIn(program, variant.adt), typeNode)),
  (_program, variant) => variant.fields.map(() => errorType),
);

export function constructorSignature(program: Program, variant: VariantDefinition): Signature {
  const output = typeOf(program, variant.adt);
  return { inputs: fieldTypes(program, variant), output, bodyOutput: output, unsafe: false };
}

const declaredType = acyclic(
  "the type of",
  (program, definition: Exclude<TypedDefinition, { kind: "impl" }>): Type => {
    switch (definition.kind) {
      case "adt":
        return adtType(definition, identityArgs(genericsOf(program, definition)));
      case "anonymousConst":
        return definition.type;
      case "const":
      case "static":
        return lowerType(elidingTo(loweringIn(program, definition), staticRegion), definition.node.type);
      case "alias":
      case "associatedType": {
        const lowering =
          definition.kind === "alias"
            ? loweringIn(program, definition)
            : withoutElision(loweringIn(program, definition));
        return definition.node.type ? lowerType(lowering, definition.node.type) : errorType;
      }
    }
  },
  () => errorType,
);

export function typeOf(program: Program, definition: TypedDefinition): Type {
  return definition.kind === "impl" ? implSelfType(program, definition) : declaredType(program, definition);
}

/** The definition that declares parameter `index` of `definition`, and the declaration. */
function declarationOf(
  program: Program,
  definition: Definition,
  index: number,
): { holder: Definition; node: ast.GenericParameter | undefined } {
  const owner = genericOwner(definition);
  const { parameters, parentCount } = declaredGenerics(program, owner);
  const holder = (index < parentCount && containerOf(owner)) || owner;
  return {
    holder,
    node: genericsNode(holder)?.parameters.find(({ name }) => name === parameters[index]?.span),
  };
}

const constParameterTypes = perProgram(() => new Map<ast.ConstParameter, Type>());

export function constParameterType(program: Program, definition: Definition, index: number): Type {
  const { holder, node } = declarationOf(program, definition, index);
  if (node?.kind !== "constParameter") return errorType;
  const types = constParameterTypes(program);
  if (!types.has(node)) {
    // The type may mention the parameter itself.
    types.set(node, errorType);
    const type = lowerType(withoutElision(loweringIn(program, holder)), node.type);
    if (type.kind === "int" || type.kind === "bool" || type.kind === "char") types.set(node, type);
    else if (type.kind !== "error")
      program.report(
        itemMessages.badConstParameterType(
          node.type,
          printType(type),
          (type.flags & (Has.parameter | Has.regionParameter)) !== 0,
        ),
      );
  }
  return types.get(node) ?? errorType;
}

const defaultsOf = acyclic(
  "the parameter defaults of",
  (program, definition: Definition): readonly Type[] =>
    declaredGenerics(program, definition).parameters.map(({ index, hasDefault }) => {
      const { holder, node } = hasDefault
        ? declarationOf(program, definition, index)
        : { holder: definition, node: undefined };
      if (!node || node.kind === "lifetimeParameter" || !node.default) return errorType;
      const lowering = loweringIn(program, holder);
      const type =
        node.kind === "constParameter"
          ? lowerConst(lowering, node.default, constParameterType(program, definition, index))
          : lowerType(lowering, node.default);
      if (!mentions(type, Has.parameter, (part) => part.kind === "parameter" && part.index >= index))
        return type;
      return reported(
        lowering,
        itemMessages.forwardDefault(
          node.default,
          mentions(type, Has.parameter, (part) => part.kind === "adt" && part.definition === holder),
        ),
      );
    }),
  () => [],
);

export function parameterDefault(program: Program, definition: Definition, index: number): GenericArgument {
  return defaultsOf(program, definition)[index] ?? errorType;
}

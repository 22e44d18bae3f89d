import { createProgram } from "../../checker/items/index.ts";
import { libraryCrates, libraryLocation } from "../../checker/macros/index.ts";
import { fnPointerType, hasAttribute, type Type, unitType } from "../../checker/model/index.ts";
import { checkModules } from "../../checker/names/index.ts";
import { libraryDefinitions } from "../../checker/names/inventory.ts";

const program = createProgram(
  {
    user: { name: "main", attributes: [], items: [], span: { start: 0, end: 0 } },
    libraries: new Map(libraryCrates().map((crate) => [crate.name, crate])),
  },
  () => ({ evaluate: () => 1n, hiddenType: () => undefined }),
);
const definitions = libraryDefinitions(program);
const impls = definitions.filter(({ kind }) => kind === "trait").flatMap((trait) => program.implsOf(trait));

test("the library's imports and signatures resolve", () => {
  checkModules(
    program,
    definitions.filter(({ kind }) => kind === "module"),
  );
  for (const definition of [...definitions, ...impls]) {
    const members = definition.kind === "module" ? [] : (definition.items ?? []);
    for (const item of [definition, ...members]) {
      program.predicatesOf(item);
      if (item.kind === "function") program.signatureOf(item);
    }
  }
  expect(
    program.diagnostics.map(({ span, message }) => `${libraryLocation(span.start)}: ${message}`),
  ).toEqual([]);
});

test("the catalogue finds each impl by its type, so none is written through an alias", () => {
  const selfType = (impl: (typeof impls)[number]): Type =>
    hasAttribute(impl, "for_function_pointers") ? fnPointerType([], unitType) : program.typeOf(impl);
  const lost = impls.filter(
    (impl) => !program.implsOf(program.traitRefOf(impl).trait, selfType(impl)).includes(impl),
  );
  expect(impls.length).toBeGreaterThan(1000);
  expect(lost.map(({ span }) => libraryLocation(span.start))).toEqual([]);
});

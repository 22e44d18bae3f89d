/** Filling data and showing it. Plain loops do it, so that no address escapes and the layout stays free. */
import { type Code, code, orSimpler, render } from "../../code.ts";
import type { Random } from "../random.ts";
import { freshName, type Scope, type Variable } from "../scope.ts";
import { fieldName, isSequence, type Type } from "../types.ts";
import { digest, literal, simplest } from "../values.ts";

/** A constant whose elements differ. */
export function tableOf(random: Random, type: Type): Code {
  if (type.kind !== "array") return literal(random, type);
  const elements = Array.from({ length: type.length }, () => render(literal(random, type.element)).trim());
  return orSimpler(`[${elements.join(", ")}]`, simplest(type));
}

function forEachPart(
  scope: Scope,
  place: string,
  type: Type,
  write: (place: string, type: Type) => string,
): string {
  if (type.kind === "struct" || type.kind === "tuple") {
    return type.fields
      .map((field, index) => forEachPart(scope, `${place}.${fieldName(type, index)}`, field, write))
      .join("\n");
  }
  if (!isSequence(type)) return write(place, type);
  const counter = freshName(scope, "i");
  const body = forEachPart(scope, `${place}[${counter}]`, type.element, write);
  return `let mut ${counter} = 0;\nwhile ${counter} < ${type.length} {\n${body}\n${counter} += 1;\n}`;
}

export function scramble(scope: Scope, whole: string, wholeType: Type): Code {
  const { random } = scope.world;
  const [seed, mask] = [freshName(scope, "s"), random.pick(["", "", "", " & 7", " & 255"])];
  const parts = forEachPart(scope, whole, wholeType, (place, { kind, name }) => {
    if (kind === "enum") return "";
    const value = kind === "int" ? `(${seed}${mask}) as ${name}` : `${seed} & 16 != 0`;
    return `${seed} = mix(${seed}, 12345);\n${place} = ${value};`;
  });
  return `let mut ${seed} = black_box(${random.below(65536)}u16);\n${parts}`;
}

export function shownByLoops(scope: Scope, { text, type }: Variable): Code {
  const hash = freshName(scope, "h");
  const parts = forEachPart(
    scope,
    text,
    type,
    (place, part) => `${hash} = mix(${hash}, ${digest(place, part)});`,
  );
  return code`let mut ${hash} = 0;\n${parts}\nshow(${hash});`;
}

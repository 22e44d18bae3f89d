/** The ways to declare one function and to call it: plainly, through a pointer, as a generic or as a method. */
import { type Code, code, joined } from "../../code.ts";
import { isSized } from "../places.ts";
import type { Random } from "../random.ts";
import { type DataParameter, typeText } from "./arguments.ts";

export interface Signature {
  readonly name: string;
  readonly data: readonly DataParameter[];
  /** These come after the data. */
  readonly numbers: readonly { readonly name: string; readonly type: string }[];
  readonly result: string;
}

export interface Form {
  readonly item: (attribute: Code, body: Code) => Code;
  readonly call: (list: readonly Code[]) => Code;
}

/** `first` stands in for the first parameter. A trait's declaration may have no `mut`. */
function heading({ data, numbers, result }: Signature, first?: string, binding = "mut "): string {
  const written = data.map((each) => `${binding}${each.name}: ${typeText(each, each.type.name)}`);
  const list = [
    ...(first ? written.with(0, first) : written),
    ...numbers.map(({ name, type }) => `${name}: ${type}`),
  ];
  return `(${list.join(", ")}) -> ${result}`;
}

function plain(signature: Signature): Form {
  return {
    item: (attribute, body) =>
      code`${attribute}\nunsafe fn ${signature.name}${heading(signature)} {\n${body}\n}`,
    call: (list) => code`${signature.name}(${joined(list)})`,
  };
}

function throughPointer(signature: Signature): Form {
  const { name, data, numbers } = signature;
  const types = [...data.map((each) => typeText(each, "_")), ...numbers.map(({ type }) => type)];
  return {
    ...plain(signature),
    call: (list) => code`black_box(${name} as unsafe fn(${types.join(", ")}) -> _)(${joined(list)})`,
  };
}

/** Takes its first slice as an array of any length. */
function generic(signature: Signature, first: DataParameter): Form | undefined {
  const { type } = first;
  if (type.kind !== "slice") return undefined;
  const array = (length: string | number): string => typeText(first, `[${type.element.name}; ${length}]`);
  const parameters = heading(signature, `${first.name}: ${array("N")}`);
  return {
    item: (attribute, body) =>
      code`${attribute}\nunsafe fn ${signature.name}<const N: usize>${parameters} {\n${body}\n}`,
    call: (list) =>
      plain(signature).call(list.with(0, code`<${array(type.length)}>::try_from(${list[0]}).unwrap()`)),
  };
}

function method(signature: Signature, first: DataParameter, isDynamic: boolean): Form {
  const { name } = signature;
  const [trait, receiver] = [name.toUpperCase(), typeText(first, "self")];
  return {
    item: (attribute, body) => code`trait ${trait} { unsafe fn ${name}${heading(signature, receiver, "")}; }
      impl ${trait} for ${first.type.name} {
        ${attribute}\nunsafe fn ${name}${heading(signature, receiver)} {\nlet ${first.name} = self;\n${body}\n}
      }`,
    call: (list) => code`<${isDynamic ? `dyn ${trait}` : first.type.name}>::${name}(${joined(list)})`,
  };
}

export function randomForm(random: Random, signature: Signature): Form {
  const [first] = signature.data;
  const receiver = first?.mode === "shared" || first?.mode === "mutable" ? first : undefined;
  return random.choose<Form>([
    [8, () => plain(signature)],
    [1, () => throughPointer(signature)],
    [2, () => receiver && generic(signature, receiver)],
    [3, () => receiver && method(signature, receiver, isSized(receiver.type) && random.percent(50))],
  ]);
}

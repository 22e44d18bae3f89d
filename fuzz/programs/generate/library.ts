/** Generics, traits, formatting, text and collections: fixed shapes, around random types and values. */
import { type Code, code, joined, lines, removable } from "../code.ts";
import type { Choice } from "./random.ts";
import { afford, freshName, operand, randomType, readOnly, type Scope } from "./scope.ts";
import { BOOL, bulkOf, randomIntType, type Type, U8 } from "./types.ts";
import { digest } from "./values.ts";

const COST = 300;
const LARGEST_ITEM = 24;

const DIGEST = `trait Digest {
  fn digest(&self) -> u16;
  fn twice(&self, start: u16) -> u16 { mix(mix(start, self.digest()), self.digest()) }
}
impl<T: Digest + ?Sized> Digest for Box<T> {
  fn digest(&self) -> u16 { (**self).digest() ^ 1 }
}
fn digest_all<'a, T: Digest + ?Sized + 'a>(items: impl IntoIterator<Item = &'a T>) -> u16 {
  items.into_iter().fold(0, |sum, item| item.twice(sum))
}`;

const RING = `struct Ring<T, const N: usize> { items: [Option<T>; N], next: usize }
impl<T: Copy, const N: usize> Ring<T, N> {
  fn new() -> Self { Ring { items: [None; N], next: 0 } }
  fn push(&mut self, item: T) {
    self.items[self.next] = Some(item);
    self.next = (self.next + 1) % N;
  }
  fn pop(&mut self) -> Option<T> {
    self.next = (self.next + N - 1) % N;
    self.items[self.next].take()
  }
  fn iter(&self) -> impl Iterator<Item = &T> { self.items.iter().flatten() }
}`;

const TEXTS = ['""', '"a"', '"Gold 6502"', '" é→ß "', '"1,22,,333"', '"-128"'];

/** Some type that implements `Digest`. */
function digestible(scope: Scope): Type {
  const wanted = randomType(scope);
  const type = bulkOf(wanted) > LARGEST_ITEM ? U8 : wanted;
  scope.world.helpers
    .add(DIGEST)
    .add(`impl Digest for ${type.name} {\nfn digest(&self) -> u16 { ${digest("(*self)", type)} }\n}`);
  return type;
}

function traitObjects(scope: Scope): Code {
  const { random } = scope.world;
  const values = random.several(1, 3, () => operand(scope, digestible(scope)));
  return random.percent(50)
    ? code`absorb(digest_all::<dyn Digest>([${joined(values.map((value) => code`&{ ${value} } as &dyn Digest`))}]));`
    : code`absorb(digest_all(&[${joined(values.map((value) => code`Box::new(${value}) as Box<dyn Digest>`))}]));`;
}

function collection(scope: Scope): Code {
  const { random, helpers } = scope.world;
  const [name, type] = [freshName(scope, "c"), digestible(scope)];
  const item = (): Code => operand(scope, type);
  const taking = (method: string) => (): Code =>
    `if let Some(x) = ${name}.${method}() { absorb(x.digest()); }`;
  const adding = (method: string) => (): Code =>
    code`for _ in 0..${random.between(1, 5)} { ${name}.${method}(${item()}); }`;
  const changes = [
    () => code`${name}.insert(${name}.len() / 2, ${item()});`,
    () => `${name}.retain(|x| x.digest() & 1 == 0);`,
    () => `${name}.truncate(${random.below(4)});`,
    () => code`${name}.extend([${item()}, ${item()}]);`,
    () => `${name} = ${name}.iter().rev().copied().collect();`,
  ];
  const [kind, operations] = random.pick<[string, (() => Code)[]]>([
    [`Vec<${type.name}>`, [adding("push"), taking("pop"), ...changes]],
    [`std::collections::VecDeque<${type.name}>`, [adding("push_front"), taking("pop_back"), ...changes]],
    [`Ring<${type.name}, ${random.pick([1, 3, 8])}>`, [adding("push"), taking("pop")]],
  ]);
  helpers.add(RING);
  const steps = [operations[0], ...random.several(1, 3, () => random.pick(operations))];
  return code`let mut ${name} = <${kind}>::new();
    ${lines(steps.map((step) => removable(step())))}
    absorb(digest_all(${name}.iter()));`;
}

function formatted(scope: Scope): Code {
  const { random } = scope.world;
  const padding = (): string => random.pick(["", "", "3", "<6", "*^9", ">12"]);
  const [specification, value] = random.choose<[string, Code]>([
    [3, () => [`${padding()}${random.pick(["", "", "?", "x", "b"])}`, operand(scope, randomIntType(random))]],
    [
      2,
      () => [
        random.pick(["+", "05", "+08", "#x", "#06X", "#010b", "o"]),
        operand(scope, randomIntType(random)),
      ],
    ],
    [1, () => [padding(), operand(scope, BOOL)]],
    [1, () => [random.pick([padding(), "?"]), code`(${operand(scope, U8)} & 127) as char`]],
    [1, () => [random.pick([padding(), "?", ".2"]), random.pick(TEXTS)]],
  ]);
  return code`"[{:${specification}}]", ${value}`;
}

function text(scope: Scope): Code {
  const { random } = scope.world;
  const name = freshName(scope, "t");
  const source = random.percent(50)
    ? code`format!(${formatted(scope)})`
    : `String::from(${random.pick(TEXTS)})`;
  const measure = random.pick([
    "len()",
    "chars().rev().fold(0, |h, c| mix(h, c as u16))",
    "bytes().filter(u8::is_ascii_digit).count()",
    "split(',').fold(0, |h, part| mix(h, part.len() as u16))",
    "trim().parse::<i16>().unwrap_or(7)",
    "find('2').unwrap_or(99)",
  ]);
  return code`let mut ${name} = ${source};
    ${removable(code`${name}.push(${operand(scope, U8)} as char);`)}
    absorb(${name}.${measure} as u16);`;
}

function functionTable(scope: Scope): Code {
  const { random } = scope.world;
  const [type, name] = [digestible(scope), freshName(scope, "v")];
  const within = { ...scope, variables: [{ text: name, type, mutable: false }], indices: [], callables: [] };
  const entries = random.several(
    2,
    3,
    () => code`(|${name}: ${type.name}| ${operand(within, type)}) as fn(_) -> _`,
  );
  return code`absorb([${joined(entries)}][${operand(scope, U8)} as usize % ${entries.length}](${operand(scope, type)}).digest());`;
}

export function libraryChoices(outer: Scope): Choice<Code>[] {
  const scope = { ...readOnly(outer), depth: 2, blockDepth: 0 };
  const printing = (): Code => code`println!(${formatted(scope)});`;
  return [traitObjects, collection, text, functionTable, printing].map((write) => [
    1,
    () => (afford(scope, COST) ? write(scope) : undefined),
  ]);
}

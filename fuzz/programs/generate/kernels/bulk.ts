/** Statements that work on a whole slice: the library's methods, and well-known algorithms. */
import { type Code, code } from "../../code.ts";
import { disguised, indexBelow } from "../indices.ts";
import { afford, lend, operand, type Scope } from "../scope.ts";
import { bulkOf } from "../types.ts";
import { digest } from "../values.ts";
import {
  borrowed,
  findSequence,
  findView,
  lengthWithin,
  narrowed,
  rangeWithin,
  startWithin,
} from "./views.ts";

const LONGEST_SORT = 20;
/** Enough to fill the hardware stack several times. */
const DEEPEST_RECURSION = 200;
const LINEAR = new Set(["bisect", "peel", "unwind", "smear"]);

/** Each is the body of `fn(a: &mut [T])`, where `T` is ordered and `a` is not empty. */
const ALGORITHMS: Readonly<Record<string, string>> = {
  insertion_sort: `for i in 1..a.len() {
    let (item, mut j) = (a[i], i);
    while j > 0 && a[j - 1] > item { a[j] = a[j - 1]; j -= 1; }
    a[j] = item;
  }`,
  bubble_sort: `for end in (1..a.len()).rev() {
    let mut moved = false;
    for j in 0..end { if a[j] > a[j + 1] { a.swap(j, j + 1); moved = true; } }
    if !moved { break; }
  }`,
  quicksort: `if a.len() < 2 { return; }
  let (last, mut low) = (a.len() - 1, 0);
  for j in 0..last { if a[j] < a[last] { a.swap(low, j); low += 1; } }
  a.swap(low, last);
  let (left, right) = a.split_at_mut(low);
  quicksort(left);
  quicksort(&mut right[1..]);`,
  heapify: `for start in (0..a.len() / 2).rev() {
    let mut at = start;
    while 2 * at + 1 < a.len() {
      let mut child = 2 * at + 1;
      if child + 1 < a.len() && a[child] < a[child + 1] { child += 1; }
      if a[at] >= a[child] { break; }
      a.swap(at, child);
      at = child;
    }
  }`,
  bisect: `let (mut low, mut high, last) = (0, a.len() - 1, a.len() - 1);
  while low < high {
    let middle = low + (high - low) / 2;
    if a[middle] < a[last] { low = middle + 1; } else { high = middle; }
  }
  a.swap(low, last);`,
  peel: `if let [first, middle @ .., last] = a {
    if *first < *last { std::mem::swap(first, last); }
    peel(middle);
  }`,
  unwind: `if let [first, rest @ ..] = a {
    let mut kept = [*first; 3];
    if let Some(second) = rest.first() { kept[rest.len() % 3] = *second; }
    unwind(rest);
    if let Some(last) = rest.last_mut() { (*first, *last) = (*last, kept[kept.len() / 2]); }
  }`,
  smear: `let cells = std::cell::Cell::from_mut(a).as_slice_of_cells();
  for (from, to) in cells.iter().zip(&cells[1..]) {
    if from.get() < to.get() { to.set(from.get()); } else { from.swap(&cells[0]); }
  }`,
};

function algorithm(scope: Scope): Code | undefined {
  const { random, helpers } = scope.world;
  const whole = findSequence(scope, true, ({ element }) => element.kind === "int");
  if (!whole) return undefined;
  const [name, body] = random.pick(Object.entries(ALGORITHMS));
  const isLinear = LINEAR.has(name);
  const length = Math.min(whole.type.length, random.between(2, isLinear ? DEEPEST_RECURSION : LONGEST_SORT));
  if (!afford(scope, 2 * length * (isLinear ? 4 : length))) return undefined;
  const view = narrowed(scope, whole, length);
  if (!isLinear && random.percent(15)) return code`${view.code}.${random.pick(["sort", "sort_unstable"])}();`;
  helpers.add(`fn ${name}<T: Copy + Ord>(a: &mut [T]) {\n${body}\n}`);
  return code`${name}(${borrowed(scope, view, true)});`;
}

function change(outer: Scope): Code | undefined {
  const { random } = outer.world;
  const whole = findSequence(outer, true);
  const view = whole && (random.percent(40) ? whole : narrowed(outer, whole));
  if (!view || !afford(outer, bulkOf(view.type))) return undefined;
  const scope = lend(outer, view.root, true);
  const { element, length } = view.type;
  const count = lengthWithin(scope, length);
  const withOther = (method: string, mutable: boolean): Code | undefined => {
    const other = findView(scope, mutable, view.type);
    return other && code`${method}(${borrowed(scope, other, mutable)})`;
  };
  const position = (): string => indexBelow(scope, length) ?? `${random.below(length)}`;
  return code`${view.code}.${random.choose<Code>([
    [3, () => code`fill(${operand(scope, element)})`],
    [4, () => `copy_within(${rangeWithin(scope, length, count)}, ${startWithin(scope, length, count).text})`],
    [5, () => withOther(random.pick(["copy_from_slice", "clone_from_slice"]), false)],
    [1, () => withOther("swap_with_slice", true)],
    [1, () => "reverse()"],
    [1, () => `rotate_${random.pick(["left", "right"])}(${disguised(scope, count).text})`],
    [3, () => `swap(${position()}, ${position()})`],
  ])};`;
}

function query(scope: Scope): Code | undefined {
  const { random } = scope.world;
  const whole = findSequence(scope, false, ({ element }) => element.kind === "int");
  const view = whole && narrowed(scope, whole);
  if (!view || !afford(scope, view.type.length * 4)) return undefined;
  const { element } = view.type;
  const compared = (): Code | undefined => {
    const other = findView(scope, false, view.type);
    return other && code`.${random.pick(["eq", "lt", "starts_with"])}(&${other.code})`;
  };
  return code`absorb(${view.code}${random.choose<Code>([
    [2, () => ".iter().map(|&x| x as u8 as u32).sum::<u32>()"],
    [2, () => `.iter().copied().${random.pick(["min", "max"])}().unwrap()`],
    [
      2,
      () =>
        code`.iter().${random.pick(["position", "rposition"])}(|&x| x > ${operand(scope, element)}).unwrap_or(999)`,
    ],
    [2, () => code`.iter().filter(|&&x| x < ${operand(scope, element)}).count()`],
    [1, () => code`.contains(&{ ${operand(scope, element)} })`],
    [1, () => `.iter().rev().fold(0, |h, &x| mix(h, ${digest("x", element)}))`],
    [2, compared],
  ])} as u16);`;
}

export function bulkStatement(scope: Scope): Code | undefined {
  return scope.world.random.pick([change, change, change, change, query, query, algorithm, algorithm])(scope);
}

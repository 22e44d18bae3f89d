import { runInNewContext } from "node:vm";
import { indexArrays } from "../../scripts/index-arrays.ts";

const SCRIPTS = {
  "an array that grows": "const a = [1]; for (const x of a) if (x < 4) a.push(x + 1); out.push(...a);",
  "a set that grows": "const s = new Set([1]); for (const x of s) { if (x < 4) s.add(x + 1); out.push(x); }",
  "a map's entries": "for (const [k, v = 7] of new Map([[1, 2], [3, undefined]])) out.push(k, v);",
  "a string's characters": "for (const c of 'a😀') out.push(c); const [x, y] = '😀b'; out.push(x, y);",
  "labels and bodies without braces":
    "outer: for (const a of [1, 2, 3]) for (let b of [1, 2]) if (b === a) continue outer; else out.push(a, b);",
  "a binding for each turn":
    "const fs = []; for (const x of [1, 2]) fs.push(() => x); for (const f of fs) out.push(f());",
  "a generator that never ends":
    "function* all() { for (let n = 0; ; n++) { out.push(n); yield n; } } const [a, b] = all(); out.push(a + b);",
  "holes, rests and nesting":
    "const [, a] = [1, 2], [b, ...c] = [3, 4], [[d], { e }, f] = [new Set([5]), { e: 6 }]; out.push(a, b, c, d, e, f);",
  parentheses: "const [a] = (0, [1]); for (const b of (0, [2])) out.push(a, b);",
  recursion:
    "function walk(tree) { for (const x of tree) Array.isArray(x) ? walk(x) : out.push(x); } walk([[1, [2]], 3]);",
};

function outputOf(script) {
  return runInNewContext(`const out = []; ${script}; JSON.stringify(out)`);
}

test.each(Object.entries(SCRIPTS))("indexing keeps the meaning of %s", (_, script) => {
  const rewritten = indexArrays(script);
  expect(rewritten).not.toContain(script);
  expect(outputOf(rewritten)).toBe(outputOf(script));
});

import { applyFixes, check, renderMessage, run } from "../../driver/index.ts";

const errorsOf = (content) =>
  check({ name: "main.gold", content }).messages.filter(({ level }) => level === "error");

const rendered = (content) =>
  errorsOf(content)
    .map((message) => renderMessage(message))
    .join("\n");

async function outputAfterFixes(content) {
  const mended = applyFixes("main.gold", content, errorsOf(content));
  const { stdout, messages } = await run({ name: "main.gold", content: mended });
  expect(messages.filter(({ level }) => level === "error")).toEqual([]);
  return { mended, stdout };
}

const WRITER = `struct Writer<'a>(&'a String);

fn main() {
    let writer = {
        let file = String::from("log");
        Writer(&file)
    };
    println!("{}", writer.0);
}
`;

test("a dangling borrow shows where it starts, where the value dies and where it is used", () => {
  expect(rendered(WRITER)).toMatchSnapshot();
});

test("a conflict shows both accesses and the later use", () => {
  const content = `fn main() {
    let mut scores = vec![1u8];
    let best = &scores[0];
    scores.push(2);
    println!("{best}");
}
`;
  expect(rendered(content)).toMatchSnapshot();
});

test("a move in a loop names the previous round", () => {
  const content = `fn main() {
    let name = String::new();
    for _ in 0..2 {
        drop(name);
    }
}
`;
  expect(rendered(content)).toMatchSnapshot();
});

test("a missing lifetime bound is spelled out", () => {
  const content = `fn second<'a, 'b>(_: &'a u8, b: &'b u8) -> &'a u8 {
    b
}

fn main() {}
`;
  expect(rendered(content)).toMatchSnapshot();
});

describe("the help that suggests `super let`", () => {
  test("turns the feature on and mends the program", async () => {
    const { mended, stdout } = await outputAfterFixes(WRITER);
    expect(mended).toContain("#![feature(super_let)]\n");
    expect(mended).toContain("super let file");
    expect(stdout).toBe("log\n");
  });

  test("mends a block that is an argument, with the feature already on", async () => {
    const { mended, stdout } = await outputAfterFixes(`#![feature(super_let)]
fn show(text: &String) { println!("{text}"); }
fn main() { show({ let text = String::from("hi"); &text }); }
`);
    expect(mended.match(/feature/g)).toHaveLength(1);
    expect(stdout).toBe("hi\n");
  });

  test("mends a block that lends two of its variables", async () => {
    const { stdout } = await outputAfterFixes(`fn main() {
    let pair = {
        #[allow(unused)] let a = 1u8;
        let Some(b) = Some(2u8) else { return };
        (&a, &b)
    };
    println!("{pair:?}");
}
`);
    expect(stdout).toBe("(1, 2)\n");
  });

  test.each([
    ["the block is a statement", 'fn main() { let r; { let x = 1; r = &x; } println!("{r}"); }'],
    [
      "the block is an argument, and the borrow outlives the call",
      'fn main() { let r = std::convert::identity({ let x = 1; &x }); println!("{r}"); }',
    ],
    [
      "the block is the top of a macro's body",
      'macro_rules! m { () => {{ let x = 1; &x }} } fn main() { let r = m!(); println!("{r}"); }',
    ],
    ["the borrow must be static", "fn main() { let _r: &'static u8 = { let x = 1; &x }; }"],
  ])("is not given when %s", (_, content) => {
    expect(errorsOf(content).map(({ code, fix }) => [code, fix])).toEqual([["E0597", undefined]]);
  });
});

test("the help that suggests `mut` mends the program", async () => {
  const { stdout } = await outputAfterFixes(`fn main() {
    let (items, count) = (Vec::new(), 0);
    items.push(1u8);
    count += items.len();
    println!("{count}");
}
`);
  expect(stdout).toBe("1\n");
});

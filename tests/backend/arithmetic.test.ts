import { interpret, parseModule } from "../../backend/ir/index.ts";
import { behaviourOf, binaryOf, textOf } from "./support.ts";

const EDGES = [
  0n,
  1n,
  2n,
  10n,
  127n,
  128n,
  255n,
  256n,
  0x1234n,
  0x8000n,
  0xfedcba98n,
  -1n,
  -2n,
  -128n,
  -256n,
  -257n,
];

/** Prints `operator` of every pair of numbers, whose second has only `narrow` bytes. The loop makes it hot. */
function tableOf(operator: string, width: number, narrow: number, same = false): string {
  const bytes = EDGES.flatMap((value) =>
    Array.from({ length: 8 }, (_, byte) => (value >> BigInt(8 * byte)) & 255n),
  );
  const prints = Array.from(
    { length: width },
    (_, byte) => `%byte${byte}: 1 = load $result+${byte}\n runtime writeByte %byte${byte}`,
  );
  return `
    global @numbers ${bytes.length} [${bytes.join(", ")}]
    fn @main() {
      slot $result 8
      jump pair(0:1)
    pair(%count: 1):
      %wide: 2 = zext %count
      %high: 2 = lshr %wide, 1:1
      %first: 2 = and %high, 120:2
      %low: 2 = shl %wide, 3:1
      %second: 2 = and %low, 120:2
      %firstAt: 2 = offset @numbers, %first
      %secondAt: 2 = offset @numbers, %second
      %left: ${width} = load %firstAt
      %loaded: ${narrow} = load %secondAt
      %odd: ${narrow} = or %loaded, ${operator === "mul" ? 0 : 1}:${narrow}
      ${narrow < width ? `%right: ${width} = zext %odd` : `%right: ${width} = or %odd, 0:${width}`}
      %value: ${width} = ${operator} %left, ${same ? "%left" : "%right"}
      store $result, %value
      ${prints.join("\n")}
      %next: 1 = add %count, 1:1
      %more: 1 = ne %next, 0:1
      branch %more, pair(%next), done
    done:
      return
    }`;
}

async function expectAgreement(text: string, level: "2" | "s"): Promise<void> {
  const module = parseModule(text);
  const expected = textOf(interpret(module).stdout);
  expect(behaviourOf(await binaryOf(module, { target: "sim65", level }), "sim65").stdout).toBe(expected);
}

test.each([
  [
    "mul",
    "2",
    [
      [1, 1],
      [2, 1],
      [2, 2],
      [4, 4],
      [8, 2],
    ],
  ],
  [
    "mul",
    "s",
    [
      [2, 2],
      [8, 1],
    ],
  ],
  [
    "udiv",
    "2",
    [
      [1, 1],
      [2, 2],
      [4, 2],
    ],
  ],
  [
    "udiv",
    "s",
    [
      [1, 1],
      [4, 4],
    ],
  ],
  [
    "srem",
    "2",
    [
      [2, 2],
      [8, 8],
    ],
  ],
  ["sdiv", "s", [[2, 2]]],
] as const)("%s is right at -O%s", async (operator, level, shapes) => {
  for (const [width, narrow] of shapes) await expectAgreement(tableOf(operator, width, narrow), level);
});

test("a square is right", () => expectAgreement(tableOf("mul", 2, 2, true), "2"));

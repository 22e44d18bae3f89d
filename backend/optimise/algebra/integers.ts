/** Identities of wrapping arithmetic. A constant operand of a commutative operation is on the right. */
import { type Bindings, bitsOf, isPowerOfTwo, type Rule } from "./patterns.ts";

const BITWISE = ["and", "or", "xor"];
const powerOfTwo = ({ A }: Bindings): boolean => isPowerOfTwo(A);
const bits = (width: number): bigint => BigInt(width * 8);
const shiftsFit = ({ A, B }: Bindings, width: number): boolean => bitsOf(A) + bitsOf(B) < bits(width);
const shiftsFill = ({ A, B }: Bindings, width: number): boolean => bitsOf(A) + bitsOf(B) === bits(width);
const fitsX = ({ x, A }: Bindings): boolean => bitsOf(A) >> bits(x.width) === 0n;
const shiftWithinX = ({ x, A }: Bindings): boolean => bitsOf(A) < bits(x.width);
const sameWidths = ({ x, y }: Bindings): boolean => x.width === y.width;

const ARITHMETIC: readonly Rule[] = [
  ["(add x 0)", "x"],
  ["(add (add x A) B)", "(add x (add A B))"],
  ["(add x x)", "(shl x 1)"],
  ["(add (sub x y) y)", "x"],
  ["(add y (sub x y))", "x"],
  ["(add x (sub 0 y))", "(sub x y)"],
  ["(add (sub 0 y) x)", "(sub x y)"],
  ["(add (sub A x) B)", "(sub (add A B) x)"],
  ["(sub x x)", "0"],
  ["(sub x A)", "(add x (sub 0 A))"],
  ["(sub (add x y) x)", "y"],
  ["(sub (add x y) y)", "x"],
  ["(sub x (add x y))", "(sub 0 y)"],
  ["(sub x (sub x y))", "y"],
  ["(sub x (sub 0 y))", "(add x y)"],
  ["(sub 0 (sub x y))", "(sub y x)"],
  ["(sub A (add x B))", "(sub (sub A B) x)"],
  ["(sub (add x A) (add x B))", "(sub A B)"],
  ["(sub x (and x A))", "(and x (xor A -1))"],
  ["(sub (offset p x) p)", "x"],
  ["(sub (offset p x) (offset p y))", "(sub x y)"],
  ["(offset p 0)", "p"],
  ["(mul x 0)", "0"],
  ["(mul x -1)", "(sub 0 x)"],
  ["(mul x A)", "(shl x (log2 A))", powerOfTwo],
  ["(mul (mul x A) B)", "(mul x (mul A B))"],
  ["(mul (shl x A) B)", "(mul x (shl B A))"],
  ["(udiv x A)", "(lshr x (log2 A))", powerOfTwo],
  ["(urem x A)", "(and x (add A -1))", powerOfTwo],
  ["(sdiv x 1)", "x"],
  ["(srem x 1)", "0"],
];

const LOGIC: readonly Rule[] = [
  ["(and x 0)", "0"],
  ["(and x -1)", "x"],
  ["(and x x)", "x"],
  ["(or x 0)", "x"],
  ["(or x -1)", "-1"],
  ["(or x x)", "x"],
  ["(xor x 0)", "x"],
  ["(xor x x)", "0"],
  ["(xor (xor x y) y)", "x"],
  ["(xor (xor x y) x)", "y"],
  ...BITWISE.map((op): Rule => [`(${op} (${op} x A) B)`, `(${op} x (${op} A B))`]),
  ["(or (shl x A) (lshr x B))", "(rotl x A)", shiftsFill],
  ["(or (lshr x B) (shl x A))", "(rotl x A)", shiftsFill],
  // A value that was taken apart and put together again.
  [
    "(or (zext (trunc x)) (shl (zext (trunc (lshr x 8))) 8))",
    "x",
    ({ x }, width) => width === 2 && x.width === 2,
  ],
];

const SHIFTS: readonly Rule[] = [
  ...["shl", "lshr", "ashr", "rotl", "rotr"].flatMap((op): Rule[] => [
    [`(${op} x 0)`, "x"],
    [`(${op} 0 x)`, "0"],
  ]),
  ...["shl", "lshr", "ashr"].map((op): Rule => [`(${op} (${op} x A) B)`, `(${op} x (add A B))`, shiftsFit]),
  // The mask comes from a table, where the shift would be a loop.
  ["(and (lshr x y) 1)", "(ne (and x (shl 1 y)) 0)", ({ y }, width) => width === 1 && y.op !== "constant"],
  ["(shl (shl x A) B)", "0"],
  ["(lshr (lshr x A) B)", "0"],
  ["(shl (lshr x A) A)", "(and x (shl -1 A))"],
  ["(lshr (shl x A) A)", "(and x (lshr -1 A))"],
  ["(lshr (or (zext x) (shl y A)) A)", "(and y (lshr -1 A))", (bound) => !shiftWithinX(bound)],
  ["(shl (mul x A) B)", "(mul x (shl A B))"],
];

const CONVERSIONS: readonly Rule[] = [
  ["(zext (zext x))", "(zext x)"],
  ["(sext (zext x))", "(zext x)"],
  ["(sext (sext x))", "(sext x)"],
  ["(trunc (trunc x))", "(trunc x)"],
  ["(trunc (zext x))", "(zext x)"],
  ["(trunc (sext x))", "(sext x)"],
  ["(trunc (or x (shl y A)))", "(trunc x)", ({ A }, width) => bitsOf(A) >= bits(width)],
  ["(trunc (shl x A))", "0", ({ A }, width) => bitsOf(A) >= bits(width)],
  ["(and (zext x) A)", "(zext (and x (trunc:x A)))"],
  ["(lshr (zext x) A)", "(zext (lshr x A))", shiftWithinX],
  ["(lshr (zext x) A)", "0"],
  ["(ashr (zext x) y)", "(lshr (zext x) y)"],
  ...BITWISE.map((op): Rule => [`(${op} (zext x) (zext y))`, `(zext (${op} x y))`, sameWidths]),
  ...["or", "xor", "udiv", "urem"].map(
    (op): Rule => [`(${op} (zext x) A)`, `(zext (${op} x (trunc:x A)))`, fitsX],
  ),
];

export const INTEGER_RULES: readonly Rule[] = [...ARITHMETIC, ...LOGIC, ...SHIFTS, ...CONVERSIONS];

/** These move constants outwards, to where they combine. They would undo the shaping of addresses. */
export const REGROUPING_RULES: readonly Rule[] = [
  ["(offset (offset p A) B)", "(offset p (add A B))"],
  ["(offset (offset p A) x)", "(offset (offset p x) A)"],
  ["(offset p (add x A))", "(offset (offset p x) A)"],
  ["(offset p (shl (add x A) B))", "(offset (offset p (shl x B)) (shl A B))"],
  ["(offset p (mul (add x A) B))", "(offset (offset p (mul x B)) (mul A B))"],
];

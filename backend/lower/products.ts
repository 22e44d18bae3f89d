/** Multiplication and division, by the runtime's routine for the fewest bytes that the operands need. */
import type { Byte } from "../bytes/index.ts";
import type { Value } from "../ir/index.ts";
import type { Lowering } from "./context.ts";
import { extend, significantLength } from "./shifts.ts";

/** The low bytes of a value. If it is `signed`, the rest repeat their top bit; otherwise they are zero. */
interface Factor {
  readonly bytes: readonly Byte[];
  readonly signed: boolean;
}

function significant(lowering: Lowering, value: Value): readonly Byte[] {
  const bytes = lowering.narrowed(value);
  return bytes.slice(0, significantLength(bytes));
}

function factorOf(lowering: Lowering, value: Value): Factor {
  const bytes = significant(lowering, value);
  const { min, max } = lowering.signedBounds(value);
  const length = [1, 2, 3, 4].find((count) => Math.max(-min, max + 1) <= 256 ** count / 2) ?? bytes.length;
  // In two bytes, putting the sign right costs about as much as multiplying by it.
  const signed = min < 0 && length < bytes.length && value.width > 2 && lowering.hot;
  return { bytes: signed ? bytes.slice(0, length) : bytes, signed };
}

export function multiply(lowering: Lowering, args: readonly Value[], width: number): Byte[] {
  const { builder, frequency } = lowering;
  const { runtime } = lowering.surroundings;
  const [short, long] = args
    .map((arg) => factorOf(lowering, arg))
    .sort((one, other) => one.bytes.length - other.bytes.length);
  const square = args[0] === args[1] && width === 2 ? runtime.squareWord(frequency) : undefined;
  if (square) return builder.call(square, extend(long.bytes, 2));
  const length = Math.min(width, short.bytes.length + long.bytes.length);
  const { callee, widths } = runtime.multiply(long.bytes.length, short.bytes.length, length, frequency);
  const operands = [...extend(long.bytes, widths[0]), ...extend(short.bytes, widths[1])];
  const unsigned = builder.call(callee, operands).slice(0, length);
  const product = allowForSign(lowering, allowForSign(lowering, unsigned, short, long), long, short);
  return extend(product, width, short.signed || long.signed ? builder.sign(product[length - 1]) : 0);
}

/** A negative factor of n bytes was read as 256ⁿ more than it is, which added 256ⁿ times the other. */
function allowForSign(
  { builder }: Lowering,
  product: Byte[],
  { bytes, signed }: Factor,
  other: Factor,
): Byte[] {
  if (!signed) return product;
  const mask = builder.sign(bytes[bytes.length - 1]);
  const upper = product.slice(bytes.length);
  const excess = upper.map((_, index) => builder.logic("and", other.bytes[index], mask));
  return [...product.slice(0, bytes.length), ...builder.subtract(upper, excess)];
}

/** One call serves both the quotient and the remainder of the same operands. */
export function divide(lowering: Lowering, args: readonly Value[], signedOperator: boolean): Byte[][] {
  const { width } = args[0];
  const signed = signedOperator && args.some((arg) => lowering.signedBounds(arg).min < 0);
  const bytes = lowering.remember(`divide ${args[0].id} ${args[1].id} ${signed}`, () => {
    const [dividend, divisor] = args.map((arg) =>
      signed ? lowering.bytes(arg) : significant(lowering, arg),
    );
    const length = Math.max(dividend.length, divisor.length);
    const { callee, widths } = lowering.surroundings.runtime.divide(
      length,
      divisor.length,
      signed,
      lowering.frequency,
    );
    const results = lowering.builder.call(callee, [
      ...extend(dividend, widths[0]),
      ...extend(divisor, widths[1]),
    ]);
    return [
      ...extend(results.slice(0, length), width),
      ...extend(results.slice(widths[0], widths[0] + divisor.length), width),
    ];
  });
  return [bytes.slice(0, width), bytes.slice(width)];
}

/** How few bytes an operation needs, going by ranges alone. */
import {
  type ArithmeticOperator,
  type Bounds,
  type Comparison,
  type Instruction,
  type InstructionOf,
  isComparison,
  isSigned,
  isStrict,
  modulus,
  type Parameter,
  type Ranges,
  unite,
  type Width,
} from "../../ir/index.ts";

/** Do the work at `width`, with `op` if that changes, and extend the result. */
export interface Plan {
  readonly width: Width;
  readonly signed: boolean;
  readonly op?: ArithmeticOperator;
}

export const NARROW_WIDTHS: readonly Width[] = [1, 2, 4];

const LOW_BYTE_OPERATIONS: ReadonlySet<string> = new Set(["add", "sub", "mul", "and", "or", "xor"]);

/** Whether the low `width` bytes of the result come from those of the operands alone. */
export function usesLowBytesOnly(value: Parameter | Instruction, width: Width, ranges: Ranges): boolean {
  if (value.op === "parameter") return value.block.index > 0;
  if (value.op === "load") return !value.volatile;
  if (value.op !== "shl") return LOW_BYTE_OPERATIONS.has(value.op);
  return value.args[1].op === "constant" || ranges.of(value.args[1], value.block).max < width * 8;
}

function fitsUnsigned({ max }: Bounds, width: Width): boolean {
  return max < modulus(width);
}

function fitsSigned({ min, max }: Bounds, width: Width): boolean {
  return min >= -modulus(width) / 2 && max < modulus(width) / 2;
}

export function planByRange(value: Parameter | Instruction, ranges: Ranges): Plan | undefined {
  const from = isComparison(value) ? value.args[0].width : value.width;
  for (const width of NARROW_WIDTHS) {
    const plan =
      width < from &&
      (isComparison(value) ? planComparison(value, width, ranges) : planAt(value, width, ranges));
    if (plan) return plan;
  }
  return undefined;
}

function planAt(value: Parameter | Instruction, width: Width, ranges: Ranges): Plan | undefined {
  if (usesLowBytesOnly(value, width, ranges)) {
    if (fitsUnsigned(ranges.of(value), width)) return { width, signed: false };
    // Extending the sign of a byte costs as much as it saves.
    return width > 1 && fitsSigned(ranges.signed(value), width) ? { width, signed: true } : undefined;
  }
  const shifts = value.op === "lshr" || value.op === "ashr";
  const signed = value.op === "ashr" || value.op === "sdiv" || value.op === "srem";
  if (value.op === "parameter" || !(shifts || signed || value.op === "udiv" || value.op === "urem"))
    return undefined;
  const { args, block } = value;
  if (shifts && ranges.of(args[1], block).max >= width * 8) return undefined;
  // The least value over -1 would overflow.
  if (signed && !shifts && ranges.signed(args[0], block).min <= -modulus(width) / 2) return undefined;
  const fits = args.every((arg) =>
    signed ? fitsSigned(ranges.signed(arg, block), width) : fitsUnsigned(ranges.of(arg, block), width),
  );
  return fits ? { width, signed } : undefined;
}

function planComparison(
  { op, args, block }: InstructionOf<Comparison>,
  width: Width,
  ranges: Ranges,
): Plan | undefined {
  const [left, right] = args;
  const both = unite(ranges.range(left, block), ranges.range(right, block), left.width);
  const lowBytesDiffer = both.high - both.low < modulus(width);
  if (op === "eq" || op === "ne") return lowBytesDiffer ? { width, signed: false } : undefined;
  if (both.low >= 0 && both.high < modulus(width))
    return { width, signed: false, op: isStrict(op) ? "ult" : "ule" };
  if (args.every((arg) => fitsSigned(ranges.signed(arg, block), width))) return { width, signed: false };
  const [lower, upper] = args.map((arg) =>
    isSigned(op) ? ranges.signed(arg, block) : ranges.of(arg, block),
  );
  return lowBytesDiffer && isStrict(op) && lower.max <= upper.min
    ? { width, signed: false, op: "ne" }
    : undefined;
}

/**
 * Long division, written for each size of operands. The quotient replaces the dividend a byte at a time,
 * and the quick routine passes in one step over a byte whose quotient is zero.
 */
import type { Callee } from "../machine/index.ts";
import type { Operation } from "./multiply.ts";
import { each, only, type Routines, run, type Source } from "./routines.ts";

interface Layout {
  readonly quotient: readonly number[];
  readonly divisor: readonly number[];
  readonly remainder: readonly number[];
}

/** Routines for narrower divisors use the same cells, so that one can hand over to another. */
function layoutOf(width: number, divisorWidth: number): Layout {
  return {
    quotient: run(0, width),
    divisor: run(width, divisorWidth),
    remainder: run(2 * width, divisorWidth),
  };
}

function conventionOf({ quotient, divisor, remainder }: Layout): Pick<Source, "parameters" | "results"> {
  return { parameters: [...quotient, ...divisor], results: [...quotient, ...remainder] };
}

/** The results are the quotient and then the remainder. */
export function divide(
  routines: Routines,
  width: number,
  divisorWidth: number,
  signed: boolean,
  quick: boolean,
): Operation {
  const callee = signed
    ? signedDivide(routines, width, quick)
    : unsignedDivide(routines, width, divisorWidth, quick);
  return { callee, widths: [width, divisorWidth] };
}

function unsignedDivide(routines: Routines, width: number, divisorWidth: number, quick: boolean): Callee {
  const name = `divide_${8 * width}_by_${8 * divisorWidth}`;
  const known = routines.find(`quick_${name}`);
  if (known) return known;
  const layout = layoutOf(width, divisorWidth);
  if (!quick)
    return routines.define(name, () => ({ ...conventionOf(layout), text: compactDivision(layout) }));
  const half = divisorWidth >> 1;
  return routines.define(`quick_${name}`, () => ({
    ...conventionOf(layout),
    names: half > 0 ? { narrower: unsignedDivide(routines, width, half, true) } : undefined,
    text: `${only(half > 0, handOver(layout, half))}\n${quickDivision(layout)}`,
  }));
}

function compare(left: readonly number[], right: readonly number[]): string {
  return each(left, (cell, index) => `lda z${cell}\n ${index === 0 ? "cmp" : "sbc"} z${right[index]}`);
}

function subtract({ divisor, remainder }: Layout, count: number): string {
  return each(
    remainder.slice(0, count),
    (cell, index) => `lda z${cell}\n sbc z${divisor[index]}\n sta z${cell}`,
  );
}

function compactDivision(layout: Layout): string {
  const { quotient, divisor, remainder } = layout;
  const narrow = divisor.length < quotient.length;
  return `
    lda #0
    ${each(remainder, (cell) => `sta z${cell}`)}
    ldx #${8 * quotient.length}
  bit:
    ${each([...quotient, ...remainder], (cell, index) => `${index === 0 ? "asl" : "rol"} z${cell}`)}
    ${only(narrow, "bcs fits")}
    ${compare(remainder, divisor)}
    bcc next
  fits:
    ${subtract(layout, divisor.length)}
    inc z0
  next:
    dex
    bne bit
    rts`;
}

function handOver({ divisor, remainder }: Layout, half: number): string {
  return `
    ${each(divisor.slice(half), (cell, index) => `${index === 0 ? "lda" : "ora"} z${cell}`)}
    bne wide
    ${each(remainder.slice(half), (cell) => `sta z${cell}`)}
    jmp narrower
  wide:`;
}

/**
 * X walks down the dividend. While a byte of it is divided, A holds the top byte of the remainder, and each
 * bit of the quotient is left in the carry, to be rotated in as the next bit of the dividend goes out.
 */
function quickDivision(layout: Layout): string {
  const { quotient, divisor, remainder } = layout;
  const lower = remainder.slice(0, -1);
  const [top, work] = [remainder[lower.length], 3 * quotient.length];
  const bit = bitOfDivision(layout, work);
  return `
    lda #0
    ${each(remainder, (cell) => `sta z${cell}`)}
    ldx #${quotient.length - 1}
  byte:
    ldy z0,x
    lda z${top}
    bne bits
    cpy z${divisor[0]}
    ${each(lower, (cell, index) => `lda z${cell}\n sbc z${divisor[index + 1]}`)}
    ${only(lower.length > 0, "lda #0")}
    bcs bits
    sta z0,x
    ${each(lower.toReversed(), (cell) => `lda z${cell}\n sta z${cell + 1}`)}
    sty z${remainder[0]}
    dex
    bpl byte
    rts
  bits:
    sty z${work}
    ${lower.length === 0 ? bit.repeat(8) : `ldy #8\n bit: ${bit}\n dey\n bne bit`}
    sta z${top}
    lda z${work}
    rol
    sta z0,x
    dex
    bmi done
    jmp byte
  done:
    rts`;
}

function bitOfDivision(layout: Layout, work: number): string {
  const { divisor, remainder } = layout;
  const lower = remainder.slice(0, -1);
  const [top, divisorTop] = [remainder[lower.length], divisor[lower.length]];
  const isWide = lower.length > 0;
  return `
    ${each([work, ...lower], (cell) => `rol z${cell}`)}
    rol
    bcs 1f
    cmp z${divisorTop}
    bcc 2f
    ${only(isWide, `bne 1f\n sta z${top}\n ${compare(lower, divisor)}\n lda z${top}\n bcc 2f`)}
  1:
    ${only(isWide, `sta z${top}\n ${subtract(layout, lower.length)}\n lda z${top}`)}
    sbc z${divisorTop}
    sec
  2:`;
}

/** The quotient is negative if the signs differ, and the remainder has the sign of the dividend. */
function signedDivide(routines: Routines, width: number, quick: boolean): Callee {
  const layout = layoutOf(width, width);
  return routines.define(`${only(quick, "quick_")}signed_divide_${8 * width}`, () => ({
    ...conventionOf(layout),
    names: { unsigned: unsignedDivide(routines, width, width, quick) },
    pushes: 4,
    text: quick ? signsByCases(layout) : signsOnStack(layout),
  }));
}

function negate(cells: readonly number[], index = ""): string {
  return `sec\n ${each(cells, (cell) => `lda #0\n sbc z${cell}${index}\n sta z${cell}${index}`)}`;
}

/** Each pair of signs has a path of its own. */
function signsByCases({ quotient, divisor, remainder }: Layout): string {
  return `
    lda z${divisor.at(-1)}
    bpl by_positive
    ${negate(divisor)}
    jsr by_positive
    jmp negate_quotient
  by_positive:
    lda z${quotient.at(-1)}
    bmi of_negative
    jmp unsigned
  of_negative:
    jsr negate_quotient
    jsr unsigned
    ${negate(remainder)}
  negate_quotient:
    ${negate(quotient)}
    rts`;
}

function signsOnStack({ quotient, divisor, remainder }: Layout): string {
  return `
    lda z${quotient.at(-1)}
    pha
    eor z${divisor.at(-1)}
    pha
    ldx #0
    jsr absolute
    ldx #${divisor[0]}
    jsr absolute
    jsr unsigned
    ldx #0
    pla
    jsr signed
    ldx #${remainder[0]}
    pla
    jmp signed
  absolute:
    lda z${quotient.at(-1)},x
  signed:
    bpl done
    ${negate(quotient, ",x")}
  done:
    rts`;
}

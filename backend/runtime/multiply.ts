/**
 * Multiplication, written for each size of operands. The plain routine shifts and adds. The quick one uses
 * a·b = ⌊(a+b)²/4⌋ − ⌊(a−b)²/4⌋, with two kilobytes of tables that the program fills when it starts.
 */
import type { Callee, Label } from "../machine/index.ts";
import { each, only, type Routines, run } from "./routines.ts";

/** A routine, and the widths to which its two operands must be extended. */
export interface Operation {
  readonly callee: Callee;
  readonly widths: readonly [number, number];
}

/** The bits of the second operand are taken from the bottom, until none is left. */
export function shiftingMultiply(routines: Routines, factorWidth: number, width: number): Operation {
  const [product, addend, factor] = [run(0, width), run(width, width), run(2 * width, factorWidth)];
  const callee = routines.define(`multiply_${8 * width}_by_${8 * factorWidth}`, () => ({
    parameters: [...addend, ...factor],
    results: product,
    text: `
      lda #0
      ${each(product, (cell) => `sta z${cell}`)}
    bit:
      ${each(factor.toReversed(), (cell, index) => `${index === 0 ? "lsr" : "ror"} z${cell}`)}
      bcc double
      clc
      ${each(product, (cell, index) => `lda z${cell}\n adc z${addend[index]}\n sta z${cell}`)}
    double:
      ${each(addend, (cell, index) => `${index === 0 ? "asl" : "rol"} z${cell}`)}
      ${each(factor, (cell, index) => `${index === 0 ? "lda" : "ora"} z${cell}`)}
      bne bit
      rts`,
  }));
  return { callee, widths: [width, factorWidth] };
}

export class Squares {
  /** Four pointers: to the low and high bytes of the squares of sums, and then of differences. */
  readonly pointers: Label;
  private readonly tables: Label;

  constructor(private readonly routines: Routines) {
    const { chunks } = routines;
    this.pointers = chunks.zeroPage("square pointers", 8);
    this.tables = chunks.add("squares", "variables", "uninitialised", { size: 2048, alignment: 256 }).label;
  }

  /** Entry n of the sums is ⌊n²/4⌋, which grows by ⌊n/2⌋. Entry n of the differences is entry |n − 255| of that. */
  setUp(): Callee {
    return this.routines.define("fill_squares", () => ({
      names: { pointers: this.pointers, tables: this.tables },
      text: `
        ldx #6
        lda #>tables+1536
        sec
      aim:
        sta pointers+1,x
        sbc #2
        dex
        dex
        bpl aim
        ldy #0
        sty pointers
        sty pointers+2
        sty pointers+4
        sty pointers+6
        ldx #0
      square:
        lda pointers+4
        sta (pointers),y
        lda pointers+6
        sta (pointers+2),y
        iny
        bne grow
        inx
        inc pointers+1
        inc pointers+3
      grow:
        cpx #1
        tya
        ror
        clc
        adc pointers+4
        sta pointers+4
        bcc next
        inc pointers+6
      next:
        cpx #2
        bne square
      back:
        dec pointers+1
        dec pointers+3
        dex
        bne back
      mirror:
        dey
        lda tables,x
        sta tables+1024,y
        sta tables+1279,x
        lda tables+512,x
        sta tables+1536,y
        sta tables+1791,x
        inx
        bne mirror
        rts`,
    }));
  }

  /** Long multiplication in base 256. A row whose digit is zero is skipped. The first two digits come in registers. */
  multiply(longWidth: number, shortWidth: number, width: number): Operation {
    const [product, long, short] = [run(0, width), run(width, longWidth), run(width + longWidth, shortWidth)];
    const callee = this.routines.define(
      `multiply_${8 * longWidth}_by_${8 * shortWidth}_to_${8 * width}`,
      () => ({
        parameters: ["y", ...long.slice(1), "a", ...short.slice(1)],
        results: product,
        names: { pointers: this.pointers },
        text: `
        ${only(shortWidth > 1, `sty z${long[0]}`)}
        ${only(width > longWidth + 1, "ldx #0")}
        ${each(product.slice(longWidth + 1), (cell) => `stx z${cell}`)}
        ${each(short, (digit, row) => rowOf(digit, row, long, width))}
        rts`,
      }),
    );
    return { callee, widths: [longWidth, shortWidth] };
  }

  /**
   * The commonest case. The high bytes are mostly 0 or, in a small negative number, 255, whose product with
   * a byte is the negative of that byte.
   */
  multiplyWords(): Operation {
    const crossTerm = (high: string, low: string, aim: string): string => `
        ldy ${high}
        beq 2f
        iny
        beq 1f
        dey
        ${aim}
        clc
        adc (pointers),y
        sec
        sbc (pointers+4),y
        jmp 2f
      1:
        sec
        sbc ${low}
      2:`;
    const callee = this.routines.define("multiply_words", () => ({
      parameters: ["y", 1, "a", 3],
      results: ["x", "a"],
      names: { pointers: this.pointers },
      text: `
        sty z0
        ${aimAt(true)}
        ${LOW_PRODUCT}
        tax
        ${HIGH_PRODUCT}
        ${crossTerm("z1", "pointers", "")}
        ${crossTerm("z3", "z0", `sta z2\n lda z0\n ${aimAt(false)}\n lda z2`)}
        rts`,
    }));
    return { callee, widths: [2, 2] };
  }

  /** (256h + l)² is l² + 512hl in two bytes, and l² is entry 2l of the sums. */
  squareWord(): Callee {
    return this.routines.define("square_word", () => ({
      parameters: ["a", "y"],
      results: ["x", "a"],
      names: { pointers: this.pointers, tables: this.tables },
      text: `
        sta z0
        cpy #0
        beq small
        iny
        bne wide
        eor #255
        sec
        adc #0
      small:
        asl
        tay
        bcs upper
        ldx tables,y
        lda tables+512,y
        rts
      upper:
        ldx tables+256,y
        lda tables+768,y
        rts
      wide:
        dey
        ${aimAt(false)}
        ${LOW_PRODUCT}
        asl
        sta z1
        lda z0
        jsr small
        clc
        adc z1
        rts`,
      pushes: 2,
    }));
  }
}

const LOW_PRODUCT = "sec\n lda (pointers),y\n sbc (pointers+4),y";
const HIGH_PRODUCT = "lda (pointers+2),y\n sbc (pointers+6),y";

/** Points into the tables by the digit in A. */
function aimAt(needsHigh: boolean): string {
  return `
    sta pointers
    ${only(needsHigh, "sta pointers+2")}
    eor #255
    sta pointers+4
    ${only(needsHigh, "sta pointers+6")}`;
}

function rowOf(digit: number, row: number, long: readonly number[], width: number): string {
  // A branch cannot reach past a row of more than four bytes.
  const skip = width > 4 ? "bne 3f\n jmp 2f\n 3:" : "beq 2f";
  return `
    ${only(row > 0, `lda z${digit}\n ${skip}`)}
    ${aimAt(row + 1 < width)}
    ${each(long.slice(0, width - row), (cell, column) => partialProduct(cell, row + column, row === 0, width))}
  2:`;
}

/** Adds the product of the pointers' digit and the one in `cell` to the result, from its byte `place`. */
function partialProduct(cell: number, place: number, isFirstRow: boolean, width: number): string {
  const low = `${only(place > 0, `ldy z${cell}`)}\n ${LOW_PRODUCT}`;
  const addLow = `clc\n adc z${place}\n sta z${place}`;
  const hasHigh = place + 1 < width;
  if (isFirstRow && place === 0) return `${low}\n sta z0\n ${only(hasHigh, `${HIGH_PRODUCT}\n sta z1`)}`;
  if (!hasHigh) return `${low}\n ${addLow}`;
  const carries = isFirstRow ? [] : run(place + 2, width - place - 2);
  return `
    ${low}
    tax
    ${HIGH_PRODUCT}
    tay
    txa
    ${addLow}
    tya
    adc ${isFirstRow ? "#0" : `z${place + 1}`}
    sta z${place + 1}
    ${each(carries, (upper, index) => `${index === 0 ? "bcc" : "bne"} 1f\n inc z${upper}`)}
  1:`;
}

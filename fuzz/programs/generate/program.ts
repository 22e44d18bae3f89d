/** Writes a random program that is well typed, ends soon, and prints enough to show a wrong result. */
import { type Code, lines, removable } from "../code.ts";
import { writeKernels } from "./kernels/index.ts";
import { writeMixture } from "./mixture.ts";
import { Random } from "./random.ts";
import type { Setting } from "./scope.ts";

/** As in a test case. */
export const OVERFLOW_CHECKS_DIRECTIVE = "//@ flags: --overflow-checks";

const COMMON_ITEMS = [
  "static mut SUM: u16 = 0;",
  "fn mix(a: u16, b: u16) -> u16 {\na.rotate_left(3).wrapping_add(b).wrapping_add(1)\n}",
  "fn absorb(x: u16) {\nunsafe { SUM = mix(SUM, x) }\n}",
  '#[inline(never)]\nfn show(x: u16) {\nprintln!("{}", x);\n}',
];

export function generateProgram(seed: number): Code {
  const random = new Random(Math.imul(seed, 0x2c1b3c6d));
  const isKernels = random.percent(65);
  const setting: Setting = {
    random,
    features: new Set(),
    helpers: new Set(),
    mayPanic: random.percent(15),
    overflowChecks: isKernels && random.percent(15),
  };
  const items = isKernels ? writeKernels(setting) : writeMixture(setting);
  return lines([
    setting.overflowChecks ? OVERFLOW_CHECKS_DIRECTIVE : "",
    ...[...setting.features].map((feature) => removable(`#![feature(${feature})]`)),
    "#![allow(warnings, arithmetic_overflow, unconditional_panic, static_mut_refs)]",
    removable("use std::hint::black_box;"),
    ...[...COMMON_ITEMS, ...setting.helpers].map(removable),
    ...items,
  ]);
}

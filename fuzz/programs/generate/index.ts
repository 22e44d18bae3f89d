export { generateProgram, OVERFLOW_CHECKS_DIRECTIVE } from "./program.ts";

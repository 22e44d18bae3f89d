import { type Code, code, orSimpler, removable } from "../code.ts";
import { inner, operand, type Scope } from "./scope.ts";
import { BOOL } from "./types.ts";

/** An `if` statement, which has an `else` this often. */
export function conditional(scope: Scope, elsePercent: number): Code {
  const [test, yes] = [operand(scope, BOOL), inner(scope).code];
  const no = scope.world.random.percent(elsePercent) ? removable(code` else {\n${inner(scope).code}\n}`) : "";
  return orSimpler(code`if ${test} {\n${yes}\n}${no}`, yes);
}

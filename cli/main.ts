import yargs, { type Argv } from "yargs";
import { closestName } from "../diagnostics/index.ts";
import { version } from "../package.json";
import { misused, type Registration } from "./command.ts";
import { SOURCE_FILE } from "./inputs.ts";
import { stdout, terminalColumns } from "./streams.ts";

const REPEATABLE = new Set(["_", "features", "F", "macro", "allow", "warn", "deny", "only", "with"]);

/** Of a flag that takes one value and is given twice, the last counts. */
function keepLast(args: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(args)) {
    if (Array.isArray(value) && !REPEATABLE.has(name)) args[name] = value.at(-1);
  }
}

function unknownCommand(word: string, commands: readonly Registration[]): string | undefined {
  const names = [...commands.map(({ name }) => name), "completion"];
  if (word.startsWith("-") || names.includes(word)) return undefined;
  const meant = SOURCE_FILE.test(word) ? `run ${word}` : closestName(word, names);
  return `there is no command \`${word}\`${meant ? `; did you mean \`gold ${meant}\`?` : ""}`;
}

export function main(commands: readonly Registration[]): void {
  // yargs would read `-Os` as two flags.
  const words = process.argv
    .slice(2)
    .map((word) => word.replace(/^-O(\w?)$/, (_, level) => `--opt-level=${level || 2}`));

  const parser: Argv = yargs()
    .scriptName("gold")
    .locale("en")
    .usage("Try proposed Rust syntax, and compile it for the 6502.\n\nUsage: $0 <command> [options]")
    .parserConfiguration({ "greedy-arrays": false, "dot-notation": false, "parse-positional-numbers": false })
    .middleware(keepLast, true)
    // yargs lays out a command's help as it runs the command, and wrapping that is slow.
    .middleware(() => void parser.wrap(null));

  commands
    .reduce((all, { register }) => register(all), parser)
    .completion("completion", "print a completion script for bash or zsh")
    .demandCommand(1, "name a command")
    .strict()
    .showHelpOnFail(false)
    .version(version)
    .alias("help", "h")
    .wrap(Math.min(terminalColumns() ?? 100, 120))
    .parse(words.length > 0 ? words : ["--help"], {}, (error, _, output) => {
      if (error)
        process.exitCode = misused(
          unknownCommand(words[0], commands) ?? error.message.replace(/\s*\n\s*/g, " "),
        );
      else if (output) stdout.write(`${output}\n`);
    });
}

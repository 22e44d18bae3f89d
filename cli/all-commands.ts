import { buildCommand } from "./commands/build.ts";
import { checkCommand } from "./commands/check.ts";
import { compareCommand } from "./commands/compare.ts";
import { dropsCommand } from "./commands/drops.ts";
import { expandCommand } from "./commands/expand.ts";
import { explainCommand } from "./commands/explain.ts";
import { featuresCommand } from "./commands/features.ts";
import { playgroundCommand } from "./commands/playground.ts";
import { proposalCommand } from "./commands/proposal.ts";
import { runCommand } from "./commands/run.ts";
import { surveyCommand } from "./commands/survey.ts";
import { main } from "./main.ts";

main([
  expandCommand,
  checkCommand,
  runCommand,
  buildCommand,
  featuresCommand,
  explainCommand,
  compareCommand,
  dropsCommand,
  surveyCommand,
  proposalCommand,
  playgroundCommand,
]);

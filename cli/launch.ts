#!/usr/bin/env node
// Runs the command's bundle, and dasm when that is asked for, from saved bytecode.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compileFunction } from "./saved-bytecode.ts";

const DASM = "dasm/lib/dasm.js";

/** Both scripts are ASCII. Read as Latin-1, they need no decoding and stay outside V8's heap. */
function readScript(path: string): string {
  return readFileSync(path, "latin1");
}

function loadDasm(): unknown {
  const path = require.resolve(DASM);
  const module = {};
  // Hiding `crypto` spares loading it, for a random device that dasm never reads.
  const source = `(function (module, crypto) {${readScript(path)}\n})`;
  compileFunction(source, path, join(__dirname, "dasm.cache"))(module);
  return Reflect.get(module, "exports");
}

// `expand` has a bundle of its own, without the compiler.
const compiles = process.argv[2] !== "expand";
const bundle = join(__dirname, compiles ? "all-commands.js" : "expand-only.js");
let dasm: unknown;

function load(name: string): unknown {
  if (name !== DASM) return require(name);
  dasm ??= loadDasm();
  return dasm;
}

// A worker shares the flags of the main thread.
if (compiles && require("node:worker_threads").isMainThread) require("./tuning.ts").tuneForShortRuns();
compileFunction(readScript(bundle), bundle, `${bundle}.cache`)(load, bundle);

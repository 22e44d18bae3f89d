// Loads a script with the bytecode that the build saved for it, which spares most of the start-up.
// V8 refuses bytecode from another version of itself, and then compiles the script as usual.
import { readFileSync, writeFileSync } from "node:fs";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";

const CHECKSUM_BYTES = 4;

/** V8 does not check its bytecode for damage, so the file starts with a checksum. */
function savedBytecode(cache: string): Buffer | undefined {
  try {
    const file = readFileSync(cache);
    const bytecode = file.subarray(CHECKSUM_BYTES);
    return file.readUInt32LE() === crc32(bytecode) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

function saveBytecode(cache: string, bytecode: Buffer): void {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(crc32(bytecode));
  writeFileSync(cache, Buffer.concat([checksum, bytecode]));
}

/** `source` is the text of a function, and `cache` the path of its bytecode. */
export function compileFunction(
  source: string,
  filename: string,
  cache: string,
): (...values: unknown[]) => void {
  const script = new Script(source, { filename, cachedData: savedBytecode(cache) });
  if (process.env.GOLD_SAVE_BYTECODE)
    process.on("exit", () => saveBytecode(cache, script.createCachedData()));
  return script.runInThisContext();
}

import { fstatSync, writeSync } from "node:fs";
import { driverMessages, FatalError, type Paint, painter } from "../diagnostics/index.ts";
import { handover } from "./larger-stack.ts";

export interface Stream {
  readonly isTerminal: boolean;
  readonly colour: boolean;
  readonly paint: Paint;
  write(data: string | Uint8Array): void;
}

export function terminalColumns(): number | undefined {
  return handover ? handover.columns : (stdout.isTerminal && process.stdout.getWindowSize()[0]) || undefined;
}

/** `node:tty` is slow to load, and a pipe or a file does not need it. */
function isatty(descriptor: number): boolean {
  return fstatSync(descriptor).isCharacterDevice() && process.getBuiltinModule("node:tty").isatty(descriptor);
}

/** Calls `transfer` until the other end of a non-blocking pipe is ready. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "syscall" in error && "code" in error ? String(error.code) : undefined;
}

/** Writes are synchronous, so that the two streams and any child program keep their order. */
function stream(descriptor: 1 | 2): Stream {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isTerminal = isatty(descriptor);
  const colour = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : isTerminal && TERM !== "dumb");
  const write = (data: string | Uint8Array): void => {
    const bytes = typeof data === "string" ? Buffer.from(data) : data;
    try {
      for (let done = 0; done < bytes.length; ) done += whenReady(() => writeSync(descriptor, bytes, done));
    } catch (error) {
      // Without standard error there is nobody to tell, and a reader that closed its pipe has seen enough.
      if (descriptor === 2) return;
      const code = errorCode(error);
      if (code === "EPIPE") process.exit(0);
      throw code ? new FatalError(driverMessages.fileFault("write", "standard output", code)) : error;
    }
  };
  return { isTerminal, colour, paint: painter(colour), write };
}

export const stdout: Stream = stream(1);
export const stderr: Stream = stream(2);

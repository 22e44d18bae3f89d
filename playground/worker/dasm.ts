// Stands in for dasm in the worker's bundle. dasm is GPL, so it is never bundled: its own files lie unchanged
// in `dasm/`, beside the worker, and are loaded as the CommonJS that they are.

declare function importScripts(url: string): void;

const commonJs = { exports: {} };
Object.assign(globalThis, { module: commonJs });
importScripts("dasm/lib/dasm.js");

export default commonJs.exports;

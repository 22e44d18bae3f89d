export * from "./chain-shifts.ts";
export * from "./expand-constants.ts";
export * from "./hoist-common.ts";
export * from "./range-tests.ts";
export * from "./short-division.ts";
export * from "./sink.ts";
export * from "./tabulate.ts";

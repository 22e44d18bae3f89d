/** How fast and how small the 6502 code is. These figures are the same on every computer. */
import { type Figures, measure, measureKernel, programsIn, readBench } from "./machine.ts";
import { count, geometricMean, ratio, table } from "./table.ts";

type Peer = "cc65" | "oscar64" | "oscar64_size";

export interface Kernel<Peers extends Peer = Peer> {
  readonly name: string;
  readonly fast: Figures;
  readonly small: Figures;
  readonly peers: Readonly<Record<Peers, Figures>>;
}

/** A column of figures; one of ratios also has a mean. */
type Column<Row> = readonly [heading: string, kind: "count" | "ratio", figure: (row: Row) => number];

export async function measureKernels<Peers extends Peer>(folder: string): Promise<Kernel<Peers>[]> {
  const recorded: { kernels: Record<string, Record<Peers, Figures>> } = JSON.parse(
    readBench(`${folder}/peers.json`),
  );
  const kernels: Kernel<Peers>[] = [];
  for (const name of programsIn(folder)) {
    const [fast, small] = [await measureKernel(folder, name, "2"), await measureKernel(folder, name, "s")];
    kernels.push({ name, fast, small, peers: recorded.kernels[name] });
  }
  return kernels;
}

function tableWithMeans<Row extends { readonly name: string }>(
  title: string,
  rows: readonly Row[],
  columns: readonly Column<Row>[],
): string {
  const cells = rows.map((row) => [
    row.name,
    ...columns.map(([, kind, figure]) => (kind === "count" ? count : ratio)(figure(row))),
  ]);
  const means = columns.map(([, kind, figure]) =>
    kind === "ratio" ? `**${ratio(geometricMean(rows.map(figure)))}**` : "",
  );
  return table([title, ...columns.map(([heading]) => heading)], [...cells, ["geometric mean", ...means]]);
}

export async function kernels(): Promise<string> {
  return tableWithMeans("Kernel", await measureKernels("kernels"), [
    ["Cycles", "count", ({ fast }) => fast.cycles],
    ["÷ cc65", "ratio", ({ fast, peers }) => fast.cycles / peers.cc65.cycles],
    ["÷ oscar64", "ratio", ({ fast, peers }) => fast.cycles / peers.oscar64.cycles],
    ["Bytes", "count", ({ fast }) => fast.bytes],
    ["÷ oscar64", "ratio", ({ fast, peers }) => fast.bytes / peers.oscar64.bytes],
    ["Bytes at -Os", "count", ({ small }) => small.bytes],
    ["÷ oscar64 -Os", "ratio", ({ small, peers }) => small.bytes / peers.oscar64_size.bytes],
  ]);
}

/** For a folder of kernels whose only peer is cc65. */
export async function againstCc65(folder: string): Promise<string> {
  return tableWithMeans("Kernel", await measureKernels<"cc65">(folder), [
    ["Cycles", "count", ({ fast }) => fast.cycles],
    ["÷ cc65", "ratio", ({ fast, peers }) => fast.cycles / peers.cc65.cycles],
    ["Bytes", "count", ({ fast }) => fast.bytes],
    ["Bytes at -Os", "count", ({ small }) => small.bytes],
    ["÷ cc65", "ratio", ({ small, peers }) => small.bytes / peers.cc65.bytes],
  ]);
}

export async function empty(): Promise<string> {
  const { bytes } = await measure("empty.gold", "fn main() {}\n");
  return `An empty \`main\` is ${bytes} bytes.`;
}

/** Each figure is less that of the harness alone. */
export async function adapters(): Promise<string> {
  const harness = readBench("adapters/harness.gold");
  const runWith = (source: string, body: string) =>
    measure(
      "adapters.gold",
      `${harness}${source}#[inline(never)] fn measure(left: &[u8], right: &[u8]) -> u16 { ${body} }`,
    );
  const idle = await runWith("", "u16::from(left[0] ^ right[0])");
  const rows = [];
  for (const name of programsIn("adapters").filter((file) => file !== "harness")) {
    const source = readBench(`adapters/${name}.gold`);
    const [adapted, plain] = [
      await runWith(source, "with_adapters(left, right)"),
      await runWith(source, "with_while(left, right)"),
    ];
    if (adapted.output !== plain.output) throw new Error(`the two loops of ${name} disagree`);
    rows.push({ name, adapted: adapted.cycles - idle.cycles, plain: plain.cycles - idle.cycles });
  }
  return tableWithMeans("Loop", rows, [
    ["Cycles with adapters", "count", ({ adapted }) => adapted],
    ["With `while`", "count", ({ plain }) => plain],
    ["Ratio", "ratio", ({ adapted, plain }) => adapted / plain],
  ]);
}

export async function tasks(): Promise<string> {
  const [fewer, more] = [100, 200];
  const cyclesFor = async (turns: number): Promise<number> =>
    (await measure("tasks.gold", readBench("tasks.gold").replace(/(?<=const TURNS: u8 = )\d+/, `${turns}`)))
      .cycles;
  const switches = 2 * (more - fewer);
  const cycles = ((await cyclesFor(more)) - (await cyclesFor(fewer))) / switches;
  return `A switch between two tasks, with one turn of the task's own loop, takes ${count(cycles)} cycles.`;
}

import { chart } from "../../bench/chart.ts";
import { measure, measureKernel, programsIn, readBench } from "../../bench/machine.ts";

test.each(["kernels", "further", "held-out"])(
  "every kernel in %s has an expected output and a peer",
  (folder) => {
    const { kernels } = JSON.parse(readBench(`${folder}/peers.json`));
    expect(programsIn(folder)).toEqual(Object.keys(kernels).sort());
    for (const name of programsIn(folder)) expect(readBench(`${folder}/${name}.out`)).toMatch(/^\d+\n/);
  },
);

test("a kernel is right, and takes fewer cycles than oscar64's", async () => {
  const { search } = JSON.parse(readBench("kernels/peers.json")).kernels;
  const figures = await measureKernel("kernels", "search", "2");
  expect(figures.cycles).toBeLessThan(search.oscar64.cycles);
  expect(chart([{ name: "search", fast: figures, small: figures, peers: search }])).toContain(
    ">search</text>",
  );
});

test("an empty main is under 64 bytes", async () => {
  expect((await measure("empty.gold", "fn main() {}")).bytes).toBeLessThan(64);
});

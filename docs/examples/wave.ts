/** A standing wave on the lens space L(5,2), for one period. */
import { open } from "mcube";
import { solve, spectrum, startWave } from "mcube/runtime";

const metric = await solve(await open("L(5,2)", { method: "geometric" }));
const { eigenvalues, eigenfunctions } = spectrum(metric, { count: 2, n: 10 });
const mode = eigenfunctions[1];
const frequency = Math.sqrt(eigenvalues[1]);

const wave = startWave(metric, { u: mode });
console.log(`frequency ${frequency.toFixed(6)}, stability limit ${wave.stabilityLimit.toFixed(6)}`);
console.log("time     u / u(0)   cos(frequency time)   energy");
for (let part = 0; part < 6; part++) {
  wave.advance((2 * Math.PI) / frequency / 6);
  const ratio = wave.u.at(0, [0.1, 0.2, 0.3]) / mode.at(0, [0.1, 0.2, 0.3]);
  const row = [wave.time, ratio, Math.cos(frequency * wave.time), wave.energy];
  console.log(row.map((value) => value.toFixed(5).padStart(8)).join("   "));
}

/** Carries a gradient across a face, and follows a geodesic round the 3-sphere. */
import { open } from "mcube";
import { carryAcross, faceAt, geodesic, solve, spectrum } from "mcube/runtime";

const metric = await solve(await open("S3", { method: "geometric" }));
const u = spectrum(metric, { count: 2, n: 16 }).eigenfunctions[1];
const shown = (vector: readonly number[]): string => vector.map((entry) => entry.toFixed(4)).join(" ");

const point = [0.5, 0.1, -0.3] as const;
const face = faceAt(metric, 0, 1, point);
const gradient = { indices: "d", components: u.gradient(0, point) };
console.log(`gradient here:  ${shown(gradient.components)}`);
console.log(`carried across: ${shown(carryAcross(face, gradient).components)}`);
console.log(`gradient there: ${shown(u.gradient(face.neighbor, face.neighborPoint))}`);

const path = geodesic(metric, { cube: 0, point: [0.1, 0.2, 0.3], direction: [3, 1, -2] }, 2 * Math.PI);
const cubes = path.map(({ cube }) => cube).filter((cube, step, all) => cube !== all[step - 1]);
console.log(`cubes on the way: ${cubes.join(" ")}`);
console.log(`end: ${shown(path[path.length - 1].point)}`);

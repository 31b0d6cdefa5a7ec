import test from "ava";
import { CORNERS, cornerSign, EDGES, edgeFaces } from "../../runtime/cube/corner.js";
import { AXES, FACES, normalOf } from "../../runtime/cube/face.js";
import * as R from "../../runtime/cube/rotation.js";
import { tripleProduct } from "../../runtime/linalg/vector3.js";

const times = (matrix, vector) =>
  matrix.map((row) => row.reduce((sum, entry, i) => sum + entry * vector[i], 0));
const position = (corner) => AXES.map((axis) => cornerSign(corner, axis));

test("the 48 rotations are distinct, and compose and invert as their matrices do", (t) => {
  t.is(new Set(R.ROTATIONS.map((rotation) => `${R.matrixOf(rotation)}`)).size, 48);
  for (const a of R.ROTATIONS) {
    t.is(R.rotationOf(R.matrixOf(a)), a);
    t.is(R.determinant(a), tripleProduct(...R.matrixOf(a)));
    t.deepEqual(times(R.matrixOf(R.inverse(a)), times(R.matrixOf(a), [1, 2, 3])), [1, 2, 3]);
    for (const b of R.ROTATIONS) {
      t.deepEqual(
        times(R.matrixOf(R.compose(a, b)), [1, 2, 3]),
        times(R.matrixOf(a), times(R.matrixOf(b), [1, 2, 3])),
      );
    }
  }
});

test("faces, edges and corners go where the matrix takes them", (t) => {
  for (const rotation of R.ROTATIONS) {
    const matrix = R.matrixOf(rotation);
    for (const face of FACES)
      t.deepEqual(normalOf(R.faceImage(rotation, face)), times(matrix, normalOf(face)));
    for (const corner of CORNERS)
      t.deepEqual(position(R.cornerImage(rotation, corner)), times(matrix, position(corner)));
    for (const edge of EDGES) {
      t.deepEqual(
        edgeFaces(R.edgeImage(rotation, edge)),
        edgeFaces(edge)
          .map((face) => R.faceImage(rotation, face))
          .sort(),
      );
    }
  }
});

test("a quarter turn takes v to n (n . v) + n x v, and Mx reverses x", (t) => {
  for (const face of FACES) {
    const [x, y, z] = normalOf(face);
    const along = x + 2 * y + 3 * z;
    const expected = [x * along + 3 * y - 2 * z, y * along + z - 3 * x, z * along + 2 * x - y];
    t.deepEqual(times(R.matrixOf(R.quarterTurn(face)), [1, 2, 3]), expected);
  }
  t.deepEqual(times(R.matrixOf(R.mirror(0)), [1, 2, 3]), [-1, 2, 3]);
});

test("a matrix that is no signed permutation is no rotation", (t) => {
  t.is(
    R.rotationOf([
      [1, 0, 0],
      [1, 0, 0],
      [0, 0, 1],
    ]),
    undefined,
  );
  t.is(
    R.rotationOf([
      [2, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ]),
    undefined,
  );
});

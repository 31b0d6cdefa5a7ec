import { seededRandom } from "../../../runtime/system/random.js";
import type { Triangulation } from "../../triangulation/triangulation.js";
import { anneal } from "./anneal.js";
import { subdivide } from "./subdivide.js";

const SEED = 1;

/** What a defect costs in each attempt. */
const PENALTIES = [6, 12, 24, 48];

/** A small triangulation of the same manifold whose links are simplicial. It may be `start` itself. */
export function repair(start: Triangulation): Triangulation {
  const random = seededRandom(SEED);
  let smallest = start;
  let from = start;
  for (const penalty of PENALTIES) {
    const { best, last } = anneal(from, penalty, random);
    if (best) return best;
    if (last.size < smallest.size) smallest = last;
    from = last;
  }
  return subdivide(smallest);
}

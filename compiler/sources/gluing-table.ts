/** The table that Regina's `detail()` prints. A cell `1 (230)` under `(012)` takes 0, 1, 2 to 2, 3, 0 of tetrahedron 1. */
import type { Place } from "../diagnostics/diagnostic.js";
import { permutationFrom } from "../triangulation/permutation.js";
import type { Triangulation } from "../triangulation/triangulation.js";
import { assemble, requireFewEnough, type Stated, type StatedTetrahedron } from "./gluings.js";
import { isComment } from "./list-line.js";
import { locator } from "./locate.js";
import { damaged } from "./refusal.js";
import { type Found, requireRoom } from "./select.js";

const FORMAT = "gluing table";

/** The faces of Regina's columns, for a table that was copied without its heading. */
const COLUMNS = ["012", "013", "023", "123"];

/** Longer lines are no part of a table. */
const LONGEST_ROW = 400;

const CELL = /(\d+) ?\( ?(\d{3}) ?\)|boundary/gi;

interface Row {
  /** With single spaces for its rules, delimiters and Regina's lock marks. */
  readonly text: string;
  readonly place: Place;
}

interface Table {
  readonly columns: readonly string[];
  readonly rows: Row[];
  readonly where: Place;
  /** What the line `Tetrahedra: n` before it says. */
  readonly size?: number;
}

/** The three vertices, with the fourth put in at `face`. */
function withFourth(vertices: string, face: number): number[] {
  const images = [...vertices].map(Number);
  return images.toSpliced(face, 0, 6 - images[0] - images[1] - images[2]);
}

function readRow({ text, place }: Row, tet: number, columns: readonly string[]): StatedTetrahedron {
  const cells = [...text.matchAll(CELL)];
  if (cells.length !== 4 || text.replace(CELL, "").trim() !== `${tet}`) {
    const problem = `expected the number ${tet} and four cells such as \`1 (230)\` or \`boundary\``;
    throw damaged(FORMAT, problem, place);
  }
  const faces = COLUMNS.toReversed().map((column, face): Stated => {
    const [, other, vertices] = cells[columns.indexOf(column)];
    return other ? { tet: Number(other), gluing: permutationFrom(withFourth(vertices, face)) } : undefined;
  });
  return { faces, place: () => place };
}

function build({ columns, rows, where, size = rows.length }: Table): Triangulation {
  requireFewEnough(Math.max(size, rows.length), where);
  if (!COLUMNS.every((column) => columns.includes(column))) {
    throw damaged(FORMAT, `its columns must be the faces ${COLUMNS.join(", ")}`, where);
  }
  const stated = rows.map((row, tet) => readRow(row, tet, columns));
  if (size !== rows.length) throw damaged(FORMAT, `it has ${rows.length} of ${size} rows`, where);
  return assemble(stated);
}

/** Rows after a damaged one are not kept, since only the first fault is reported. */
function addRow({ rows, where }: Table, row: Row): void {
  if (rows.length === 0 || rows[rows.length - 1].text.match(CELL)?.length === 4) rows.push(row);
  requireFewEnough(rows.length, where);
}

/** Every gluing table in a text. The tables of vertices, edges and triangles that follow one are passed over. */
export function findGluingTables(source: string, file: string): Found[] {
  const locate = locator(file, source);
  const tables: Table[] = [];
  let open: Table | undefined;
  let size: number | undefined;
  let columns = COLUMNS;
  const begin = (where: Place): Table => {
    requireRoom(tables.push({ columns, rows: [], where, size }), file);
    size = undefined;
    return tables[tables.length - 1];
  };
  for (const { 0: line, index } of source.matchAll(/\S[^\r\n]*/g)) {
    const text = line
      .slice(0, LONGEST_ROW)
      .replace(/#.*/, "")
      .replace(/[\s|*,;:]+/g, " ")
      .trim();
    if (isComment(line) || !/[a-z\d]/i.test(text)) continue;
    const heading = text.match(/(?<=\(|face )\d{3}(?=\)| face|$)/gi);
    if (/^\d/.test(text)) {
      const glued = text.search(CELL) >= 0;
      if (glued && (!open || (text.startsWith("0 ") && open.rows.length > 0))) open = begin(locate(index));
      if (open) addRow(open, { text, place: locate(index) });
    } else if (heading?.length === 4 && text.search(CELL) < 0) {
      columns = heading;
      open = begin(locate(index));
    } else {
      open = undefined;
      size = /^tetrahedra \d+$/i.test(text) ? Number(text.split(" ")[1]) : size;
    }
  }
  return tables.map((table) => ({ label: "", where: table.where, build: () => build(table) }));
}

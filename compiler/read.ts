import type { MethodName } from "../runtime/geometry/metric.js";
import { skeletonOf } from "../runtime/topology/skeleton.js";
import { checkManifold } from "./check/manifold.js";
import { type Diagnostic, hasErrors } from "./diagnostics/diagnostic.js";
import type { Where } from "./diagnostics/report.js";
import { Document } from "./resolve/document.js";
import { DEFAULT_METHOD } from "./resolve/header.js";
import { type Resolution, resolve } from "./resolve/resolve.js";
import type { Input } from "./sources/input.js";
import { layoutOf } from "./structure/structure.js";
import { placesAt, type Subject } from "./structure/subject.js";
import { checkClosed } from "./triangulation/closed.js";
import { decodeSignature } from "./triangulation/isosig.js";
import { layOutQuarters } from "./triangulation/to-cubes.js";
import type { Triangulation } from "./triangulation/triangulation.js";

/** An input, checked as far as no method is concerned. */
export interface Reading {
  readonly name: string;
  readonly diagnostics: readonly Diagnostic[];
  /** The method that the input asks for. Undefined when its `method` line is at fault. */
  readonly method?: MethodName;
  /** Present when it is a connected closed manifold. Lesser errors, such as an overlap, may remain. */
  readonly subject?: Subject;
}

/** The cubes of a triangulation that is a connected closed manifold. */
export function subjectOfTriangulation(name: string, triangulation: Triangulation, where: Where): Subject {
  const layout = layOutQuarters(triangulation);
  return { ...layout, name, skeleton: skeletonOf(layout.cubes), places: placesAt(where), triangulation };
}

/** Checks the topology of cubes that are already resolved. `name` stands in for a missing title. */
export function readResolution(name: string, { title, subject, method, diagnostics }: Resolution): Reading {
  const faults = subject ? checkManifold(subject) : [];
  return {
    name: title ?? name,
    method,
    diagnostics: [...diagnostics, ...faults],
    subject: faults.length > 0 ? undefined : subject,
  };
}

function readTriangulation(name: string, triangulation: Triangulation, where: Where): Reading {
  const diagnostics = checkClosed(triangulation, where);
  const subject = hasErrors(diagnostics) ? undefined : subjectOfTriangulation(name, triangulation, where);
  return { name, diagnostics, method: DEFAULT_METHOD, subject };
}

function readContent(input: Input): Reading {
  const { name } = input;
  switch (input.kind) {
    case "mcube":
      return readResolution(name, resolve(new Document(input.file, input.text), name));
    case "structure": {
      const layout = layoutOf(input.structure);
      const subject = { ...layout, name, skeleton: skeletonOf(layout.cubes), places: placesAt(input.where) };
      return readResolution(name, { subject, method: input.structure.method, diagnostics: [] });
    }
    case "signature": {
      const { value, diagnostics } = decodeSignature(input.signature, input.where);
      if (!value || hasErrors(diagnostics)) return { name, diagnostics };
      const reading = readTriangulation(name, value, input.where);
      return { ...reading, diagnostics: [...diagnostics, ...reading.diagnostics] };
    }
    case "triangulation":
      return readTriangulation(name, input.triangulation, input.where);
    case "unreadable":
      return { name, diagnostics: [] };
  }
}

/** Makes cubes of any input, and checks that they are a connected closed manifold. */
export function read(input: Input): Reading {
  const reading = readContent(input);
  return { ...reading, diagnostics: [...input.diagnostics, ...reading.diagnostics] };
}

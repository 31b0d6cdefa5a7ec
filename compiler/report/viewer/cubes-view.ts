import {
  BoxGeometry,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  type Object3D,
  SphereGeometry,
  type Sprite,
  Vector3,
} from "three";
import { FACES, normalOf } from "../../../runtime/cube/face.js";
import type { ViewerData } from "../data.js";
import { GluingMarks } from "./gluing-marks.js";
import { axisLabels, edgeRods, label, Picture, squareAt } from "./shapes.js";
import type { Plane } from "./slice-panel.js";
import { Stage } from "./stage.js";

export interface FaceOfCube {
  readonly cube: number;
  readonly face: number;
}

function worstMark({ cubes, worst }: ViewerData): Mesh {
  const material = new MeshBasicMaterial({ color: "#e0115f", depthTest: false, transparent: true });
  const mark = new Mesh(new SphereGeometry(0.08), material);
  mark.position.set(...cubes[worst.cube].position).add(new Vector3(...worst.point));
  mark.renderOrder = 3;
  return mark;
}

/** The cubes in space. The sliced one is left open, to show its slice and its axes. */
export class CubesView {
  private readonly stage: Stage;
  private readonly bodies: Mesh[];
  private readonly names: Sprite[];
  private readonly rods = new Map<number, Object3D>();
  private readonly axes = axisLabels();
  private readonly marks: GluingMarks;
  private readonly slice: Picture;

  constructor(
    canvas: HTMLCanvasElement,
    private readonly data: ViewerData,
    colours: ReadonlyMap<number, string>,
    sliceCanvas: HTMLCanvasElement,
  ) {
    const centers = data.cubes.map(({ position }) => new Vector3(...position));
    this.stage = new Stage(canvas, centers, () => this.placeNames());
    const [box, plaster] = [new BoxGeometry(), new MeshLambertMaterial({ color: "#eef1f7" })];
    this.bodies = centers.map((center) => new Mesh(box, plaster).translateOnAxis(center, 1));
    this.names = data.cubes.map(({ name }) => label(name, 0.36));
    for (const [valence, colour] of colours) this.rods.set(valence, edgeRods(data.cubes, valence, colour));
    this.marks = new GluingMarks(data.cubes);
    this.slice = new Picture(sliceCanvas);
    this.stage.scene.add(...this.bodies, ...this.names, ...this.rods.values());
    this.stage.scene.add(this.axes, this.marks, this.slice, worstMark(data));
  }

  faceUnder(pointer: MouseEvent): FaceOfCube | undefined {
    const hit = this.stage.pick(pointer, this.bodies);
    const face = hit && FACES.find((face) => hit.normal.dot(new Vector3(...normalOf(face))) > 0.5);
    return hit && face !== undefined ? { cube: hit.index, face } : undefined;
  }

  showGluing(at: FaceOfCube | undefined): void {
    if (at) this.marks.show(at.cube, at.face);
    else this.marks.visible = false;
    this.stage.draw();
  }

  showSlice({ cube, axis, coordinate }: Plane): void {
    this.bodies.forEach((body, index) => {
      body.visible = this.names[index].visible = index !== cube;
    });
    this.axes.position.copy(this.bodies[cube].position);
    this.slice.place(this.data.cubes[cube], squareAt(axis, coordinate));
    if (this.slice.material.map) this.slice.material.map.needsUpdate = true;
    this.stage.draw();
  }

  /** Shows the edges of one valence, or of all. */
  showEdges(only: number | undefined): void {
    for (const [valence, rods] of this.rods) rods.visible = only === undefined || valence === only;
    this.stage.draw();
  }

  /** A name floats just in front of its cube, so that only other cubes hide it. */
  private placeNames(): void {
    const away = this.stage.camera.getWorldDirection(new Vector3());
    this.names.forEach((name, cube) => {
      name.position.copy(this.bodies[cube].position).addScaledVector(away, -0.92);
    });
  }
}

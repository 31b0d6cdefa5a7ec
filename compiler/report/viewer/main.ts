/** The report's browser code: it joins the page's controls to its two pictures. */
import { axisOf, sideOf } from "../../../runtime/cube/face.js";
import { determinant } from "../../../runtime/cube/rotation.js";
import type { ViewerData } from "../data.js";
import { valenceColours } from "./colours.js";
import { CubesView, type FaceOfCube } from "./cubes-view.js";
import { find, make } from "./dom.js";
import { type Plane, SlicePanel } from "./slice-panel.js";

const data: ViewerData = JSON.parse(find("#data").textContent ?? "");
const legend = [...document.querySelectorAll<HTMLElement>("#legend button")];
const colours = valenceColours(legend.map(valenceOf));
const canvas = find<HTMLCanvasElement>("#scene");
const panel = new SlicePanel(data, showPlane);
const view = openView();

function valenceOf(button: HTMLElement): number {
  return Number(button.dataset.valence);
}

/** Without WebGL, all but the picture of the cubes still works. */
function openView(): CubesView | undefined {
  if (make("canvas").getContext("webgl2")) return new CubesView(canvas, data, colours, panel.canvas);
  find("#no-webgl").hidden = false;
  return undefined;
}

function showGluing(at: FaceOfCube | undefined): void {
  view?.showGluing(at);
  find("#gluing").hidden = !at;
  if (!at) return;
  const { statement, rotation, neighbor } = data.cubes[at.cube].faces[at.face];
  const handedness = determinant(rotation) > 0 ? "keeps handedness" : "mirrors";
  find("#gluing code").textContent = statement;
  find("#gluing span").textContent = neighbor < 0 ? `${handedness}; the partner is not drawn` : handedness;
}

function showPlane(plane: Plane): void {
  view?.showSlice(plane);
  const buttons = data.cubes[plane.cube].faces.map(({ statement }, face) => {
    const button = make("button", statement);
    button.onpointerenter = button.onfocus = () => showGluing({ cube: plane.cube, face });
    return button;
  });
  find("#faces").replaceChildren(...buttons);
}

function followPointer(view: CubesView): void {
  let pressed = [0, 0];
  canvas.addEventListener("pointermove", (event) => {
    if (event.buttons === 0) showGluing(view.faceUnder(event));
  });
  canvas.addEventListener("pointerdown", ({ x, y }) => {
    pressed = [x, y];
  });
  canvas.addEventListener("click", (event) => {
    const at = view.faceUnder(event);
    if (!at || Math.hypot(event.x - pressed[0], event.y - pressed[1]) > 4) return;
    panel.choose(at.cube);
    showGluing(at);
  });
}

for (const button of legend) {
  find(`[data-valence="${valenceOf(button)}"] i`).style.background = colours.get(valenceOf(button)) ?? "";
  button.onclick = () => {
    const only = button.ariaPressed === "true" ? undefined : button;
    for (const other of legend) other.ariaPressed = `${other === only}`;
    view?.showEdges(only && valenceOf(only));
  };
}
find("#show-worst").onclick = () => {
  panel.choose(data.worst.cube, { axis: axisOf(data.worst.face), side: sideOf(data.worst.face) });
  showGluing(data.worst);
  find("#structure").scrollIntoView({ block: "nearest" });
};
if (view) followPointer(view);
panel.choose(data.worst.cube);

import {
  AmbientLight,
  Box3,
  DirectionalLight,
  type Object3D,
  OrthographicCamera,
  Raycaster,
  Scene,
  Vector2,
  Vector3,
  WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";

const FIRST_VIEW = new Vector3(0.5, -1, 0.72).normalize();

/** A lit scene on a canvas, with a camera that the user turns about it. It is drawn only when it changes. */
export class Stage {
  readonly scene = new Scene();
  readonly camera = new OrthographicCamera();
  private readonly renderer: WebGLRenderer;
  /** Half the width and height of the cubes in the first view. */
  private readonly extent: Vector2;
  private waiting = false;

  /** Throws if the browser has no WebGL. `centers` are those of the cubes to keep in view. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    centers: Vector3[],
    private readonly beforeDrawing: () => void,
  ) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    const sun = new DirectionalLight("#fff", 1.3);
    sun.position.set(-0.5, 0.8, 1);
    this.scene.add(new AmbientLight("#fff", 1.9), this.camera.add(sun, sun.target));
    const { target, extent } = this.aimAt(centers);
    this.extent = extent;
    const controls = new OrbitControls(this.camera, canvas);
    Object.assign(controls, { target, minZoom: 0.3, maxZoom: 40, zoomToCursor: true });
    controls.addEventListener("change", () => this.draw());
    controls.update();
    new ResizeObserver(() => this.fit()).observe(canvas);
  }

  draw(): void {
    if (this.waiting) return;
    this.waiting = true;
    requestAnimationFrame(() => {
      this.waiting = false;
      this.beforeDrawing();
      this.renderer.render(this.scene, this.camera);
    });
  }

  /** The nearest of these objects under the pointer, and the normal of the side that is hit. */
  pick(
    { offsetX, offsetY }: MouseEvent,
    objects: Object3D[],
  ): { index: number; normal: Vector3 } | undefined {
    const { clientWidth, clientHeight } = this.canvas;
    const ray = new Raycaster();
    ray.setFromCamera(
      new Vector2((2 * offsetX) / clientWidth - 1, 1 - (2 * offsetY) / clientHeight),
      this.camera,
    );
    const [hit] = ray.intersectObjects(objects, false);
    return hit?.face ? { index: objects.indexOf(hit.object), normal: hit.face.normal } : undefined;
  }

  /** Points the camera at the middle of the cubes as they are first seen. */
  private aimAt(centers: Vector3[]): { target: Vector3; extent: Vector2 } {
    const { camera } = this;
    camera.up.set(0, 0, 1);
    camera.lookAt(FIRST_VIEW.clone().negate());
    const toView = camera.quaternion.clone().invert();
    const box = new Box3().setFromPoints(centers.map((center) => center.clone().applyQuaternion(toView)));
    const size = box.expandByScalar(1.1).getSize(new Vector3());
    const target = box.getCenter(new Vector3()).applyQuaternion(camera.quaternion);
    camera.position.copy(target).addScaledVector(FIRST_VIEW, 2 * size.length());
    camera.far = 4 * size.length();
    return { target, extent: new Vector2(size.x / 2, size.y / 2) };
  }

  private fit(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const scale = Math.max(this.extent.x / width, this.extent.y / height);
    Object.assign(this.camera, {
      left: -scale * width,
      right: scale * width,
      top: scale * height,
      bottom: -scale * height,
    });
    this.camera.updateProjectionMatrix();
    this.renderer.setPixelRatio(devicePixelRatio);
    this.renderer.setSize(width, height, false);
    this.draw();
  }
}

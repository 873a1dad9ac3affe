// The stage: one SVG, updated in place.
import { shape, update } from "../dom.js";
import { Camera } from "./camera.js";
import { between, coordinates, distance, Geometry, route, toSegment } from "./geometry.js";
import { Glyphs } from "./glyphs.js";
import { Halos } from "./halos.js";
import { LabelPlaces } from "./label-places.js";
import { Motion, reducedMotion } from "./motion.js";
import { Notes } from "./notes.js";
import { Sleeves } from "./sleeves.js";

// From the back to the front.
const LAYERS = "ghost sleeves halos underMotion edges vertices nodes notes motion".split(" ");
const LEGIBLE = 0.45; // below this size, a vertex has no room for writing, in it or beside it
const GLIDE = 550; // ms for a change of view

export class Stage {
  /** `pick` and `point` get the reference of what is clicked or hovered over, or null for nothing. */
  constructor(svg, run, writer, { pick, point }) {
    Object.assign(this, { svg, run, pick });
    this.layers = Object.fromEntries(
      LAYERS.map((name) => [name, shape("g", { class: `layer-${name}` })]),
    );
    this.world = svg.appendChild(shape("g", {}, ...Object.values(this.layers)));
    this.geometry = new Geometry(run);
    this.glyphs = new Glyphs(run, writer, this.layers);
    this.sleeves = new Sleeves(run, this.layers);
    this.halos = new Halos(this.layers);
    this.notes = new Notes(this.layers.notes, writer);
    this.motion = new Motion(this);
    this.boost = 1; // for presentation mode
    this.version = 0; // counts the changes to zoom, window and positions
    [this.selected, this.pointed] = [null, []];
    this.camera = new Camera(svg, this);
    this.camera.resize();
    this.observer = new ResizeObserver(() => this.resized());
    this.observer.observe(svg);
    svg.addEventListener("pointermove", (event) => {
      if (!event.buttons) point(this.referenceAt(event.target, this.camera.locate(event)));
    });
    svg.addEventListener("pointerleave", () => point(null));
    Object.assign(svg.dataset, { steps: run.length, moments: run.data.levels.moment.ends.length });
  }

  /** Keep the picture as the user has arranged it for another run of the same graph. */
  adopt({ geometry, camera }) {
    if (!geometry.moved && camera.fitted) return;
    this.geometry.adopt(geometry);
    const { zoom, pan } = camera;
    Object.assign(this.camera, { zoom, pan, fitted: false });
    this.zoomed();
  }

  magnify(boost) {
    if (boost === this.boost) return;
    this.boost = boost;
    this.camera.resize();
  }

  destroy() {
    this.observer.disconnect();
    cancelAnimationFrame(this.frame);
    clearTimeout(this.timer);
    this.motion.stop();
  }

  resized() {
    const [width, height] = this.camera.size;
    if (width !== this.svg.clientWidth || height !== this.svg.clientHeight) this.camera.resize();
  }

  /** `forward` plays the step's motion, and `prelude` is the scene that a walk is traced over. */
  show(scene, forward, prelude = null) {
    const previous = this.scene;
    const from = this.shownPoints;
    this.scene = scene;
    this.draw();
    const moved = previous && previous.shapeKey !== scene.shapeKey;
    if (moved && !reducedMotion() && this.run.size < 600) this.glide(from, forward);
    else if (forward) this.perform(prelude);
  }

  perform(prelude) {
    const { scene, motion } = this;
    const traced = motion.play(scene);
    if (!traced || !prelude) return;
    const dress = (which) => {
      this.paint(which);
      this.notes.paint(which, this.places);
    };
    dress(Object.assign(prelude, this.layout));
    motion.later(() => dress(scene), traced);
  }

  /** Work out where everything goes, reusing the last layout if it still holds. */
  arrange(scene) {
    const { geometry, camera } = this;
    const contracted = scene.view === "contracted";
    const roots = contracted ? [...new Set(scene.snapshot.roots.values())] : [];
    const shapeKey = `${this.version} ${scene.view} ${scene.gadget} ${roots.map((id) => this.run.blossoms[id].number)} ${roots}`;
    const layoutKey = `${shapeKey} ${scene.numbersKey}`;
    if (this.layout?.layoutKey !== layoutKey) {
      const beaded = this.run.pieces > 1 && scene.gadget;
      const unit = geometry.unit(camera.zoom, this.boost, beaded);
      const spread = geometry.layout(scene.folded, camera.zoom);
      this.layout = {
        shapeKey,
        layoutKey,
        unit,
        textUnit: Math.max(unit, 0.85 * this.boost),
        tiny: unit < LEGIBLE,
        roomy: geometry.roomy(camera.zoom),
        window: camera.window(),
        ...(contracted ? geometry.contract(spread, scene.snapshot, unit) : spread),
      };
      this.places = new LabelPlaces(Object.assign(scene, this.layout));
      this.layout.centre = scene.centre;
      this.svg.style.setProperty("--unit", unit.toFixed(3));
      this.svg.style.setProperty("--text-unit", this.layout.textUnit.toFixed(3));
    }
    Object.assign(scene, this.layout);
  }

  draw() {
    const { scene } = this;
    cancelAnimationFrame(this.frame);
    this.motion.stop();
    this.arrange(scene);
    this.paint(scene);
    this.notes.paint(scene, this.places);
    update(this.svg, {
      "data-step": scene.snapshot.step,
      "data-view": scene.view,
      class: `stage${scene.graphOnly ? " graph-only" : ""}${this.run.graph.dense ? " dense" : ""}${scene.tiny ? " tiny" : ""}`,
    });
    this.layers.notes.classList.remove("waiting");
  }

  paint(scene) {
    if (this.shownPoints !== scene.points) this.glyphs.place(scene);
    this.shownPoints = scene.points;
    this.glyphs.paint(scene);
    this.sleeves.paint(scene);
    this.halos.paint(scene);
    this.halos.point(scene, this.selected, this.pointed);
  }

  /** Move the vertices from where they were to where the scene has them. */
  glide(from, forward) {
    const { scene } = this;
    const began = performance.now();
    const frame = () => {
      const time = Math.min(1, ((performance.now() - began) * this.motion.speed) / GLIDE);
      const share = time * time * (3 - 2 * time);
      const points = scene.points.map((point, v) => between(from[v], point, share));
      const layoutKey = `gliding ${began} ${share}`;
      this.paint(time < 1 ? Object.assign(Object.create(scene), { points, layoutKey }) : scene);
      this.layers.notes.classList.toggle("waiting", time < 1);
      if (time < 1) this.frame = requestAnimationFrame(frame);
      else if (forward) this.motion.play(scene);
    };
    frame();
  }

  point(selected, pointed) {
    Object.assign(this, { selected, pointed });
    this.halos.point(this.scene, selected, pointed);
  }

  // What the camera asks and tells.

  bounds() {
    return this.geometry.bounds();
  }

  margin(zoom) {
    return 62 * Math.max(this.geometry.unit(zoom, this.boost), 0.6);
  }

  zoomed() {
    this.version++;
    update(this.world, { transform: `translate(${coordinates(this.camera.pan)})` });
    if (this.scene) this.draw();
  }

  /** Labels are placed only within sight, so they catch up once the panning pauses. */
  panned() {
    update(this.world, { transform: `translate(${coordinates(this.camera.pan)})` });
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.zoomed(), 120);
  }

  dragged(v, dx, dy) {
    this.geometry.move(v, dx / this.camera.zoom, dy / this.camera.zoom);
    this.zoomed();
  }

  clicked(target, at) {
    this.pick(this.referenceAt(target, at));
  }

  referenceAt(target, [x, y]) {
    const point = [x - this.camera.pan[0], y - this.camera.pan[1]];
    const under = (at, v) =>
      this.scene.shows(v) &&
      !this.scene.vertexFades(v) &&
      distance(at, point) < 9 * this.scene.unit;
    const v = this.scene.points.findIndex(under); // among merged paths, it has no element to click
    const hit = target.closest("[data-vertex], [data-node], .note")?.dataset.reference;
    const reference = hit ?? (v < 0 ? undefined : `v${v}`);
    const e = reference ? undefined : this.edgeNear(point);
    if (e === undefined) return reference ?? target.closest(".sleeve")?.dataset.reference ?? null;
    return this.scene.folded ? `E${this.run.whole(e)}` : `e${e}`;
  }

  /** Edges are too thin to hit, so a click takes the nearest within reach. */
  edgeNear(at) {
    const { scene } = this;
    let [nearest, least] = [undefined, 10];
    for (const e of this.run.ends.keys()) {
      const corners = route(scene, e);
      const reach = Math.min(...corners.slice(1).map((to, i) => toSegment(at, corners[i], to)));
      if (reach >= least || !scene.showsEdge(e)) continue;
      const gap = reach + (scene.edgeFades(e) ? 4 : 0);
      if (gap < least) [nearest, least] = [e, gap];
    }
    return nearest;
  }
}

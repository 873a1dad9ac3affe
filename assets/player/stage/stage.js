// The stage: one SVG, updated in place.
import { shape, update } from "../dom.js";
import { Camera } from "./camera.js";
import { between, coordinates, distance, Geometry, toSegment } from "./geometry.js";
import { Glyphs } from "./glyphs.js";
import { Halos } from "./halos.js";
import { Motion, reducedMotion } from "./motion.js";
import { Notes } from "./notes.js";
import { Sleeves } from "./sleeves.js";
import { Slots } from "./slots.js";

// From the back to the front.
const LAYERS = "ghost sleeves halos underMotion edges vertices nodes notes motion".split(" ");
const LEGIBLE = 0.45; // below this size, a vertex has no room for writing, in it or beside it
const GLIDE = 550; // ms for a change of view

export class Stage {
  /** `onPick` gets the reference of whatever is clicked, or null for the background. */
  constructor(svg, run, writer, onPick) {
    Object.assign(this, { svg, run, onPick });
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
    this.selected = this.pointed = null;
    this.camera = new Camera(svg, this);
    this.camera.resize();
    this.observer = new ResizeObserver(() => this.resized());
    this.observer.observe(svg);
    svg.dataset.steps = run.length;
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
    const moved = previous && previous.layoutKey !== scene.layoutKey;
    if (moved && !reducedMotion() && this.run.size < 600) this.glide(from, forward);
    else if (forward) this.perform(prelude);
  }

  perform(prelude) {
    const { scene, motion } = this;
    const traced = motion.play(scene);
    if (!traced || !prelude) return;
    const dress = (which) => {
      this.paint(which);
      this.notes.paint(which, this.slots);
    };
    dress(Object.assign(prelude, this.layout));
    motion.later(() => dress(scene), traced);
  }

  /** Work out where everything goes, reusing the last layout if it still holds. */
  arrange(scene) {
    const { geometry, camera } = this;
    const contracted = scene.view === "contracted";
    const roots = contracted ? [...new Set(scene.snapshot.roots.values())] : [];
    const layoutKey = `${this.version} ${scene.view} ${scene.gadget} ${roots}`;
    if (this.layout?.layoutKey !== layoutKey) {
      const unit = geometry.unit(camera.zoom, this.boost);
      const spread = geometry.layout(scene.view, camera.zoom);
      this.layout = {
        layoutKey,
        unit,
        textUnit: Math.max(unit, 0.85 * this.boost),
        tiny: unit < LEGIBLE,
        roomy: geometry.roomy(camera.zoom),
        window: camera.window(),
        points: contracted ? geometry.contract(spread, scene.snapshot, unit) : spread,
      };
      this.slots = new Slots(Object.assign(scene, this.layout));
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
    this.notes.paint(scene, this.slots);
    update(this.svg, {
      "data-step": scene.snapshot.step,
      "data-view": scene.view,
      class: `stage${scene.plain ? " plain" : ""}${this.run.graph.dense ? " dense" : ""}${scene.tiny ? " tiny" : ""}`,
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

  clicked(target, [x, y]) {
    const point = [x - this.camera.pan[0], y - this.camera.pan[1]];
    const under = (at, v) =>
      this.scene.shows(v) &&
      !this.scene.vertexFades(v) &&
      distance(at, point) < 9 * this.scene.unit;
    const v = this.scene.points.findIndex(under); // in a crowd, it has no element to click
    const hit = target.closest("[data-vertex], [data-node], .note")?.dataset.reference;
    const reference = hit ?? (v < 0 ? undefined : `v${v}`);
    const e = reference ? undefined : this.edgeNear(point);
    if (e === undefined) {
      this.onPick(reference ?? target.closest("[data-blossom]")?.dataset.reference ?? null);
    } else {
      this.onPick(this.scene.view === "original" ? `E${Math.floor(e / 3)}` : `e${e}`);
    }
  }

  /** Edges are too thin to hit, so a click takes the nearest within reach. */
  edgeNear(at) {
    const { scene } = this;
    let [nearest, least] = [undefined, 10];
    this.run.ends.forEach(([u, v], e) => {
      const gap = toSegment(at, scene.points[u], scene.points[v]) + (scene.edgeFades(e) ? 4 : 0);
      if (gap < least && scene.showsEdge(e)) [nearest, least] = [e, gap];
    });
    return nearest;
  }
}

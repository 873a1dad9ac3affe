// The stage: one SVG, updated in place.
import { shape, update } from "../dom.js";
import { views } from "../model/registry.js";
import { Writer } from "../text.js";
import { Camera } from "./camera.js";
import {
  between,
  boundsOf,
  coordinates,
  distance,
  Geometry,
  route,
  toSegment,
} from "./geometry.js";
import { Glyphs } from "./glyphs.js";
import { Halos } from "./halos.js";
import { LabelPlaces } from "./label-places.js";
import { Motion, reducedMotion } from "./motion.js";
import { Notes } from "./notes.js";
import { Sleeves } from "./sleeves.js";

// From the back to the front.
const LAYERS = [
  ...["backdrop", "ghost", "underSleeves", "sleeves", "halos", "underMotion"],
  ...["edges", "vertices", "nodes", "notes", "motion"],
];
const LEGIBLE = 0.45; // below this size, a vertex has no room for writing, in it or beside it
const COMPACT = 0.59; // below this, its name fills it, with no room for the dots
const GLIDE = 650; // ms for a change of view, or of the duals that a view draws
const CLOSE_UP = 105; // pixels between neighbours, at which a following camera is near enough

const usually = () => !reducedMotion();

export class Stage {
  /**
   * `pick` and `point` get the reference of what is clicked or hovered over, or null for nothing.
   * `arranged` gets the camera's framing, whenever that or the `arrangement` may have changed.
   */
  constructor(svg, { run, history, arrangement }, { pick, point, arranged, moves = usually }) {
    Object.assign(this, { svg, run, pick, arranged, moves });
    const writer = Writer.of(run);
    this.font = getComputedStyle(svg).fontFamily;
    this.layers = Object.fromEntries(
      LAYERS.map((name) => [name, shape("g", { class: `layer-${name}` })]),
    );
    this.world = svg.appendChild(shape("g", {}, ...Object.values(this.layers)));
    this.geometry = new Geometry(run, arrangement);
    const needs = { run, history, geometry: this.geometry, layer: this.layers.backdrop };
    const pictured = [...views.values()].filter(({ Picture }) => Picture);
    this.pictures = Object.fromEntries(
      pictured.map(({ name, Picture }) => [name, new Picture(needs)]),
    );
    this.glyphs = new Glyphs(run, writer, this.layers);
    this.sleeves = new Sleeves(this.layers);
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

  /** Draw afresh, as the arrangement has been changed from outside. */
  reframe(framing) {
    if (!this.scene.following) this.camera.framing = framing;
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

  /** What places the vertices in this view, and may draw behind them. */
  get picture() {
    return this.pictures[this.scene?.view] ?? this.geometry;
  }

  /** `forward` plays the step's motion, and `prelude` is the scene that a walk is traced over. */
  show(scene, forward, prelude = null) {
    const { camera, scene: previous, picture: before } = this;
    const from = { ...this.posed, zoom: camera.zoom, pan: camera.pan };
    this.scene = scene;
    this.aim(before !== this.picture || (camera.fitted && scene.gadget !== previous?.gadget));
    if (from.zoom !== camera.zoom || String(from.pan) !== String(camera.pan)) this.version++;
    this.draw();
    if (!previous || !this.moves()) return;
    const moved = previous.shapeKey !== scene.shapeKey;
    const start =
      before === this.picture ? this.picture.startOf?.(scene, previous) : { sizes: null };
    const glides = (moved || scene.regions) && this.run.size < 600 && this.motion.speed <= 4;
    if (glides) this.glide({ ...from, ...start }, moved, forward);
    else if (forward) this.perform(prelude);
    if (!glides || !moved) this.motion.travel(from, camera, scene);
  }

  /** Put the camera where this scene wants it. */
  aim(afresh) {
    const { scene, camera, geometry } = this;
    const follows = scene.following && this.picture === geometry;
    if (afresh || (follows && scene.graphOnly)) camera.goHome();
    const focus = follows && !scene.graphOnly ? scene.focus() : [];
    if (!focus.length) return;
    const points = geometry.threaded(scene.folded);
    camera.follow(
      boundsOf(focus.map((v) => points[v])),
      (CLOSE_UP * this.boost) / this.run.graph.spacing,
    );
  }

  perform(prelude) {
    const { scene, motion } = this;
    const traced = motion.play(scene);
    if (!traced || !prelude) return;
    const dress = (which) => {
      this.paint(which);
      this.notes.paint(which, this.places, this.picture);
    };
    dress(Object.assign(prelude, this.layout));
    motion.later(() => dress(scene), traced);
  }

  /** Work out where everything goes, reusing the last layout if it still holds. */
  arrange(scene) {
    const { picture, camera, boost } = this;
    const shapeKey = `${scene.view} ${scene.gadget} ${picture.key(scene)}`;
    const layoutKey = `${this.version} ${shapeKey} ${scene.numbersKey}`;
    if (this.layout?.layoutKey !== layoutKey) {
      const placed = picture.arrange(scene, camera, boost);
      this.layout = {
        shapeKey,
        layoutKey,
        font: this.font,
        textUnit: Math.max(placed.unit, 0.85 * boost),
        tiny: placed.vertexUnit < LEGIBLE && !placed.dots,
        dots: false,
        compact: placed.unit < COMPACT || placed.vertexUnit < COMPACT,
        window: camera.window(),
        ...placed,
      };
      this.places = new LabelPlaces(Object.assign(scene, this.layout), picture);
      this.layout.centre = scene.centre;
      this.glyphs.name(this.places.inside, scene);
      this.svg.style.setProperty("--unit", placed.unit.toFixed(3));
      this.svg.style.setProperty("--text-unit", this.layout.textUnit.toFixed(3));
    }
    Object.assign(scene, this.layout);
  }

  draw() {
    const { scene } = this;
    cancelAnimationFrame(this.frame);
    this.gliding = null;
    this.motion.stop();
    update(this.world, { transform: `translate(${coordinates(this.camera.pan)})` });
    this.arrange(scene);
    this.paint(scene);
    this.notes.paint(scene, this.places, this.picture);
    const looks = {
      "graph-only": scene.graphOnly,
      dense: this.run.graph.dense,
      unsplit: this.run.pieces === 1,
      tiny: scene.tiny,
      compact: scene.compact,
    };
    update(this.svg, {
      "data-step": scene.snapshot.step,
      "data-view": scene.view,
      class: ["stage", ...Object.keys(looks).filter((look) => looks[look])].join(" "),
    });
    this.layers.notes.classList.remove("waiting");
    this.arranged?.(this.camera.framing);
  }

  paint(scene) {
    if (this.posed?.points !== scene.points) this.glyphs.place(scene);
    for (const picture of Object.values(this.pictures)) {
      if (picture !== this.picture) picture.group.replaceChildren();
    }
    this.posed = { points: scene.points, sizes: this.picture.paint?.(scene) };
    this.glyphs.paint(scene);
    this.sleeves.paint(scene);
    this.halos.paint(scene);
    this.halos.point(scene, this.selected, this.pointed);
  }

  /** From the points and the picture's sizes as they were, to those of the scene. */
  glide(from, moved, forward) {
    const { scene, motion } = this;
    const [dx, dy] = from.pan.map((value, axis) => value - this.camera.pan[axis]);
    const length = GLIDE / motion.speed;
    const pose = (elapsed) => {
      const time = Math.min(1, elapsed / length);
      const share = time * time * (3 - 2 * time);
      const place = (point, v) =>
        between([from.points[v][0] + dx, from.points[v][1] + dy], point, share);
      const points = moved ? scene.points.map(place) : scene.points;
      const midway = { points, layoutKey: `gliding ${performance.now()}`, from: from.sizes, share };
      this.paint(time < 1 ? Object.assign(Object.create(scene), midway) : scene);
      this.layers.notes.classList.toggle("waiting", moved && time < 1);
      return time < 1;
    };
    this.gliding = { length, pose };
    // The step's own motion waits for vertices that move, but not for discs that grow.
    if (forward && !moved) motion.play(scene);
    const began = performance.now();
    const frame = () => {
      if (pose(performance.now() - began)) this.frame = requestAnimationFrame(frame);
      else if (forward && moved) motion.play(scene);
    };
    frame();
  }

  /** How long the motion that has just begun will take, in milliseconds. */
  get busyFor() {
    return Math.max(this.gliding?.length ?? 0, this.motion.length);
  }

  /** Stand still at a time within that. */
  pose(time) {
    cancelAnimationFrame(this.frame);
    this.gliding?.pose(time);
    this.motion.pose(time);
  }

  point(selected, pointed) {
    Object.assign(this, { selected, pointed });
    this.halos.point(this.scene, selected, pointed);
  }

  // What the camera asks and tells.

  bounds() {
    return this.picture.bounds(this.scene ?? {}, this.camera.size);
  }

  margin(zoom) {
    return this.picture.margin(zoom, this.boost);
  }

  zoomed() {
    this.version++;
    if (this.scene) this.draw();
  }

  /** Labels are placed only within sight, so they catch up once the panning pauses. */
  panned() {
    update(this.world, { transform: `translate(${coordinates(this.camera.pan)})` });
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.zoomed(), 120);
  }

  /** Where a place says something about the duals, it is not the user's to change. */
  dragged(v, dx, dy) {
    if (this.picture !== this.geometry) {
      this.camera.panBy(dx, dy);
      return;
    }
    this.camera.fitted = false; // it stays where it is, though the picture's bounds change
    this.geometry.arrangement.move(v, dx / this.camera.zoom, dy / this.camera.zoom);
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
    if (e === undefined)
      return reference ?? target.closest(".sleeve, .moat, .band")?.dataset.reference ?? null;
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

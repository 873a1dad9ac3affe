// The player's wiring: it builds the views, and keeps each in step with the state.
import "./panels.js";
import "./views.js";
import { Controls } from "./controls.js";
import { part } from "./dom.js";
import { Lecture } from "./lecture/frames.js";
import { follow, placeOf } from "./model/address.js";
import { History } from "./model/history.js";
import { modeOf } from "./model/modes.js";
import { panelsOf } from "./model/registry.js";
import { Run } from "./model/run.js";
import { PlayerState } from "./model/state.js";
import { Charts } from "./panels/charts.js";
import { Explanation } from "./panels/explanation.js";
import { Readout } from "./panels/readout.js";
import { Storyboard } from "./panels/storyboard.js";
import { Playback } from "./playback.js";
import { Share } from "./share.js";
import { Stage } from "./stage/stage.js";
import { Writer } from "./text.js";
import { restoreTheme } from "./theme.js";
import { Timeline } from "./timeline.js";
import { buildPanels, listViews } from "./workbench.js";

const REFEREED = ["play", "homework"];
const PRESENTATION_BOOST = 1.3;
const LESSON_BOOST = 1.2; // a page that guides has few numbers, and they are its point

export class Player {
  /**
   * `data` is a Presentation: see viz/schema.py. The app also passes `plotly`, where to load it
   * from; `host`, all that needs Python; and `onMove`. A lesson calls `swap(data)` to have
   * this player replaced by one of another of its runs.
   */
  constructor(root, data, { plotly, host, onMove, swap } = {}) {
    restoreTheme();
    root.innerHTML = data.shell;
    root.classList.remove("with-chart", "large-chart", "guided");
    const run = new Run(data);
    const [history, writer] = [new History(run), Writer.of(run)];
    const state = new PlayerState(run, history, Boolean(host));
    const { cursor, arrangement } = state;
    listViews(root);
    const pause = () => playback.pause();
    const seek = (step) => {
      pause();
      cursor.seek(step);
    };
    const stage = new Stage(
      part(root, "stage"),
      { run, history, arrangement },
      {
        pick: (reference) => (state.interlude?.onPick ?? ((it) => state.select(it)))(reference),
        point: (reference) => state.point(reference ? [reference] : [], true),
        arranged: (framing) => state.arranged(framing),
      },
    );
    const words = () => ["headline", "text"].map((name) => part(root, name).textContent).join(" ");
    const bar = part(root, "countdown");
    const playback = new Playback({ cursor, stage, words, bar }, () => controls.show());
    const explanation = new Explanation(root, { run, writer });
    const readout = new Readout(part(root, "readout"));
    const open = (step) => {
      state.showChart("storyboard", false);
      seek(step);
    };
    const storyboard = new Storyboard(part(root, "storyboard"), {
      run,
      history,
      geometry: stage.geometry,
      open,
    });
    const charts = new Charts(root, { run, writer, storyboard, seek, plotly });
    const timeline = new Timeline(root, {
      run,
      writer,
      cursor,
      history,
      seek,
      geometry: stage.geometry,
    });
    const showChart = (name, large = false) => {
      root.classList.toggle("with-chart", Boolean(name) && !large);
      state.showChart(name ?? state.chart, Boolean(name) && large);
    };
    const magnify = () => {
      const is = (name) => root.classList.contains(name);
      stage.magnify(is("presenting") ? PRESENTATION_BOOST : is("guided") ? LESSON_BOOST : 1);
    };
    const setGuided = (on) => {
      root.classList.toggle("guided", on);
      magnify();
    };
    const panels = buildPanels(root, state, { host, pause, showChart, setGuided, swap });
    const leader = () => panels[panelsOf(state.activity)[0]];
    const present = (on = !root.classList.contains("presenting")) => {
      root.classList.toggle("presenting", on);
      magnify();
      explanation.fit();
      showPanel();
    };
    const lifetime = new AbortController();
    const lecture = new Lecture(root, state);
    const share = new Share(root, { data, host, stage, lecture, cursor });
    const controls = new Controls(
      root,
      { state, stage, playback, panels, share, present, host, leader },
      lifetime.signal,
    );

    /** Only the open panel is kept up to date. */
    const showPanel = () => {
      Object.assign(root.dataset, {
        mode: modeOf(state.activity),
        activity: state.activity,
        open: state.panel,
      });
      for (const box of root.querySelectorAll("[data-panel]")) {
        box.hidden = box.dataset.panel !== state.panel;
      }
      panels[state.panel].show(state.frame);
      controls.show();
    };
    const showPointed = () => {
      stage.point(state.selected, state.pointed);
      readout.show(state.frame);
    };
    state.on("move", () => {
      leader().moved?.();
      timeline.show();
      charts.show(cursor.end);
    });
    state.on("scene", (forward, prelude) => {
      root.classList.toggle("held", Boolean(state.interlude?.holdsStage));
      root.dataset.story = state.scene.story.kind;
      stage.show(state.scene, forward, prelude);
      explanation.show(state.frame);
      showPointed();
    });
    state.on("chart", () => {
      charts.choose(state.chart, state.enlarged);
      controls.show();
    });
    state.on("panel", showPanel);
    state.on("point", showPointed);
    for (const topic of ["panel", "chart", "address"]) state.on(topic, () => onMove?.());
    state.on("leave", () => {
      pause();
      leader().leave?.();
    });
    state.on("enter", () => leader().enter?.());

    Object.assign(this, { root, data, state, stage, lecture, pause });
    /** Whether the activity takes what was pasted or dropped on the page. */
    this.receive = (pasted) => Boolean(leader().receive?.(pasted));
    this.destroy = () => {
      pause();
      leader().leave?.();
      lifetime.abort();
      for (const view of [stage, charts, timeline]) view.destroy();
    };
    state.moved(false);
    charts.choose(state.chart, false);
    if (root.classList.contains("presenting")) present(true);
  }

  /** Go to the place that an address names. */
  goTo(address) {
    const { state, stage } = this;
    const before = state.arrangement.text;
    follow(state, address);
    // Drawing again would cut short a motion, and it is slow for a large graph.
    const changed = state.framing || !stage.camera.fitted || state.arrangement.text !== before;
    if (changed) stage.reframe(state.framing);
  }

  /** Keep the picture as the user has arranged it in another run of the same graph. */
  adopt({ arrangement, framing }) {
    if (!arrangement.text && !framing) return;
    this.state.arrangement.adopt(arrangement);
    this.stage.reframe(framing);
  }

  /** The pairs of an address that names this place. */
  place() {
    return placeOf(this.state);
  }

  /** The same for an exported page, which has no referee. */
  placeOffline() {
    const refereed = ([key, value]) =>
      key === "moves" || (key === "mode" && REFEREED.includes(value));
    return this.place().filter((pair) => !refereed(pair));
  }
}

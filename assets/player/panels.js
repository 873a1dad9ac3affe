// Build the side panels, each with just what it needs.
//
// A panel has show(frame). It may have `commands`, and if it runs an activity: enter(), leave(),
// moved(), commandFor(key), and receive(pasted).
import { Breakpoints } from "./debug/breakpoints.js";
import { ChangeLog } from "./model/change-log.js";
import { Changes } from "./debug/changes.js";
import { Compare } from "./debug/compare.js";
import { Monitor } from "./debug/monitor.js";
import { Scales } from "./debug/scales.js";
import { Tables } from "./debug/tables.js";
import { WhatIf } from "./debug/what-if.js";
import { part } from "./dom.js";
import { AnswerBar } from "./learn/answer-bar.js";
import { Attempt } from "./learn/attempt.js";
import { Check } from "./learn/check.js";
import { Homework } from "./learn/homework.js";
import { Lessons } from "./learn/lessons.js";
import { Play } from "./learn/play.js";
import { Predict } from "./learn/predict.js";
import { Quiz } from "./learn/quiz.js";
import { Bits } from "./panels/bits.js";
import { Blossoms } from "./panels/blossoms.js";
import { Inspector } from "./panels/inspector.js";
import { Outline } from "./panels/outline.js";
import { Proof } from "./panels/proof.js";
import { Pseudocode } from "./panels/pseudocode.js";

/** A panel with a further part, which shows only while that `applies()`. */
function joined(panel, more, applies) {
  return {
    commands: { ...panel.commands, ...more.commands },
    show(frame) {
      panel.show(frame);
      more.box.hidden = !applies();
      if (applies()) more.show(frame);
    },
  };
}

export function buildPanels(root, { state, writer, host, pause, showChart, setGuided, swap }) {
  const { run, history, cursor } = state;
  const { data } = run;
  const box = (name) => root.querySelector(`[data-panel="${name}"]`);
  const listing = part(root, "listing");
  const log = new ChangeLog(run, history, writer);
  const bar = new AnswerBar(part(root, "answer"));
  state.on("move", () => bar.offer());
  const interrupt = (interlude, forward) => state.interrupt(interlude, forward);
  const [select, openPanel] = [(it) => state.select(it), (name) => state.openPanel(name)];
  const frame = () => state.frame;
  const attempt = (chosen, how) => new Attempt({ run, bar, interrupt }, chosen, how);
  const quiz = (question, outcome) =>
    new Quiz({ run, writer, bar, interrupt, frame }, question, outcome);
  const turnTo = (place, forward) => {
    state.goTo(place, forward);
    // On a phone, the page has been scrolled down to the lesson's button.
    part(root, "stage").scrollIntoView({ block: "nearest" });
  };
  const play = new Play(box("play"), {
    ...{ run, history, writer, host, bar, interrupt, select, openPanel, frame },
    record: () => state.record,
    keep: (record) => Object.assign(state, { record }),
  });
  return {
    pseudocode: new Pseudocode(box("pseudocode")),
    inspector: joined(
      new Inspector(box("inspector"), { run, writer, select }),
      new Changes(part(root, "history"), { run, writer, log }),
      () => state.activity === "debug",
    ),
    blossoms: new Blossoms(box("blossoms"), { run, writer }),
    bits: new Bits(box("bits"), { run, writer }),
    outline: new Outline(box("outline"), { run, writer, cursor }),
    proof: new Proof(box("proof"), { run, writer }),
    lesson: new Lessons(box("lesson"), {
      ...{ run, writer, turnTo, showChart, setGuided, attempt, quiz, play, swap },
      visit: host?.visit,
      own: host?.lessons ?? [],
      asked: () => state.lessonPage,
      reopen: () => state.openPanel("lesson"),
      stepAgain: () => state.moved(false),
    }),
    predict: new Predict(box("predict"), { run, writer, cursor, pause, quiz }),
    play,
    attempt: new Check(box("attempt"), { run, writer, host, openPanel, begin: attempt }),
    homework: new Homework(box("homework"), { writer, host }),
    monitor: new Monitor(box("monitor"), { writer }),
    breakpoints: new Breakpoints(box("breakpoints"), { run, writer, cursor, log, listing, pause }),
    tables: new Tables(box("tables"), { run, writer }),
    whatif: new WhatIf(box("whatif"), { writer, host, omitted: data.omitted }),
    speed: joined(
      new Compare(box("speed"), { writer, host, draft: data.draft, own: data.analysis }),
      new Scales(part(root, "scales"), { run, history, writer, cursor, pause, interrupt }),
      () => !state.without.includes("scales"),
    ),
  };
}

// A teacher picks a topic and a seed, and gets an instance to hand out as a link.

import { part } from "../dom.js";
import { definePanel } from "../model/registry.js";

class Homework {
  constructor(box, { writer, host }) {
    part(box, "homework-intro").append(writer.phrase(host ? "homework" : "play_elsewhere"));
    const form = box.querySelector("form");
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const { topic, seed } = form.elements;
      host.homework(topic.value, seed.value).catch((error) => {
        form.querySelector("[role=alert]").textContent = error.message;
      });
    });
  }

  show() {}
}

definePanel({
  name: "homework",
  title: "Set homework",
  activities: ["homework"],
  create: (box, tools) => new Homework(box, tools),
});

// @ts-check
import { defineView } from "../model/registry.js";
import { Scene } from "../stage/scene.js";

defineView({
  name: "blowup",
  title: "Blowup",
  hint: "Each edge as a path of three",
  Scene,
  suits: (run) => run.pieces > 1,
});

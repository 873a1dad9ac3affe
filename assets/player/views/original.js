// @ts-check
import { defineView } from "../model/registry.js";
import { Scene } from "../stage/scene.js";

defineView({ name: "original", title: "Original", hint: "The graph as given", Scene });

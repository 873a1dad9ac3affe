// @ts-check
// Each root blossom is drawn as one node.
import { defineView } from "../model/registry.js";
import { Scene } from "../stage/scene.js";

class ContractedScene extends Scene {
  nodes() {
    return this.outermost();
  }

  /** @param {number} v */
  swallowed(v) {
    return this.node(v) !== v;
  }

  sleeves() {
    return [];
  }

  ghost() {
    return undefined;
  }
}

defineView({
  name: "contracted",
  title: "Contracted",
  hint: "Root blossoms as nodes",
  Scene: ContractedScene,
});

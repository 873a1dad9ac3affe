"""The player reads what the schema offers, and nothing else."""

from typing import get_type_hints

from ffactor.viz import schema
from ffactor.viz.html.export import export_page
from ffactor.viz.inputs.examples import examples
from ffactor.viz.page.presentation import present
from support.page import opened

# By their path in a page, where * stands for any index.
KINDS = {
    "": schema.Presentation,
    "graph": schema.GraphView,
    "method": schema.MethodView,
    "plane": schema.PlaneView,
    "proof": schema.ProofView,
    "proof.duals": schema.ProofDuals,
    "blossoms.*": schema.BlossomView,
    "phases.*": schema.PhaseView,
    "parts.*": schema.Part,
    "storyboard.*": schema.ScalePanel,
    "analysis": schema.Analysis,
    "stories.*": schema.Story,
}
# Only the app reads these, or Share, or a lesson's table of bits.
ELSEWHERE = {"link", "constant", "playable", "downloads", "mostFrames", "unit"}

SPY = """<script>{
  window.read = {};
  const known = new WeakMap();
  const spied = (value, path) => {
    if (value === null || typeof value !== "object") return value;
    const get = (target, key) => {
      if (typeof key !== "string" || key in Object.getPrototypeOf(target)) return target[key];
      (read[path.join(".")] ??= {})[key] = true;
      return spied(target[key], [...path, /^\\d+$/.test(key) ? "*" : key]);
    };
    // Charts are cloned, which a proxy cannot be.
    if (path[0] === "charts") return value;
    if (!known.has(value)) known.set(value, new Proxy(value, { get }));
    return known.get(value);
  };
  const { parse } = JSON;
  JSON.parse = (text) => (text?.includes('"shell"') ? spied(parse(text), []) : parse(text));
}</script>"""

TOUR = """() => {
  const click = (selector) => {
    for (const button of document.querySelectorAll(selector)) if (!button.hidden) button.click();
  };
  const press = (key) =>
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  for (const keys of [["c", "c", "ArrowRight"], ["b"], ["End"]]) {
    for (const mode of ["debug", "watch"]) {
      click(`[data-command=mode][data-value=${mode}]`);
      keys.forEach(press);
      click("[data-command=view], [data-command=panel]");
      click("[data-part=text] a.name");
    }
  }
  click("[data-command=mode][data-value=learn], [data-value=predict]");
  return read;
}"""


def test_a_tour_of_the_player_reads_just_the_schemas_keys(visit, tmp_path):
    read = {path: set() for path in KINDS}
    for k, run in enumerate([opened("moats"), examples()["small-blossom"].record()]):
        html = export_page(present(run)).replace("<head>", f"<head>{SPY}", 1)
        (file := tmp_path / f"{k}.html").write_text(html, "utf-8")
        for path, keys in visit(file.as_uri()).page.evaluate(TOUR).items():
            read.get(path, set()).update(keys)
    offered = {path: {*get_type_hints(kind)} for path, kind in KINDS.items()}
    assert {path: read[path] - offered[path] for path in KINDS} == {path: set() for path in KINDS}
    unread = {key for path in KINDS for key in offered[path] - read[path]}
    assert unread - ELSEWHERE == set()

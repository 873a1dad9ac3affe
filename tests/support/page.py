"""The app on a loopback port, and a browser tab that drives it."""

import re
import threading
from contextlib import contextmanager

from werkzeug.serving import WSGIRequestHandler, make_server

from ffactor.engine import Recording
from ffactor.viz.inputs.examples import examples
from ffactor.viz.page.presentation import present
from ffactor.viz.web.app import create_app


def opened(slug):
    """The run that an example opens with."""
    example = examples()[slug]
    return example.record(None if "c" in example.options else "paper")


class _Quiet(WSGIRequestHandler):
    def log_request(self, *_):
        pass


def application(run=None):
    """Opens on a run, or on a page that is already built."""
    return create_app(present(run) if isinstance(run, Recording) else run).server


@contextmanager
def hosting(wsgi):
    server = make_server("127.0.0.1", 0, wsgi, threaded=True, request_handler=_Quiet)
    threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
    try:
        yield f"http://127.0.0.1:{server.port}/"
    finally:
        server.shutdown()
        server.server_close()


def serving(run=None):
    return hosting(application(run))


class Tab:
    """Motion is off unless asked for, so that the picture is final as soon as a key is pressed."""

    def __init__(self, browser, width=1280, height=720, **settings):
        settings = {"reduced_motion": "reduce", **settings}
        self.context = browser.new_context(viewport={"width": width, "height": height}, **settings)
        self.page = self.context.new_page()
        self.stage = self.page.get_by_test_id("stage")
        self.errors, self.origins = [], set()
        self.page.on("framenavigated", lambda to: self.origins.update(_ORIGIN.findall(to.url)))
        self.page.on("pageerror", lambda error: self.errors.append(error.stack))
        self.page.on("console", lambda m: m.type == "error" and self.errors.append(m.text))

    def wiped(self):
        """Make it as new, but for its cache, with which a page opens in half the time. It gives
        False for a tab that cannot be, as its clock or its window has been changed.
        """
        page = self.page
        sized = page.viewport_size == {"width": 1280, "height": 720}
        if not (sized and page.url.startswith("http")) or page.evaluate("'__pwClock' in window"):
            return False
        page.unroute_all(behavior="ignoreErrors")
        self.context.set_offline(False)
        page.mouse.up()
        page.mouse.move(0, 0)
        page.goto("about:blank")
        session = self.context.new_cdp_session(page)
        for origin in self.origins:
            stored = {"origin": origin, "storageTypes": "local_storage"}
            session.send("Storage.clearDataForOrigin", stored)
        session.send("Page.resetNavigationHistory")
        session.detach()
        self.stage, self.errors[:] = page.get_by_test_id("stage"), []
        self.origins.clear()
        return True

    def open(self, url):
        self.page.goto(url)
        self.page.wait_for_selector("[data-step], [data-testid=overview], .leaf", state="attached")
        return self

    @property
    def step(self):
        return int(self.stage.get_attribute("data-step"))

    def part(self, name):
        return self.page.locator(f'[data-part="{name}"]')

    def text(self, name):
        return self.part(name).inner_text()

    def panel(self, name):
        return self.page.locator(f'[data-panel="{name}"]')

    def button(self, command, value=None):
        which = "" if value is None else f'[data-value="{value}"]'
        return self.page.locator(f'[data-command="{command}"]{which}:visible').last

    def command(self, command, value=None):
        self.button(command, value).click()

    def choose(self, menu, value):
        self.page.select_option(f'[data-choice="{menu}"]', value)

    def mode(self, name):
        """One of the four, or an activity of Practise."""
        practising = name in ("play", "predict", "attempt", "homework")
        self.command("mode", "practise" if practising else name)
        if practising:
            self.command("activity", name)

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def download(self, file):
        """Save one of the Share sheet's files, and return where it went."""
        self.command("share")
        with self.page.expect_download() as saving:
            self.command("save", file)
        self.command("close")
        return saving.value.path()

    def centre(self, selector):
        box = self.page.locator(selector).bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def chart(self, name="total"):
        self.command("chart", name)
        self.page.wait_for_selector(f'[data-chart="{name}"]')

    def on_edge(self, e, share=0.45):
        """A point of the screen that lies on an edge."""
        return self.stage.locator(f'[data-edge="{e}"]').evaluate(_ALONG, share)

    def offered(self, name):
        """One of the buttons with which a student answers."""
        return self.part("answer").get_by_role("button", name=name, exact=True)

    def walk(self, probe, key="ArrowRight"):
        """What a JavaScript function returns at each step from here until the key has no effect."""
        return self.page.evaluate(_WALK.replace("PROBE", probe), key)


_ORIGIN = re.compile("^http://[^/]+")

_ALONG = """(path, share) => {
  const at = path.getPointAtLength(path.getTotalLength() * share);
  const { x, y } = at.matrixTransform(path.getScreenCTM());
  return [x, y];
}"""

_WALK = """(key) => {
  const found = [];
  const place = () => ["counter", "headline"]
    .map((name) => document.querySelector(`[data-part=${name}]`).textContent).join();
  for (let last = null; last !== place(); ) {
    last = place();
    found.push((PROBE)(document.querySelector("[data-testid=stage]")));
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  }
  return found;
}"""

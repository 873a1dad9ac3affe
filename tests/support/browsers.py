"""Firefox and WebKit behind one small interface. Clicks and keys are the browser's own input."""

import os
import socket
import subprocess
import time
from contextlib import contextmanager
from glob import glob

from marionette_driver.marionette import Marionette
from selenium import webdriver
from selenium.webdriver.common.keys import Keys

from .programs import program

NAMED_KEYS = {"→": Keys.ARROW_RIGHT, "←": Keys.ARROW_LEFT, "⇲": Keys.END, "⎋": Keys.ESCAPE}
_WATCH = """window.errors = [];
addEventListener("error", (event) => errors.push(event.message));
addEventListener("unhandledrejection", (event) => errors.push(`${event.reason}`));"""


def _shown(selector):
    return f"[...document.querySelectorAll({selector!r})].findLast(n => n.getClientRects().length)"


class Browser:
    def open(self, url):
        self.go("about:blank")
        self.go(url)
        self.run(_WATCH)
        self.until("document.querySelector('[data-step], .leaf, .plot')")
        return self

    def until(self, expression):
        """The value of a JavaScript expression, once it is true."""
        deadline = time.monotonic() + 90
        while not (value := self.run(f"return {expression};")):
            assert time.monotonic() < deadline, (expression, self.text("body")[:600])
            time.sleep(0.1)
        return value

    def text(self, selector):
        return self.run(f"return document.querySelector({selector!r}).innerText;")

    def says(self, selector, words):
        self.until(f"document.querySelector({selector!r})?.innerText.includes({words!r})")

    def box(self, selector):
        return self.until(f"{_shown(selector)}?.getBoundingClientRect().toJSON()")

    def click(self, selector):
        box = self.box(selector)
        self.click_at(round(box["x"] + box["width"] / 2), round(box["y"] + box["height"] / 2))

    def press(self, keys):
        self.type([NAMED_KEYS.get(key, key) for key in keys])


class Firefox(Browser):
    def __init__(self, driver):
        self.driver, self.go = driver, driver.navigate

    def run(self, script):
        return self.driver.execute_script(script, sandbox=None)

    def type(self, keys):
        self.driver.actions.sequence("key", "keyboard").send_keys(keys).perform()

    def click_at(self, x, y):
        mouse = self.driver.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
        mouse.pointer_move(x, y).click().perform()

    def screenshot(self):
        return self.driver.screenshot(format="binary", full=False)


class WebKit(Browser):
    def __init__(self, driver):
        self.driver, self.go, self.run = driver, driver.get, driver.execute_script
        self.screenshot = driver.get_screenshot_as_png

    def type(self, keys):
        webdriver.ActionChains(self.driver, duration=0).send_keys(*keys).perform()

    def click_at(self, x, y):
        actions = webdriver.ActionChains(self.driver, duration=0)
        actions.w3c_actions.pointer_action.move_to_location(x, y).click()
        actions.perform()


def sized(browser, resize):
    """So that the page has 1280 × 720."""
    resize(1280, 720)
    time.sleep(0.5)
    width, height = browser.run("return [innerWidth, innerHeight];")
    resize(2 * 1280 - width, 2 * 720 - height)
    return browser


@contextmanager
def firefox(home):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    settings = {"port": port, "headless": True, "gecko_log": str(home / "log"), "workspace": home}
    driver = Marionette(bin=program("firefox-esr", "firefox"), **settings)
    try:
        driver.start_session()
        yield sized(Firefox(driver), lambda w, h: driver.set_window_rect(width=w, height=h))
    finally:
        driver.quit(in_app=False, clean=True)
        driver.cleanup()


@contextmanager
def webkit(home):
    """WebKitGTK has no headless mode, so it gets a screen of its own."""
    command = [program("Xvfb"), "-displayfd", "1", "-screen", "0", "1400x900x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as screen:
        try:
            private = {f"XDG_{kind}_HOME": str(home) for kind in ("DATA", "CACHE")}
            env = os.environ | private | {"DISPLAY": f":{screen.stdout.readline().strip()}"}
            options = webdriver.WebKitGTKOptions()
            options.binary_location = program(
                *glob("/usr/lib/*/webkit2gtk-*/MiniBrowser"), "MiniBrowser"
            )
            options.add_argument("--automation")
            service = webdriver.WebKitGTKService(program("WebKitWebDriver"), env=env)
            with webdriver.WebKitGTK(options, service) as driver:
                yield sized(WebKit(driver), driver.set_window_size)
        finally:
            screen.terminate()

"""The editor, as a user works it."""

import json
from decimal import Decimal

from playwright.sync_api import expect


class Editor:
    def __init__(self, tab):
        self.tab, self.page = tab, tab.page
        self.page.click("#edit-graph")

    def field(self, name):
        return self.page.locator(f'#editor [data-field="{name}"]')

    def act(self, action):
        self.page.click(f'#editor [data-action="{action}"]')

    def vertex(self, v):
        self.page.mouse.click(*self.tab.centre(f'#editor [data-vertex="{v}"] .body'))

    def join(self, u, v, weight):
        self.vertex(u)
        self.vertex(v)
        self.page.keyboard.type(f"{weight}\n")

    def run(self):
        self.act("run")
        expect(self.page.locator("#editor")).to_be_hidden()

    @property
    def graph(self):
        return json.loads(self.field("text").input_value(), parse_float=Decimal)

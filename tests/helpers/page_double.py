"""Stands in for the page: sends requests as assets/channel.js does, and keeps what comes back."""

import json
import time
from base64 import b64decode, b64encode
from collections import defaultdict
from uuid import uuid4

from fiedlerlab.callbacks.inputs.controls import CONTROLS
from fiedlerlab.core.strategies import STRATEGIES


class PageDouble:
    def __init__(self, tabs):
        self.tabs, self.token = tabs, uuid4().hex
        self.serial, self.heard = 0, None
        self.props = defaultdict(dict)
        self.frames = []

    def request(self, *actions):
        self.serial += 1
        return {
            "token": self.token,
            "returning": self.heard is not None,
            "serial": self.serial,
            "heard": self.heard,
            "dark": False,
            "actions": [(name, self._reported(name, value)) for name, value in actions],
        }

    def _reported(self, name, value):
        """Set a control. As in assets/controls.js, a group of boxes reports those that changed."""
        if name not in CONTROLS:
            return value
        before = self.props[name].get("value", list(STRATEGIES))
        self.props[name][CONTROLS[name].prop] = value
        if name != "compared":
            return value
        return {box: box in value for box in set(before) ^ set(value)}

    def send(self, *actions):
        return self.take(self.tabs.answer(self.request(*actions)))

    def take(self, reply):
        self.heard = reply["serial"]
        if "timeline" in reply:
            self.timeline = reply["timeline"]
            self.frames[self.timeline["offset"] :] = self.timeline["frames"]
        for name, props in reply["props"].items():
            self.props[name] |= props
        return reply

    def do(self, *actions):
        """Send the actions, and wait until all the work is done."""
        self.send(*actions)
        self.poll_until(lambda reply: not reply["busy"])

    def poll_until(self, condition):
        eventually(lambda: condition(self.send()))

    def export(self, kind):
        self.do(("export", kind))
        return b64decode(self.props.pop("download")["data"]["content"])

    def offer(self, step, link):
        return {"run": self.timeline["run"], "step": step, "link": link}

    def text(self, name):
        return self.props[name]["children"]

    def notes(self, name):
        return " ".join(item.children for item in self.text(name))

    def take_back(self, place):
        button = self.text("edit-list")[place].children[2].to_plotly_json()["props"]
        self.do((button["data-action"], json.loads(button["data-value"])))

    @property
    def edits(self):
        """The kept and forbidden links as the sidebar lists them."""
        items = self.text("edit-list")
        return [(item.children[0].children, item.children[1].children) for item in items]

    @property
    def links(self):
        return [tuple(row[1:3]) for row in self.props["links-table"]["data"]["body"]]

    @property
    def curves(self):
        return {line.name: list(line.y) for line in self.props["comparison-chart"]["figure"].data}


def file(name, content):
    content = content.encode() if isinstance(content, str) else content
    return {"name": name, "contents": f"data:text/plain;base64,{b64encode(content).decode()}"}


def eventually(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)

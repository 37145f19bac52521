"""A filter of the serial monitor: after a line that reports a fault, it adds what tsino knows of that place."""

import json
import os
import re

from platformio.public import DeviceMonitorFilterBase

REPORT = re.compile(r"fault at (.+:\d+)\r*\n")
LONGEST_REPORT = 1024


class Faults(DeviceMonitorFilterBase):
    NAME = "tsino_faults"

    def __call__(self):
        with open(os.environ["TSINO_FAULTS"], encoding="utf-8") as file:
            self.explanations = json.load(file)
        self.line = ""
        return self

    def rx(self, text):
        return "".join(piece + self.explain(piece) for piece in re.split(r"(?<=\n)", text))

    def explain(self, piece):
        """Text arrives in pieces of any length, so a line is gathered until it ends."""
        if len(self.line) < LONGEST_REPORT:
            self.line += piece
        if not piece.endswith("\n"):
            return ""
        report = REPORT.fullmatch(self.line)
        self.line = ""
        if not report:
            return ""
        return self.explanations["byPlace"].get(report[1], self.explanations["otherwise"]) + "\n"

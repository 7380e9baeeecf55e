"""The figures as a Markdown table, and its place in a page."""
import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

BEGIN, END = "<!-- utils/bench writes from here -->\n", "<!-- to here -->\n"


@dataclass(frozen=True)
class Line:
    work: str
    compared_with: str
    figures: str
    ratio: float
    at_most: Optional[float] = None
    at_least: Optional[float] = None

    @property
    def missed(self) -> bool:
        return ((self.at_most is not None and self.ratio > self.at_most)
                or (self.at_least is not None and self.ratio < self.at_least))

    def markdown(self) -> str:
        target = (f"at most {self.at_most:.3g}" if self.at_most is not None
                  else f"at least {self.at_least:g}" if self.at_least is not None else "")
        result = "**missed**" if self.missed else "met" if target else ""
        digits = 3 if self.ratio < 0.2 or 0.99 < self.ratio < 1.03 else 2 if self.ratio < 10 else 1
        cells = [self.work, self.compared_with, self.figures, f"{self.ratio:.{digits}f}", target, result]
        return f"| {' | '.join(cells)} |"


def markdown(lines: list[Line]) -> str:
    return "".join(f"{row}\n" for row in [
        "| Work | Compared with | Measured | Ratio | Target | |", "| --- | --- | --- | --- | --- | --- |",
        *(line.markdown() for line in lines)])


def machine(build: Path) -> str:
    model = re.search(r"^model name\s*: (.*)$", Path("/proc/cpuinfo").read_text(), re.M)
    gigabytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    settings = dict(re.findall(r"^(\w+):\w+=(.*)$", (build / "CMakeCache.txt").read_text(), re.M))
    kind = settings["CMAKE_BUILD_TYPE"]
    return (f"{model[1] if model else os.uname().machine}, {len(os.sched_getaffinity(0))} cores, "
            f"{gigabytes:.0f} GiB. {kind} build (`{settings.get(f'CMAKE_CXX_FLAGS_{kind.upper()}', '')}`).")


def has_place(page: str) -> bool:
    return END in page.partition(BEGIN)[2]


def placed(page: str, text: str) -> str:
    before, _, rest = page.partition(BEGIN)
    return f"{before}{BEGIN}\n{text}\n{END}{rest.partition(END)[2]}"

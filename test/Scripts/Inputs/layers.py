"""Prints each #include that breaks the order of the stages, and exits with 1 if there is one.

usage: layers.py ROOT
"""
import re
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path

# The one stage that may include the headers of each of these.
FOREIGN = {"Frontend": r"clang(-c|-tidy)?/", "Solver": r"z3"}


def stages_of(root: Path) -> list[str]:
    listed = re.search(r"foreach\(stage\s([^)]*)\)", (root / "lib/CMakeLists.txt").read_text())
    if not listed:
        sys.exit("lib/CMakeLists.txt lists no stages")
    return listed[1].split()


def includes_of(file: Path) -> list[tuple[str, str]]:
    """The opening bracket or quote, and the name."""
    return re.findall(r'^\s*#\s*include\s*([<"])([^>"]+)', file.read_text(), re.M) if file.is_file() else []


@cache
def reached(root: Path, name: str) -> frozenset[str]:
    """A header, and all that it includes by way of public headers."""
    return frozenset([name]).union(*(reached(root, inner) for _, inner in includes_of(root / "include" / name)))


def generated_by(folder: Path) -> list[str]:
    lists = folder / "CMakeLists.txt"
    return re.findall(r"CONFIGURE OUTPUT (\S+)", lists.read_text()) if lists.is_file() else []


def complaint(root: Path, stages: list[str], stage: str, file: Path, quoted: bool, name: str) -> str:
    for owner, pattern in FOREIGN.items():
        foreign = sorted(each for each in reached(root, name) if re.match(pattern, each))
        if foreign and stage != owner:
            return f"only {owner} may see {foreign[0]}"
        if name in foreign:
            return ""
    if ".." in Path(name).parts:
        name = str((file.parent / name).resolve())
    elif public := re.match(r"invar/(\w+)/", name):
        return "" if public[1] in stages[:stages.index(stage) + 1] else f"{public[1]} does not come before {stage}"
    elif not quoted or name.startswith(("llvm/", "invar/")):
        return ""
    if name in generated_by(root / "lib" / stage):
        return ""
    own = root / ("include/invar" if file.is_relative_to(root / "include") else "lib") / stage
    if any((folder / name).is_file() and (folder / name).is_relative_to(own) for folder in (file.parent, own)):
        return ""
    return f"it is not in {own.relative_to(root)}"


def faults(root: Path) -> Iterator[str]:
    stages = stages_of(root)
    for folder in sorted(each for top in ("include/invar", "lib") for each in (root / top).iterdir() if each.is_dir()):
        if folder.name not in stages:
            yield f"{folder.relative_to(root)} is no stage of lib/CMakeLists.txt"
            continue
        for file in sorted(each for each in folder.rglob("*") if each.suffix in (".h", ".cpp", ".def", ".inc")):
            for opening, name in includes_of(file):
                if why := complaint(root, stages, folder.name, file, opening == '"', name):
                    yield f"{file.relative_to(root)} includes {name}, but {why}"


def main() -> int:
    found = list(faults(Path(sys.argv[1]).resolve()))
    for fault in found:
        print(fault)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())

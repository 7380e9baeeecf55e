"""Unpacks Debian's source packages, without changing the machine's own lists."""
import os
import re
import subprocess
from pathlib import Path

from .measure import Failure

CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "debian-sources"


def apt(*arguments: str, folder: Path) -> None:
    own = CACHE / "apt"
    options = ["-qq", "-oDir::Etc::SourceList=/dev/null", f"-oDir::Etc::SourceParts={own}/sources",
               f"-oDir::State::Lists={own}/lists", f"-oDir::Cache={own}", "-oAPT::Sandbox::User=root"]
    folder.mkdir(parents=True, exist_ok=True)
    done = subprocess.run(["apt-get", *options, *arguments], cwd=folder, capture_output=True, text=True)
    if done.returncode != 0:
        raise Failure(f"apt-get {' '.join(arguments)} fails:\n{done.stderr}")


def fetch_lists() -> None:
    """Asks for sources wherever the machine gets its binaries."""
    (CACHE / "apt/lists/partial").mkdir(parents=True, exist_ok=True)
    (CACHE / "apt/sources").mkdir(exist_ok=True)
    for path in [*Path("/etc/apt").glob("sources.list"), *Path("/etc/apt/sources.list.d").iterdir()]:
        text = re.sub(r"(?m)^(Types: )?deb(?= |$)", lambda match: f"{match[1] or ''}deb-src", path.read_text())
        (CACHE / "apt/sources" / path.name).write_text(text)
    apt("update", folder=CACHE)


def source_tree(package: str, version: str) -> Path:
    tree = CACHE / package / f"{package}-{version}"
    if not tree.is_dir():
        if not any(CACHE.glob("apt/lists/*Sources*")):
            fetch_lists()
        apt("source", "--only-source", package, folder=tree.parent)
    if not tree.is_dir():
        raise Failure(f"Debian no longer has version {version} of {package}")
    return tree

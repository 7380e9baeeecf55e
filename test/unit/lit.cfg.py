"""The unit tests, as lit tests, so that one run counts everything."""
from pathlib import Path

import lit.formats

root = Path(__file__).resolve().parents[2]
build = Path(lit_config.params.get("build", root / "build")).resolve()

config.name = "invar-unit"
config.test_source_root = config.test_exec_root = str(build / "test/unit")
config.test_format = lit.formats.GoogleTest(".", "Test")

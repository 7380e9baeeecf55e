"""The behaviour tests. Run some with `build/bin/invar-lit -sv test/<Topic>`.

--param build=DIR names the build folder, and --param llvm=DIR that of LLVM's tools.
--param fronts=all runs each case through every front; see support/run_case.py.
"""
import os
import shlex
import sys
from pathlib import Path

import lit.formats

tests = Path(__file__).resolve().parent
root = tests.parent
build = Path(lit_config.params.get("build", root / "build")).resolve()
llvm = Path(lit_config.params.get("llvm", "/usr/lib/llvm-22/bin"))

config.name = "invar"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".cpp", ".test"]
config.excludes = ["Inputs", "support"]
config.test_source_root = str(tests)
config.test_exec_root = str(build / "test")
config.environment["PATH"] = os.pathsep.join([str(llvm), config.environment["PATH"]])
config.environment["PYTHONDONTWRITEBYTECODE"] = "1"


def words(*parts: object) -> str:
    return shlex.join(str(part) for part in parts)


invar, plugin, clang = build / "bin/invar", build / "lib/libInvar.so", llvm / "clang++"
fronts = lit_config.params.get("fronts", "share")
config.substitutions += [
    # clang-tidy with the module loaded.
    ("%tidy", words(llvm / "clang-tidy", "--load", build / "lib/libInvarTidy.so", "--quiet")),
    ("%invar", words(invar)),
    ("%plugin", words(plugin)),
    # The compiler with the plugin loaded, and without it.
    ("%clang-invar", words(clang, "-std=c++20", f"-fplugin={plugin}")),
    ("%clangxx", words(clang, "-std=c++20")),
    # `%exits 3 COMMAND` passes if COMMAND exits with 3.
    ("%exits", words(tests / "support/exits")),
    ("%run-case", words(sys.executable, tests / "support/run_case.py", build, llvm, fronts)),
    ("%llvm-bin", words(llvm)),
    ("%llvm-include", words(llvm.parent / "include")),
    ("%python", words(sys.executable)),
    ("%root", words(root)),
    ("%build", words(build)),
]

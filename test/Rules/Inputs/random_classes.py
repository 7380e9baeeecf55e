"""Compares invar's verdicts on random small classes with running them on every state.

usage: random_classes.py INVAR COMPILER FOLDER SEED COUNT
"""
import json
import random
import subprocess
import sys
from pathlib import Path

INVARIANTS = ["a <= b", "a + b <= 200", "a < 16 || b == 0", "a % 2 == b % 2", "a != b"]
OPERANDS = ["a", "b", "n", "1", "2", "15", "200"]
DRIVER = """
template <class C> bool breaks() {
  for (int a = 0; a < 256; ++a)
    for (int b = 0; b < 256; ++b)
      for (int n = 0; n < 8; ++n) {
        C object;
        object.a = a, object.b = b;
        if (!object.holds()) continue;
        try { object.step(n); } catch (int) {}
        if (!object.holds()) return true;
      }
  return false;
}
"""


def expression(rng: random.Random) -> str:
    if rng.random() < 0.5:
        return rng.choice(OPERANDS)
    return f"({rng.choice(OPERANDS)} {rng.choice('+-')} {rng.choice(OPERANDS)})"


def condition(rng: random.Random) -> str:
    return f"{expression(rng)} {rng.choice(['<', '<=', '==', '!='])} {expression(rng)}"


def statement(rng: random.Random, depth: int) -> str:
    kind = rng.choice(["write"] * 3 + (["if", "loop", "leave", "alias"] if depth else []))
    if kind == "if":
        return f"if ({condition(rng)}) {{ {block(rng, depth - 1)} }} else {{ {block(rng, depth - 1)} }}"
    if kind == "loop":
        return f"for (int i = 0; i < n && {condition(rng)}; ++i) {{ {block(rng, 0)} }}"
    if kind == "leave":
        return f"if ({condition(rng)}) {rng.choice(['return', 'throw 1'])};"
    if kind == "alias":
        return f"{{ unsigned char &r = {condition(rng)} ? a : b; r = {expression(rng)}; }}"
    return f"{rng.choice('ab')} {rng.choice(['=', '+=', '-='])} {expression(rng)};"


def block(rng: random.Random, depth: int) -> str:
    return " ".join(statement(rng, depth) for _ in range(rng.randint(1, 2)))


def random_class(rng: random.Random, name: str) -> str:
    invariant = rng.choice(INVARIANTS)
    # Most random bodies are wrong; undoing a bad result makes many of them right.
    undo = f"if (!({invariant})) a = old_a, b = old_b;" if rng.random() < 0.6 else ""
    return f"""struct [[invariant({invariant})]] {name} {{
  unsigned char a, b;
  bool holds() const {{ return {invariant}; }}
  [[pre(n >= 0 && n < 8)]] void step(int n) {{
    unsigned char old_a = a, old_b = b;
    {block(rng, 2)}
    {undo}
  }}
}};
"""


def main() -> int:
    invar, compiler, folder = sys.argv[1], sys.argv[2], Path(sys.argv[3])
    rng = random.Random(int(sys.argv[4]))
    names = [f"C{number}" for number in range(int(sys.argv[5]))]
    folder.mkdir(parents=True, exist_ok=True)
    classes, driver, program = folder / "classes.cpp", folder / "driver.cpp", folder / "driver"
    classes.write_text("".join(random_class(rng, name) for name in names))
    calls = "".join(f'  std::printf("%d\\n", breaks<{name}>());\n' for name in names)
    driver.write_text(f'#include <cstdio>\n#include "classes.cpp"\n{DRIVER}\nint main() {{\n{calls}}}\n')
    subprocess.run([compiler, "-std=c++20", "-O1", "-w", driver, "-o", program], check=True)
    broken = subprocess.run([program], check=True, capture_output=True, text=True).stdout.split()
    report = subprocess.run([invar, "check", "--format=json", classes], capture_output=True, text=True)
    obligations = json.loads(report.stdout)["obligations"]

    counts = {"proved": 0, "violated": 0, "undecided": 0}
    wrong = []
    for name, breaks in zip(names, broken, strict=True):
        verdicts = {entry["verdict"] for entry in obligations if entry["routine"] == f"{name}::step"}
        verdict = next(worst for worst in ("violated", "undecided", "proved") if worst in verdicts)
        counts[verdict] += 1
        if verdict == ("proved" if breaks == "1" else "violated"):
            wrong.append(f"{name} is wrongly {verdict}")
    print(counts, *wrong, sep="\n")
    return 1 if wrong or min(counts["proved"], counts["violated"]) < len(names) // 5 else 0


if __name__ == "__main__":
    sys.exit(main())

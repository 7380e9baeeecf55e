"""Makes a function from a seed that folds all that it computes, in order, into the number that it returns."""
import itertools
import random
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from .expressions import INTEGERS, NARROW, SIGNED, Names, Place

HEADERS = ["algorithm", "array", "deque", "memory", "numeric", "optional", "utility", "vector"]
PRELUDE = """
unsigned long trace;
void note(unsigned __int128 value) { trace = trace * 1000003 + (unsigned long)value + (unsigned long)(value >> 64); }
enum class Colour : signed char { Red, Green };
struct Oops {};
struct Worse : Oops {};
struct Other {};
struct Noisy {
  int id;
  Noisy(int id = 5) : id(id) { note(100U + id); }
  Noisy(const Noisy &other) : id(other.id ^ 1) { note(200U + id); }
  Noisy(Noisy &&other) : id(other.id) { other.id = 0; note(300U + id); }
  Noisy &operator=(const Noisy &other) { id = other.id; note(400U + id); return *this; }
  ~Noisy() { note(500U + id); }
};
struct Couple : Noisy {
  Noisy left{1}, right;
  Couple(int n) : Noisy(n), right(n % 8 == 3 ? throw Worse() : n ^ 9) { note(600); }
  Couple(int n, int m) : Couple(n ^ m) { if (m % 8 == 2) throw Other(); }
};
Noisy relay(Noisy given) { return Noisy(given.id ^ 2); }
"""
# In these, $ is a new value, @ a new condition, and X the name of the object.
NOISE = ["note(Noisy($).id);", "note(@ ? Noisy($).id : 3);", "note(@ && Noisy($).id);", "note(relay(Noisy($)).id);",
         "Noisy X($);", "const Noisy &X = Noisy($); note(X.id);", "Noisy X[3] = {Noisy($), Noisy($)};", "Couple X($);",
         "Couple X($, $); Couple X_(X); X = X_; note(X.right.id);", "Noisy X($), X_(std::move(X)); X = relay(X_);",
         "Noisy *X = new Noisy($); note(X->id); delete X;", "Noisy X = @ ? Noisy($) : relay(Noisy());",
         "auto X = std::make_unique<Noisy>(+$); if (@) X.reset(new Noisy($)); auto X_ = std::move(X); note(!X);"]
SEQUENCE = ["X.push_back($);", "X.push_back($);", "if (!X.empty()) X.pop_back();", "X.resize((unsigned)$ % 5);",
            "X.insert(X.begin() + (unsigned)$ % (X.size() + 1), $);", "if (!X.empty()) X.erase(X.begin());",
            "note(X.at((unsigned)$ % (X.size() + 1)));", "if (!X.empty()) X.back() = $;", "X.assign(2, (short)$);",
            "note(std::count(X.begin(), X.end(), 0));", "note(std::accumulate(X.begin(), X.end(), 0L));",
            "note(std::find(X.begin(), X.end(), (short)$) - X.begin());", "std::reverse(X.begin(), X.end());",
            "std::fill(X.begin(), X.end(), (short)$);", "{ auto copy = X; copy.push_back(1); X.swap(copy); }",
            "{ auto taken = std::move(X); X = taken; }", "if (@) X.clear();"]
LISTED = "for (auto each : X) note(each);"
# A declaration, the operations, and how to observe the object.
LIBRARY = [
    ("std::vector<int> X{1, (int)$};", SEQUENCE, LISTED), ("std::vector<short> X(2);", SEQUENCE, LISTED),
    ("std::deque<int> X;", [*SEQUENCE, "X.push_front($);", "if (!X.empty()) X.pop_front();"], LISTED),
    ("std::array<short, 3> X{};", ["X[(unsigned)$ % 3] = $;", "X.fill($);", "std::swap(X[0], X[2]);"], LISTED),
    ("std::optional<int> X;", ["X = (int)$;", "if (@) X.reset();", "if (X) *X ^= $;", "X.emplace(+$);"],
     "note(X.value_or(7));"),
    ("std::pair<int, short> X(+$, +$);", ["X.first = std::max<int>(X.second, $);",
                                          "note(std::exchange(X.second, +$));"],
     "{ auto [first, second] = X; note(first); note(second); }")]


@dataclass
class Unit:
    """What the functions of one program share."""
    dice: random.Random
    numbers: Callable[[], int] = field(default_factory=lambda: itertools.count().__next__)
    lines: list[str] = field(default_factory=list)
    # The name of each function, and the type of its reference parameter.
    functions: list[tuple[str, str]] = field(default_factory=list)

    def fresh(self, stem: str) -> str:
        return f"{stem}{self.numbers()}"


@dataclass
class Block:
    unit: Unit
    names: Names
    depth: int
    # The statements that may leave it.
    exits: list[str]

    def inner(self, *places: Place, exits: tuple[str, ...] = ()) -> str:
        names = replace(self.names, places=[*self.names.places, *places])
        return Block(self.unit, names, self.depth - 1, [*self.exits, *exits]).code(self.unit.dice.randint(1, 3))

    def code(self, count: int) -> str:
        choices = {self.declare: 3, self.assign: 6, self.step: 1.5, self.alias: 1.5, self.record: 1, self.noise: 2,
                   self.library: 0.8, self.leave: 1, self.call: 2 * bool(self.unit.functions)}
        if self.depth > 0:
            choices |= {self.branch: 3, self.loop: 3, self.switch: 1.5, self.attempt: 1.5, self.skip: 0.5,
                        self.close: 1}
        lines = [each() for each in self.unit.dice.choices(list(choices), list(choices.values()), k=count)]
        seen = self.names.places[-2:] + [self.names.target()]
        return "{\n" + "\n".join([*lines, " ".join(f"note({self.names.spell(each).text});" for each in seen)]) + "\n}"

    def fill(self, text: str, name: str = "") -> str:
        made: dict[str, Callable[[], str]] = {"$": self.names.value, "@": self.names.test, "X": lambda: name}
        return re.sub(r"[$@X]", lambda found: made[found[0]](), text)

    def pick(self, *forms: str) -> str:
        return self.fill(self.unit.dice.choice(forms))

    def declare(self) -> str:
        name, type = self.unit.fresh("v"), self.unit.dice.choice(INTEGERS)
        size, start = self.unit.dice.choice([(0, "$"), (0, "$"), (1, f"{{({type})$, ({type})$}}"), (1, "{}"),
                                             (2, f"{{{{({type})$}}, {{1, 2}}}}")])
        line = self.fill(f"{type} {name}{'[4]' * size} = {start};")
        self.names.places.append(Place(name + "[#]" * size, type))
        return line

    def record(self) -> str:
        dice, kind, name = self.unit.dice, self.unit.fresh("Record"), self.unit.fresh("r")
        a, b, c = dice.choices(INTEGERS, k=3)
        self.unit.lines.append(f"struct {kind}Base {{ {a} a; }};\nstruct {kind} : {kind}Base {{ {b} b[4]; "
                               f"int s : {dice.randint(2, 20)}; unsigned u : {dice.randint(1, 32)}; bool f; "
                               f"struct {{ {c} c = 3; }} in; }};")
        line = self.fill(dice.choice([f"{kind} X{{}};", f"{kind} X{{{{({a})$}}, {{({b})$}}, (int)$, (unsigned)$}};"])
                         + dice.choice(["", f" {kind} X_ = X; X_.b[1] = $; X_.a = $; if (@) X = X_;",
                                        f" {kind} X_{{{{7}}, {{8}}}}; ({kind}Base &)X = X_;"]), name)
        self.names.places.extend([Place(f"{name}.a", a), Place(f"{name}.b[#]", b), Place(f"{name}.in.c", c),
                                  *(Place(f"{name}.{each}", "int", bit_field=True) for each in "suf")])
        return line

    def assign(self) -> str:
        place = self.names.target()
        signed = place.type in SIGNED + NARROW
        operand = "(signed char)$" if signed else "$"
        return place.text + self.pick(" = $;", " = $;", f" += {operand};", f" -= {operand};", " ^= $;", " |= $;",
                                      " &= $;", " *= 3U;", " /= $ | 1;", " %= $ | 1;", " <<= $ & 7;", " >>= $ & 7;")

    def step(self) -> str:
        place = self.names.target()
        # A bool cannot be stepped.
        x = self.names.target(addressed=True).text if place.text.endswith(".f") else place.text
        return self.pick(f"note({x}++);", f"note(--{x});", f"note(@ && {x}--);", f"note(@ || ++{x});",
                         f"note(({x} = $, {x}));", f"note({x} = $);", f"note(@ ? {x}++ : $);")

    def alias(self) -> str:
        name, first = self.unit.fresh("p"), self.names.target(addressed=True)
        second = self.names.spell(self.unit.dice.choice(
            [each for each in self.names.places if each.type == first.type and each.writable and not each.bit_field]))
        forms = [(f"auto &{name} = @ ? {first.text} : {second.text};", name),
                 (f"auto *{name} = &{first.text}; if (@) {name} = &{second.text}; note({name} == &{first.text});",
                  f"(*{name})")]
        if element := re.fullmatch(r"(.*)\[\d\]", second.text):
            forms.append((f"auto *{name} = {element[1]} + 4; {name} -= 1 + ($ & 3); note({name} - {element[1]});",
                          f"{name}[0]"))
        line, text = self.unit.dice.choice(forms)
        line = self.fill(line)
        self.names.places.append(Place(text, first.type))
        return line

    def noise(self) -> str:
        return self.fill(self.unit.dice.choice(NOISE), self.unit.fresh("o"))

    def library(self) -> str:
        start, operations, end = self.unit.dice.choice(LIBRARY)
        return self.fill("\n".join([start, *self.unit.dice.choices(operations, k=4), end]), self.unit.fresh("c"))

    def leave(self) -> str:
        thrown = self.unit.dice.choice(["Oops()", "Worse()", "Other()", "3"])
        return self.fill(f"if (@ && @) {self.unit.dice.choice([*self.exits, f'throw {thrown};'])}")

    def call(self) -> str:
        name, type = self.unit.dice.choice(self.unit.functions)
        cell = self.unit.fresh("v")
        line = self.fill(f"{type} {cell} = $; {self.names.target().text} {self.pick('=', '^=')} "
                         + self.unit.dice.choice([f"{name}($, {cell});", f"{name}($, {cell}, $ & 3);"]))
        self.names.places.append(Place(cell, type))
        return line

    def branch(self) -> str:
        return self.fill("if (@) ") + self.inner() + self.unit.dice.choice(["", f" else {self.inner()}"])

    def loop(self) -> str:
        i = self.unit.fresh("i")
        head, tail = self.unit.dice.choice([
            ("for (int X = 0, X_ = $ & 3; X < X_; ++X)", ""), ("for (unsigned char X = 254; X != 1; X++)", ""),
            ("int X = $ & 3; while (X-- > 0)", ""), ("int X = 0; do", " while (++X < 3 && @);"),
            ("short X_[] = {(short)$, 2}; for (long X : X_)", ""), ("int X_ = 3; while (int X = --X_)", "")])
        body = self.inner(Place(i, "int", writable=False), exits=("break;", "continue;"))
        return f"{self.fill(head, i)} {body}{self.fill(tail, i)}"

    def switch(self) -> str:
        labels = self.unit.dice.sample(["case 0", "case 1", "case -1", "case 2", "case 3 ... 4", "default"], 3)
        arms = [f"{label}: {self.inner(exits=('break;',))}{self.pick('', ' break;')}" for label in labels]
        return self.pick("switch ((int)$ % 5) {\n", "switch ((signed char)($ & 3)) {\n") + "\n".join(arms) + "\n}"

    def attempt(self) -> str:
        caught = self.unit.dice.sample(["const Oops &", "Worse &", "Other", "int"], 2)
        caught += ["..."] * self.unit.dice.randrange(2)
        body = f"{{ {self.inner()} {self.leave()} {self.leave()} }}"
        return f"try {body}" + "".join(f" catch ({each}) {self.inner()}" for each in caught)

    def skip(self) -> str:
        label = self.unit.fresh("past")
        return f"{self.inner(exits=(f'goto {label};',) * 3)}\n{label}:;"

    def close(self) -> str:
        name, given = self.unit.fresh("f"), self.unit.fresh("v")
        body = replace(self, exits=["return;"]).inner(Place(given, "short"), Place(f"{given}_", "long"))
        return self.fill(f"auto {name} = [&, {given}_ = (long)$](short {given}) mutable ") + body + self.fill(
            f"; {name}($); if (@) {name}($);")


def add_function(unit: Unit) -> None:
    name, (result, value, cell) = unit.fresh("helper"), unit.dice.choices(INTEGERS, k=3)
    block = Block(unit, Names(unit.dice, [Place("x", value), Place("y", cell)]), 1, ["return $;"])
    body = block.fill(f"if (again > 0) note({name}($, y, again - 1));\n"), block.fill("return $;")
    text = f"{result} {name}({value} x, {cell} &y, int again = 0) {{\n{body[0]}{block.code(3)}\n{body[1]}\n}}"
    unit.lines.append(text)
    unit.functions.append((name, cell))


def computation(seed: int) -> str:
    """Defines pSEED::run(long, long, long)."""
    unit = Unit(random.Random(seed))
    for _ in range(unit.dice.randrange(3)):
        add_function(unit)
    body = Block(unit, Names(unit.dice, [Place(each, "long") for each in "abc"]), 2, ["return trace;"]).code(7)
    return "\n".join([f"namespace p{seed} {{", *unit.lines, "unsigned long run(long a, long b, long c) {", "trace = 0;",
                      f"try {body} catch (...) {{ note(99); }}", "return trace;", "}", "}", ""])


def together(seeds: list[int]) -> str:
    return "".join(f"#include <{name}>\n" for name in HEADERS) + PRELUDE + "".join(map(computation, seeds))

"""The kinds of clause that generated classes have, each with the updates that keep it.

In a text, {a} reads the field with the role `a`, {self} is the object's address, and {M} is the class
of the member {m}. A step `a := e` writes a field, directly or through a setter. Any other step is a
statement as it stands.
"""
from dataclasses import dataclass, field, replace

from .program import Field


@dataclass(frozen=True)
class Update:
    """Keeps the clause if the guard holds. Between two steps the clause may be false."""
    steps: tuple[str, ...]
    guard: str = ""


@dataclass(frozen=True)
class Law:
    clause: str
    # The fields that it adds to its class: role, name and initial value.
    fields: tuple[tuple[str, str, int], ...]
    updates: tuple[Update, ...]
    # Establishes the clause from any state.
    repair: Update
    remote: bool = False


@dataclass(eq=False)
class Group:
    """A law, applied to the fields of a class."""
    law: Law
    owner: str
    roles: dict[str, Field] = field(default_factory=dict)


def do(*steps: str, only_if: str = "") -> Update:
    return Update(steps, only_if)


# The roles of fields that are no int.
TYPES = {"v": "vector", "f": "function"}
# Roles that are types of their own, which the oracle does not watch.
PLAIN_TYPES = {"set": "std::set<int>", "map": "std::map<int, int>", "text": "std::string", "tickets": "Tickets",
               "own": "std::unique_ptr<int>", "entries": "std::set<Entry>", "index": "std::map<int, Item *>",
               "pool": "std::vector<std::unique_ptr<Item>>"}

EACH = "for (std::size_t k = 0; k < {v}.size(); ++k) "

SCALAR = [
    Law("{a} >= 0", (("a", "level", 0),),
        (do("a := {a} - 1", only_if="{a} > 0"), do("a := -1", "a := n", only_if="n >= 0"),
         do("a := {a} - 3", "a := {a} + 4"), do("a := n", "a := std::max<int>({a}, 0)")), do("a := 0")),
    Law("{a} <= {b}", (("a", "low", 0), ("b", "high", 0)),
        (do("a := {a} + 2", "b := {b} + 2"), do("a := n", "b := n"), do("a := {b} + 1", "b := {a}"),
         do("b := {b} - 1", only_if="{a} < {b}")), do("b := {a}")),
    Law("{a} + {b} == 4", (("a", "used", 0), ("b", "spare", 4)),
        (do("a := {a} + 1", "b := {b} - 1"), do("a := n", "b := 4 - n"), do("b := {b} + n", "a := {a} - n"),
         do("std::swap({a}, {b});")), do("a := 0", "b := 4")),
    Law("{a} == 0", (("a", "busy", 0),), (do("a := 1", "a := 0"), do("a := {a} + 1", "a := {a} - 1")), do("a := 0")),
    Law("{a} == 0 || {b} > 0", (("a", "armed", 0), ("b", "charge", 0)),
        (do("a := 1", "b := 2"), do("b := 0", "a := 0"), do("b := n", "a := n > 0")), do("a := 0")),
    Law("{a} % 2 == 0", (("a", "even", 0),), (do("a := {a} + 1", "a := {a} + 1"), do("a := 1", "a := 2 * n")),
        do("a := 0")),
]

CONTAINER = [
    Law("{a} == static_cast<long>({v}.size())", (("a", "count", 0), ("v", "items", 0)),
        (do("{v}.push_back(n);", "a := {a} + 1"), do("{v}.pop_back();", "a := {a} - 1", only_if="!{v}.empty()"),
         do("{v}.clear();", "a := 0"), do("{v}.resize(2);", "a := 2"), do("a := {a} + 1", "{v}.push_back({v}.at(0));")),
        do("{v}.clear();", "a := 0")),
    Law("{v}.size() <= 2", (("v", "slots", 0),),
        (do("{v}.push_back(n);", only_if="{v}.size() < 2"), do("{v}.resize(3);", "{v}.pop_back();"),
         do("{v}.push_back(n);", "while ({v}.size() > 2) {v}.pop_back();")), do("{v}.clear();")),
    Law("std::all_of({v}.begin(), {v}.end(), [](int e) {{ return e >= 0; }})", (("v", "sizes", 0),),
        (do("{v}.push_back(n);", only_if="n >= 0"), do("{v}.push_back(-1);", "{v}.pop_back();"),
         do("{v}.push_back(n);", EACH + "if ({v}[k] < 0) {v}[k] = 0;"),
         do("{v}.push_back(-2);", "{v}.back() = 1;")), do("{v}.clear();")),
    Law("{a} == std::accumulate({v}.begin(), {v}.end(), 0)", (("a", "total", 0), ("v", "terms", 0)),
        (do("{v}.push_back(n);", "a := {a} + n"),
         do("a := {a} - {v}.back()", "{v}.pop_back();", only_if="!{v}.empty()")),
        do("{v}.clear();", "a := 0")),
]

INSTALL = "{f} = [](int) {{ hook(); }};"
NOTIFIER = Law("{a} == 0 || {f}", (("a", "wired", 0), ("f", "handler", 0)),
               (do(INSTALL, "a := 1"), do("a := 1", INSTALL, only_if="!{f}"), do("a := 0", "{f} = nullptr;"),
                do("{f}(n);", only_if="{a} != 0")), do("a := 0"))

# Other clauses rest on a clock, whose updates only advance it. Its repair sets it back.
CLOCK = Law("{a} >= 0", (("a", "time", 0),), (do("a := {a} + 1"), do("a := {a} + n", only_if="n > 0")), do("a := 0"))

# {t} is the clock of a base, of the member {m}, or of what {p} points to.
HEIR = Law("{a} <= {t}", (("a", "mark", 0),), (do("a := {t}"), do("a := {t} + 1", "a := {t} - 1")), do("a := {t}"))
OWNER = Law("{a} <= {m}.{t}", (("a", "noted", 0),),
            (do("a := {m}.{t}"), do("a := {m}.{t} + 1", "a := {m}.{t}")), do("a := {m}.{t}"))
# Here {m} is a box, and {g} the global pointer that takes over what it held.
MAKE, GIVE_UP = "{m} = std::make_unique<{M}>(n);", "{g} = {m}.release();"
COUNTER = Law("{a} == ({m} ? 1 : 0)", (("a", "held", 0),),
              (do(MAKE, "a := 1"), do("a := 1", MAKE, only_if="!{m}"), do("a := 0", "{m}.reset();"),
               do("{m} = nullptr;", "a := 0"), do(GIVE_UP, "a := 0")), do("a := {m} ? 1 : 0"))
KEEPER = Law("!{m} || {a} <= {m}->{t}", (("a", "known", 0),),
             (do("a := {m}->{t}", only_if="{m}"), do(MAKE, "a := {m}->{t}"), do("a := n", "{m}.reset();"),
              do("a := 0", "{m}.reset(new {M}(n));"), do("a := n", GIVE_UP)), do("a := {m}->{t}", only_if="{m}"))
# For a class that hands out what is in its box.
LENDER = replace(KEEPER, remote=True)
FOLLOWER = Law("!{p} || {a} <= {p}->{t}", (("a", "seen", 0),),
               (do("a := {p}->{t}", only_if="{p}"), do("a := {a} + 1", "a := {a} - 1"), do("a := n", "p := nullptr")),
               do("a := {p}->{t}", only_if="{p}"), remote=True)
SPOUSE = Law("!{p} || {p}->{q} == {self}", (),
             (do("{p}->{q} = nullptr;", "p := nullptr", only_if="{p} && {p}->{q} == {self}"),),
             do("p := nullptr", only_if="{p} && {p}->{q} != {self}"), remote=True)
# {g} is a global.
CAPPED = Law("{a} <= {g}", (("a", "share", 0),),
             (do("a := {g}"), do("a := {a} + 1", "g := {g} + 1"), do("a := {g} + 1", "a := {a} - 2")),
             do("a := {g}"), remote=True)

# These are for the kinds of fault in kinds.py.
OWNED = Law("!{own} || *{own} >= 0", (("own", "owned", 0),),
            (do("{own}.reset(new int(n));", only_if="n >= 0"), do("*{own} = -1;", "*{own} = 2;", only_if="{own}")),
            do("{own}.reset();"))
NAMED = Law('{text} != "root"', (("text", "name", 0),),
            (do('{text} = "ROOT";'), do('{text} = "root";', '{text} = "Root";')), do('{text} = "guest";'))
TICKETED = Law("{tickets}.issued <= 1", (("tickets", "tickets", 0),),
               (do("{tickets}.issued = 1;"), do("{tickets}.issued = 2;", "{tickets}.issued = 0;")),
               do("{tickets}.issued = 0;"))
MAPPED = Law("{a} == static_cast<long>({map}.size())", (("a", "keys", 0), ("map", "uses", 0)),
             (do("{map}[n] = 0;", "a := {a} + 1", only_if="!{map}.count(n)"), do("{map}.clear();", "a := 0")),
             do("{map}.clear();", "a := 0"))
LISTED = Law("{a} == static_cast<long>({set}.size())", (("a", "known", 0), ("set", "ids", 0)),
             (do("a := {a} + 1", "{set}.insert(n);", only_if="!{set}.count(n)"), do("{set}.clear();", "a := 0")),
             do("{set}.clear();", "a := 0"))
TAGGED = Law("{set}.size() <= 1", (("set", "tags", 0),), (do("{set}.clear();", "{set}.insert(n);"),),
             do("{set}.clear();"))
BAGGED = Law("std::all_of({entries}.begin(), {entries}.end(), [](const Entry &e) {{ return e.count >= 0; }})",
             (("entries", "entries", 0),), (do("{entries}.insert({{n, 0}});"),), do("{entries}.clear();"))
POOLED = Law("std::all_of({pool}.begin(), {pool}.end(), [](const auto &p) {{ return p && p->count >= 0; }})",
             (("pool", "pool", 0), ("index", "index", 0)),
             (do("{{ std::unique_ptr<Item> item(new Item); {index}[n] = item.get(); "
                 "{pool}.push_back(std::move(item)); }}"),), do("{index}.clear();", "{pool}.clear();"))

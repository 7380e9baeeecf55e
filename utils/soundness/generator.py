"""Makes a program from a seed. Most are correct, or one edit from correct."""
import random
import re

from . import laws
from .bodies import Writer
from .kinds import FaultKind, kind_of
from .laws import Group, Law
from .program import Class, Clause, Field, Kind, Program, Routine, Statement, blocks_in, when
from .scope import Draft, Object, Scope
from .fault_site import Site

SLIPS = [(" + ", " - "), (" - ", " + "), (" > ", " >= "), (" < ", " <= "), (" >= 0", " >= -1"), (" != ", " == "),
         (" = 0;", " = n;"), (" && ", " || ")]


def rule_of(seed: int) -> str:
    """The strong rule costs several times as much to verify."""
    return "strong" if seed % 8 == 7 else "weak-c" if seed % 4 == 2 else "weak-s"


def add_law(draft: Draft, owner: Class, law: Law, **given: Field) -> Group:
    [(access, getter)] = draft.dice.choices(
        [("private", True), ("private", False), ("protected", True), ("protected", False), ("public", False)],
        [6, 2, 1, 1, 1])
    types = laws.TYPES | {role: role for role in laws.PLAIN_TYPES}
    if any(role in laws.PLAIN_TYPES for role, _, _ in law.fields):
        access, getter = "private", False
    group = Group(law, owner.name, dict(given))
    for role, stem, initial in law.fields:
        member = Field(draft.fresh(stem), owner.name, types.get(role, "int"), "", initial, access,
                       getter or law is laws.CLOCK or law.remote)
        owner.fields.append(member)
        group.roles[role] = member
    text = Scope(draft, owner.name).spell(law.clause, group, Object.this(owner.name))
    owner.clauses.append(Clause(text, law.remote))
    draft.groups.append(group)
    draft.uses("remote clauses" if law.remote else "containers" if law in laws.CONTAINER else "local clauses")
    if law is laws.NOTIFIER:
        draft.uses("std::function")
    return group


def clock_of(draft: Draft, owner: Class) -> Field:
    known = [group for group in draft.groups if group.owner == owner.name and group.law is laws.CLOCK]
    return (known[0] if known else add_law(draft, owner, laws.CLOCK)).roles["a"]


def add_member(draft: Draft, owner: Class, type: str, target: Class) -> Field:
    member = Field(draft.fresh("peer" if type == "pointer" else type), owner.name, type, target.name,
                   getter=type == "pointer" and draft.chance(0.8))
    owner.fields.append(member)
    return member


def add_link(draft: Draft, pointer: Field, then: list[Statement], only_if: str = "") -> None:
    link = Routine(draft.fresh("link"), pointer.owner, Kind.METHOD, parameter=pointer.target,
                   body=when(only_if, [Statement(f"{pointer.name} = &o;"), *then]))
    draft.program.routines.append(link)


def add_box(draft: Draft, owner: Class, law: Law, content: Class) -> None:
    draft.uses("std::unique_ptr")
    box, shared = add_member(draft, owner, "box", content), draft.global_for(content.name)
    add_law(draft, owner, law, m=box, g=shared, **({} if law is laws.COUNTER else {"t": clock_of(draft, content)}))
    fill = Routine(draft.fresh("fill"), owner.name, Kind.METHOD)
    draft.program.routines.append(fill)
    writer, this, group = Writer(draft, fill, owner.name), Object.this(owner.name), draft.groups[-1]
    fill.body = when(f"!{box.name}", [writer.step(laws.MAKE, group, this), *writer.repair(group, this)])
    if law is laws.LENDER:
        fill.body.append(Statement(f"{shared.name} = {box.name}.get();"))
    writer.write(0)


def add_remote_law(draft: Draft, owner: Class) -> None:
    earlier = draft.program.classes[:draft.program.classes.index(owner)]
    [law] = draft.dice.choices([laws.FOLLOWER, laws.SPOUSE, laws.CAPPED, laws.LENDER], [3, 1, 1, bool(earlier)])
    if law is laws.LENDER:
        add_box(draft, owner, law, draft.dice.choice(earlier))
    elif law is laws.CAPPED:
        add_law(draft, owner, law, g=draft.global_for(""))
    elif law is laws.SPOUSE:
        peer = add_member(draft, owner, "pointer", owner)
        add_law(draft, owner, law, p=peer)
        add_link(draft, peer, [Statement(f"o.{peer.name} = this;")], f"!{peer.name} && !o.{peer.name}")
    else:
        leader = draft.dice.choice(draft.program.classes)
        peer, clock = add_member(draft, owner, "pointer", leader), clock_of(draft, leader)
        seen = add_law(draft, owner, law, p=peer, t=clock).roles["a"]
        add_link(draft, peer, [Statement(f"{seen.name} = o.get_{clock.name}();")])


def inherit(draft: Draft, heir: Class, bases: list[Class]) -> None:
    draft.uses("subclasses")
    if len(bases) > 1:
        draft.uses("multiple inheritance")
    heir.bases = [base.name for base in bases]
    for base in bases:
        if draft.chance(0.6 / len(bases)):
            add_law(draft, heir, laws.HEIR, t=clock_of(draft, base))


def add_class(draft: Draft, name: str) -> None:
    earlier = list(draft.program.classes)
    made = Class(name, template=draft.chance(0.1))
    draft.program.classes.append(made)
    if made.template:
        draft.uses("templates")
    if len(earlier) == 2 and not earlier[1].bases and draft.chance(0.5):
        inherit(draft, made, draft.dice.sample(earlier, 2))
    elif earlier and draft.chance(0.3):
        inherit(draft, made, [draft.dice.choice(earlier)])
    elif earlier and draft.chance(0.2):
        draft.uses("members")
        part = draft.dice.choice(earlier)
        add_law(draft, made, laws.OWNER, m=add_member(draft, made, "part", part), t=clock_of(draft, part))
    elif earlier and draft.chance(0.25):
        add_box(draft, made, draft.dice.choice([laws.KEEPER, laws.COUNTER]), draft.dice.choice(earlier))
    if not made.clauses or draft.chance(0.2):
        [kind] = draft.dice.choices([laws.SCALAR, laws.CONTAINER, [laws.NOTIFIER]], [81, 14, 5])
        add_law(draft, made, draft.dice.choice(kind))


def add_classes(draft: Draft, remote: float) -> None:
    """`remote` is the chance of a remote clause."""
    classes = draft.program.classes
    for name in "ABC"[:draft.dice.choice([1, 2, 2, 2, 3, 3])]:
        add_class(draft, name)
    if len(classes) > 1:
        draft.uses("several classes")
    for each in classes:
        each.friends = [other.name for other in classes if other is not each and draft.chance(0.5)]
    if draft.chance(remote):
        heirs_too = draft.program.rule != "weak-s" or draft.chance(0.2)
        add_remote_law(draft, draft.dice.choice([each for each in classes if heirs_too or not each.bases]))
    if draft.chance(0.3):
        add_link(draft, add_member(draft, draft.dice.choice(classes), "pointer", draft.dice.choice(classes)), [])


def add_special_members(draft: Draft, owner: Class) -> None:
    program = draft.program
    own = [group for group in draft.groups if group.owner == owner.name]
    constructor = Routine(owner.name, owner.name, Kind.CONSTRUCTOR)
    program.routines.append(constructor)
    writer = Writer(draft, constructor, owner.name)
    for group in own:
        if group.law in (laws.CAPPED, laws.HEIR, laws.OWNER):
            constructor.body += writer.repair(group, Object.this(owner.name))

    # The moves of its bases and its members, which its own are made of.
    inner = [[each for each in program.members_of(name) if each.transfers]
             for name in [*owner.bases, *(each.target for each in owner.fields if each.type == "part")]]
    fragile = any(group.law.remote or group.law is laws.CLOCK for group in own)
    if any(each.type in laws.PLAIN_TYPES for each in owner.fields):
        return
    if not all(inner) or not draft.chance(0.9 if inner else 0.12 if fragile else 0.3):
        return
    draft.uses("moves")
    emptied = any(group.law in (*laws.CONTAINER, laws.COUNTER, laws.NOTIFIER) for group in own)
    by_hand = draft.chance(0.85 if emptied else 0.3)
    boxes = any(each.type == "box" for each in owner.fields)
    copies = not by_hand and not boxes and all(any(not way.moves for way in ways) for ways in inner)
    for passing in ["{} &&", "const {} &"][:1 + copies]:
        for name, kind in [(owner.name, Kind.TRANSFER), ("operator=", Kind.ASSIGNMENT)]:
            way = Routine(name, owner.name, kind, parameter=owner.name, passing=passing, implicit=not by_hand)
            program.routines.append(way)
            for group in own if by_hand else []:
                way.body += writer.repair(group, Object.named(owner.name, "o"))


def add_ticks(draft: Draft) -> None:
    for group in draft.groups:
        if group.law is laws.CLOCK:
            tick = Routine(draft.fresh("tick"), group.owner, Kind.METHOD,
                           body=[Statement(f"{group.roles['a'].name} += 1;")])
            draft.program.routines.append(tick)
            Writer(draft, tick, group.owner).write(0)


def add_setbacks(draft: Draft) -> None:
    """Routines that break other objects' remote clauses, as only the strong rule forbids."""
    for group in draft.groups:
        if group.law.remote and draft.chance(0.15 if draft.program.rule == "strong" else 0.8):
            source = group.roles.get("t") or group.roles.get("g") or group.roles["p"]
            setback = Routine(draft.fresh("reset"), source.owner, Kind.METHOD if source.owner else Kind.FREE,
                              body=[Statement(f"{source.name} = {'nullptr' if source.target else 0};")])
            draft.program.routines.append(setback)
            Writer(draft, setback, group.owner).write(0)


def add_observers(draft: Draft) -> None:
    """Functions that pass on an object with a remote clause, which they have not opened."""
    for group in draft.groups:
        if group.law.remote and draft.chance(0.2):
            show = Routine(draft.fresh("show"), "", Kind.FREE, parameter=group.owner)
            audit = Routine(draft.fresh("audit"), "", Kind.FREE)
            draft.program.routines += [show, audit]
            show.body = Writer(draft, show, group.owner).look()
            audit.body = Writer(draft, audit, group.owner).invoke(show, None)


def add_subscription(draft: Draft, owner: Class, daring: bool) -> None:
    """Keeps a lambda that has captured `this` in a std::function, which another routine calls."""
    draft.uses("std::function")
    draft.uses("escaping lambdas")
    slot = next((each for each in owner.fields if each.type == "function"), None)
    if not slot:
        slot = Field(draft.fresh("slot"), "", "function", access="public")
        draft.program.globals.append(slot)
    subscribe = Routine(draft.fresh("subscribe"), owner.name, Kind.METHOD)
    fire = Routine(draft.fresh("fire"), slot.owner, Kind.METHOD if slot.owner else Kind.FREE)
    draft.program.routines += [subscribe, fire]
    writer = Writer(draft, subscribe, owner.name, depth=1)
    # To replace what a function holds is to call out.
    subscribe.body = when(f"!{slot.name}", [Statement(f"{slot.name} = [this](int n)",
                                                      writer.code(0 if daring else 1, daring), ";")])
    writer.write(0)
    writer = Writer(draft, fire, owner.name)
    fire.body = writer.call_function(slot.name)
    writer.write(0)


def add_porter(draft: Draft, focus: str) -> None:
    """A friend of every class, with no invariant of its own. It may call its private routines mid-update."""
    for each in draft.program.classes:
        each.friends.append("Porter")
    draft.program.classes.append(Class("Porter"))
    made = Routine(draft.fresh("carry"), "Porter", Kind.METHOD, parameter=draft.dice.choice([focus, "", ""]))
    draft.program.routines += [Routine("Porter", "Porter", Kind.CONSTRUCTOR), made]
    Writer(draft, made, focus).write(0, daring=True)
    draft.uses("several classes")


def add_routine(draft: Draft, focus: str, daring: bool) -> None:
    program = draft.program
    owner = focus if draft.chance(0.6) else draft.dice.choice(program.classes).name
    heirs = [each.name for each in program.classes if owner in each.bases]
    virtual = not program.class_named(owner).bases and draft.chance(0.5 if heirs else 0.05)
    made = Routine(draft.fresh("act"), owner, Kind.VIRTUAL if virtual else Kind.METHOD,
                   parameter=draft.dice.choice([focus, focus, draft.dice.choice(program.classes).name, "", "", ""]))
    if not virtual and draft.chance(0.1):
        made.pre = "n > 0"
    clocks = [group.roles["a"].name for group in draft.groups if group.owner == owner and group.law is laws.CLOCK]
    if clocks and draft.chance(0.15):
        made.post = f"get_{clocks[0]}() >= old(get_{clocks[0]}())"
    program.routines.append(made)
    Writer(draft, made, focus).write(draft.dice.choice([0, 0, 1] if daring else [1, 1, 2]), daring)
    for heir in heirs if virtual else []:
        override = Routine(made.name, heir, Kind.VIRTUAL, parameter=made.parameter, overrides=True, post=made.post)
        program.routines.append(override)
        Writer(draft, override, focus, depth=1).write(1)


def slip(draft: Draft) -> None:
    """One edit, as a careless programmer makes it."""
    places = [(block, index) for routine in draft.program.routines if routine.result == "void"
              for block in blocks_in(routine.body) for index in range(len(block))]
    if not places:
        return
    block, index = draft.dice.choice(places)
    statement = block[index]
    changes = [pair for pair in SLIPS if pair[0] in statement.text
               and not re.search(r"\bfor\b|\bwhile\b|peer|static_cast", statement.text)]
    if changes and draft.chance(0.4):
        statement.text = statement.text.replace(*draft.dice.choice(changes), 1)
    elif statement.peelable and statement.body is not None and "peer" not in statement.text:
        block[index:index + 1] = statement.body
    elif index and "peer" not in statement.text + block[index - 1].text and draft.chance(0.4):
        block[index - 1], block[index] = statement, block[index - 1]
    else:
        del block[index]


def with_fault(seed: int, kind: FaultKind) -> Program:
    """A careful program, and in it one use of a construct that may hide a fault."""
    draft = Draft(Program(seed, kind.rule or rule_of(seed)), random.Random(seed))
    # Remote clauses are the commonest reason for a finding elsewhere, which would mask a wrong proof.
    add_classes(draft, remote=0.1)
    focus = draft.dice.choice(draft.program.classes)
    law = kind.law or draft.dice.choice(laws.SCALAR)
    # Few routines keep a remote clause that they may not assume, so its class has no base and gains few routines.
    if law.remote:
        focus = draft.program.classes[0]
    group = add_law(draft, focus, law, **({"g": draft.global_for("")} if law is laws.CAPPED else {}))
    for routine in list(draft.program.routines) if law.remote else []:
        routine.body += Writer(draft, routine, focus.name).restore_remote_clauses()
    for each in draft.program.classes:
        add_special_members(draft, each)
    add_ticks(draft)
    kind.add(Site(draft, group))
    if not law.remote:
        add_routine(draft, focus.name, daring=False)
    return draft.program


def generate(seed: int) -> Program:
    if kind := kind_of(seed):
        return with_fault(seed, kind)
    draft = Draft(Program(seed, rule_of(seed)), random.Random(seed))
    add_classes(draft, remote=0.4 if draft.program.rule == "weak-s" else 0.85)
    for each in draft.program.classes:
        add_special_members(draft, each)
    add_setbacks(draft)
    add_observers(draft)
    remote = [group.owner for group in draft.groups if group.law.remote]
    focus = remote[0] if remote and draft.chance(0.6) else draft.dice.choice(draft.program.classes).name
    add_ticks(draft)
    [style] = draft.dice.choices(["careful", "daring", "slipped"], [3, 5, 2])
    if draft.chance(0.1):
        add_subscription(draft, draft.program.class_named(focus), style == "daring" and draft.chance(0.3))
    add_routine(draft, focus, daring=False)
    if style == "daring" and draft.chance(0.3):
        add_porter(draft, focus)
    elif style == "daring" or draft.chance(0.5):
        add_routine(draft, focus, daring=style == "daring")
    if style == "slipped":
        slip(draft)
    return draft.program

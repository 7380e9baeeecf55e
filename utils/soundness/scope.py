"""How the code of one routine names objects, and reads and writes their fields."""
import random
from dataclasses import dataclass, field

from .laws import Group, Update
from .program import Field, Kind, Program, Routine, Statement


@dataclass(frozen=True)
class Object:
    of: str
    prefix: str
    value: str
    address: str

    @staticmethod
    def this(of: str) -> "Object":
        return Object(of, "", "*this", "this")

    @staticmethod
    def named(of: str, name: str) -> "Object":
        return Object(of, f"{name}.", name, f"&{name}")

    @staticmethod
    def behind(of: str, pointer: str) -> "Object":
        return Object(of, f"{pointer}->", f"*{pointer}", pointer)

    def call(self, name: str, arguments: str) -> Statement:
        """A call on the current object is spelled with `this->`, by which the oracle knows it."""
        return Statement(f"{self.prefix or 'this->'}{name}({arguments});")


@dataclass
class Draft:
    """A program while it is being generated."""
    program: Program
    dice: random.Random
    groups: list[Group] = field(default_factory=list)
    finished: list[Routine] = field(default_factory=list)
    names: int = 0

    def fresh(self, stem: str) -> str:
        self.names += 1
        return f"{stem}{self.names}"

    def chance(self, probability: float) -> bool:
        return self.dice.random() < probability

    def uses(self, feature: str) -> None:
        self.program.features.add(feature)

    def groups_of(self, name: str) -> list[Group]:
        return [group for group in self.groups if self.program.is_a(name, group.owner)]

    def global_for(self, target: str) -> Field:
        """The global pointer to objects of a class, or for no class the global number."""
        for known in self.program.globals:
            if known.target == target and known.type != "function":
                return known
        made = Field(self.fresh("shared" if target else "limit"), "", "pointer" if target else "int", target,
                     access="public")
        self.program.globals.append(made)
        return made


@dataclass
class Scope:
    draft: Draft
    # The class whose privileges the code has.
    owner: str

    def trusted_by(self, name: str) -> bool:
        return self.owner == name or self.owner in self.draft.program.class_named(name).friends

    def may_use(self, owner: str, access: str, on: Object) -> bool:
        return access == "public" or self.trusted_by(owner) or (access == "protected" and not on.prefix)

    def may_write(self, group: Group, on: Object) -> bool:
        return all(self.may_use(member.owner, member.access, on) for role, member in group.roles.items() if role != "t")

    def may_read(self, group: Group, on: Object) -> bool:
        return all(member.getter or self.may_use(member.owner, member.access, on) for member in group.roles.values())

    def read(self, member: Field, on: Object) -> str:
        if not member.owner:
            return member.name
        return on.prefix + (member.name if self.may_use(member.owner, member.access, on) else f"get_{member.name}()")

    def spell(self, text: str, group: Group, on: Object) -> str:
        words = {role: self.read(member, on) for role, member in group.roles.items()}
        if "t" in words:
            elsewhere = "m" in words or "p" in words
            words["t"] = f"{'' if elsewhere else on.prefix}get_{group.roles['t'].name}()"
        if "p" in words:
            words["q"] = words["p"].removeprefix(on.prefix)
        if "m" in words:
            words["M"] = group.roles["m"].target
        return text.format(self=on.address, **words)

    def setter(self, member: Field) -> Routine:
        name = f"set_{member.name}"
        for known in self.draft.program.members_of(member.owner):
            if known.name == name:
                return known
        self.draft.uses("private setters")
        access = "protected" if member.access == "protected" else "private"
        made = Routine(name, member.owner, Kind.METHOD, access, body=[Statement(f"{member.name} = n;")])
        self.draft.program.routines.append(made)
        return made

    def step(self, text: str, group: Group, on: Object) -> Statement:
        role, writes, expression = text.partition(" := ")
        if not writes:
            return Statement(self.spell(text, group, on))
        member, value = group.roles[role], self.spell(expression, group, on)
        place = self.read(member, on)
        if member.type == "int" and member.owner:
            # A setter answers for the clauses that clients cannot see, so only the others get one.
            visible = all(each.getter or each.access == "public" for each in group.roles.values())
            if (visible or not on.prefix) and self.trusted_by(member.owner) and self.draft.chance(0.4):
                return on.call(self.setter(member).name, value)
            if self.draft.chance(0.1):
                self.draft.uses("aliasing")
                return Statement(self.draft.dice.choice([f"store({place}, {value});",
                                                         f"{{ auto *cell = &{place}; *cell = {value}; }}"]))
        return Statement(f"{place} = {value};")

    def steps(self, update: Update, group: Group, on: Object) -> list[Statement]:
        if on.prefix and self.owner != group.owner and self.owner and self.trusted_by(group.owner):
            self.draft.uses("friends")
        return [self.step(text, group, on) for text in update.steps]

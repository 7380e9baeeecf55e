"""Writes the bodies of routines, and the routines that they call.

A body is a few actions, each meant to be correct where no object is open. A *daring* body also puts
an action in the middle of an update, which is a fault or not depending on what that action reaches.
"""
from collections.abc import Callable

from .laws import Group
from .program import Kind, Routine, Statement, when
from .scope import Draft, Object, Scope

Code = list[Statement]
DEEPEST_CALL = 2


class Writer(Scope):
    def __init__(self, draft: Draft, routine: Routine, focus: str, depth: int = 0) -> None:
        """Most actions concern objects of the class `focus`, so that they meet each other."""
        super().__init__(draft, routine.owner)
        self.routine, self.focus, self.depth = routine, focus, depth
        self.program, self.dice = draft.program, draft.dice
        self.this = Object.this(routine.owner) if routine.owner and routine.kind is not Kind.HELPER else None
        self.open: Object | None = None

    def code(self, actions: int, daring: bool = False) -> Code:
        parts = [self.action() for _ in range(actions)]
        if daring:
            parts.insert(self.dice.randint(0, actions), self.update(daring=True))
        code = [statement for part in parts for statement in part]
        if self.program.rule == "weak-s" and self.routine.kind is not Kind.DESTRUCTOR:
            code += self.restore_remote_clauses()
        return code

    def write(self, actions: int, daring: bool = False) -> None:
        self.routine.body += self.code(actions, daring)
        self.draft.finished.append(self.routine)

    def restore_remote_clauses(self) -> Code:
        return [statement for group in self.draft.groups_of(self.owner)
                if group.law.remote and self.this and self.may_write(group, self.this)
                for statement in self.repair(group, self.this)]

    def repair(self, group: Group, on: Object) -> Code:
        return when(self.spell(group.law.repair.guard, group, on), self.steps(group.law.repair, group, on))

    def some_class(self) -> str:
        return self.focus if self.draft.chance(0.65) else self.dice.choice(self.program.classes).name

    def number(self) -> str:
        return self.dice.choice(["n", "n", "n - 1", "1"])

    def with_object(self, of: str, use: Callable[[Object], Code], foreign: bool = False) -> Code:
        """Finds an object of a class and uses it. A foreign one is not plainly the current object."""
        at_hand = []
        if self.this and not foreign and self.program.is_a(self.owner, of):
            at_hand += [self.this] * 2
        if self.program.is_a(self.routine.parameter, of):
            at_hand += [Object.named(self.routine.parameter, "o")] * 2
        members = [member for member in self.program.fields_of(self.owner)
                   if self.this and self.program.is_a(member.target, of)
                   and self.may_use(member.owner, member.access, self.this)]
        at_hand += [Object.named(member.target, member.name) for member in members if member.type == "part"]
        if at_hand and self.draft.chance(0.65):
            return use(self.dice.choice(at_hand))
        pointers = [member.name + ".get()" * (member.type == "box") for member in members if member.type != "part"]
        source = self.dice.choice(pointers) if pointers and self.draft.chance(0.6) else self.draft.global_for(of).name
        if at_hand and self.draft.chance(0.2):
            source = f"n > 1 ? static_cast<{of} *>({self.dice.choice(at_hand).address}) : {source}"
        self.draft.uses("aliasing")
        name = self.draft.fresh("p")
        return [Statement(f"if ({of} *{name} = {source})", use(Object.behind(of, name)))]

    def action(self) -> Code:
        choices: list[tuple[Callable[[], Code], float]] = [
            (self.look, 2), (self.call_out, 1.5 if self.open else 3), (self.update, 1 if self.open else 4),
            (self.leave, 0.6)]
        if self.depth < DEEPEST_CALL:
            relays = 0.7 if not self.open else 2.5 if self.draft.groups_of(self.owner) else 10
            choices += [(self.call_public, 3), (self.call_private, relays), (self.call_free, 2),
                        (self.create, 2 if self.open else 0.7), (self.transfer, 0.7), (self.enclose, 2.5),
                        (self.recurse, 0.15)]
        [chosen] = self.dice.choices([each for each, _ in choices], [weight for _, weight in choices])
        return chosen()

    def update(self, daring: bool = False) -> Code:
        stranger = Object.named("", "_")
        groups = [group for group in self.draft.groups if self.may_write(group, stranger)
                  or (self.this and self.program.is_a(self.owner, group.owner) and self.may_write(group, self.this))]
        if not groups:
            return self.look()
        [group] = self.dice.choices(groups, [3 if each.owner == self.focus else 1 for each in groups])
        if self.this and not self.may_write(group, stranger):
            return self.update_on(group, self.this, daring)
        return self.with_object(group.owner, lambda on: self.update_on(group, on, daring))

    def update_on(self, group: Group, on: Object, daring: bool) -> Code:
        long = [update for update in group.law.updates if len(update.steps) > 1]
        update = self.dice.choice(long if daring and long else group.law.updates)
        steps = self.steps(update, group, on)
        if daring:
            self.focus, self.open = group.owner, on
            steps[1:1] = self.action()
            self.open = None
        return when(self.spell(update.guard, group, on), steps)

    def look(self) -> Code:
        def read(on: Object) -> Code:
            numbers = [member for member in self.program.fields_of(on.of) if member.type == "int"
                       and (member.getter or self.may_use(member.owner, member.access, on))]
            if not numbers:
                return [on.call(self.query(on.of).name, "n")]
            return [Statement(f"{{ [[maybe_unused]] int got = {self.read(self.dice.choice(numbers), on)}; }}")]
        return self.with_object(self.some_class(), read)

    def query(self, of: str) -> Routine:
        for known in self.program.members_of(of):
            if known.result == "int":
                return known
        terms = [member.name for member in self.program.class_named(of).fields if member.type == "int"]
        made = Routine(self.draft.fresh("peek"), of, Kind.METHOD, result="int",
                       body=[Statement(f"return {' + '.join(['n', *terms])};")])
        self.program.routines.append(made)
        return made

    def call_out(self) -> Code:
        self.draft.uses("callbacks")
        functions = [each.name for each in self.program.globals + self.program.fields_of(self.owner)
                     if each.type == "function"
                     and (not each.owner or (self.this and self.may_use(each.owner, each.access, self.this)))]
        if functions and self.draft.chance(0.7):
            return self.call_function(self.dice.choice(functions))
        return [Statement(self.dice.choice(["hook();", "listener->notify();"]))]

    def call_function(self, name: str) -> Code:
        return when(name, [Statement(f"{name}(n);")])

    def leave(self) -> Code:
        if self.routine.kind is Kind.DESTRUCTOR:
            return []
        if self.draft.chance(0.3):
            return when("n == 2", [Statement("return;")])
        self.draft.uses("exceptions")
        return when("n == 1", [Statement("throw Failure();")])

    def enclose(self) -> Code:
        head, tail, feature = self.dice.choice([
            ("for (int i = 0; i < n; ++i)", "", "loops"), ("for (int i = 0; i < 2; ++i)", "", "loops"),
            ("for (int i = n; i > 0; i -= 2)", "", "loops"), ("try", " catch (const Failure &) {}", "exceptions"),
            ("[&]", "();", "lambdas")])
        self.draft.uses(feature)
        return [Statement(head, self.action(), tail, peelable=True)]

    def recurse(self) -> Code:
        if self.routine.kind is not Kind.METHOD or not self.this or self.routine.pre:
            return []
        self.draft.uses("recursion")
        return [Statement("if (n > 0)", [self.this.call(self.routine.name, "o, n - 1" if self.routine.parameter
                                                        else "n - 1")])]

    def callee(self, owner: str, kind: Kind, access: str) -> Routine:
        # A virtual call in a constructor or destructor does not dispatch.
        kinds = [kind, Kind.VIRTUAL] if kind is Kind.METHOD and self.routine.kind is Kind.METHOD else [kind]
        known = [each for each in self.draft.finished if each.kind in kinds and each.access == access
                 and (each.owner == owner or (access == "public" and self.program.is_a(owner, each.owner)))]
        if known and self.draft.chance(0.5):
            return self.dice.choice(known)
        made = Routine(self.draft.fresh("step"), owner, kind, access,
                       self.some_class() if self.draft.chance(0.35 if owner else 0.55) else "")
        self.program.routines.append(made)
        writer = Writer(self.draft, made, self.focus, self.depth + 1)
        if self.open and access == "private" and self.draft.chance(0.4):
            # It may hand an open object on to a public routine.
            made.body = writer.with_object(self.focus, lambda on: writer.invoke(self.query(self.focus), on))
        writer.write(0 if made.body else 1)
        return made

    def remote_clauses_hold(self, on: Object) -> list[str]:
        """What a careful caller tests first. Now and then it forgets."""
        if self.program.rule == "strong" or self.draft.chance(0.3):
            return []
        return [f"({self.spell(group.law.clause, group, on)})" for group in self.draft.groups_of(on.of)
                if group.law.remote and self.may_read(group, on)]

    def invoke(self, callee: Routine, target: Object | None) -> Code:
        def call(argument: Object | None) -> Code:
            number = "2" if callee.pre and self.draft.chance(0.9) else self.number()
            arguments = f"{argument.value}, {number}" if argument else number
            guards = self.remote_clauses_hold(argument) if argument else []
            if target and target.prefix and self.program.rule == "weak-c":
                guards += self.remote_clauses_hold(target)
            guards += [f"{each.address} != {self.open.address}" for each in (target, argument)
                       if each and self.open and each != self.open and self.program.is_a(each.of, self.open.of)
                       and self.draft.chance(0.5)]
            return when(" && ".join(guards), [target.call(callee.name, arguments) if target
                                              else Statement(f"{callee.name}({arguments});")])
        return self.with_object(callee.parameter, call) if callee.parameter else call(None)

    def call_public(self) -> Code:
        of = self.some_class()
        callee = self.query(of) if self.draft.chance(0.4) else self.callee(of, Kind.METHOD, "public")
        return self.with_object(of, lambda on: self.invoke(callee, on))

    def call_private(self) -> Code:
        trusting = [each.name for each in self.program.classes if self.trusted_by(each.name)]
        if not trusting:
            return self.call_public()
        of = self.dice.choice([name for name in trusting if not self.draft.groups_of(name)] or trusting)
        if of == self.owner and self.draft.chance(0.15):
            return self.invoke(self.callee(of, Kind.HELPER, "private"), None)
        callee = self.callee(of, Kind.METHOD, "private")
        return self.with_object(of, lambda on: self.invoke(callee, on), foreign=self.draft.chance(0.7))

    def call_free(self) -> Code:
        return self.invoke(self.callee("", Kind.HELPER if self.draft.chance(0.25) else Kind.FREE, "public"), None)

    def create(self) -> Code:
        of = self.dice.choice(self.program.classes).name
        kind = Kind.CONSTRUCTOR if self.draft.chance(0.7) else Kind.DESTRUCTOR
        special = next((each for each in self.program.members_of(of) if each.kind is kind), None)
        if not special:
            special = Routine(f"~{of}", of, kind)
            self.program.routines.append(special)
        if special not in self.draft.finished and special is not self.routine and self.draft.chance(0.8):
            Writer(self.draft, special, self.focus, DEEPEST_CALL).write(1)
        self.draft.uses("creation")
        if self.draft.chance(0.15):
            return [Statement(f"{self.draft.global_for(of).name} = new {of}(n);")]
        name = self.draft.fresh("local")
        use = self.invoke(self.callee(of, Kind.METHOD, "public"), Object.named(of, name)) \
            if self.draft.chance(0.3) else []
        return [Statement(f"if ({of} {name}(n); true)", use)]

    def transfer(self) -> Code:
        ways = [each for each in self.program.routines if each.transfers]
        if not ways:
            return self.call_public()
        way = self.dice.choice(ways)
        self.draft.uses("moves" if way.moves else "copies")

        def take(source: Object) -> Code:
            value = f"static_cast<{way.owner} &>({source.value})"
            value = f"std::move({value})" if way.moves else value
            if way.kind is Kind.TRANSFER:
                return [Statement(f"{{ {way.owner} taken({value}); }}")]
            return self.with_object(way.owner, lambda on: when(
                f"static_cast<{way.owner} *>({on.address}) != {source.address}",
                [on.call(f"{way.owner}::operator=", value)]))
        return self.with_object(way.owner, take)

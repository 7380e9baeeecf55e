"""Prints programs as the annotated C++ that invar reads."""
import re

from .laws import PLAIN_TYPES
from .program import Class, Field, Kind, Program, Routine, Statement

HEADERS = {"algorithm": r"std::(all_of|max|ranges)", "cassert": r"\bassert\b", "deque": "std::deque",
           "functional": r"std::\w*function", "iterator": "std::insert", "list": "std::list", "map": "std::map",
           "memory": r"std::\w+_ptr", "numeric": "std::(accumulate|iota)", "set": "std::set", "string": "std::string",
           "tuple": "std::(apply|tuple)", "type_traits": "std::is_", "typeinfo": "typeid",
           "utility": "std::(move|swap|pair)", "vector": "std::vector"}
# How each type of field is spelled, given its target.
TYPES = {"int": "int", "vector": "std::vector<int>", "function": "std::function<void(int)>", "pointer": "{} *",
         "part": "{}", "box": "std::unique_ptr<{}>", **PLAIN_TYPES}
TEMPLATE = "template <class T, int Zero> "
# What a program declares if it uses the name.
SUPPORT = {
    "Cell": "using Cell = int;",
    "Failure": "struct Failure {};",
    "hook": "extern void (*hook)();",
    "listener": "struct Listener {\n  virtual void notify() = 0;\n};\nextern Listener *listener;",
    "store": "static void store(int &cell, int value) { cell = value; }",
}


def lines_of(body: list[Statement], indent: str = "  ") -> list[str]:
    lines = []
    for statement in body:
        if statement.body is None:
            lines.append(indent + statement.text)
        else:
            lines += [f"{indent}{statement.text} {{", *lines_of(statement.body, indent + "  "),
                      f"{indent}}}{statement.tail}"]
    return lines


def parameters(routine: Routine) -> str:
    listed = [routine.passing.format(routine.parameter) + "o"] if routine.parameter else []
    return ", ".join(listed + ([] if routine.transfers or routine.kind is Kind.DESTRUCTOR else ["int n"]))


def signature(routine: Routine, qualified: bool) -> str:
    result = {Kind.CONSTRUCTOR: "", Kind.TRANSFER: "", Kind.DESTRUCTOR: "", Kind.ASSIGNMENT: f"{routine.owner} &"}
    owner = f"{routine.owner}::" if qualified and routine.owner else ""
    return f"{result.get(routine.kind, routine.result + ' ')}{owner}{routine.name}({parameters(routine)})"


def declaration(routine: Routine) -> str:
    specifier = {Kind.HELPER: "static ", Kind.VIRTUAL: "virtual ", Kind.CONSTRUCTOR: "explicit "}
    return f"{specifier.get(routine.kind, '')}{signature(routine, qualified=False)}"


def taken(routine: Routine, source: str) -> str:
    return f"std::move({source})" if routine.moves else source


def initializers(owner: Class, routine: Routine) -> list[tuple[str, str]]:
    if routine.kind is Kind.CONSTRUCTOR:
        return [(base, "n") for base in owner.bases]
    if routine.kind is not Kind.TRANSFER:
        return []
    return [(base, taken(routine, "o")) for base in owner.bases] + [
        (member.name, taken(routine, f"o.{member.name}")) for member in owner.fields]


def full_body(program: Program, routine: Routine) -> list[Statement]:
    body = routine.body
    if "int n" not in parameters(routine) and re.search(r"\bn\b", " ".join(lines_of(body))):
        body = [Statement("int n = 1;"), *body]
    if routine.kind is not Kind.ASSIGNMENT:
        return body
    owner = program.class_named(routine.owner)
    bases = [f"this->{base}::operator=({taken(routine, 'o')});" for base in owner.bases]
    fields = [f"{member.name} = {taken(routine, 'o.' + member.name)};" for member in owner.fields]
    return [*map(Statement, bases + fields), *body, Statement("return *this;")]


def typed(member: Field, types: dict[str, str]) -> str:
    """What precedes a name of the field's type."""
    return types[member.type].format(member.target) + " " * (member.type != "pointer")


def variable(member: Field, types: dict[str, str]) -> str:
    value = {"int": f" = {member.initial}", "pointer": " = nullptr", "part": "{0}"}.get(member.type, "")
    return f"{typed(member, types)}{member.name}{value};"


def getter(member: Field, types: dict[str, str]) -> str:
    result = typed(member, types) if member.type in ("int", "pointer") else f"const {typed(member, types)}&"
    return f"{result}get_{member.name}() const {{ return {member.name}; }}"


def with_arguments(program: Program, lines: list[str], inside: str = "", own: str = "") -> list[str]:
    """Follows each template's name with its arguments: `own` for the class that the lines are inside."""
    for each in program.classes:
        if each.template:
            spelled = each.name + (own if each.name == inside else "<int, 0>")
            lines = [re.sub(rf"(?<![:~])\b{each.name}\b", spelled, line) for line in lines]
    return lines


def class_head(owner: Class) -> str:
    clauses = "".join(f"[[invariant({clause.text})]] " for clause in owner.clauses)
    if owner.template:
        clauses = re.sub(r"\b0\b", "Zero", clauses)
    bases = ", ".join(f"public {base}" for base in owner.bases)
    return f"{TEMPLATE * owner.template}class {clauses}{owner.name}{' : ' * bool(bases)}{bases} {{"


def annotated(routine: Routine) -> str:
    contract = "".join(f"[[{name}({text})]] " for name, text in [("pre", routine.pre), ("post", routine.post)]
                       if text and not routine.overrides and not (routine.asserts and name == "pre"))
    return f"{contract}{declaration(routine)};"


def class_lines(program: Program, owner: Class) -> list[str]:
    members = program.members_of(owner.name)
    sections: dict[str, list[str]] = {"public": [], "protected": [], "private": []}
    for routine in members:
        if not routine.implicit:
            sections[routine.access].append(annotated(routine))
    transfers = [routine for routine in members if routine.transfers]
    if not transfers:
        sections["public"] += [f"{owner.name}(const {owner.name} &) = delete;",
                               f"void operator=(const {owner.name} &) = delete;"]
    elif any(routine.kind is Kind.DESTRUCTOR for routine in members):
        # A destructor would suppress the implicit moves.
        sections["public"] += [f"{declaration(routine)} = default;" for routine in transfers if routine.implicit]
    types = TYPES | {"int": "T"} if owner.template else TYPES
    sections["public"] += [getter(member, types) for member in owner.fields if member.getter]
    sections["private"] += [f"friend class {name};" for name in owner.friends]
    lines, label = [class_head(owner)], ""
    # The fields come last, in the order in which they are initialized.
    for access, line in [*((access, line) for access, section in sections.items() for line in section),
                         *((member.access, variable(member, types)) for member in owner.fields)]:
        lines += [f"{access}:"] * (access != label) + [f"  {line}"]
        label = access
    return with_arguments(program, [*lines, "};", ""], owner.name)


def definition(program: Program, routine: Routine) -> list[str]:
    owner = program.class_named(routine.owner) if routine.owner else Class("")
    first = ", ".join(f"{name}({value})" for name, value in initializers(owner, routine))
    head = f"{TEMPLATE * owner.template}{signature(routine, qualified=True)}{' : ' * bool(first)}{first} {{"
    body = [Statement(f"assert({routine.pre});")] * routine.asserts + full_body(program, routine)
    return with_arguments(program, [head, *lines_of(body), "}"], owner.name, "<T, Zero>")


def declarations(program: Program) -> str:
    lines = [each.text for each in program.declarations]
    lines += [f"{TEMPLATE * each.template}class {each.name};" for each in program.classes]
    lines += with_arguments(program, [variable(each, TYPES) for each in program.globals]) + [""]
    for each in program.classes:
        lines += class_lines(program, each)
    lines += with_arguments(program, [annotated(routine) for routine in program.members_of("")])
    for routine in program.routines:
        lines += [] if routine.implicit else definition(program, routine)
    lines += with_arguments(program, [f"template class {each.name};" for each in program.classes if each.template])
    text = "\n".join(lines) + "\n"
    return "".join(f"{support}\n" for name, support in SUPPORT.items() if re.search(rf"\b{name}\b", text)) + text


def with_headers(text: str) -> str:
    return "".join(f"#include <{name}>\n" for name, use in HEADERS.items() if re.search(use, text)) + text


def as_case(program: Program, fault: str = "") -> str:
    remark = f"// Seed {program.seed}. At run time, {fault}\n" if fault else ""
    flags = " ".join(["", "--", *program.compiler_flags]) if program.compiler_flags else ""
    return f"{remark}// flags: --rule={program.rule}{flags}\n\n{with_headers(declarations(program))}"


def together(programs: list[Program]) -> str:
    """The program at index I is in the namespace pI."""
    return with_headers("".join(f"namespace p{index} {{\n{declarations(program)}}}\n"
                                for index, program in enumerate(programs)))

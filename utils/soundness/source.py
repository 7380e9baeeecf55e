"""Prints programs as the annotated C++ that invar reads."""
import re

from .program import Class, Field, Kind, Program, Routine, Statement

HEADERS = {"algorithm": r"std::(all_of|max)", "numeric": "std::accumulate", "utility": "std::(move|swap)",
           "vector": "std::vector"}
# What a program declares if it uses the name.
SUPPORT = {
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
        return [(owner.base, "n")] if owner.base else []
    if routine.kind is not Kind.TRANSFER:
        return []
    return ([(owner.base, taken(routine, "o"))] if owner.base else []) + [
        (member.name, taken(routine, f"o.{member.name}")) for member in owner.fields]


def full_body(program: Program, routine: Routine) -> list[Statement]:
    body = routine.body
    if "int n" not in parameters(routine) and re.search(r"\bn\b", " ".join(lines_of(body))):
        body = [Statement("int n = 1;"), *body]
    if routine.kind is not Kind.ASSIGNMENT:
        return body
    owner = program.lineage(routine.owner)[0]
    base = [f"this->{owner.base}::operator=({taken(routine, 'o')});"] if owner.base else []
    fields = [f"{member.name} = {taken(routine, 'o.' + member.name)};" for member in owner.fields]
    return [*map(Statement, base + fields), *body, Statement("return *this;")]


def variable(member: Field) -> str:
    return {"int": f"int {member.name} = {member.initial};", "vector": f"std::vector<int> {member.name};",
            "pointer": f"{member.target} *{member.name} = nullptr;",
            "part": f"{member.target} {member.name}{{0}};"}[member.type]


def getter(member: Field) -> str:
    result = {"int": "int ", "vector": "const std::vector<int> &", "pointer": f"{member.target} *"}[member.type]
    return f"{result}get_{member.name}() const {{ return {member.name}; }}"


def annotated(routine: Routine) -> str:
    contract = "".join(f"[[{name}({text})]] " for name, text in [("pre", routine.pre), ("post", routine.post)]
                       if text and not routine.overrides)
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
    sections["public"] += [getter(member) for member in owner.fields if member.getter]
    sections["private"] += [f"friend class {name};" for name in owner.friends]
    clauses = "".join(f"[[invariant({clause.text})]] " for clause in owner.clauses)
    lines = [f"class {clauses}{owner.name}{' : public ' + owner.base if owner.base else ''} {{"]
    label = ""
    # The fields come last, in the order in which they are initialized.
    for access, line in [*((access, line) for access, section in sections.items() for line in section),
                         *((member.access, variable(member)) for member in owner.fields)]:
        lines += [f"{access}:"] * (access != label) + [f"  {line}"]
        label = access
    return [*lines, "};", ""]


def definition(program: Program, routine: Routine) -> list[str]:
    first = initializers(program.lineage(routine.owner)[0], routine) if routine.owner else []
    listed = " : " + ", ".join(f"{name}({value})" for name, value in first) if first else ""
    return [f"{signature(routine, qualified=True)}{listed} {{", *lines_of(full_body(program, routine)), "}"]


def declarations(program: Program) -> str:
    lines = [f"class {each.name};" for each in program.classes] + [variable(each) for each in program.globals] + [""]
    for each in program.classes:
        lines += class_lines(program, each)
    lines += [annotated(routine) for routine in program.members_of("")]
    for routine in program.routines:
        lines += [] if routine.implicit else definition(program, routine)
    text = "\n".join(lines) + "\n"
    return "".join(f"{support}\n" for name, support in SUPPORT.items() if re.search(rf"\b{name}\b", text)) + text


def with_headers(text: str) -> str:
    return "".join(f"#include <{name}>\n" for name, use in HEADERS.items() if re.search(use, text)) + text


def alone(program: Program) -> str:
    return with_headers(declarations(program))


def together(programs: list[Program]) -> str:
    """The program at index I is in the namespace pI."""
    return with_headers("".join(f"namespace p{index} {{\n{declarations(program)}}}\n"
                                for index, program in enumerate(programs)))

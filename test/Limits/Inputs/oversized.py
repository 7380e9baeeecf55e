"""Prints a correct program that is too large in one way: oversized.py KIND SIZE."""
import sys


def gauge(clause: str = "level >= 0", body: str = "") -> str:
    return (f"class [[invariant({clause})]] Gauge {{\npublic:\n"
            f"  void set(bool flag) {{ {body} }}\nprivate:\n  int level = 0;\n}};")


def doubling_calls(size: int) -> str:
    steps = [f"static void f{n}(int &x) {{ f{n - 1}(x); f{n - 1}(x); }}" for n in range(1, size)]
    return "\n".join(["static void f0(int &x) { x = 0; }", *steps,
                      gauge(body=f"f{size - 1}(level);")])


def many_routines(size: int) -> str:
    members = " ".join(f"}} void set{n}(int x) {{ if (x > level) level = x / {n + 2};" for n in range(size))
    return gauge(body=members)


def nested_members(size: int) -> str:
    """A pointer from outside could point to any of 8 ** size members."""
    levels = [f"struct S{n} {{ S{n - 1} a, b, c, d, e, f, g, h; }};" for n in range(1, size)]
    return "\n".join([
        "struct S0 { int a, b, c, d, e, f, g, h; };", *levels,
        f"extern S{size - 1} *to, *from; extern int *source;",
        gauge(body="*to = *from; if (*source > 0) level = *source;")])


def pigeons(size: int) -> str:
    """The solver needs exponentially many steps to see that the branch is dead."""
    names = [f"p{n}" for n in range(size + 1)]
    tests = [f"{name} < {size}" for name in names]
    tests += [f"{a} != {b}" for a in names for b in names if a < b]
    return (f"extern unsigned {', '.join(names)};\n"
            + gauge(body=f"if ({' && '.join(tests)}) level = -1;"))


KINDS = {
    "long-clause": lambda size: gauge(" && ".join(["level >= 0"] * size)),
    "deep-clause": lambda size: gauge("(" * size + "level >= 0" + ")" * size),
    "negated-clause": lambda size: gauge("!!" * size + "(level >= 0)"),
    "deep-code": lambda size: gauge(body="level = flag" + " | flag" * size + ";"),
    "doubling-calls": doubling_calls,
    "many-routines": many_routines,
    "nested-members": nested_members,
    "pigeons": pigeons,
}

print(KINDS[sys.argv[1]](int(sys.argv[2])))

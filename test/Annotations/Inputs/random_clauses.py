"""Prints a program whose clauses are random tokens, one clause a line.

usage: random_clauses.py SEED
"""
import random
import sys

WORDS = ("n v T r old this S f 0 1.5 true \"tag\" , , : :: . -> < > >> == && ! + * & ? = ; ... "
         "sizeof decltype auto int template typename requires operator new return while struct").split()
BRACKETS = [("(", ")"), ("(", ")"), ("[", "]"), ("{", "}")]
PLACES = ["struct [[invariant(@)]] C# { int v; };",
          "template <class T> struct [[invariant(@)]] C# { T v; };",
          "struct C# { int v; [[post(@)]] int f(int n); };",
          "template <class T> [[post(r: @)]] auto g#(T n) { return n; }",
          "void g#(int n) { [&] { [[invariant(@)]] while (n) --n; }(); }"]


def soup(chance: random.Random, depth: int) -> str:
    parts = []
    for _ in range(chance.randint(1, 4)):
        if depth < 3 and chance.random() < 0.3:
            left, right = chance.choice(BRACKETS)
            parts.append(f"{left} {soup(chance, depth + 1) if chance.random() < 0.7 else ''} {right}")
        else:
            parts.append(chance.choice(WORDS))
    return " ".join(parts)


def main() -> None:
    chance = random.Random(int(sys.argv[1]))
    print("template <class T> struct S {};")
    for index in range(400):
        print(chance.choice(PLACES).replace("#", str(index)).replace("@", soup(chance, 0)))
    print("[[pre(the_last_clause)]] void last();")


if __name__ == "__main__":
    main()

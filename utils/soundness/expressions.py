"""Random C++ expressions without side effects, over integers of every width."""
import random
from dataclasses import dataclass, field, replace

NARROW = ["char", "signed char", "unsigned char", "short", "unsigned short", "char16_t"]
UNSIGNED = ["unsigned", "unsigned long", "unsigned __int128"]
SIGNED = ["int", "long", "__int128"]
INTEGERS = NARROW + UNSIGNED + SIGNED
EDGES = sorted({sign * 2 ** bits + step for bits in (7, 8, 15, 16, 31, 32, 62) for sign in (1, -1)
                for step in (-1, 0, 1)} | {2 ** 63 - 1, 1 - 2 ** 63})


def number(dice: random.Random) -> int:
    return dice.choice([dice.randint(-3, 9), dice.randint(-3, 9), dice.choice(EDGES), dice.getrandbits(62) - 2 ** 61])


@dataclass(frozen=True)
class Place:
    """An lvalue. A # in its text stands for any index below 4."""
    text: str
    type: str
    writable: bool = True
    bit_field: bool = False


@dataclass(frozen=True)
class Names:
    """What is in scope."""
    dice: random.Random
    places: list[Place] = field(default_factory=list)

    def spell(self, place: Place, depth: int = 0) -> Place:
        text = place.text
        while "#" in text:
            index = f"(unsigned){self.value(depth - 1)} % 4" if depth > 0 else str(self.dice.randrange(4))
            text = text.replace("#", index, 1)
        return replace(place, text=text)

    def target(self, addressed: bool = False) -> Place:
        return self.spell(self.dice.choice(
            [each for each in self.places if each.writable and not (addressed and each.bit_field)]), 1)

    def leaf(self, depth: int) -> str:
        if self.dice.random() < 0.75:
            return self.spell(self.dice.choice(self.places), depth).text
        return self.dice.choice([f"({number(self.dice)}{self.dice.choice(['', '', 'L', 'U', 'UL'])})", "'a'", "true"])

    def value(self, depth: int = 2) -> str:
        """Its behaviour is seldom undefined, as that ends a run."""
        dice = self.dice
        if depth <= 0 or dice.random() < 0.15:
            return self.leaf(depth)
        a, b = self.value(depth - 1), self.value(depth - 1)
        sign, real = dice.choice("+-*"), dice.choice(["float", "double"])
        wide, narrow = dice.choice(UNSIGNED), dice.choice(NARROW)
        [form] = dice.choices(*zip(*[
            (f"({wide}){a} {sign} ({dice.choice([wide, narrow, 'int'])}){b}", 4),
            (f"({narrow}){a} {sign} (signed char){b}", 3),
            (f"(long)(int){a} {sign} (int){b}", 1),
            (f"{a} {sign} {b}", 0.4),
            (f"{a} {dice.choice('/%')} ({b} | 1)", 2),
            (f"{a} {dice.choice('/%')} {dice.choice([2, 7, -4, 256])}", 1),
            (f"{a} {dice.choice(['/', '%', '<<', '>>'])} {b}", 0.04),
            (f"{a} {dice.choice('&|^')} {b}", 3),
            (f"{a} {dice.choice(['<<', '>>'])} ({b} & 31)", 2),
            (f"{a} {dice.choice(['<<', '>>'])} {dice.randrange(32)}", 1),
            (f"({dice.choice([*INTEGERS, 'bool'])}){a}", 4),
            (f"{dice.choice(['~', '+', f'-({wide})', f'-({narrow})'])} {a}", 2),
            (f"- {a}", 0.3),
            (f"(int)(Colour){a}", 0.4),
            (f"(long)(({real})(int){a} {dice.choice('+-*/')} ({real})((short){b} | 1) * 0.375f)", 1),
            (self.test(depth - 1), 2),
            (f"{self.test(depth - 1)} ? {a} : {b}", 2)]))
        return f"({form})"

    def test(self, depth: int = 1) -> str:
        dice = self.dice
        if depth > 0 and dice.random() < 0.3:
            first = "!" * dice.randrange(2) + self.test(depth - 1)
            return f"({first} {dice.choice(['&&', '||'])} {self.test(depth - 1)})"
        a, b, order = self.value(depth), self.value(depth), dice.choice(["<", "<=", ">", ">=", "==", "!="])
        return dice.choice([f"({a} {order} {b})"] * 2 + [f"({a} & 1)", f"((float){a} {order} (double){b})"])

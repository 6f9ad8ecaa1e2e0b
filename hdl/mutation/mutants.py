"""Lists every small fault that can be planted in the RTL."""

import hashlib
import re
from dataclasses import dataclass

SWAPS = {
    "==": "!=", "!=": "==", "&&": "||", "||": "&&", "&": "|", "|": "&", "^": "|", "+": "-", "-": "+",
    "<<": ">>", ">>": "<<", "<": "<=", ">": ">=", ">=": ">", "<=": "<", "!": "", "~": "", "'0": "'1", "'1": "'0",
}  # fmt: skip
TOKEN = re.compile(r"`?[A-Za-z_$][\w$]*|\d+'\(|\d*'[bdh][\da-fA-F_]+|'[01]|\d+|[=!<>]=|&&|\|\||<<|>>|[-+]:|\S")
ASSIGNMENT = re.compile(r"(?:^\s*|[):]\s|else\s)((?:[\w.]+(?:\[[^]]*\])?|\{[^}]*\}) <= [^;]*;)")
RADIX = {"b": (2, "b"), "d": (10, "d"), "h": (16, "X")}

# Not logic of the core: defaults that every build overrides, the guards that refuse other parameters, and sinks for lint.
NO_LOGIC = re.compile(r"^\s*(parameter |`include|`default_nettype|wire unused)|begin : bad_")
FORMAL = re.compile(r"`ifdef FORMAL.*?`(els|endif)", re.DOTALL)
CORE = ("common/", "packetizer/", "parity/", "demux/", "tsmill_core.sv")  # What the sim device runs
GENERATED = "common/tsmill_contract.svh"


@dataclass(frozen=True)
class Mutant:
    file: str  # Relative to hdl/rtl
    line: int  # From 1
    before: str
    after: str

    def key(self):
        """What names it, even after lines have moved."""
        return self.file, self.before.strip(), self.after.strip()

    def __str__(self):
        return f"{self.file}:{self.line}\n- {self.before.strip()}\n+ {self.after.strip()}"


def shuffled(rtl, seed):
    """All mutants, in an order that the seed alone decides. An edit of one line leaves the others in their order."""
    mutants = []
    for path in sorted(rtl.rglob("*.sv*")):
        file = path.relative_to(rtl).as_posix()
        if not file.startswith(CORE):
            continue
        text = FORMAL.sub(lambda block: "\n" * block.group().count("\n"), path.read_text())
        for number, line in enumerate(text.splitlines(), 1):
            code = line.split("//")[0].rstrip()
            if file != GENERATED and not NO_LOGIC.search(code):
                mutants += [Mutant(file, number, code, after) for after in changes(code)]
    return sorted(mutants, key=lambda mutant: hashlib.sha256(repr((seed, mutant.key())).encode()).digest())


def changes(code):
    """The line with one operator swapped, one number changed, or one assignment to a register left out."""
    brackets = parentheses = 0
    assigned = False
    for token in TOKEN.finditer(code):
        text = token.group()
        brackets += (text == "[") - (text == "]")
        parentheses += text.endswith("(") - (text == ")")
        assigns = text == "=" or (text == "<=" and not assigned and parentheses == 0)
        assigned |= assigns
        other = SWAPS.get(text, other_number(text))
        # What stands in brackets is mostly a width, and lint finds a wrong one.
        if other is not None and brackets == 0 and not assigns:
            yield code[: token.start()] + other + code[token.end() :]
    for assignment in ASSIGNMENT.finditer(code):
        yield code[: assignment.start(1)] + ";" + code[assignment.end(1) :]


def other_number(text):
    """The number with its lowest bit flipped."""
    if text.isdigit():
        return str(int(text) ^ 1)
    if based := re.fullmatch(r"(\d*')([bdh])(\w+)", text):
        radix, style = RADIX[based[2]]
        return based[1] + based[2] + format(int(based[3], radix) ^ 1, style).zfill(len(based[3]))
    return None

"""Prints a line for each program among its arguments: the depth of each statement, or the error and its line."""

import ast
import sys


def depths(block, depth):
    for statement in block:
        yield depth
        yield from depths(getattr(statement, "body", []), depth + 1)


for program in sys.argv[1:]:
    try:
        print(*depths(ast.parse(program).body, 0), sep="")
    except IndentationError as error:
        print(type(error).__name__, error.lineno)

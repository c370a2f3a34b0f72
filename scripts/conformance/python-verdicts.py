"""Prints a line of JSON for each UTF-8 file of the standard library that parses as Python 3.8."""
import ast
import io
import json
import pathlib
import sys
import tokenize
import warnings

LAYOUT = {tokenize.INDENT, tokenize.DEDENT, tokenize.NEWLINE}


def layout_of(text):
    """Each INDENT, DEDENT and NEWLINE with its line. A DEDENT at the end of the text has none."""
    tokens = list(tokenize.generate_tokens(io.StringIO(text, newline=None).readline))
    end = tokens[-1].start
    return [
        f"{tokenize.tok_name[token.type]} {'end' if token.start == end else token.start[0]}"
        for token in tokens
        if token.type in LAYOUT
    ]


warnings.simplefilter("ignore")
for path in sys.stdin.read().splitlines():
    try:
        text = pathlib.Path(path).read_bytes().decode("utf-8-sig")
        ast.parse(text, feature_version=(3, 8))
    except (SyntaxError, ValueError):
        continue
    print(json.dumps({"path": path, "layout": layout_of(text)}))

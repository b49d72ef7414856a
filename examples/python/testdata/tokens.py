"""Prints each file of the standard library, and the tokens that tokenize finds in it, as a line of JSON.

Its argument is a number n, and it takes one file in every n.
"""

import io
import json
import pathlib
import sys
import sysconfig
import tokenize

root = pathlib.Path(sysconfig.get_path("stdlib"))
paths = sorted(path for path in root.rglob("*.py") if "site-packages" not in path.parts)

for path in paths[:: int(sys.argv[1])]:
    file = {"Path": str(path.relative_to(root))}
    try:
        data = path.read_bytes()
        encoding, _ = tokenize.detect_encoding(io.BytesIO(data).readline)
        file["Source"] = data.decode(encoding)
        found = tokenize.generate_tokens(io.StringIO(file["Source"]).readline)
        file["Tokens"] = [
            {"Kind": tokenize.tok_name[t.exact_type], "Text": t.string, "Line": t.start[0], "Column": t.start[1]}
            for t in found
        ]
    except (SyntaxError, UnicodeError, tokenize.TokenError) as error:
        file["Refusal"] = str(error)
    print(json.dumps(file))

"""Prints 1 or 0 for each line of JSON on standard input: does it meet the schema?"""
import json
import sys

import jsonschema

with open(sys.argv[1], encoding="utf-8") as file:
    schema = json.load(file)
jsonschema.Draft202012Validator.check_schema(schema)
validator = jsonschema.Draft202012Validator(schema)
print("".join(str(int(validator.is_valid(json.loads(line)))) for line in sys.stdin.buffer))

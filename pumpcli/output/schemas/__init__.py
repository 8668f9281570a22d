"""JSON Schemas, made from the declarations that the readers and the results themselves follow."""

from typing import Any

Schema = dict[str, Any]

DIALECT = "https://json-schema.org/draft/2020-12/schema"

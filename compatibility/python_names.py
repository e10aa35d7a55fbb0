"""Prints the public names of the installed package as JSON, with the parameters of each."""

import inspect
import json
import typing
from typing import Any

import qfan


def parameters(function: Any) -> list[dict[str, str]]:
    """Lists each parameter. Keywords that come from a ``TypedDict`` are listed one by one."""
    found = []
    for each in inspect.signature(function).parameters.values():
        if each.kind is each.VAR_KEYWORD:
            (options,) = typing.get_args(each.annotation)
            keyword = {"kind": "KEYWORD_ONLY", "default": "None"}
            found += [{"name": name} | keyword for name in options.__annotations__]
        else:
            default = {} if each.default is each.empty else {"default": repr(each.default)}
            found.append({"name": each.name, "kind": each.kind.name} | default)
    return found


def names() -> dict[str, Any]:
    """A function has its parameters, a class its bases, and anything else ``None``."""
    found: dict[str, Any] = {}
    for name in qfan.__all__:
        value = getattr(qfan, name)
        if not inspect.isclass(value):
            found[name] = parameters(value)
            continue
        found[name] = {"bases": [c.__name__ for c in value.__mro__ if c.__module__ == "builtins"]}
        for member, inner in inspect.getmembers(value):
            if not member.startswith("_") and not hasattr(BaseException, member):
                found[f"{name}.{member}"] = parameters(inner) if inspect.isfunction(inner) else None
    return found


if __name__ == "__main__":
    lines = (f" {json.dumps(name)}: {json.dumps(value)}" for name, value in names().items())
    print("{", ",\n".join(lines), "}", sep="\n")

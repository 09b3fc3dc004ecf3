"""Print docs/api.md from the docstrings of the public modules, which it reads but does not run."""

import re
from collections.abc import Iterator

import griffe

MODULES = [
    "tourkit",
    "tourkit.plugin",
    "tourkit.jit",
    "tourkit.linear",
    "tourkit.testing",
    "tourkit_graph",
    "tourkit_graph.linear",
    "tourkit_tsp.tour",
    "tourkit_sequence",
    "tourkit_sequence.order",
    "tourkit_sequence.distances",
    "tourkit_formats.tables",
    "tourkit_formats.tsplib",
]
HOOKS = "tourkit._registry.hooks"


def signature(subject: griffe.Object) -> str:
    if isinstance(subject, griffe.Class):
        return subject.name + arguments(subject.members.get("__init__"))
    if isinstance(subject, griffe.Function):
        returned = "" if str(subject.returns) == "None" else f" -> {subject.returns}"
        return subject.name + arguments(subject) + returned
    annotation = getattr(subject, "annotation", None)
    return subject.name + (f": {annotation}" if annotation else "")


def arguments(function: griffe.Object | None) -> str:
    if not isinstance(function, griffe.Function):
        return ""
    words, stars = [], {"variadic positional": "*", "variadic keyword": "**"}
    for each in function.parameters:
        star = stars.get(each.kind.value, "")
        if each.kind.value == "keyword-only" and not any(word[0] == "*" for word in words):
            words.append("*")
        if each.name not in ("self", "cls"):
            words.append(star + each.name + f"={each.default}" * bool(each.default and not star))
    return f"({', '.join(words)})"


def prose(subject: griffe.Object) -> str:
    """The docstring, with its section of arguments as a list."""
    text, _, listed = (subject.docstring.value if subject.docstring else "").partition("Args:\n")
    return text + re.sub(r"^ {4}(\S+):", r"- `\1`:", listed, flags=re.MULTILINE)


def item(subject: griffe.Object) -> str:
    text = " ".join(prose(subject).replace("\n- ", " ").split())
    return f"- `{signature(subject)}`" + f": {text}" * bool(text)


def section(module: griffe.Module) -> Iterator[str]:
    yield from (f"## {module.path}", prose(module))
    bare = []
    for name in sorted(map(str, module.exports or ()), key=str.casefold):
        subject = module[name].final_target if module[name].is_alias else module[name]
        if not subject.docstring:
            bare.append(f"`{name}`")
            continue
        yield f"### {name}"
        if signature(subject) != name:
            yield f"`{signature(subject)}`"
        yield prose(subject)
        if isinstance(subject, griffe.Class):
            members = [each for key, each in subject.members.items() if not key.startswith("_")]
            yield "\n".join(item(each) for each in members if not each.is_alias)
    if bare:
        yield from ("### Other names", ", ".join(bare))


def page() -> Iterator[str]:
    loader = griffe.GriffeLoader(allow_inspection=False)
    for package in dict.fromkeys(name.partition(".")[0] for name in MODULES):
        loader.load(package)
    modules = loader.modules_collection
    yield from ("# API", "`python docs/api.py > docs/api.md` writes this page from the docstrings.")
    for name in MODULES:
        yield from section(modules[name])
    yield from ("## Hooks", prose(modules[HOOKS]))
    hooks = [each for name, each in modules[HOOKS].members.items() if name.startswith("tourkit_")]
    yield "\n".join(map(item, hooks))


if __name__ == "__main__":
    print("\n\n".join(block.strip() for block in page() if block))

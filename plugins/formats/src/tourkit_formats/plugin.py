from tourkit.plugin import Register, hookimpl
from tourkit_formats._json import JsonLoader, JsonWriter
from tourkit_formats.tsplib._tours import TourLoader, TourWriter


@hookimpl
def tourkit_loaders(register: Register) -> None:
    register(TourLoader, JsonLoader)


@hookimpl
def tourkit_writers(register: Register) -> None:
    register(TourWriter, JsonWriter)

from tourkit.plugin import Register, hookimpl
from tourkit_formats._json import JsonLoader, JsonWriter
from tourkit_formats.routes import _components as routes
from tourkit_formats.tsplib._tours import TourLoader, TourWriter


@hookimpl
def tourkit_loaders(register: Register) -> None:
    register(TourLoader, JsonLoader, routes.TableLoader)


@hookimpl
def tourkit_writers(register: Register) -> None:
    register(TourWriter, JsonWriter, routes.CsvWriter, routes.TsvWriter, routes.XlsxWriter)
    register(routes.GeoJsonWriter, routes.GpxWriter, routes.PageWriter)

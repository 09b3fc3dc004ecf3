from tourkit.plugin import provides
from tourkit_formats._json import JsonLoader, JsonWriter
from tourkit_formats.routes import _components as routes
from tourkit_formats.tsplib._tours import TourLoader, TourWriter

TOURKIT_API = 1

tourkit_loaders = provides(TourLoader, JsonLoader, routes.TableLoader)
tourkit_writers = provides(
    TourWriter,
    JsonWriter,
    routes.CsvWriter,
    routes.TsvWriter,
    routes.XlsxWriter,
    routes.GeoJsonWriter,
    routes.GpxWriter,
    routes.PageWriter,
)

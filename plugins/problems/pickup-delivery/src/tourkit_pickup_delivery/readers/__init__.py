"""The three benchmark formats, and the solutions that are published with them."""

from tourkit_pickup_delivery.readers.grubhub import GrubhubReader
from tourkit_pickup_delivery.readers.partners import PartnersReader
from tourkit_pickup_delivery.readers.routes import RouteLoader
from tourkit_pickup_delivery.readers.tsppdlib import TsppdlibReader

__all__ = ["GrubhubReader", "PartnersReader", "RouteLoader", "TsppdlibReader"]

from tourkit.plugin import Register, hookimpl
from tourkit_drone import drawing, generator, problem, readers, tables


@hookimpl
def tourkit_problems(register: Register) -> None:
    register(problem.Drone)


@hookimpl
def tourkit_readers(register: Register) -> None:
    register(readers.TspdReader, tables.DroneTableReader)


@hookimpl
def tourkit_generators(register: Register) -> None:
    register(generator.Delaunay)


@hookimpl
def tourkit_drawings(register: Register) -> None:
    register(drawing.RouteDrawing)

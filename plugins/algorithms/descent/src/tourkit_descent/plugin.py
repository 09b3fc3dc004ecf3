from tourkit.plugin import Register, hookimpl
from tourkit_descent import Descent


@hookimpl
def tourkit_neighborhoods(register: Register) -> None:
    register(Descent)

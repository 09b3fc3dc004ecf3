from tourkit.plugin import Register, hookimpl
from tourkit_plot._report import Plot


@hookimpl
def tourkit_reports(register: Register) -> None:
    register(Plot)

from tourkit.plugin import provides
from tourkit_plot._report import Plot

TOURKIT_API = 1

tourkit_reports = provides(Plot)

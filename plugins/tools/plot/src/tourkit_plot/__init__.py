"""Pictures of tours and of runs. The suffix of a path chooses the format: .png, .svg or .pdf.

Each function takes a path, Matplotlib's axes as `ax`, or neither, and returns the axes.
"""

from tourkit_plot._convergence import plot_convergence
from tourkit_plot._pictures import require_picture
from tourkit_plot._profile import plot_profile
from tourkit_plot._tour import plot_tour

__all__ = ["plot_convergence", "plot_profile", "plot_tour", "require_picture"]

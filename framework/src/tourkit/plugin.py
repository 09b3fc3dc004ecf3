"""What the author of a plugin imports. None of it loads NumPy or Numba."""

from tourkit._io.files import replacing, require_writable
from tourkit._io.source import Match, Origin, Source
from tourkit._model.clock import check_time, now, off_the_clock
from tourkit._model.component import REQUIRED, Parameter, Pipeline, component, param, parameters
from tourkit._model.crossovers import CompiledCrossover, Crossover, Population
from tourkit._model.errors import blame, some, suggestion
from tourkit._model.io_kinds import (
    Drawing,
    Executor,
    Generator,
    Layer,
    Loader,
    Reader,
    Report,
    Writer,
)
from tourkit._model.kinds import (
    Acceptance,
    Budget,
    Constructor,
    Formulation,
    Moves,
    Neighborhood,
    Operator,
    Perturbation,
    Progress,
    Recipe,
    Sampler,
    Separator,
    Stage,
    model_solver,
)
from tourkit._model.lazy import lazy_imports
from tourkit._model.problem import (
    Evaluation,
    NodeId,
    Problem,
    Solution,
    State,
    Workspaces,
    item_ids,
)
from tourkit._model.version import API_VERSION
from tourkit._pipeline.binding import generic, resolve
from tourkit._pipeline.recipes import recipe
from tourkit._pipeline.syntax import on_one_line
from tourkit._registry.bundles import bundle_requirement
from tourkit._registry.entries import installed_names, missing_problems
from tourkit._registry.hooks import Register, hookimpl, provides
from tourkit._running.planning import next_population
from tourkit._running.run import Run
from tourkit._running.solving import usable_cores

__all__ = [
    "API_VERSION",
    "REQUIRED",
    "Acceptance",
    "Budget",
    "CompiledCrossover",
    "Constructor",
    "Crossover",
    "Drawing",
    "Evaluation",
    "Executor",
    "Formulation",
    "Generator",
    "Layer",
    "Loader",
    "Match",
    "Moves",
    "Neighborhood",
    "NodeId",
    "Operator",
    "Origin",
    "Parameter",
    "Perturbation",
    "Pipeline",
    "Population",
    "Problem",
    "Progress",
    "Reader",
    "Recipe",
    "Register",
    "Report",
    "Run",
    "Sampler",
    "Separator",
    "Solution",
    "Source",
    "Stage",
    "State",
    "Workspaces",
    "Writer",
    "blame",
    "bundle_requirement",
    "check_time",
    "component",
    "generic",
    "hookimpl",
    "installed_names",
    "item_ids",
    "lazy_imports",
    "missing_problems",
    "model_solver",
    "next_population",
    "now",
    "off_the_clock",
    "on_one_line",
    "param",
    "parameters",
    "provides",
    "recipe",
    "replacing",
    "require_writable",
    "resolve",
    "some",
    "suggestion",
    "usable_cores",
]

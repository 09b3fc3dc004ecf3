"""The five methods of the thesis on clustered and tabu clustered tours, with its parameters."""

from tourkit.plugin import recipe

_ALPHAS = f"alphas={[tenths / 10 for tenths in range(1, 11)]}, update=1000"
_ONCE = "descent([inter_cluster, intra_cluster, tabu_sets], order=once)"
_RVND = "descent([two_opt, tabu_sets, intra_cluster], order=random)"
_GRASP_RVND = f"grasp(cluster_routes, {_RVND}, {_ALPHAS}, iterations=7372, patience=4827)"
_STRENGTHS = "strength=0.2, strongest=0.4, increment=0.05, patience=500"
_SOURCE = "a thesis after Silva Junior et al. 2019"
_PLAIN = "separators=[], lean=False"


def _method(name: str, pipeline: str, doc: str, bundle: str = "clustered") -> type:
    return recipe(name, pipeline, doc, problems=["clustered"], source=_SOURCE, bundle=bundle)


METHODS = (
    _method(
        "reactive_grasp",
        f"grasp(cluster_routes, {_ONCE}, {_ALPHAS}, iterations=10_000)",
        "Reactive GRASP, with three local searches once each.",
    ),
    _method("grasp_rvnd", _GRASP_RVND, "Reactive GRASP, with a randomised descent."),
    _method(
        "ils_rvnd",
        "cluster_routes(alpha=1) | "
        f"iterated_local_search({_RVND}, remove_clusters, always, {_STRENGTHS})",
        "Iterated local search that takes out more and more clusters, and accepts every tour.",
    ),
    _method(
        "tabu_compact",
        f"branch_and_cut(mtz, {_PLAIN})",
        "The compact model, handed to the solver as it is.",
        bundle="exact",
    ),
    _method(
        "tabu_lazy",
        f"{_GRASP_RVND} | branch_and_cut(dfj(directed=True), {_PLAIN}, emphasis=bound)",
        "Subtour rows at integer points, from the tour of `grasp_rvnd`.",
        bundle="exact",
    ),
)

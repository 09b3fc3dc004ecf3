from tourkit.plugin import Register, hookimpl
from tourkit_branch_and_cut import BranchAndCut


@hookimpl
def tourkit_stages(register: Register) -> None:
    register(BranchAndCut)

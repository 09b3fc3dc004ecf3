from tourkit.plugin import provides
from tourkit_branch_and_cut import BranchAndCut

TOURKIT_API = 1

tourkit_stages = provides(BranchAndCut)

"""The core's only stage, which shares out time among the others."""

import math
from typing import Any

from tourkit._model.component import REQUIRED, component, param
from tourkit._model.kinds import Stage
from tourkit._registry.hooks import Register, hookimpl
from tourkit._running.run import Run


@component("timed", examples=["timed(default, seconds=1)"])
class Timed:
    """Give a stage a time limit of its own, which it fills if it can."""

    stage: Stage = param(REQUIRED, "The stage or pipeline to run.")
    seconds: float | None = param(None, "The most seconds that it gets.", low=0)
    share: float = param(1.0, "The most of the time left that it gets.", low=0, high=1)

    def apply(self, run: Run) -> None:
        def relay(_inner: Run, event: str, subject: Any) -> None:
            if event == "solution":
                run.offer(subject)
            elif event == "bound":
                run.offer_bound(subject)

        limits = [] if self.seconds is None or self.seconds == math.inf else [self.seconds]
        if run.time_left < math.inf:
            limits.append(self.share * run.time_left)
        inner = run.nested(time_limit=min(limits, default=None), target=run.target, observer=relay)
        inner.offer(run.best)
        inner.offer_bound(-math.inf if run.bound is None else run.bound)
        inner.execute(self.stage)
        run.offer(inner.best)
        if inner.infeasible:
            run.prove_infeasible(inner.infeasible)


@hookimpl
def tourkit_stages(register: Register) -> None:
    register(Timed)

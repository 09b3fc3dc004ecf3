from tourkit.plugin import provides
from tourkit_acceptance import (
    Always,
    Better,
    GreatDeluge,
    Late,
    Metropolis,
    RecordToRecord,
    ThresholdAccepting,
)

TOURKIT_API = 1

tourkit_acceptances = provides(
    Better, Always, ThresholdAccepting, RecordToRecord, GreatDeluge, Metropolis, Late
)

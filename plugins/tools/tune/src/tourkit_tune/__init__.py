"""The command `tune`: the best parameters of a pipeline, found by racing."""

"""Many problems at once: in this process and its helpers, or on an executor."""

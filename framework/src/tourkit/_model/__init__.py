"""What everything else speaks of: problems, components and their kinds, errors, the clock."""

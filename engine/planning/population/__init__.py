"""Day and night numbers and a proposed vulnerability class, from the data that a planner has."""

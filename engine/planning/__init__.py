"""What a planner asks: who lives where, what the law fixes, and what may be built."""

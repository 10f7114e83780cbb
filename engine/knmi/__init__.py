"""Wind roses from the hourly observations of KNMI."""

"""What the menu's commands do. Each takes the workbench."""

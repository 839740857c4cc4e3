"""Development plans as tables: their schedule, their costs, and two side by side."""

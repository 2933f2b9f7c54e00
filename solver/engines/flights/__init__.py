"""The engine for plans with flights: trips are planned, shared out, and planned again. See docs/engines.md."""

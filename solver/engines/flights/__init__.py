"""The engine for flights: trips are planned, shared out, and planned again. See docs/engines.md."""

"""The plan model: plain frozen data that imports no rule and no engine."""

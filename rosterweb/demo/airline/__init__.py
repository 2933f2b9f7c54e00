"""A fictional Taiwanese airline of any size. Nothing here needs Django, so the benchmarks use it too."""

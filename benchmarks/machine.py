"""What the runs are measured on."""

import os
import platform
import re
from pathlib import Path


def cpu() -> str:
    return _system_fact("/proc/cpuinfo", "model name") or platform.processor() or platform.machine()


def cores() -> int:
    """Those that this process may use, so `taskset` narrows them."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def own_peak_megabytes() -> float:
    """0 where the system does not say. `getrusage` would count the memory of the parent process too."""
    return int(_system_fact("/proc/self/status", "VmHWM").removesuffix("kB") or 0) / 1024


def _system_fact(file: str, key: str) -> str:
    text = Path(file).read_text(encoding="utf-8") if Path(file).exists() else ""
    match = re.search(rf"^{key}\s*:\s*(.+)$", text, re.MULTILINE)
    return match[1].strip() if match else ""

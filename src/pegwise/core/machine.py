"""What the machine allows this process: its memory and cores, `ulimit`, and control groups.

Linux says it all in files. Elsewhere psutil is asked, which takes some milliseconds to load.
"""

import math
import os
import sys
from collections.abc import Iterator
from functools import cache
from types import ModuleType

if sys.platform != "win32":
    import resource

_UNKNOWN_MACHINE_BYTES = 8 << 30
_GROUP_FILES = {  # by version of the control groups, and controller
    2: {"memory": ("memory.max", "memory.high"), "cpu": ("cpu.max",)},
    1: {"memory": ("memory.limit_in_bytes",), "cpu": ("cpu.cfs_quota_us", "cpu.cfs_period_us")},
}


def memory_in_use() -> tuple[int, int]:
    """This process's mapped and resident bytes; 0 where the system does not say."""
    if sys.platform == "linux":
        mapped, resident, *_ = _read("/proc/self/statm").split() or ("0", "0")
        return int(mapped) * resource.getpagesize(), int(resident) * resource.getpagesize()
    return 0, psutil.Process().memory_info().rss if (psutil := _psutil()) else 0


def usable_cores() -> float:
    affinity = getattr(os, "sched_getaffinity", None)  # only Linux has it
    return min(len(affinity(0)) if affinity else os.cpu_count() or 1, _group_limits()[1])


def usable_bytes() -> float:
    return min(_physical_bytes(), _group_limits()[0], address_space())


def address_space() -> float:
    """The bytes that `ulimit -v` and `ulimit -d` allow, possibly infinite."""
    limits = set[int]()
    if sys.platform != "win32":
        kinds = resource.RLIMIT_AS, resource.RLIMIT_DATA
        limits = {resource.getrlimit(kind)[0] for kind in kinds} - {resource.RLIM_INFINITY}
    return min(limits, default=math.inf)


def has_ended(process: int) -> bool:
    """Whether it is known that no process on this machine has that number."""
    if sys.platform == "win32":  # where signal 0 is Ctrl-C
        return (psutil := _psutil()) is not None and not psutil.pid_exists(process)
    try:
        os.kill(process, 0)
    except OSError as error:
        return isinstance(error, ProcessLookupError)
    return False


def _physical_bytes() -> int:
    if sys.platform == "win32":
        return psutil.virtual_memory().total if (psutil := _psutil()) else _UNKNOWN_MACHINE_BYTES
    try:
        return os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    except (ValueError, OSError):
        return _UNKNOWN_MACHINE_BYTES


@cache
def _psutil() -> ModuleType | None:
    """It comes with pegwise on macOS and Windows, but the checker must run on Python alone."""
    try:
        return __import__("psutil")
    except ImportError:
        return None


@cache
def _group_limits(proc: str = "/proc/self") -> tuple[float, float]:
    """The bytes and cores that Linux's control groups allow, v1 or v2; possibly infinite."""
    sizes, cores = [math.inf], [math.inf]
    for folder, version, controller in _group_folders(proc):
        words = " ".join(_read(folder + name) for name in _GROUP_FILES[version][controller]).split()
        # No limit is written as "max" or -1, or for memory as a number past any machine's.
        numbers = [int(word) for word in words if word.isdecimal() and int(word)]
        if controller == "memory":
            sizes += numbers
        elif len(numbers) == 2:
            cores.append(math.ceil(numbers[0] / numbers[1]))
    return min(sizes), min(cores)


def _group_folders(proc: str) -> Iterator[tuple[str, int, str]]:
    """For each controller, this process's group and all that are visible above it."""
    paths: dict[str, str] = {}  # by controller; v2 has one path, under the empty name
    for line in _read(f"{proc}/cgroup").splitlines():
        controllers, _, path = line.partition(":")[2].partition(":")
        paths |= dict.fromkeys(controllers.split(","), path)
    for line in _read(f"{proc}/mountinfo").splitlines():
        mount, found, system = line.partition(" - cgroup")
        if not found:
            continue
        root, folder = (field.replace("\\040", " ") for field in mount.split()[3:5])
        unified, options = system.startswith("2"), system.split()[-1].split(",")
        for controller in (name for name in ("memory", "cpu") if unified or name in options):
            # A container's mount shows only the groups from `root` down.
            below = os.path.relpath(paths.get("" if unified else controller) or root, root)
            names = [] if below.split("/")[0] in (".", "..") else below.split("/")
            for depth in range(len(names) + 1):
                yield os.path.join(folder, *names[:depth], ""), 2 if unified else 1, controller


def _read(path: str) -> str:
    """One of Linux's status files; empty where there is none."""
    try:
        with open(path, "rb", buffering=0) as file:
            return os.fsdecode(file.read())
    except OSError:
        return ""

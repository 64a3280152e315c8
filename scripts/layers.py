"""Checks the layout of src/ that docs/development.md describes, and lists every fault.

Usage: python3 scripts/layers.py [SRC]
"""
import re
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Iterator

# A folder includes only those before it.
LAYERS = """base io pdf graph formats scenario measure trace solve predict timing partition plan sim
    simulators study report cli""".split()

# A run is the independent check of a prediction.
BARRED = {"sim": {"solve", "predict", "timing", "partition", "plan"}}

# The rows of a method table share one header, which is in their folder or the one above.
FAMILIES = {
    "formats/general/readers.h",
    "formats/simulators/readers.h",
    "trace/read/formats.h",
    "sim/protocols/protocols.h",
    "report/render/renderers.h",
}

# The one folder that calls each outside library, by its header or its headers' directory.
LIBRARIES = {
    "emmintrin.h": "base",
    "endian.h": "base",
    "zlib.h": "io",
    "zstd.h": "io",
    "zstd_errors.h": "io",
    "utf8proc.h": "base",
    "gsl": "pdf",
    "igraph.h": "graph",
    "expat.h": "formats",
    "amd.h": "solve",
    "metis.h": "partition",
    "mpi.h": "sim",
    "cJSON.h": "cli",
}

# C, POSIX and OpenMP, which any folder may use.
SYSTEM = set(
    """assert.h complex.h ctype.h dirent.h dlfcn.h errno.h fcntl.h fenv.h float.h fnmatch.h ftw.h
    glob.h iconv.h inttypes.h libgen.h limits.h link.h locale.h math.h omp.h poll.h pthread.h regex.h
    sched.h setjmp.h signal.h spawn.h stdalign.h stdarg.h stdatomic.h stdbool.h stddef.h stdint.h
    stdio.h stdlib.h string.h strings.h sys time.h unistd.h wchar.h""".split()
)

INCLUDE = re.compile(r'\s*#\s*include\s*(["<])([^">]+)')


def includes(path: Path) -> Iterator[tuple[int, bool, str]]:
    """The line, whether the header is in quotes, and its name."""
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        if found := INCLUDE.match(line):
            yield number, found[1] == '"', found[2]


def include_fault(folder: str, quoted: bool, header: str) -> str | None:
    top = header.split("/")[0]
    if quoted:
        if top not in LAYERS or ".." in header:
            return f"{header} is in no layer; name it as folder/file.h"
        if LAYERS.index(top) > LAYERS.index(folder) or top in BARRED.get(folder, ()):
            return f"{folder} may not include {header}; move what both need to an earlier folder"
    elif top not in SYSTEM:
        if top not in LIBRARIES:
            return f"<{header}> has no folder; give it one in scripts/layers.py"
        if LIBRARIES[top] != folder:
            return f"<{header}> belongs to {LIBRARIES[top]}; call it through that folder"
    return None


def is_in_family(module: str, headers: set[str]) -> bool:
    return any(Path(header).parent in Path(module).parents[:2] for header in headers & FAMILIES)


def file_faults(path: Path, module: str, folder: str) -> Iterator[str]:
    if not path.read_text(encoding="utf-8").startswith("/*"):
        yield f"{path}:1: has no opening comment; say what the file is for"
    if path.suffix == ".c" and path.name != "main.c":
        own = f"{module}.h"
        headers = {header for _, _, header in includes(path)}
        if path.with_suffix(".h").exists():
            if own not in headers:
                yield f"{path}:1: does not include its own header; include {own}"
        elif not is_in_family(module, headers):
            yield f"{path}:1: has no header; put its contract in {own}, or in its family's header"
    for line, quoted, header in includes(path):
        if fault := include_fault(folder, quoted, header):
            yield f"{path}:{line}: {fault}"


def circles(uses: dict[str, list[str]]) -> Iterator[str]:
    """Each circle that is reported loses an include, so that the next can be found."""
    while True:
        try:
            TopologicalSorter(uses).prepare()
            return
        except CycleError as error:
            circle = error.args[1][::-1]
            yield f"include circle: {' -> '.join(circle)}; move what they share to a file of its own"
            uses[circle[0]].remove(circle[1])


def faults(source: Path) -> Iterator[str]:
    uses: dict[str, set[str]] = {}  # between modules: x.c and x.h are one
    for path in sorted(source.rglob("*.[ch]")):
        module = path.relative_to(source).with_suffix("").as_posix()
        folder = module.split("/")[0]
        if folder not in LAYERS:
            yield f"{path}:1: is in no layer; move it, or add its folder to scripts/layers.py"
            continue
        yield from file_faults(path, module, folder)
        used = {header.removesuffix(".h") for _, quoted, header in includes(path) if quoted}
        uses.setdefault(module, set()).update(used - {module})
    if not uses:
        yield f"{source}: holds no layers; name the src directory"
    yield from circles({module: sorted(used) for module, used in uses.items()})


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1] if len(sys.argv) > 1 else "src"))) or 0)

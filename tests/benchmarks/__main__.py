"""Print ratios that are measured side by side in one run: python3 .tools/run.py benchmark [PART...]

All the parts together take about ten minutes, much of it spent waiting for the peers.
"""

import os
import platform
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from benchmarks import dense, families, page, peers, solver

PARTS = {
    "peers": peers.peers,
    "dense": dense.dense,
    "objectives": peers.objectives,
    "choice": peers.choice,
    "degrees": solver.degrees,
    "growth": solver.growth,
    "constant": solver.constant,
    "scans": families.scans,
    "recording": solver.recording,
    "building": page.building,
    "browser": page.browser,
}
ON_REQUEST = {"hunt": families.hunt}  # it takes as long as all the others

known = PARTS | ON_REQUEST
if unknown := set(sys.argv[1:]) - set(known):
    sys.exit(f"no such part: {', '.join(unknown)}; there are {', '.join(known)}")
print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
for name in sys.argv[1:] or PARTS:
    print(f"\n{name}")
    for line in known[name]():
        print(" ", line, flush=True)

"""SymPy's own Smith form with transforms over GF(7)[x], as shipped.

Reads rows of coefficient lists, constant first. Prints the time and the monic factors, or `null`
once the CPU seconds in its argument have passed.
"""

import json
import os
import signal
import sys
import time

from sympy import GF, Symbol
from sympy.polys.matrices import DomainMatrix
from sympy.polys.matrices.normalforms import smith_normal_decomp


def give_up(*_: object) -> None:
    print("null", flush=True)
    os._exit(0)


ring, given = GF(7)[Symbol("x")], json.load(sys.stdin)
rows = [[ring.ring.from_list(entry[::-1]) for entry in row] for row in given]
A = DomainMatrix(rows, (len(rows), len(rows)), ring)

signal.signal(signal.SIGPROF, give_up)
signal.setitimer(signal.ITIMER_PROF, float(sys.argv[1]))
start = time.thread_time()  # the process's own clock turns coarse under a timer
S, U, V = smith_normal_decomp(A)
seconds = time.thread_time() - start
signal.setitimer(signal.ITIMER_PROF, 0)

if (U * A * V).to_list() != S.to_list():
    sys.exit("the transforms of SymPy do not give its Smith form")
factors = [[int(c) for c in reversed(d.monic().to_dense())] for d in S.diagonal()]
print(json.dumps({"seconds": seconds, "factors": factors}))

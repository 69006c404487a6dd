"""`python flint_alone.py OPERATION FILE`: the uncertified answer, in the form of `--json`."""

import json
import sys

import flint

operation, path = sys.argv[1:]
with open(path) as file:
    A = flint.fmpz_mat([list(map(int, line.split())) for line in file])
answer: object
if operation == "smith":
    S = A.snf()
    answer = {"factors": [str(S[i, i]) for i in range(A.nrows())]}
elif operation == "hermite":
    rows = [list(map(str, row)) for row in A.hnf().tolist()]
    answer = {"H": {"shape": [A.nrows(), A.ncols()], "rows": rows}}
elif operation == "determinant":
    answer = {"determinant": str(A.det())}
else:
    answer = {"polynomial": list(map(str, A.charpoly().coeffs()))}
print(json.dumps(answer))

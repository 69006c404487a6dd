"""A Smith form with a classic fault: it stops at a diagonal, and never repairs divisibility."""


def snf(A):
    factors, n = [], min(len(A), len(A[0]))
    while entries := [(abs(x), i, j) for i, row in enumerate(A) for j, x in enumerate(row) if x]:
        _, i, j = min(entries)
        top, p = A[i], A[i][j]
        A = [row if row is top else [x - row[j] // p * y for x, y in zip(row, top)] for row in A]
        A = [[x if k == j else x - top[k] // p * row[j] for k, x in enumerate(row)] for row in A]
        if sum(map(bool, A[i] + [row[j] for row in A])) == 2:  # the pivot stands alone
            factors.append(abs(p))
            A[i][j] = 0
    return factors + [0] * (n - len(factors))

/* A Smith form with a classic fault: it stops at a diagonal, and never repairs divisibility.
 *
 *     cc -o buggy_smith examples/buggy_smith.c
 *     ringoracle check --program smith=./buggy_smith
 */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIDE = 64, UNSUPPORTED = 77 };
static long long A[SIDE][SIDE];
static int r, c;

/* x -= q * y, unless that leaves the machine's integers. */
static void subtract(long long *x, long long q, long long y) {
    if (__builtin_mul_overflow(q, y, &y) || __builtin_sub_overflow(*x, y, x) || *x == LLONG_MIN)
        exit(UNSUPPORTED);
}

static int find_least(int *row, int *column) {
    long long least = 0;
    for (int i = 0; i < r; i++)
        for (int j = 0; j < c; j++)
            if (A[i][j] && (!least || llabs(A[i][j]) < least))
                least = llabs(A[i][j]), *row = i, *column = j;
    return least != 0;
}

/* Reduce the pivot's column and row by it, and say whether it now stands alone. */
static int isolate(int row, int column) {
    int alone = 1;
    for (int i = 0; i < r; i++) {
        long long q = i == row ? 0 : A[i][column] / A[row][column];
        for (int j = 0; j < c; j++) subtract(&A[i][j], q, A[row][j]);
        alone &= i == row || !A[i][column];
    }
    for (int j = 0; j < c; j++) {
        long long q = j == column ? 0 : A[row][j] / A[row][column];
        for (int i = 0; i < r; i++) subtract(&A[i][j], q, A[i][column]);
        alone &= j == column || !A[row][j];
    }
    return alone;
}

int main(void) {
    char word[20];
    int row = 0, column = 0, rank = 0;
    if (scanf("%d %d", &r, &c) != 2 || r > SIDE || c > SIDE) return UNSUPPORTED;
    for (int k = 0; k < r * c; k++) {
        if (scanf("%19s", word) != 1 || strlen(word) > 18) return UNSUPPORTED;
        A[k / c][k % c] = atoll(word);
    }
    while (find_least(&row, &column))
        if (isolate(row, column)) {
            printf("%lld ", llabs(A[row][column]));
            A[row][column] = 0, rank++;
        }
    for (; rank < r && rank < c; rank++) printf("0 ");
    printf("\n");
}

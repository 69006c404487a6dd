/* The Smith form on 64-bit integers, speaking ringoracle's protocol.
 *
 *     cc -o adapter examples/adapter.c
 *     ringoracle check --command ./adapter
 */
#define _POSIX_C_SOURCE 200809L
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIDE = 12 };
static long long A[SIDE][SIDE], factors[SIDE];
static int r, c, overflow;

static void subtract(long long *x, long long q, long long y) { /* x -= q * y */
    overflow |= __builtin_mul_overflow(q, y, &y) || __builtin_sub_overflow(*x, y, x);
    if (overflow |= *x == LLONG_MIN) *x = 1;
}

static int find_least(int *row, int *column) {
    long long least = 0;
    for (int i = 0; i < r; i++)
        for (int j = 0; j < c; j++)
            if (A[i][j] && (!least || llabs(A[i][j]) < least))
                least = llabs(A[i][j]), *row = i, *column = j;
    return least != 0;
}

/* One step towards a pivot that stands alone and divides every entry. True once it does. */
static int reduce(int row, int column) {
    long long pivot = A[row][column];
    int rest = 0, alone = 1;
    for (int i = 0; i < r; i++) {
        long long q = i == row ? 0 : A[i][column] / pivot;
        for (int j = 0; j < c; j++) subtract(&A[i][j], q, A[row][j]);
        alone &= i == row || !A[i][column];
    }
    for (int j = 0; j < c; j++) {
        long long q = j == column ? 0 : A[row][j] / pivot;
        for (int i = 0; i < r; i++) subtract(&A[i][j], q, A[i][column]);
        alone &= j == column || !A[row][j];
    }
    while (rest < r * c && A[rest / c][rest % c] % pivot == 0) rest++;
    if (!alone || rest == r * c) return alone;
    /* Add the offending row to the pivot's, and clear that again with columns. */
    for (int j = 0; j < c; j++)
        if (j != column) A[row][j] = A[rest / c][j] % pivot;
    return 0;
}

static void smith(void) {
    int row = 0, column = 0, rank = 0;
    memset(factors, 0, sizeof factors);
    while (!overflow && find_least(&row, &column))
        if (reduce(row, column)) factors[rank++] = llabs(A[row][column]), A[row][column] = 0;
}

static long long next_integer(char **text) {
    return strtoll(strpbrk(*text, "-0123456789"), text, 10);
}

/* Requests are compact JSON with "shape" before "rows", so this needs no parser. */
static void read_matrix(char *text) {
    text = strstr(text, "\"shape\":");
    r = next_integer(&text), c = next_integer(&text);
    overflow = r > SIDE || c > SIDE;
    for (int k = 0; !overflow && k < r * c; k++) {
        long long x = A[k / c][k % c] = next_integer(&text);
        overflow = x == LLONG_MIN || x == LLONG_MAX;
    }
}

int main(void) {
    char *line = NULL;
    size_t capacity = 0;
    printf("{\"protocol\":1,\"name\":\"smith64\",\"operations\":{\"smith\":[\"ZZ\"]},"
           "\"limits\":{\"max_side\":%d,\"entry_bits\":31}}\n", SIDE);
    while (fflush(stdout) == 0 && getline(&line, &capacity, stdin) > 0) {
        char *id = strstr(line, "\"id\":\"") + 6, *end = id;
        while (*end != '"') end += *end == '\\' ? 2 : 1;
        read_matrix(end);
        smith();
        printf("{\"id\":\"%.*s\",", (int)(end - id), id);
        if (overflow) {
            puts("\"unsupported\":\"it overflows 64 bits\"}");
            continue;
        }
        printf("\"answer\":{\"factors\":[");
        for (int i = 0; i < r && i < c; i++) printf("%s\"%lld\"", i ? "," : "", factors[i]);
        puts("]}}");
    }
    free(line);
}

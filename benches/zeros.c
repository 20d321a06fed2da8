/* All the zeros of 32 random quadratics, by libfes-lite's fastest kernel and by each search. benches/peers builds and runs it. */
#include <feslite.h>
#include <multanf.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { EQUATIONS = 32, MOST_ZEROS = 4096, MOST_LANES = 64 };

static int inner, vars;
/* A bit for each equation, of x_i·x_j with j ≤ i. */
static uint32_t terms[40][40], constants;
static multanf_poly *equations[EQUATIONS];

static void check(int is_right) {
    if (!is_right) printf("FAILED: %s\n", multanf_poly_error()), exit(1);
}

static void make_equations(void) {
    static char text[16384];
    constants = mrand48();
    for (int i = 0; i < vars; i++)
        for (int j = 0; j <= i; j++) terms[i][j] = mrand48();
    for (int e = 0; e < EQUATIONS; e++) {
        char *end = text + sprintf(text, "%u", constants >> e & 1);
        for (int i = 0; i < vars; i++)
            for (int j = 0; j <= i; j++)
                if (terms[i][j] >> e & 1) end += sprintf(end, " + x%d*x%d", j, i);
        check(!multanf_poly_parse(NULL, &equations[e], text, NULL, NULL, NULL));
    }
}

/* Each of its lanes takes one value of the variables above the inner ones. */
static int by_libfes(int lanes) {
    static uint32_t quadratic[496], linear[34 * MOST_LANES], zeros[MOST_ZEROS * MOST_LANES];
    int found[MOST_LANES], total = 0;
    for (int i = 0; i < inner; i++)
        for (int j = 0; j < i; j++) quadratic[i * (i - 1) / 2 + j] = terms[i][j];
    for (int lane = 0; lane < lanes; lane++) {
        linear[lane] = constants;
        for (int j = 0; j < inner; j++) linear[(j + 1) * lanes + lane] = terms[j][j];
        for (int i = inner; i < vars; i++)
            for (int j = 0; j <= i && lane >> (i - inner) & 1; j++) {
                if (j < inner) linear[(j + 1) * lanes + lane] ^= terms[i][j];
                else if (lane >> (j - inner) & 1) linear[lane] ^= terms[i][j];
            }
    }
    check(feslite_solve(inner, lanes, quadratic, linear, MOST_ZEROS, zeros, found) == FESLITE_OK);
    for (int lane = 0; lane < lanes; lane++) total += found[lane];
    return total;
}

static int count_one(const uint8_t *values, unsigned int count, void *total) {
    (void)values, (void)count, ++*(int *)total;
    return 0;
}

static int by_search(const char *search) {
    int total = 0;
    check(!multanf_poly_solve_by(NULL, (const multanf_poly *const *)equations, EQUATIONS, NULL, search, 0, 0, 1, count_one, &total));
    return total;
}

int main(void) {
    int lanes = feslite_preferred_batch_size(), expected = 0;
    double best[3] = {1e9, 1e9, 1e9};
    inner = 32, vars = inner + __builtin_ctz(lanes);
    make_equations();
    for (int turn = 0; turn < 9; turn++) {
        clock_t start = clock();
        int i = turn % 3, found = i == 0 ? by_libfes(lanes) : by_search(i == 1 ? "exhaustive" : "auto");
        double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
        if (seconds < best[i]) best[i] = seconds;
        if (turn == 0) expected = found;
        check(found == expected);
    }
    printf("%d zeros in %d variables: libfes-lite %.2f s, exhaustive %.2f s, auto %.2f s\n", expected, vars, best[0], best[1], best[2]);
}

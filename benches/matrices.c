/* Times the C library beside M4RI's fastest routine for each job, in M4RI's own matrices, and checks that the results
 * are equal. benches/peers builds and runs it. Its argument is the largest side. */
#include <m4ri/m4ri.h>
#include <multanf.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static mzd_t *a, *b, *out;

static multanf_matrix ours(mzd_t *m) { return (multanf_matrix){mzd_row(m, 0), m->nrows, m->ncols, m->rowstride}; }

static void check(int is_right) {
    if (!is_right) printf("FAILED: %s\n", multanf_poly_error()), exit(1);
}

static void our_echelon(void) {
    multanf_matrix m = ours(out);
    check(!multanf_matrix_eliminate(NULL, &m, 1, NULL, NULL, NULL, NULL));
}
static void by_pluq(void) { mzd_echelonize_pluq(out, 1); }
static void by_m4ri(void) { mzd_echelonize_m4ri(out, 1, 0); }
static void by_both(void) { mzd_echelonize(out, 1); }

static void our_product(void) {
    multanf_matrix c = ours(out), x = ours(a), y = ours(b);
    check(!multanf_matrix_mul(NULL, &c, &x, &y));
}
static void by_strassen(void) { mzd_mul(out, a, b, 0); }
static void by_m4rm(void) { mzd_mul_m4rm(out, a, b, 0); }
static void by_rows(void) { mzd_mul_naive(out, a, b); }

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

/* The first `count` routines take turns, and ours is the first. An elimination starts from a copy of `a`. */
static void race(const char *title, void (*const routines[])(void), int count) {
    double best[4] = {1e9, 1e9, 1e9, 1e9}, theirs = 1e9, start = now();
    mzd_t *expected = NULL;
    for (int round = 0; now() - start < (round < 3 ? 3 : 0.3); round++)
        for (int i = 0; i < count; i++) {
            if (routines[0] == our_echelon) mzd_copy(out, a);
            double lap = now();
            routines[i]();
            lap = now() - lap;
            if (lap < best[i]) best[i] = lap;
            if (i > 0 && lap < theirs) theirs = lap;
            if (!expected) expected = mzd_copy(NULL, out);
            if (round == 0) check(mzd_equal(out, expected));
        }
    printf("| %s, %d × %d | %.4g | %.4g | %.1f |\n", title, out->nrows, out->ncols, 1e3 * theirs, 1e3 * best[0], theirs / best[0]);
    fflush(stdout);
    mzd_free(expected), mzd_free(a), mzd_free(out);
}

static mzd_t *random_matrix(int rows, int columns) {
    mzd_t *m = mzd_init(rows, columns);
    mzd_randomize(m);
    return m;
}

/* Above 8,192, M4RI's other routines are far behind its recursive ones. */
static void echelon(const char *title, mzd_t *m) {
    a = m, out = mzd_copy(NULL, m);
    race(title, (void (*const[])(void)){our_echelon, by_pluq, by_m4ri, by_both}, m->nrows > 8192 && m->nrows == m->ncols ? 2 : 4);
}

static void product(int rows, int depth, int columns) {
    a = random_matrix(rows, depth), b = random_matrix(depth, columns), out = mzd_init(rows, columns);
    race("Product", (void (*const[])(void)){our_product, by_strassen, by_m4rm, by_rows}, depth > 8192 ? 2 : depth > 256 ? 3 : 4);
    mzd_free(b);
}

/* Of random quadratics, at degree 4. */
static mzd_t *macaulay(unsigned vars, size_t count) {
    multanf_poly *system[64];
    multanf_matrix rows;
    for (size_t i = 0; i < count; i++) {
        unsigned variables[4096], degrees[2048], terms = 0;
        for (unsigned j = 0; j < vars; j++)
            for (unsigned k = 0; k <= j; k++)
                if (rand() & 256) variables[2 * terms] = j, variables[2 * terms + 1] = k, degrees[terms++] = 2;
        check(!multanf_poly_from_monomials(system + i, variables, degrees, terms));
    }
    check(!multanf_poly_macaulay(NULL, &rows, NULL, (const multanf_poly *const *)system, count, 4));
    mzd_t *m = mzd_init(rows.rows, rows.columns);
    multanf_matrix zero = ours(m);
    check(!multanf_matrix_add(&zero, &zero, &rows));
    multanf_matrix_free(&rows);
    while (count--) multanf_poly_free(system[count]);
    return m;
}

int main(int count, char **arguments) {
    static const int sides[] = {64, 128, 256, 1024, 4096, 16384, 32768};
    puts("| Task | M4RI, ms | multanf, ms | Ratio |\n|---|---|---|---|");
    for (int i = 0; i < 7 && (count < 2 || sides[i] <= atoi(arguments[1])); i++) {
        echelon("Reduced echelon form", random_matrix(sides[i], sides[i]));
        product(sides[i], sides[i], sides[i]);
    }
    echelon("Reduced echelon form", random_matrix(1024, 20480));
    echelon("Reduced echelon form", random_matrix(20480, 1024));
    product(1024, 1024, 20480);
    product(20480, 1024, 1024);
    echelon("Macaulay matrix of 30 quadratics in 24 variables", macaulay(24, 30));
    return 0;
}

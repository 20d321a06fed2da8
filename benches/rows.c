/* Times the C library's operations on blocks, rows and columns beside M4RI's, in M4RI's own matrices, and checks that
 * the results are equal. `benches/peers rows` builds and runs it. */
#include <m4ri/m4ri.h>
#include <multanf.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { ROWS = 4096, COLUMNS = 8192, TASKS = 10 };

static const char *const titles[TASKS] = {
    "Sum", "Sum of one row", "Add a row to another", "Swap two rows", "Swap two columns", "Permute the columns",
    "Copy a block from an odd column", "Join side by side", "Stack", "Set to the identity",
};
/* `out` is as large as `a` and `b`. The others are rows, halves and a block of those. */
static mzd_t *a, *b, *out, *a_row, *b_row, *out_row, *left, *upper, *block;
static mzp_t *swaps;
static size_t order[COLUMNS];

static multanf_matrix view(mzd_t *m) { return (multanf_matrix){mzd_row(m, 0), m->nrows, m->ncols, m->rowstride}; }

static void by_m4ri(int task, int times) {
    for (int i = 0; i < times; i++) switch (task) {
        case 0: mzd_add(out, a, b); break;
        case 1: mzd_add(out_row, a_row, b_row); break;
        case 2: mzd_row_add(out, i % 16, 16 + i % 13); break;
        case 3: mzd_row_swap(out, i % 16, 16 + i % 13); break;
        case 4: mzd_col_swap(out, i % 100, 4000 + i % 130); break;
        case 5: mzd_apply_p_right(out, swaps); break;
        case 6: mzd_submatrix(block, a, 0, 3, ROWS, 3 + COLUMNS / 2); break;
        case 7: mzd_concat(out, left, left); break;
        case 8: mzd_stack(out, upper, upper); break;
        default: mzd_set_ui(out, 1);
    }
}

static void by_multanf(int task, int times) {
    const multanf_matrix x = view(a), y = view(b), z = view(out), x_row = view(a_row), y_row = view(b_row);
    const multanf_matrix z_row = view(out_row), half = view(left), top = view(upper), part = view(block);
    int status = 0;
    for (int i = 0; i < times; i++) switch (task) {
        case 0: status |= multanf_matrix_add(&z, &x, &y); break;
        case 1: status |= multanf_matrix_add(&z_row, &x_row, &y_row); break;
        case 2: status |= multanf_matrix_add_row(&z, 16 + i % 13, i % 16); break;
        case 3: status |= multanf_matrix_swap_rows(&z, i % 16, 16 + i % 13); break;
        case 4: status |= multanf_matrix_swap_columns(&z, i % 100, 4000 + i % 130); break;
        case 5: status |= multanf_matrix_permute_columns(&z, order); break;
        case 6: status |= multanf_matrix_copy_block(&part, 0, 0, &x, 0, 3, ROWS, COLUMNS / 2); break;
        case 7: status |= multanf_matrix_join(&z, &half, &half); break;
        case 8: status |= multanf_matrix_stack(&z, &top, &top); break;
        default: status |= multanf_matrix_set_identity(&z);
    }
    if (status) printf("FAILED: %s\n", multanf_poly_error()), exit(1);
}

/* Returns the seconds for one call, in a run of `times` calls that starts from a copy of `a`. */
static double timed(void (*run)(int, int), int task, int times) {
    struct timespec start, end;
    mzd_copy(out, a);
    clock_gettime(CLOCK_MONOTONIC, &start);
    run(task, times);
    clock_gettime(CLOCK_MONOTONIC, &end);
    return (end.tv_sec - start.tv_sec + 1e-9 * (end.tv_nsec - start.tv_nsec)) / times;
}

int main(void) {
    a = mzd_init(ROWS, COLUMNS), b = mzd_init(ROWS, COLUMNS), out = mzd_init(ROWS, COLUMNS);
    mzd_randomize(a), mzd_randomize(b);
    a_row = mzd_init_window(a, 0, 0, 1, COLUMNS), b_row = mzd_init_window(b, 0, 0, 1, COLUMNS);
    out_row = mzd_init_window(out, 0, 0, 1, COLUMNS), block = mzd_init_window(out, 0, 0, ROWS, COLUMNS / 2);
    left = mzd_submatrix(NULL, b, 0, 0, ROWS, COLUMNS / 2), upper = mzd_submatrix(NULL, b, 0, 0, ROWS / 2, COLUMNS);
    /* M4RI takes a permutation as swaps, which it applies from the last. */
    swaps = mzp_init(COLUMNS);
    for (int j = 0; j < COLUMNS; j++) order[j] = j, swaps->values[j] = j + rand() % (COLUMNS - j);
    for (int j = COLUMNS - 1; j >= 0; j--) {
        size_t column = order[j];
        order[j] = order[swaps->values[j]], order[swaps->values[j]] = column;
    }
    puts("| Task | M4RI, µs | multanf, µs | Times as fast |\n|---|---|---|---|");
    for (int task = 0; task < TASKS; task++) {
        const int times = task >= 1 && task <= 3 ? 100000 : task == 4 ? 100 : 1;
        double theirs = 1e9, ours = 1e9;
        for (int round = 0; round < 9; round++) {
            double lap = timed(by_m4ri, task, times);
            mzd_t *expected = mzd_copy(NULL, out);
            if (lap < theirs) theirs = lap;
            lap = timed(by_multanf, task, times);
            if (lap < ours) ours = lap;
            if (!mzd_equal(out, expected)) return printf("FAILED: %s\n", titles[task]), 1;
            mzd_free(expected);
        }
        printf("| %s | %.3g | %.3g | %.1f |\n", titles[task], 1e6 * theirs, 1e6 * ours, theirs / ours);
    }
    return 0;
}

/* The C interface to matrices. .ci/c-library runs it against an installation. */
#include <multanf.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) \
    do { if (!(condition)) { printf("line %d: %s\n", __LINE__, #condition); exit(1); } } while (0)
#define SAYS(call, status, text) CHECK((call) == (status) && strstr(multanf_poly_error(), text))

enum { N = 150, STRIDE = 4 };

static int entry(const multanf_matrix *m, size_t row, size_t column) {
    return m->words[row * m->stride + column / 64] >> column % 64 & 1;
}

static void hear(double done, void *last) { *(double *)last = done; }

static void in_own_rows(void) {
    static uint64_t words[N * STRIDE], before[N * STRIDE];
    multanf_matrix a = {words, N, N, STRIDE}, old = {before, N, N, STRIDE}, kernel;
    uint64_t state = 1, x[3] = {5, 6, 7}, b[3];
    size_t rank, same, pivots[N];
    double done = 0;
    int solved;
    for (int i = 0; i < N * STRIDE; i++) state = state * 6364136223846793005u + 1, words[i] = state ^ state >> 32;
    memcpy(words + 9 * STRIDE, words, 8 * STRIDE);
    memcpy(before, words, sizeof words);

    for (int overlaps = 0; overlaps < 2; overlaps++) {
        memcpy(words, before, sizeof words);
        CHECK(!multanf_matrix_mul(NULL, &a, &old, overlaps ? &a : &old) && words[2] >> N % 64 == 0);
        for (int i = 0; i < N * N; i++) {
            int sum = 0;
            for (int k = 0; k < N; k++) sum ^= entry(&old, i / N, k) & entry(&old, k, i % N);
            CHECK(entry(&a, i / N, i % N) == sum);
        }
    }
    CHECK(!multanf_matrix_transpose(&a, &old) && entry(&a, 140, 3) == entry(&old, 3, 140));
    CHECK(!multanf_matrix_transpose(&a, &a) && !multanf_matrix_add(&a, &a, &old));
    CHECK(!multanf_matrix_rank(NULL, &rank, &a) && rank == 0);

    CHECK(!multanf_matrix_mul_vector(b, &old, x));
    memcpy(x, b, sizeof b);
    CHECK(!multanf_matrix_solve_vector(NULL, &solved, x, &old, x) && solved);
    CHECK(!multanf_matrix_mul_vector(x, &old, x) && !memcmp(x, b, sizeof b));
    b[0] ^= 1;
    CHECK(!multanf_matrix_solve_vector(NULL, &solved, x, &old, b) && !solved);
    SAYS(multanf_matrix_inverse(NULL, &a, &old), MULTANF_ERROR_SINGULAR, "150 × 150");

    memcpy(words, before, sizeof words);
    CHECK(!multanf_matrix_eliminate(NULL, &a, 1, &rank, pivots, hear, &done) && done == 1);
    CHECK(!multanf_matrix_rank(NULL, &same, &old) && same == rank && rank < N && rank > N - 9);
    for (size_t row = 0; row < N; row++) {
        CHECK(words[row * STRIDE + 3] == before[row * STRIDE + 3] && words[row * STRIDE + 2] >> N % 64 == 0);
        for (size_t i = 0; i < rank; i++) CHECK(entry(&a, row, pivots[i]) == (row == i));
    }
    CHECK(!multanf_matrix_kernel(NULL, &kernel, &a) && kernel.rows == N - rank);
    CHECK(!multanf_matrix_mul_vector(b, &old, kernel.words) && !(b[0] | b[1] | b[2]));
    multanf_matrix_free(&kernel);
    multanf_matrix_free(&kernel);
}

static void by_entries(void) {
    uint8_t entries[] = {1, 1, 0, 1}, back[4];
    multanf_matrix a, x, none = {NULL, 0, 7, 0};
    int value;
    CHECK(!multanf_matrix_new(&a, 2, 2, entries) && !multanf_matrix_new(&x, 2, 2, NULL));
    CHECK(!multanf_matrix_inverse(NULL, &x, &a) && !multanf_matrix_entries(back, &x) && !memcmp(back, entries, 4));
    CHECK(!multanf_matrix_solve(NULL, &value, &x, &a, &x) && value && x.words[0] == 1 && x.words[1] == 2);
    CHECK(!multanf_matrix_set(&a, 1, 0, 1) && !multanf_matrix_get(&value, &a, 1, 0) && value == 1);
    CHECK(!multanf_matrix_solve(NULL, &value, &x, &a, &x) && !value);
    CHECK(!multanf_matrix_eliminate(NULL, &none, 0, NULL, NULL, NULL, NULL));
    SAYS(multanf_matrix_set(&a, 0, 2, 1), MULTANF_ERROR_INPUT, "no row 0, column 2");
    SAYS(multanf_matrix_set(&a, 0, 1, -1), MULTANF_ERROR_INPUT, "-1 is not 0 or 1");
    SAYS(multanf_matrix_mul(NULL, &x, &a, &none), MULTANF_ERROR_INPUT, "2 × 2 and 0 × 7");
    SAYS(multanf_matrix_mul(NULL, &none, &a, &a), MULTANF_ERROR_INPUT, "out is 0 × 7");
    SAYS(multanf_matrix_new(&none, 1 << 30, 1 << 30, NULL), MULTANF_ERROR_MEMORY, "137438953472 MiB");
    entries[2] = 2;
    SAYS(multanf_matrix_new(&none, 2, 2, entries), MULTANF_ERROR_INPUT, "row 1, column 0");
    none.rows = 1;
    CHECK(multanf_matrix_eliminate(NULL, &none, 0, NULL, NULL, NULL, NULL) == MULTANF_ERROR_NULL);
    multanf_matrix_free(&a);
    multanf_matrix_free(&x);
}

static void row_by_row(void) {
    uint64_t rows[] = {3, 6, 5, 4};
    multanf_matrix all = {rows, 4, 3, 1}, found;
    multanf_basis *basis;
    int is_new;
    CHECK(!multanf_basis_new(&basis, 3));
    for (int i = 0; i < 3; i++) CHECK(!multanf_basis_insert(basis, &is_new, rows + i) && is_new == (i < 2));
    CHECK(!multanf_basis_matrix(&found, basis) && found.rows == 2 && found.words[0] == 5 && found.words[1] == 6);
    CHECK(!multanf_basis_reduce(basis, rows) && rows[0] == 0);
    CHECK(!multanf_basis_extend(NULL, basis, &all) && multanf_basis_rank(basis) == 3);
    multanf_basis_free(basis);
    multanf_matrix_free(&found);
}

static int prints_and_free(multanf_poly *p, const char *expected) {
    char *text;
    int is_right = !multanf_poly_print(NULL, &text, p) && !strcmp(text, expected);
    multanf_text_free(text);
    multanf_poly_free(p);
    return is_right;
}

static void of_polynomials(void) {
    multanf_poly *p, *q, *found[2];
    multanf_columns *columns;
    multanf_matrix matrix;
    size_t rank;
    CHECK(!multanf_poly_parse(NULL, &p, "a*b + c", "a,b,c", NULL, NULL));
    CHECK(!multanf_poly_parse(NULL, &q, "a*b + a + 1", "a,b,c", NULL, NULL));
    const multanf_poly *system[] = {p, q};
    CHECK(!multanf_poly_interreduce(NULL, found, &rank, system, 2) && rank == 2);
    CHECK(prints_and_free(found[0], "a*b + c") && prints_and_free(found[1], "a + c + 1"));
    CHECK(!multanf_poly_macaulay(NULL, &matrix, &columns, system, 2, 3) && matrix.rows == 8 && matrix.columns == 8);
    CHECK(!multanf_poly_from_row(NULL, found, columns, matrix.words + 3) && prints_and_free(*found, "a*b*c + c"));
    multanf_columns_free(columns);
    multanf_matrix_free(&matrix);
    multanf_poly_free(p);
    multanf_poly_free(q);
}

static void blocks_rows_and_columns(void) {
    static uint64_t words[N * STRIDE], before[N * STRIDE];
    multanf_matrix a = {words, N, N, STRIDE}, old = {before, N, N, STRIDE}, both, kernel;
    uint64_t state = 2, x[3], b[3] = {0};
    size_t order[N];
    int answer;
    for (int i = 0; i < N * STRIDE; i++) state = state * 6364136223846793005u + 1, before[i] = state ^ state >> 32;

    for (int overlaps = 0; overlaps < 2; overlaps++) {
        memcpy(words, before, sizeof words);
        CHECK(!multanf_matrix_copy_block(&a, 3, 9, overlaps ? &a : &old, 1, 2, 100, 140));
        for (int r = 0; r < N; r++)
            for (int c = 0; c < 64 * STRIDE; c++)
                CHECK(entry(&a, r, c) == (r >= 3 && r < 103 && c >= 9 && c < 149 ? entry(&old, r - 2, c - 7) : entry(&old, r, c)));
        memcpy(words, before, sizeof words);
        CHECK(!multanf_matrix_new(&both, N, N, NULL) && !multanf_matrix_mul(NULL, &both, &old, &old));
        CHECK(!multanf_matrix_add_product(NULL, &a, &old, overlaps ? &a : &old) && !multanf_matrix_add(&a, &both, &a));
        for (int i = 0; i < N * N; i++) CHECK(entry(&a, i / N, i % N) == entry(&old, i / N, i % N));
        CHECK(words[2] >> N % 64 == 0 && words[3] == before[3]);
        multanf_matrix_free(&both);
    }
    SAYS(multanf_matrix_copy_block(&a, 0, 11, &old, 0, 0, 1, 140), MULTANF_ERROR_INPUT, "columns 11..151");

    CHECK(!multanf_matrix_add_row(&a, 0, 5) && !multanf_matrix_swap_rows(&a, 0, 7) && !multanf_matrix_clear_row(&a, 1));
    CHECK(!multanf_matrix_swap_columns(&a, 0, 149));
    for (int c = 0; c < N; c++) order[c] = c == 0 ? 149 : c == 149 ? 0 : c;
    CHECK(!multanf_matrix_permute_columns(&a, order));
    for (int c = 0; c < N; c++)
        CHECK(entry(&a, 7, c) == (entry(&old, 0, c) ^ entry(&old, 5, c)) && entry(&a, 0, c) == entry(&old, 7, c) && !entry(&a, 1, c));
    SAYS(multanf_matrix_add_row(&a, N, 0), MULTANF_ERROR_INPUT, "no row 150");

    CHECK(!multanf_matrix_new(&both, N, 2 * N, NULL) && !multanf_matrix_join(&both, &a, &old));
    for (int i = 0; i < N * N; i++) CHECK(entry(&both, i / N, i % N) == entry(&a, i / N, i % N) && entry(&both, i / N, N + i % N) == entry(&old, i / N, i % N));
    SAYS(multanf_matrix_stack(&both, &a, &old), MULTANF_ERROR_INPUT, "into one of 150 × 300");
    multanf_matrix_free(&both);
    CHECK(!multanf_matrix_new(&both, 2 * N, N, NULL) && !multanf_matrix_stack(&both, &a, &old));
    CHECK(both.words[3 * N] == before[0] && both.words[3 * N + 2] == (before[2] << (64 - N % 64)) >> (64 - N % 64));
    multanf_matrix_free(&both);

    CHECK(!multanf_matrix_set_identity(&a) && !multanf_matrix_clear_row(&a, 70));
    b[0] = 5;
    CHECK(!multanf_matrix_solve_with_kernel(NULL, &answer, x, &kernel, &a, b) && answer && !memcmp(x, b, sizeof b));
    CHECK(kernel.rows == 1 && kernel.words[0] == 0 && kernel.words[1] == 1 << 6);
    multanf_matrix_free(&kernel);
    b[1] = 1 << 6;
    CHECK(!multanf_matrix_solve_with_kernel(NULL, &answer, x, &kernel, &a, b) && !answer && !kernel.words);
    CHECK(!multanf_matrix_is_zero(&answer, &a) && !answer && !multanf_matrix_set_zero(&a) && words[3] == before[3]);
    words[2] = (uint64_t)1 << 63;
    CHECK(!multanf_matrix_is_zero(&answer, &a) && answer);
}

int main(void) {
    in_own_rows();
    blocks_rows_and_columns();
    by_entries();
    row_by_row();
    of_polynomials();
    puts("the matrices' C interface passes");
    return 0;
}

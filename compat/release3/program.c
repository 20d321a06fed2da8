/* Written against release 3. Never edit this to make it pass. */
#include <assert.h>
#include <limits.h>
#include <multanf.h>
#include <string.h>

/* A declaration that differs from the header's does not compile. */
typedef const multanf_context *Context;
typedef const multanf_poly *Poly;
typedef const multanf_matrix *Matrix;
int multanf_poly_mul_within(Context, multanf_poly **, Poly, Poly, unsigned, unsigned, const char *);
int multanf_poly_graded_part_among(Context, multanf_poly **, Poly, unsigned, const char *);
int multanf_poly_degree_among(Context, int *, Poly, const char *);
int multanf_poly_coefficients(Context, Poly, const char *, multanf_coefficient_visitor, void *);
int multanf_matrix_eliminate(Context, Matrix, int, size_t *, size_t *, multanf_progress, void *);
int multanf_matrix_rank(Context, size_t *, Matrix);
int multanf_matrix_kernel(Context, multanf_matrix *, Matrix);
int multanf_matrix_solve(Context, int *, Matrix, Matrix, Matrix);
int multanf_matrix_solve_vector(Context, int *, uint64_t *, Matrix, const uint64_t *);
int multanf_basis_new(multanf_basis **, size_t);
int multanf_basis_insert(multanf_basis *, int *, const uint64_t *);
int multanf_basis_extend(Context, multanf_basis *, Matrix);
int multanf_basis_reduce(const multanf_basis *, uint64_t *);
size_t multanf_basis_rank(const multanf_basis *);
int multanf_basis_matrix(multanf_matrix *, const multanf_basis *);
void multanf_basis_free(multanf_basis *);
int multanf_poly_macaulay(Context, multanf_matrix *, multanf_columns **, const Poly *, size_t, unsigned);
int multanf_poly_from_row(Context, multanf_poly **, const multanf_columns *, const uint64_t *);
void multanf_columns_free(multanf_columns *);
int multanf_poly_interreduce(Context, multanf_poly **, size_t *, const Poly *, size_t);
int multanf_matrix_new(multanf_matrix *, size_t, size_t, const uint8_t *);
void multanf_matrix_free(multanf_matrix *);
int multanf_matrix_entries(uint8_t *, Matrix);
int multanf_matrix_get(int *, Matrix, size_t, size_t);
int multanf_matrix_set(Matrix, size_t, size_t, int);
int multanf_matrix_add(Matrix, Matrix, Matrix);
int multanf_matrix_mul(Context, Matrix, Matrix, Matrix);
int multanf_matrix_mul_vector(uint64_t *, Matrix, const uint64_t *);
int multanf_matrix_transpose(Matrix, Matrix);
int multanf_matrix_inverse(Context, Matrix, Matrix);
int multanf_poly_solve_by(Context, const Poly *, size_t, const char *, const char *, size_t, uint64_t, uint64_t,
                          multanf_zero_visitor, void *);
int multanf_transform_among(Context, uint64_t *, unsigned, const unsigned *, size_t);
int multanf_transform_values(Context, void *, size_t, size_t, const unsigned *, size_t);

static multanf_poly *parsed(const char *text) {
    multanf_poly *p;
    assert(!multanf_poly_parse(NULL, &p, text, NULL, NULL, NULL));
    return p;
}

/* It frees the polynomial. */
static void prints(multanf_poly *p, const char *expected) {
    char *text;
    assert(!multanf_poly_print(NULL, &text, p) && !strcmp(text, expected));
    multanf_text_free(text), multanf_poly_free(p);
}

static void hear(double done, void *user) { *(double *)user = done; }

static int count_part(Poly monomial, Poly coefficient, void *user) { return *(int *)user += monomial && coefficient, 0; }

static int count_zero(const uint8_t *values, unsigned vars, void *user) { return *(int *)user += vars == 3 && values[2], 0; }

static void matrices(void) {
    uint8_t entries[9] = {1, 1, 0, 0, 1, 1, 1, 0, 1}, copy[9];
    uint64_t words[3] = {1, 2, 0}, result[3], x = 1, y;
    multanf_matrix a, made, identity = {words, 3, 3, 1}, out = {.words = result, .rows = 3, .columns = 3, .stride = 1};
    multanf_basis *basis;
    size_t rank, pivots[3];
    double done = 0;
    int flag;
    assert(!multanf_matrix_new(&a, 3, 3, entries) && !multanf_matrix_entries(copy, &a) && !memcmp(copy, entries, 9));
    assert(!multanf_matrix_set(&identity, 2, 2, 1) && !multanf_matrix_get(&flag, &identity, 2, 2) && flag);
    assert(!multanf_matrix_add(&out, &a, &identity) && !multanf_matrix_inverse(NULL, &out, &out) && result[0] == 4);
    assert(multanf_matrix_inverse(NULL, &out, &a) == MULTANF_ERROR_SINGULAR && MULTANF_ERROR_SINGULAR == 15);
    assert(!multanf_matrix_transpose(&out, &a) && result[0] == 5 && !multanf_matrix_mul_vector(&y, &a, &x) && y == 5);
    assert(!multanf_matrix_rank(NULL, &rank, &a) && rank == 2);
    assert(!multanf_matrix_kernel(NULL, &made, &a) && made.rows == 1 && made.words[0] == 7);
    multanf_matrix_free(&made);
    assert(!multanf_matrix_solve(NULL, &flag, &out, &a, &identity) && !flag);
    assert(!multanf_matrix_solve_vector(NULL, &flag, &x, &a, &y) && flag && x == 1);
    assert(!multanf_matrix_mul(NULL, &out, &a, &identity) && result[1] == 6);
    assert(!multanf_matrix_eliminate(NULL, &out, 1, &rank, pivots, hear, &done) && pivots[1] == 1 && result[0] == 5 && done == 1);
    assert(!multanf_basis_new(&basis, 3) && !multanf_basis_insert(basis, &flag, &y) && flag);
    assert(!multanf_basis_extend(NULL, basis, &a) && multanf_basis_rank(basis) == 2);
    assert(!multanf_basis_reduce(basis, &x) && x == 4 && !multanf_basis_matrix(&made, basis) && made.words[0] == 5);
    multanf_basis_free(basis), multanf_matrix_free(&made), multanf_matrix_free(&a);
}

static void systems(void) {
    multanf_poly *p = parsed("a*b + c + 1"), *q = parsed("a*b + a"), *out[2];
    Poly system[2] = {p, q};
    multanf_matrix rows;
    multanf_columns *columns;
    size_t rank;
    int zeros = 0;
    assert(!multanf_poly_macaulay(NULL, &rows, &columns, system, 2, 3) && rows.rows == 8 && rows.columns == 8);
    assert(!multanf_poly_from_row(NULL, out, columns, rows.words));
    prints(out[0], "a*b + c + 1");
    assert(!multanf_poly_interreduce(NULL, out, &rank, system, 2) && rank == 2);
    prints(out[0], "a*b + c + 1"), prints(out[1], "a + c + 1");
    assert(!multanf_poly_solve_by(NULL, system, 2, NULL, "crossbred", 1 << 20, 0, 1, count_zero, &zeros) && zeros == 2);
    multanf_columns_free(columns), multanf_matrix_free(&rows), multanf_poly_free(p), multanf_poly_free(q);
}

static void chosen_variables(void) {
    multanf_poly *p = parsed("k*u*v + k*u + v"), *u = parsed("u"), *out;
    uint64_t word = 14;
    uint8_t values[4] = {2, 0, 3, 1};
    unsigned first = 0;
    int degree, parts = 0;
    assert(!multanf_transform_among(NULL, &word, 2, &first, 1) && word == 6);
    assert(!multanf_transform_values(NULL, values, 4, 1, NULL, 0) && !memcmp(values, "\2\2\1\0", 4));
    assert(!multanf_poly_degree_among(NULL, &degree, p, "u,v") && degree == 2);
    assert(!multanf_poly_coefficients(NULL, p, "u,v", count_part, &parts) && parts == 3);
    assert(!multanf_poly_graded_part_among(NULL, &out, p, 1, "u,v"));
    prints(out, "k*u + v");
    assert(!multanf_poly_mul_within(NULL, &out, p, u, 2, UINT_MAX, "u,v"));
    prints(out, "k*u*v + u*v");
    multanf_poly_free(p), multanf_poly_free(u);
}

int main(void) {
    matrices(), systems(), chosen_variables();
    return 0;
}

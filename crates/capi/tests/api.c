/* The C interface, as C99 and as C++. .ci/c-library runs it against an installation. */
#include <multanf.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) \
    do { if (!(condition)) { printf("line %d: %s\n", __LINE__, #condition); exit(1); } } while (0)

enum { MOST_VARS = 12, MOST_WORDS = 64 };

static uint64_t next(uint64_t *state) {
    uint64_t z = *state += 0x9e3779b97f4a7c15u;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9u;
    return z ^ z >> 31;
}

static void naive(uint64_t *out, const uint64_t *a, const uint64_t *b, unsigned vars) {
    memset(out, 0, 8 * MOST_WORDS);
    for (unsigned m = 0; m < 1u << vars; m++)
        for (unsigned k = 0; k < 1u << vars && (a[m / 64] >> m % 64 & 1); k++)
            out[(m | k) / 64] ^= (b[k / 64] >> k % 64 & 1) << (m | k) % 64;
}

static void *products(void *shared) {
    const multanf_context *context = (const multanf_context *)shared;
    uint64_t a[MOST_WORDS], b[MOST_WORDS], x[MOST_WORDS], y[MOST_WORDS], want[MOST_WORDS], state = 1;
    for (unsigned vars = 0; vars <= MOST_VARS; vars++) {
        size_t bytes = vars < 6 ? 8 : (size_t)1 << (vars - 3);
        unsigned unused = vars < 6 ? 64 - (1u << vars) : 0;
        for (int i = 0; i < MOST_WORDS; i++) a[i] = next(&state) >> unused, b[i] = next(&state) >> unused;
        naive(want, a, b, vars);
#define GIVES(call) (memcpy(x, a, bytes), memcpy(y, b, bytes), (call) == MULTANF_OK && !memcmp(x, want, bytes))
        CHECK(GIVES(multanf_mul(x, a, b, vars)));
        CHECK(GIVES(multanf_mul(x, x, b, vars)));
        CHECK(GIVES(multanf_mul(x, b, x, vars)));
        CHECK(GIVES(multanf_mul_in_place(x, y, vars)));
        CHECK(GIVES(multanf_context_mul(context, x, a, b, vars)));
        CHECK(GIVES(multanf_context_mul_in_place(context, x, y, vars)));
        CHECK(GIVES(multanf_context_mul_batch(context, x, y, vars, 1)));
        CHECK(GIVES(multanf_transform(y, vars) || multanf_context_mul_table(context, x, y, vars)));
        CHECK(GIVES(multanf_context_transform(context, y, vars) || multanf_context_mul_table(context, x, y, vars)));
        CHECK(GIVES(multanf_context_transform_batch(context, y, vars, 1) || multanf_context_mul_table(context, x, y, vars)));
        memcpy(want, a, bytes);
        CHECK(GIVES(multanf_mul(x, x, x, vars)));
        unsigned monomial = 0x925 % (1u << vars);
        memset(b, 0, bytes);
        b[monomial / 64] = (uint64_t)1 << monomial % 64;
        naive(want, a, b, vars);
        CHECK(GIVES(multanf_context_mul_monomial(context, x, monomial, vars)));
    }
    return NULL;
}

/* Packed polynomials in 12 variables, against the same ones as dense arrays. */
static void bounded(const multanf_context *context) {
    uint64_t a[MOST_WORDS] = {0}, b[MOST_WORDS] = {0}, want[MOST_WORDS], state = 2;
    uint64_t p[MOST_WORDS] = {0}, q[MOST_WORDS] = {0}, whole[MOST_WORDS], low[MOST_WORDS];
    unsigned masks[1 << MOST_VARS], variables[MOST_VARS], degree, pair[] = {2, 1, 2};
    size_t count, rank;
    CHECK(!multanf_bounded_size(&count, MOST_VARS, 99) && count == 1 << MOST_VARS);
    for (size_t r = 0; r < count; r++) {
        CHECK(!multanf_bounded_monomial(variables, &degree, r, MOST_VARS, MOST_VARS));
        CHECK(!multanf_bounded_rank(&rank, variables, degree, MOST_VARS) && rank == r);
        unsigned m = 0;
        for (unsigned i = 0; i < degree; i++) m |= 1u << variables[i];
        uint64_t x = degree <= 2 ? next(&state) & 1 : 0, y = degree <= 3 ? next(&state) & 1 : 0;
        a[m / 64] |= x << m % 64, p[r / 64] |= x << r % 64;
        b[m / 64] |= y << m % 64, q[r / 64] |= y << r % 64;
        masks[r] = m;
    }
    naive(want, a, b, MOST_VARS);
    memset(whole, 255, sizeof whole);
    CHECK(!multanf_bounded_mul(context, whole, MOST_VARS, p, 2, q, 3, MOST_VARS));
    for (size_t r = 0; r < count; r++) CHECK((whole[r / 64] >> r % 64 & 1) == (want[masks[r] / 64] >> masks[r] % 64 & 1));
    CHECK(!multanf_bounded_mul(context, q, 3, p, 2, q, 3, MOST_VARS));
    memcpy(low, q, sizeof q);
    CHECK(!multanf_bounded_transform(context, low, MOST_VARS, 3) && !multanf_transform(want, MOST_VARS));
    CHECK(!multanf_bounded_size(&count, MOST_VARS, 3) && count == 299);
    for (size_t r = 0; r < count; r++) {
        CHECK(((q[r / 64] ^ whole[r / 64]) >> r % 64 & 1) == 0);
        CHECK((low[r / 64] >> r % 64 & 1) == (want[masks[r] / 64] >> masks[r] % 64 & 1));
    }
    CHECK(!multanf_bounded_rank(&rank, pair, 3, 4) && rank == 8);
    CHECK(!multanf_bounded_rank(&rank, NULL, 0, 4) && rank == 0);
    CHECK(multanf_bounded_rank(&rank, pair, 1, 2) == MULTANF_ERROR_MONOMIAL);
    CHECK(multanf_bounded_rank(&rank, NULL, 1, 2) == MULTANF_ERROR_NULL);
    CHECK(multanf_bounded_monomial(variables, &degree, 299, MOST_VARS, 3) == MULTANF_ERROR_RANK);
    CHECK(multanf_bounded_size(&count, 1000, 500) == MULTANF_ERROR_VARS);
    CHECK(multanf_bounded_mul(context, low, 7, p, 2, q, 3, 1000) == MULTANF_ERROR_VARS);
    CHECK(multanf_bounded_mul(context, low, 1, NULL, 1, q, 1, 3) == MULTANF_ERROR_NULL);
    low[0] = 16;
    CHECK(multanf_bounded_transform(context, low, 3, 1) == MULTANF_ERROR_STRAY_BITS && low[0] == 16);
}

static void errors(void) {
    uint64_t w[8] = {1, 2, 3, 4, 5, 6, 7, 8}, before[8];
    multanf_context *context;
    memcpy(before, w, sizeof w);
    CHECK(multanf_mul(NULL, w, w, 6) == MULTANF_ERROR_NULL);
    CHECK(multanf_mul(w, NULL, w, 6) == MULTANF_ERROR_NULL);
    CHECK(multanf_mul_in_place(w, NULL, 6) == MULTANF_ERROR_NULL);
    CHECK(multanf_transform(NULL, 7) == MULTANF_ERROR_NULL);
    CHECK(multanf_transform(w, 49) == MULTANF_ERROR_VARS);
    CHECK(multanf_mul(w, w + 1, w + 2, (unsigned)-1) == MULTANF_ERROR_VARS);
    CHECK(multanf_context_transform_batch(NULL, w, 9, (size_t)-1) == MULTANF_ERROR_VARS);
    CHECK(multanf_mul_in_place(w, w, 6) == MULTANF_ERROR_OVERLAP);
    CHECK(multanf_mul_in_place(w + 1, w, 7) == MULTANF_ERROR_OVERLAP);
    CHECK(multanf_mul(w + 3, w, w + 2, 7) == MULTANF_ERROR_OVERLAP);
    CHECK(multanf_context_mul_batch(NULL, w, w + 3, 4, 4) == MULTANF_ERROR_OVERLAP);
    CHECK(multanf_transform((uint64_t *)((uintptr_t)w + 1), 6) == MULTANF_ERROR_ALIGNMENT);
    CHECK(multanf_mul_in_place(w, w + 7, 1) == MULTANF_ERROR_STRAY_BITS);
    CHECK(multanf_context_mul_monomial(NULL, w, 64, 6) == MULTANF_ERROR_MONOMIAL);
    CHECK(!memcmp(before, w, sizeof w));
    CHECK(multanf_context_new(NULL, NULL, 1, 0) == MULTANF_ERROR_NULL);
    CHECK(multanf_context_new(&context, "sse9", 1, 0) == MULTANF_ERROR_KERNEL && !context);
    CHECK(multanf_context_new(&context, NULL, 1, 47) == MULTANF_ERROR_MEMORY);
    CHECK(multanf_context_new(&context, NULL, (unsigned)-1, 0) == MULTANF_ERROR_THREADS);
    for (int status = 0; status <= MULTANF_ERROR_RANK; status++) CHECK(strcmp(multanf_strerror(status), multanf_strerror(-1)));
    multanf_context_free(NULL);
}

static multanf_poly *parsed(const char *text, const char *vars) {
    multanf_poly *p = NULL;
    CHECK(multanf_poly_parse(NULL, &p, text, vars, NULL, NULL) == MULTANF_OK);
    return p;
}

/* Whether it prints so. It is freed. */
static int prints(multanf_poly *p, const char *expected) {
    char *text = NULL;
    CHECK(multanf_poly_print(NULL, &text, p) == MULTANF_OK);
    int same = !strcmp(text, expected);
    multanf_text_free(text);
    multanf_poly_free(p);
    return same;
}

/* Writes each term's variables as digits, and stops after two terms. */
static int spell(const unsigned *variables, unsigned degree, void *user) {
    char *start = (char *)user, *end = start + strlen(start);
    for (unsigned i = 0; i < degree; i++) *end++ = (char)('0' + variables[i]);
    *end = ' ';
    return strchr(start, ' ') != end;
}

static int add_product(const multanf_poly *monomial, const multanf_poly *coefficient, void *sum) {
    multanf_poly *term, *old = *(multanf_poly **)sum;
    CHECK(!multanf_poly_mul(NULL, &term, monomial, coefficient) && !multanf_poly_add(NULL, (multanf_poly **)sum, old, term));
    multanf_poly_free(term);
    multanf_poly_free(old);
    return 0;
}

static void degrees_among(multanf_context *context) {
    multanf_poly *p = parsed("k*u + v + 1", NULL), *q = parsed("k*v + k", NULL), *sum = parsed("0", NULL), *out;
    int degree;
    CHECK(!multanf_poly_mul_within(context, &out, p, q, 2, ~0u, "u,v") && prints(out, "k*u*v"));
    CHECK(!multanf_poly_mul_within(context, &out, p, q, 2, 2, NULL) && prints(out, "k*u + k*v"));
    CHECK(!multanf_poly_graded_part_among(context, &out, p, 1, "u,v") && prints(out, "k*u + v"));
    CHECK(!multanf_poly_degree_among(context, &degree, p, "u,v") && degree == 1);
    CHECK(!multanf_poly_coefficients(context, p, "u", add_product, &sum) && prints(sum, "k*u + v + 1"));
    CHECK(multanf_poly_degree_among(context, &degree, p, "z") == MULTANF_ERROR_INPUT);
    CHECK(multanf_poly_coefficients(context, p, NULL, add_product, &sum) == MULTANF_ERROR_NULL);
    multanf_poly_free(p);
    multanf_poly_free(q);
}

static void polynomials(multanf_context *context) {
    const unsigned variables[] = {700, 0, 1, 1, 0, 700}, degrees[] = {2, 2, 0, 2};
    const char *names[] = {"a", "b"};
    multanf_poly *p = parsed("a*b + a + c", "c, b, a"), *b = parsed("b", NULL), *q = parsed("a + 1", NULL), *out = NULL;
    const multanf_poly *values[] = {b, q};
    char *text = NULL, spelled[16] = {0};
    uint64_t terms;
    int degree;
    CHECK(!multanf_poly_add(context, &out, q, p) && prints(out, "c + b*a + 1"));
    CHECK(!multanf_poly_mul(context, &out, p, q) && prints(out, "c*a + c"));
    CHECK(!multanf_poly_substitute(context, &out, p, names, values, 2) && prints(out, "c + b*a"));
    CHECK(!multanf_poly_from_monomials(&out, variables, degrees, 4) && prints(out, "x1 + 1"));
    CHECK(!multanf_poly_from_monomials(&out, NULL, NULL, 0) && !multanf_poly_degree(&degree, out) && degree == -1 && prints(out, "0"));
    CHECK(!multanf_poly_degree(&degree, p) && degree == 2 && !multanf_poly_terms(&terms, p) && terms == 3);
    CHECK(!multanf_poly_for_each_term(context, p, spell, spelled) && !strcmp(spelled, "0 12 "));
    CHECK(!multanf_poly_variable_name(&text, p, 2) && !strcmp(text, "a"));
    multanf_text_free(text);
    CHECK(!multanf_poly_parse(context, &out, "x_1 + x1", NULL, NULL, &text) && strstr(text, "two variables") && prints(out, "x1 + x_1"));
    multanf_text_free(text);

    out = NULL;
    CHECK(multanf_poly_parse(context, &out, "x0 + * x1", NULL, NULL, NULL) == MULTANF_ERROR_INPUT && strstr(multanf_poly_error(), "column 6"));
    CHECK(multanf_poly_parse(context, &out, "x0\xff", NULL, NULL, NULL) == MULTANF_ERROR_INPUT);
    CHECK(multanf_poly_parse(context, &out, "x0, x1", NULL, NULL, NULL) == MULTANF_ERROR_INPUT);
    CHECK(multanf_poly_add(context, &out, p, NULL) == MULTANF_ERROR_NULL && strstr(multanf_poly_error(), "null"));
    CHECK(multanf_poly_variable_name(&text, p, 3) == MULTANF_ERROR_MONOMIAL);
    names[1] = "a";
    CHECK(multanf_poly_substitute(context, &out, p, names, values, 2) == MULTANF_ERROR_INPUT);
    CHECK(!multanf_context_set_limits(context, 2, 100) && multanf_poly_print(context, &text, p) == MULTANF_ERROR_LIMIT);
    CHECK(!multanf_context_set_limits(context, 100, 100) && !multanf_context_set_cancelled(context, 1));
    CHECK(multanf_poly_parse(context, &out, "x0", NULL, NULL, NULL) == MULTANF_ERROR_CANCELLED && !out);
    CHECK(!multanf_context_set_cancelled(context, 0) && !multanf_poly_parse(context, &out, "x0", NULL, NULL, &text) && !text && prints(out, "x0"));
    CHECK(prints(p, "c + b*a + a") && prints(q, "a + 1") && prints(b, "b"));
    multanf_poly_free(NULL);
}

/* Writes each zero as digits, and stops after three. */
static int note_zero(const uint8_t *values, unsigned vars, void *user) {
    char *end = (char *)user + strlen((char *)user);
    for (unsigned i = 0; i < vars; i++) *end++ = (char)('0' + values[i]);
    *end = ' ';
    return strlen((char *)user) == 3 * (vars + 1);
}

static void zeros(const multanf_context *context) {
    multanf_poly *p = parsed("a*b + c", NULL), *q = parsed("a + 1", NULL);
    const multanf_poly *system[] = {p, q};
    char own[32] = {0}, listed[32] = {0};
    CHECK(!multanf_poly_solve(context, system, 2, NULL, 0, 1, note_zero, own) && !strcmp(own, "100 111 "));
    CHECK(!multanf_poly_solve(context, system, 2, "d,c,b,a", 0, 1, note_zero, listed) && !strcmp(listed, "0001 1001 0111 "));
    memset(own, 0, sizeof own);
    CHECK(!multanf_poly_solve_by(context, system, 2, NULL, "crossbred", 0, 0, 1, note_zero, own) && !strcmp(own, "100 111 "));
    CHECK(multanf_poly_solve_by(context, system, 2, NULL, "guess", 0, 0, 1, note_zero, own) == MULTANF_ERROR_INPUT);
    CHECK(multanf_poly_solve(context, system, 2, "a,b", 0, 1, note_zero, own) == MULTANF_ERROR_INPUT);
    CHECK(multanf_poly_solve(context, system, 2, NULL, 1, 1, note_zero, own) == MULTANF_ERROR_INPUT);
    CHECK(multanf_poly_solve(context, system, 2, NULL, 0, 1, NULL, own) == MULTANF_ERROR_NULL);
    multanf_poly_free(p);
    multanf_poly_free(q);
}

static void values(const multanf_context *context) {
    uint16_t table[] = {0x100, 1, 2, 4};
    uint64_t word = 14;
    const unsigned among[] = {1, 0, 0};
    CHECK(multanf_transform_values(context, table, 3, 2, NULL, 0) == MULTANF_ERROR_INPUT);
    CHECK(multanf_transform_values(context, table, (size_t)-1, 2, NULL, 0) == MULTANF_ERROR_VARS);
    CHECK(multanf_transform_values(context, table, (size_t)1 << 62, 1, NULL, 0) == MULTANF_ERROR_VARS);
    CHECK(!multanf_transform_values(context, table, 4, 2, NULL, 0) && table[1] == 0x101 && table[3] == 0x107);
    CHECK(!multanf_transform_values(NULL, table, 4, 2, among, 1) && table[1] == 0x101 && table[3] == 6);
    CHECK(multanf_transform_among(context, &word, 2, among + 1, 2) == MULTANF_ERROR_INPUT && strstr(multanf_poly_error(), "twice"));
    CHECK(!multanf_transform_among(context, &word, 2, among + 1, 1) && word == 6);
}

int main(void) {
    multanf_context *context;
    pthread_t threads[4];
    if (getenv("MULTANF_KERNEL")) { /* set to a kernel that does not exist */
        uint64_t word = 1;
        CHECK(multanf_transform(&word, 6) == MULTANF_ERROR_KERNEL && !multanf_kernel_name(NULL));
        return 0;
    }
    errors();
    CHECK(multanf_context_new(&context, "portable", 2, 10) == MULTANF_OK);
    CHECK(!strcmp(multanf_kernel_name(context), "portable"));
    for (int i = 0; i < 4; i++) CHECK(!pthread_create(&threads[i], NULL, products, i ? context : NULL));
    for (int i = 0; i < 4; i++) CHECK(!pthread_join(threads[i], NULL));
    bounded(NULL);
    bounded(context);
    degrees_among(context);
    polynomials(context);
    zeros(context);
    values(context);
    multanf_context_free(context);
    printf("multanf %s on %s: the C interface passes\n", multanf_version(), multanf_kernel_name(NULL));
    return 0;
}

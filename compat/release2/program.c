/* Written against release 2. Never edit this to make it pass. */
#include <assert.h>
#include <multanf.h>
#include <string.h>

/* A declaration that differs from the header's does not compile. */
typedef const multanf_context *Context;
typedef const multanf_poly *Poly;
int multanf_bounded_size(size_t *, unsigned, unsigned);
int multanf_bounded_rank(size_t *, const unsigned *, unsigned, unsigned);
int multanf_bounded_monomial(unsigned *, unsigned *, size_t, unsigned, unsigned);
int multanf_bounded_mul(Context, uint64_t *, unsigned, const uint64_t *, unsigned, const uint64_t *, unsigned, unsigned);
int multanf_bounded_transform(Context, uint64_t *, unsigned, unsigned);
int multanf_context_set_cancelled(Context, int);
int multanf_context_set_limits(multanf_context *, size_t, size_t);
const char *multanf_poly_error(void);
void multanf_text_free(char *);
int multanf_poly_parse(Context, multanf_poly **, const char *, const char *, const char *, char **);
int multanf_poly_from_monomials(multanf_poly **, const unsigned *, const unsigned *, size_t);
int multanf_poly_add(Context, multanf_poly **, Poly, Poly);
int multanf_poly_mul(Context, multanf_poly **, Poly, Poly);
int multanf_poly_substitute(Context, multanf_poly **, Poly, const char *const *, const Poly *, size_t);
int multanf_poly_degree(int *, Poly);
int multanf_poly_terms(uint64_t *, Poly);
int multanf_poly_for_each_term(Context, Poly, multanf_term_visitor, void *);
int multanf_poly_variable_name(char **, Poly, unsigned);
int multanf_poly_print(Context, char **, Poly);
void multanf_poly_free(multanf_poly *);
int multanf_poly_solve(Context, const Poly *, size_t, const char *, uint64_t, uint64_t, multanf_zero_visitor, void *);

static int add_term(const unsigned *variables, unsigned degree, void *masks) {
    unsigned mask = 0;
    while (degree) mask |= 1u << variables[--degree];
    *(unsigned *)masks |= 1u << mask;
    return 0;
}

static int add_zero(const uint8_t *values, unsigned vars, void *points) {
    unsigned point = 0;
    while (vars) point = 2 * point + values[--vars];
    *(unsigned *)points |= 1u << point;
    return 0;
}

static int prints(multanf_poly *p, const char *expected) {
    char *text;
    assert(!multanf_poly_print(0, &text, p));
    int is_equal = !strcmp(text, expected);
    multanf_text_free(text);
    multanf_poly_free(p);
    return is_equal;
}

static void bounded(void) {
    size_t count, rank;
    unsigned variables[2] = {2, 1}, degree;
    assert(!multanf_bounded_size(&count, 100, 2) && count == 5051);
    assert(!multanf_bounded_rank(&rank, variables, 2, 100) && rank == 200);
    assert(!multanf_bounded_monomial(variables, &degree, rank, 100, 2) && degree == 2 && variables[1] == 2);
    assert(multanf_bounded_monomial(variables, &degree, count, 100, 2) == MULTANF_ERROR_RANK);
    uint64_t a = 3, b = 6, product;
    assert(!multanf_bounded_mul(0, &product, 2, &a, 1, &b, 1, 2) && product == 12);
    assert(!multanf_bounded_transform(0, &product, 2, 2) && product == 4);
}

int main(void) {
    const int statuses[] = {MULTANF_ERROR_RANK, MULTANF_ERROR_CANCELLED, MULTANF_ERROR_INPUT, MULTANF_ERROR_LIMIT};
    for (int i = 0; i < 4; i++) assert(statuses[i] == 11 + i && *multanf_strerror(11 + i));
    bounded();

    multanf_poly *p, *q, *result;
    char *notes, *name;
    const unsigned variables[] = {0, 1}, degrees[] = {1, 1};
    assert(!multanf_poly_parse(0, &p, "x0 + 1", "x0-x2", "sage", &notes) && !notes);
    assert(!multanf_poly_from_monomials(&q, variables, degrees, 2));
    assert(!multanf_poly_add(0, &result, p, q) && prints(result, "x1 + 1"));
    assert(!multanf_poly_mul(0, &result, p, q) && prints(result, "x0*x1 + x1"));
    const char *names[] = {"x0"};
    Poly system[] = {q, p};
    assert(!multanf_poly_substitute(0, &result, p, names, system, 1) && prints(result, "x0 + x1 + 1"));

    int degree;
    uint64_t terms;
    unsigned masks = 0, points = 0;
    assert(!multanf_poly_degree(&degree, q) && degree == 1 && !multanf_poly_terms(&terms, q) && terms == 2);
    assert(!multanf_poly_for_each_term(0, q, add_term, &masks) && masks == 6);
    assert(!multanf_poly_variable_name(&name, p, 2) && !strcmp(name, "x2"));
    multanf_text_free(name);
    assert(!multanf_poly_solve(0, system, 2, "x0-x2", 0, 1, add_zero, &points) && points == 0x88);

    assert(multanf_poly_parse(0, &result, "x0 +", 0, 0, 0) == MULTANF_ERROR_INPUT && strstr(multanf_poly_error(), "line 1"));
    assert(!multanf_poly_parse(0, &result, "x_1 + x1", 0, 0, &notes) && notes);
    multanf_text_free(notes);
    multanf_poly_free(result);

    multanf_context *context;
    assert(!multanf_context_new(&context, 0, 1, 0) && !multanf_context_set_limits(context, 1, 99));
    assert(multanf_poly_mul(context, &result, p, q) == MULTANF_ERROR_LIMIT);
    assert(!multanf_context_set_cancelled(context, 1));
    assert(multanf_poly_parse(context, &result, "x0", 0, 0, 0) == MULTANF_ERROR_CANCELLED);
    multanf_context_free(context);
    multanf_poly_free(p);
    multanf_poly_free(q);
    return 0;
}

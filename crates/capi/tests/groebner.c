/* Groebner bases through the C interface. It compiles as C99 and as C++. */
#include <multanf.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) ((condition) ? (void)0 : (printf("FAILED at line %d: %s\n", __LINE__, multanf_poly_error()), exit(1)))

static multanf_poly *parsed(const char *text) {
    multanf_poly *p;
    CHECK(!multanf_poly_parse(NULL, &p, text, NULL, NULL, NULL));
    return p;
}

/* Compares a polynomial with a text, and frees it. */
static int prints(multanf_poly *p, const char *expected) {
    char *text;
    CHECK(!multanf_poly_print(NULL, &text, p));
    int is_equal = !strcmp(text, expected);
    multanf_text_free(text), multanf_poly_free(p);
    return is_equal;
}

static int has(const multanf_groebner *basis, size_t index, const char *expected) {
    multanf_poly *p;
    return !multanf_groebner_polynomial(&p, basis, index) && prints(p, expected);
}

static int counts(const multanf_groebner *basis, const char *expected) {
    char *text;
    if (multanf_groebner_count_zeros(NULL, &text, basis)) return 0;
    int is_equal = !strcmp(text, expected);
    multanf_text_free(text);
    return is_equal;
}

static int add_degree(const unsigned *variables, unsigned degree, void *user) {
    *(unsigned *)user += 10 + degree + (degree ? variables[0] : 0);
    return 0;
}

static int fails(int status, int expected, const char *words) { return status == expected && strstr(multanf_poly_error(), words); }

int main(void) {
    multanf_poly *p = parsed("a*b + c"), *q = parsed("a + 1"), *stranger = parsed("z"), *cubic = parsed("a*b*c + d"), *out[2];
    const multanf_poly *system[2] = {p, q}, *others[2] = {cubic, stranger};
    const uint8_t points[] = {0, 0, 1, 1, 0, 0, 2, 0};
    multanf_groebner_options options;
    multanf_groebner *basis;
    unsigned sum = 0;
    int is_member;

    CHECK(!multanf_groebner_new(NULL, &basis, system, 2, NULL) && multanf_groebner_size(basis) == 2);
    CHECK(has(basis, 0, "a + 1") && has(basis, 1, "b + c") && multanf_groebner_is_complete(basis) && counts(basis, "2"));
    CHECK(!multanf_groebner_leading_term(out, basis, 1) && prints(out[0], "b"));
    CHECK(fails(multanf_groebner_polynomial(out, basis, 2), MULTANF_ERROR_INPUT, "no polynomial 2"));
    CHECK(!multanf_groebner_reduce(NULL, out, basis, system, 2) && prints(out[0], "0") && prints(out[1], "0"));
    CHECK(fails(multanf_groebner_reduce(NULL, out, basis, others + 1, 1), MULTANF_ERROR_INPUT, "z is not among"));
    CHECK(!multanf_groebner_contains(NULL, &is_member, basis, p) && is_member);
    CHECK(!multanf_groebner_standard_monomials(NULL, basis, add_degree, &sum) && sum == 10 + 13);
    multanf_groebner_free(basis);

    memset(&options, 0, sizeof options);
    options.vars = "c,b,a,x0-x99", options.order = "lex", options.eliminate = "a", options.algorithm = "zeros";
    CHECK(!multanf_groebner_new(NULL, &basis, system, 2, &options) && multanf_groebner_size(basis) == 1);
    CHECK(has(basis, 0, "c + b") && counts(basis, "2535301200456458802993406410752"));
    multanf_groebner_free(basis);
    options.order = "grevlex";
    CHECK(fails(multanf_groebner_new(NULL, &basis, system, 2, &options), MULTANF_ERROR_INPUT, "grevlex"));

    memset(&options, 0, sizeof options);
    options.max_degree = 3;
    CHECK(!multanf_groebner_new(NULL, &basis, others, 1, &options) && !multanf_groebner_is_complete(basis) && !counts(basis, "8"));
    multanf_groebner_free(basis);
    options.max_degree = 0, options.memory = 1, options.algorithm = "f4";
    CHECK(fails(multanf_groebner_new(NULL, &basis, others, 1, &options), MULTANF_ERROR_MEMORY, "at degree 3"));

    CHECK(!multanf_groebner_of_points(NULL, &basis, points, 3, 2, NULL) && has(basis, 0, "x0 + x1") && counts(basis, "2"));
    multanf_groebner_free(basis);
    CHECK(fails(multanf_groebner_of_points(NULL, &basis, points, 4, 2, NULL), MULTANF_ERROR_INPUT, "point 3, variable 0"));
    CHECK(multanf_groebner_new(NULL, NULL, system, 2, NULL) == MULTANF_ERROR_NULL && !multanf_groebner_size(NULL));
    multanf_groebner_free(NULL);
    multanf_poly_free(p), multanf_poly_free(q), multanf_poly_free(stranger), multanf_poly_free(cubic);
    return 0;
}

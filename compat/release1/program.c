/* Written against release 1. Never edit this to make it pass. */
#include <assert.h>
#include <multanf.h>
#include <string.h>

/* A declaration that differs from the header's does not compile. */
typedef multanf_context *Context;
const char *multanf_version(void);
const char *multanf_strerror(int);
const char *multanf_kernel_name(const multanf_context *);
int multanf_mul(uint64_t *, const uint64_t *, const uint64_t *, unsigned);
int multanf_mul_in_place(uint64_t *, uint64_t *, unsigned);
int multanf_transform(uint64_t *, unsigned);
int multanf_context_new(Context *, const char *, unsigned, unsigned);
void multanf_context_free(Context);
int multanf_context_mul(const multanf_context *, uint64_t *, const uint64_t *, const uint64_t *, unsigned);
int multanf_context_mul_in_place(const multanf_context *, uint64_t *, uint64_t *, unsigned);
int multanf_context_transform(const multanf_context *, uint64_t *, unsigned);
int multanf_context_mul_table(const multanf_context *, uint64_t *, const uint64_t *, unsigned);
int multanf_context_mul_monomial(const multanf_context *, uint64_t *, uint64_t, unsigned);
int multanf_context_mul_batch(const multanf_context *, uint64_t *, uint64_t *, unsigned, size_t);
int multanf_context_transform_batch(const multanf_context *, uint64_t *, unsigned, size_t);

int main(void) {
    const int statuses[] = {
        MULTANF_OK, MULTANF_ERROR_NULL, MULTANF_ERROR_VARS, MULTANF_ERROR_OVERLAP, MULTANF_ERROR_ALIGNMENT,
        MULTANF_ERROR_STRAY_BITS, MULTANF_ERROR_MEMORY, MULTANF_ERROR_KERNEL, MULTANF_ERROR_THREADS,
        MULTANF_ERROR_MONOMIAL, MULTANF_ERROR_INTERNAL,
    };
    for (int i = 0; i <= 10; i++) assert(statuses[i] == i && *multanf_strerror(i));

    uint64_t a = 3, b = 6, c = 0, pairs[2] = {3, 1}, others[2] = {6, 6};
    assert(*multanf_version() && !multanf_mul(&c, &a, &b, 2) && c == 12);
    assert(!multanf_mul(&c, &c, &c, 2) && c == 12);
    assert(!multanf_mul_in_place(&a, &b, 2) && !multanf_transform(&a, 2) && a == 4);
    assert(multanf_mul(0, &a, &a, 2) == 1 && multanf_transform(&a, 99) == 2);
    assert(multanf_mul_in_place(&a, &a, 2) == 3 && multanf_transform(&c, 1) == 5);

    Context context;
    assert(multanf_context_new(&context, "sse9", 1, 0) == 7 && !context);
    assert(!multanf_context_new(&context, "portable", 2, 10) && !strcmp(multanf_kernel_name(context), "portable"));
    a = 3, b = 6;
    assert(!multanf_context_mul(context, &b, &a, &b, 2) && b == 12);
    assert(!multanf_context_transform(context, &b, 2) && !multanf_context_mul_table(context, &a, &b, 2) && a == 12);
    assert(!multanf_context_mul_monomial(context, &a, 2, 2) && !multanf_context_mul_in_place(context, &a, &c, 2) && a == 12);
    assert(!multanf_context_mul_batch(context, pairs, others, 2, 2) && !multanf_context_transform_batch(0, pairs, 2, 2));
    assert(pairs[0] == 4 && pairs[1] == 6);
    multanf_context_free(context);
    return 0;
}

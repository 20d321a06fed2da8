/* The transforms of values and among chosen variables, beside a plain loop and the whole transform of the same bytes.
   benches/peers builds it with -O3 -march=native, and runs it. */
#include <multanf.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static void *data;
static size_t rows, size, chosen;
static unsigned vars, among[64];

#define PLAIN(type) \
    for (size_t run = 1, all = rows; run < all; run *= 2) \
        for (type *at = data, *end = at + all; at < end; at += 2 * run) \
            for (size_t i = 0; i < run; i++) at[run + i] ^= at[i]

static int by_loop(void) {
    if (size == 1) PLAIN(uint8_t);
    if (size == 2) PLAIN(uint16_t);
    if (size == 4) PLAIN(uint32_t);
    if (size == 8) PLAIN(uint64_t);
    return 0;
}
static int of_values(void) { return multanf_transform_values(NULL, data, rows, size, NULL, 0); }
static int of_bits(void) { return multanf_transform(data, vars); }
static int of_chosen(void) { return multanf_transform_among(NULL, data, vars, among, chosen); }

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

/* How many times as fast the first is as the second, by the best of their turns. */
static double race(int (*first)(void), int (*second)(void)) {
    double best[2] = {1e9, 1e9}, start = now();
    for (int turn = 0, repeats = vars < 22 ? 1 << (22 - vars) : 1; turn < 4 || now() - start < 0.1; turn++) {
        double lap = now();
        for (int i = 0; i < repeats; i++)
            if ((turn % 2 ? second : first)()) exit(1);
        if ((lap = now() - lap) < best[turn % 2]) best[turn % 2] = lap;
    }
    return best[1] / best[0];
}

int main(void) {
    data = aligned_alloc(64, (size_t)8 << 26);
    for (size_t i = 0; i < (size_t)1 << 26; i++) ((uint64_t *)data)[i] = i * 0x9e3779b97f4a7c15u;
    puts("2^n values of 1, 2, 4 and 8 bytes: times as fast as the plain loop / as the transform of bits");
    for (unsigned n = 12; n <= 26; n += n < 24 ? 4 : 2) {
        printf("n = %u:", n);
        for (size = 1, rows = (size_t)1 << n, vars = n + 3; size <= 8; size *= 2, vars++) {
            printf("  %4.1f", race(of_values, by_loop));
            printf(" / %.2f", race(of_values, of_bits));
        }
        puts("");
    }
    puts("Share of the whole transform's time: all but x0, x3, x10 or the last; the even ones; the upper half; the lower half; x10");
    for (vars = 12; vars <= 28; vars += 4) {
        uint64_t masks[] = {~1ull, ~8ull, ~1024ull, ~(1ull << (vars - 1)), 0x55555555, ~0ull << vars / 2, ~(~0ull << vars / 2), 1024};
        printf("n = %u:", vars);
        for (int i = 0; i < 8; i++) {
            chosen = 0;
            for (unsigned variable = 0; variable < vars; variable++)
                if (masks[i] >> variable & 1) among[chosen++] = variable;
            printf("  %.2f", race(of_bits, of_chosen));
        }
        puts("");
    }
}

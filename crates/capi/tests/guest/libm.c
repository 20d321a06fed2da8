/* The archive leaves libm's functions to libm, and links beside another Rust archive. */
#include <errno.h>
#include <math.h>
#include <multanf.h>

int neighbour(int);

int main(int argc, char **argv) {
    uint64_t a = 0x2, b = 0x4, product;
    volatile double negative = -argc;
    (void)argv;
    if (multanf_mul(&product, &a, &b, 2) != MULTANF_OK || product != 0x8 || neighbour(7) != 1) return 1;
    errno = 0;
    negative = sqrt(negative);
    return errno == EDOM ? 0 : 2;
}

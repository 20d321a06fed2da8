/* A child that is forked during another thread's product can use the same context. */
#include <multanf.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { VARS = 22, WORDS = 1 << (VARS - 6) };
static uint64_t a[WORDS] = {0x2}, b[WORDS] = {0x4}, busy[WORDS], own[WORDS];
static multanf_context *context;
static atomic_int is_done;

static void *multiply(void *unused) {
    while (!is_done)
        if (multanf_context_mul(context, busy, a, b, VARS)) exit(1);
    return unused;
}

int main(void) {
    for (unsigned threads = 1; threads <= 2; threads++) {
        pthread_t thread;
        is_done = 0;
        if (multanf_context_new(&context, NULL, threads, VARS) || pthread_create(&thread, NULL, multiply, NULL)) return 2;
        for (int round = 0; round < 20; round++) {
            int status;
            usleep(300);
            if (fork() == 0) {
                alarm(20);
                status = multanf_context_mul(context, own, a, b, VARS);
                multanf_context_free(context);
                _exit(status || own[0] != 0x8);
            }
            if (wait(&status) < 0 || status != 0) return 3;
        }
        is_done = 1;
        pthread_join(thread, NULL);
        multanf_context_free(context);
    }
    return 0;
}

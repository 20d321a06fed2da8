/* A freed context leaves no thread, and the library can be closed while a thread that used it still runs. */
#include <dlfcn.h>
#include <multanf.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define FIND(name) ((__typeof__(&name))dlsym(library, #name))

static int threads(void) {
    char line[256];
    int count = 0;
    FILE *status = fopen("/proc/self/status", "r");
    while (fgets(line, sizeof line, status)) sscanf(line, "Threads: %d", &count);
    fclose(status);
    return count;
}

static void *round_trip(void *path) {
    static uint64_t a[64], b[64], product[64];
    multanf_context *context;
    void *library = dlopen(path, RTLD_NOW);
    if (!library || FIND(multanf_context_new)(&context, NULL, 2, 0) || threads() < 4) exit(1);
    if (FIND(multanf_mul)(product, a, b, 12)) exit(2);
    FIND(multanf_context_free)(context);
    dlclose(library);
    return NULL;
}

int main(int argc, char **argv) {
    for (int round = 0; round < 1500; round++) {
        pthread_t thread;
        if (pthread_create(&thread, NULL, round_trip, argv[argc - 1]) || pthread_join(thread, NULL)) return 3;
    }
    /* The kernel may count a thread for a moment after it has been joined. */
    for (int tries = 0; tries < 1000 && threads() > 1; tries++) usleep(1000);
    return threads() == 1 ? 0 : 4;
}

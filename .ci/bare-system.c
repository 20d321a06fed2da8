/* Preloaded, this takes from a program what only Linux has, and makes it keep Windows' rule on renaming. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#define REFUSE(call) \
    BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, __NR_##call, 0, 1), BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | ENOSYS)

__attribute__((constructor)) static void refuse_system_calls(void) {
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        REFUSE(madvise), REFUSE(perf_event_open), REFUSE(fallocate), REFUSE(statfs), REFUSE(sched_setaffinity),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    struct sock_fprog program = {sizeof rules / sizeof *rules, rules};
    if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) || prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program)) abort();
}

/* Each refusal and rename is added to the file SEEN, which shows that the program came this way. */
static void record(const char *what) {
    int seen = openat(AT_FDCWD, getenv("SEEN"), O_WRONLY | O_APPEND | O_CREAT, 0600);
    dprintf(seen, "%s\n", what);
    close(seen);
}

int open64(const char *path, int flags, ...) {
    if (!strncmp(path, "/proc/", 6) || !strncmp(path, "/sys/", 5)) {
        record(path);
        errno = ENOENT;
        return -1;
    }
    va_list rest;
    va_start(rest, flags);
    int mode = va_arg(rest, int);
    va_end(rest);
    return openat(AT_FDCWD, path, flags, mode);
}

static int is_open(const char *path) {
    struct stat named, held;
    if (stat(path, &named)) return 0;
    for (int file = 0; file < 256; file++)
        if (!fstat(file, &held) && held.st_dev == named.st_dev && held.st_ino == named.st_ino) return 1;
    return 0;
}

int rename(const char *from, const char *to) {
    record("rename");
    if (is_open(from) || is_open(to)) {
        errno = EBUSY;
        return -1;
    }
    return renameat(AT_FDCWD, from, AT_FDCWD, to);
}

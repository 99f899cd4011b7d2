// Loaded before libc into a command under test. It counts the calls that change a folder or flush a file, and makes
// number STEP fail, or with STEP_KILLS set ends the process just before it. It says so on standard error.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/types.h>
#include <unistd.h>

static atomic_int count;

static int is_chosen(void) {
  if (++count != atoi(getenv("STEP"))) return 0;
  if (write(2, "[step]", 6) < 0 || getenv("STEP_KILLS")) kill(getpid(), SIGKILL);
  errno = EIO;
  return 1;
}

#define STEP(name, parameters, arguments) \
  int name parameters { return is_chosen() ? -1 : ((int(*) parameters)dlsym(RTLD_NEXT, #name))arguments; }

STEP(rename, (const char *from, const char *to), (from, to))
STEP(link, (const char *from, const char *to), (from, to))
STEP(symlink, (const char *from, const char *to), (from, to))
STEP(mkdir, (const char *path, mode_t mode), (path, mode))
STEP(rmdir, (const char *path), (path))
STEP(unlink, (const char *path), (path))
STEP(fsync, (int file), (file))

// Loaded before libc into a server under test, to stand between it and the disk's flush.
#define _GNU_SOURCE
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <unistd.h>

// While the test listens on the socket, each flush waits for its verdict. An `n` fails it.
static int is_allowed(const char *gate) {
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  strncpy(address.sun_path, gate, sizeof address.sun_path - 1);
  char verdict = 'y';
  int asking = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
  if (connect(asking, (struct sockaddr *)&address, sizeof address) == 0) {
    while (read(asking, &verdict, 1) == -1 && errno == EINTR) continue;
  }
  close(asking);
  return verdict != 'n';
}

static int flush(long call, int file) {
  const char *gate = getenv("DISK_GATE"), *delay = getenv("DISK_DELAY_MS");
  if (delay) usleep(1000 * atoi(delay));
  if (!gate || is_allowed(gate)) return syscall(call, file);
  errno = EIO;
  return -1;
}

int fsync(int file) { return flush(SYS_fsync, file); }
int fdatasync(int file) { return flush(SYS_fdatasync, file); }

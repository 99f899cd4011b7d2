// A client on libssh: opens the subsystem `tomsg` on a loopback port, and copies standard input and output to it.
#include <libssh/libssh.h>
#include <poll.h>
#include <stdbool.h>
#include <unistd.h>

int main(int count, char **arguments) {
  bool no = false;
  ssh_session session = ssh_new();
  if (count != 2) return 2;
  ssh_options_set(session, SSH_OPTIONS_PROCESS_CONFIG, &no);
  ssh_options_set(session, SSH_OPTIONS_HOST, "127.0.0.1");
  ssh_options_set(session, SSH_OPTIONS_PORT_STR, arguments[1]);
  ssh_options_set(session, SSH_OPTIONS_USER, "tomsg");
  ssh_options_set(session, SSH_OPTIONS_KNOWNHOSTS, "/dev/null");
  if (ssh_connect(session) != SSH_OK || ssh_userauth_none(session, NULL) != SSH_AUTH_SUCCESS) return 3;
  ssh_channel channel = ssh_channel_new(session);
  if (ssh_channel_open_session(channel) != SSH_OK || ssh_channel_request_subsystem(channel, "tomsg") != SSH_OK) return 4;

  char bytes[4096];
  struct pollfd input = {STDIN_FILENO, POLLIN, 0};
  for (int length; (length = ssh_channel_read_timeout(channel, bytes, sizeof bytes, 0, 10)) != SSH_ERROR;) {
    if (length > 0 && write(STDOUT_FILENO, bytes, length) != length) return 5;
    if (ssh_channel_is_eof(channel)) break;
    if (poll(&input, 1, 0) <= 0) continue;
    if ((length = read(STDIN_FILENO, bytes, sizeof bytes)) <= 0) break;
    ssh_channel_write(channel, bytes, length);
  }
  return 0;
}

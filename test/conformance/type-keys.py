"""Usage: type-keys.py KEYS COMMAND... Runs a command on a pseudo-terminal, and types the next key at each prompt."""
import os
import pty
import sys

keys = list(sys.argv[1])
child, terminal = pty.fork()
if child == 0:
    os.execvp(sys.argv[2], sys.argv[2:])
unanswered = b""
while True:
    try:
        data = os.read(terminal, 4096)
    except OSError:
        break
    if not data:
        break
    sys.stdout.buffer.write(data)
    unanswered += data
    if unanswered.endswith(b"uit  "):
        unanswered = b""
        os.write(terminal, (keys.pop(0) if keys else "\x03").encode())
sys.exit(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))

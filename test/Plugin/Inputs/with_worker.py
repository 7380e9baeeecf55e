"""Runs a distcc command against a worker of its own on loopback, and counts the worker's jobs.

usage: with_worker.py BUILD COMMAND...

The worker has its own copy of invar-clang++, which is the one compiler that it allows.
"""
import os
import shutil
import socket
import subprocess
import sys
import tempfile
from pathlib import Path


def install_worker(build: Path, home: Path) -> dict[str, str]:
    """Returns its environment. distccd gives up root, so all must be open to another user."""
    for file in ("bin/invar-clang++", "lib/libInvar.so"):
        (home / file).parent.mkdir()
        shutil.copy(build / file, home / file)
    (home / "commands").write_text(f"{home / 'bin/invar-clang++'}\n")
    for path in [home, *home.rglob("*")]:
        path.chmod(0o755)
    return {"PATH": os.defpath, "DISTCC_CMDLIST": str(home / "commands")}


def serve(listener: socket.socket, client: subprocess.Popen[bytes], home: Path, environment: dict[str, str]) -> str:
    """Hands each connection to distccd, as inetd would, until the client ends. Returns the log."""
    log = ""
    listener.settimeout(0.1)
    while client.poll() is None:
        try:
            connection, _ = listener.accept()
        except TimeoutError:
            continue
        with connection:
            log += subprocess.run(["distccd", "--inetd", "--allow", "127.0.0.1", "--log-stderr", "--log-level=info"],
                                  stdin=connection.fileno(), stdout=connection.fileno(), stderr=subprocess.PIPE,
                                  text=True, cwd=home, env=environment).stderr
    return log


def main() -> int:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    build = Path(sys.argv[1])
    with tempfile.TemporaryDirectory(dir="/tmp") as folder, socket.create_server(("127.0.0.1", 0)) as listener:
        worker = install_worker(build, Path(folder))
        # Nothing may be compiled here instead.
        settings = {"DISTCC_HOSTS": f"127.0.0.1:{listener.getsockname()[1]}", "DISTCC_DIR": folder,
                    "DISTCC_FALLBACK": "0", "DISTCC_SKIP_LOCAL_RETRY": "1",
                    "PATH": f"{build / 'bin'}{os.pathsep}{os.environ['PATH']}"}
        with subprocess.Popen(sys.argv[2:], env={**os.environ, **settings}) as client:
            log = serve(listener, client, Path(folder), worker)
    compiled, failed = log.count("COMPILE_OK"), log.count("COMPILE_ERROR")
    print(f"worker: {compiled} compiled, {failed} failed" if compiled or failed else log)
    return client.returncode


if __name__ == "__main__":
    sys.exit(main())

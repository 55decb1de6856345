"""A test's own HTTP server, on a thread."""

import threading
from contextlib import contextmanager


@contextmanager
def running(server):
    with server:
        thread = threading.Thread(target=server.serve_forever, args=[0.01])
        thread.start()
        try:
            yield server
        finally:
            server.shutdown()
            thread.join()

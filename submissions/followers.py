"""Apps that act on every submission, whatever its kind. Each runs inside the transaction, so it only queues a job."""

from collections.abc import Callable

from mvportal.registry import Registry
from submissions.models import Calculation, Revision

after_submitting: Registry[Callable[[Revision], None]] = Registry("follower of submitting")
after_calculating: Registry[Callable[[Calculation], None]] = Registry("follower of a calculation")
"""Called once for each calculation, when its result and tables have been stored."""

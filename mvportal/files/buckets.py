"""Files in an S3 bucket, at Amazon or in another maker's store."""

import os
from typing import Any

from botocore.config import Config  # type: ignore[import-untyped]
from storages.backends.s3 import S3Storage


class BucketStorage(S3Storage):
    def __init__(self, **options: Any) -> None:
        super().__init__(**{"client_config": _client_config(own_endpoint=bool(options.get("endpoint_url"))), **options})

    def check(self) -> None:
        """Without the right to list the bucket, S3 answers 403 for a file that is missing, and no upload can begin."""
        self.connection.meta.client.list_objects_v2(Bucket=self.bucket_name, MaxKeys=1)


def _client_config(*, own_endpoint: bool) -> Config:
    """boto3 would wait a minute five times over. Its variables AWS_MAX_ATTEMPTS and AWS_…_CHECKSUM_… still hold."""
    attempts = {} if "AWS_MAX_ATTEMPTS" in os.environ else {"total_max_attempts": 3}
    # Since 1.36 it adds checksums that many other stores refuse, or keep as part of the file.
    checksums = {
        name: "when_required"
        for name in ("request_checksum_calculation", "response_checksum_validation")
        if own_endpoint and f"AWS_{name.upper()}" not in os.environ
    }
    return Config(connect_timeout=5, read_timeout=20, retries={"mode": "standard", **attempts}, **checksums)

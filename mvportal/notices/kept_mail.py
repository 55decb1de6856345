"""With no mail server, each message is kept as an .eml file in the data folder."""

import email
import email.policy
import time
import uuid
from collections.abc import Sequence
from datetime import UTC
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage
from django.core.mail.backends.base import BaseEmailBackend


class Backend(BaseEmailBackend):
    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        settings.MAIL_DIR.mkdir(exist_ok=True)
        for message in email_messages:
            draft = settings.MAIL_DIR / f"{time.time_ns()}-{uuid.uuid4().hex[:8]}.part"
            draft.write_bytes(message.message().as_bytes())
            draft.rename(draft.with_suffix(".eml"))
        return len(email_messages)


def kept_files() -> list[Path]:
    """Newest first."""
    return sorted(settings.MAIL_DIR.glob("*.eml"), reverse=True)


def read_kept(path: Path) -> dict[str, Any]:
    message = email.message_from_bytes(path.read_bytes(), policy=email.policy.default)
    body = message.get_body(("plain",))
    sent = message["Date"].datetime  # Django writes UTC as -0000, which is read back with no zone.
    return {
        "to": str(message["To"]),
        "subject": str(message["Subject"]),
        "at": sent if sent.tzinfo else sent.replace(tzinfo=UTC),
        "body": body.get_content() if body else "",
    }

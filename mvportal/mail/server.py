import smtplib
import ssl

from django.conf import settings
from django.core.mail import EmailMessage

from mvportal.jobs.types import JobFailed, TryLater

ACCOUNT_MAIL, NOTICE_MAIL = "accounts.mail", "notices.mail"


def is_set_up() -> bool:
    return settings.EMAIL_BACKEND != "mvportal.notices.kept_mail.Backend"


def deliver(message: EmailMessage) -> None:
    """RFC 5321 §4.2.1: a reply of 5yz to a recipient or to the message is final, and 4yz is not.

    A refused password or sender is tried again all the same, so that the mail leaves once the setting is put right.
    """
    try:
        message.send()
    except smtplib.SMTPRecipientsRefused as fault:
        code, words = next(iter(fault.recipients.values()))
        raise _refused("the address", code, words, final=code >= 500) from None
    except smtplib.SMTPDataError as fault:
        raise _refused("the message", fault.smtp_code, fault.smtp_error, final=fault.smtp_code >= 500) from None
    except smtplib.SMTPAuthenticationError as fault:
        raise _refused("the name or password in EMAIL_URL", fault.smtp_code, fault.smtp_error) from None
    except smtplib.SMTPSenderRefused as fault:
        raise _refused("the sender, MVPORTAL_FROM_EMAIL", fault.smtp_code, fault.smtp_error) from None
    except ssl.SSLCertVerificationError as fault:
        raise TryLater(f"The mail server’s certificate cannot be trusted: {fault.verify_message}.") from None
    except OSError as fault:
        if not is_set_up():
            raise
        raise TryLater(f"The mail server did not take the message: {fault}") from None


def _refused(what: str, code: int, words: bytes | str, *, final: bool = False) -> Exception:
    reply = words.decode(errors="replace") if isinstance(words, bytes) else words
    return (JobFailed if final else TryLater)(f"The mail server refused {what}: {code} {reply[:300]}")

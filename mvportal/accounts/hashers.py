from django.contrib.auth.hashers import Argon2PasswordHasher


class Argon2id(Argon2PasswordHasher):
    """At the least cost that OWASP's Password Storage Cheat Sheet recommends.

    Every signature checks a password, and hundreds can come in a deadline's last minute. At Django's own costs the
    checks alone take more processor time than a small server has in that minute.
    """

    memory_cost = 19 * 1024  # KiB
    time_cost = 2
    parallelism = 1

"""The Ed25519 key that signs manifests."""

import hashlib

from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat, load_pem_public_key


def key_from(secret: str) -> Ed25519PrivateKey:
    """The secret must be random: its hash is the private key."""
    return Ed25519PrivateKey.from_private_bytes(hashlib.sha256(secret.encode()).digest())


def as_pem(key: Ed25519PublicKey) -> bytes:
    return key.public_bytes(Encoding.PEM, PublicFormat.SubjectPublicKeyInfo)


def from_pem(pem: bytes) -> Ed25519PublicKey:
    """Raises ValueError for anything else, even a file with such a key somewhere in it, as a package is."""
    try:
        key = load_pem_public_key(pem) if pem.lstrip().startswith(b"-----BEGIN") else None
    except (ValueError, UnsupportedAlgorithm):
        key = None
    if not isinstance(key, Ed25519PublicKey):
        raise ValueError("is not an Ed25519 public key in PEM form")
    return key


def fingerprint(key: Ed25519PublicKey) -> str:
    """The SHA-256 of the key in DER form, which OpenSSL can also give."""
    return hashlib.sha256(key.public_bytes(Encoding.DER, PublicFormat.SubjectPublicKeyInfo)).hexdigest()


def has_signed(key: Ed25519PublicKey, message: bytes, signature: bytes) -> bool:
    try:
        key.verify(signature, message)
    except InvalidSignature:
        return False
    return True

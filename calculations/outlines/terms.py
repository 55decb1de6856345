"""The terms that text is matched by: the stems of its words, and of each pair that stands together."""

import re
from functools import lru_cache
from itertools import pairwise

import snowballstemmer

_WORD = re.compile(r"[a-z]{2,}|[,.;:?!|()\n]")
_COMMON = frozenset(
    re.findall(
        r"\w+",
        """about all also an and any are as at be been being but by can describe do does each example for from give had
        has have how if in into is it its list may more must no none not of on one only or other our over say shall
        should so such than that the their them then there these they this those to under up us was we were what when
        where whether which will with would you your""",
    )
)
_SPELLED_OUT = {
    r"\bm ?& ?v\b|measurement (?:and|&) verification": "mandv",
    r"\bo ?& ?m\b": "operation maintenance",
    r"\bqa\b": "quality assurance",
    r"\bqc\b": "quality control",
    r"\bc\.v\.|\bcv\b(?!\()": "coefficient variation",
    r"\bvee\b": "validation editing estimation",
    r"\be[ce]ms?\b": "energy conservation measures",
    r"\btrms?\b": "technical reference manual",
    r"\beuls?\b|\b(?:useful|service|expected) li(?:fe|ves)\b|\blifetimes?\b": "measure life",
    r"\bpre-?(?:retrofit|installation|project)\b": "baseline",
    r"\bpost[- ]?(?:retrofit|installation|project)\b|\bafter (?:the )?(?:installation|retrofit)\b": "postinstall",
    r"\bsavings\b": "reductions",
    r"\bformulae?s?\b|\balgorithms?\b": "equations",
    r"\bmethodolog(?:y|ies)\b": "method",
    r"\baccurate(?:ly)?\b": "accuracy",
    r"\buncertain\b": "uncertainty",
    r"\bassum(?:e[sd]?|ing)\b": "assumption",
    r"\bspecif(?:y|ies|ied)\b|\bspecs?\b": "specification",
}
_PATTERNS = [(re.compile(pattern), words) for pattern, words in _SPELLED_OUT.items()]


@lru_cache(maxsize=50_000)
def _stem(word: str) -> str:
    return str(snowballstemmer.stemmer("english").stemWord(word))  # A stemmer has state, so threads cannot share one.


def terms_of(text: str) -> list[str]:
    text = text.lower()
    for pattern, words in _PATTERNS:
        text = pattern.sub(words, text)
    stems = [_stem(word[:40]) if word.isalpha() else "" for word in _WORD.findall(text) if word not in _COMMON]
    return [*filter(None, stems), *(f"{first} {second}" for first, second in pairwise(stems) if first and second)]

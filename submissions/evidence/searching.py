"""Searching answers, comments and the text of documents, within what one user may see."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple
from urllib.parse import urlencode

from django.db.models import Q, QuerySet, Value
from django.urls import reverse

from calculations.storable import storable
from mvportal.accounts.models import FILING_ROLES, Role, User
from submissions import access
from submissions.evidence.models import CommentFile, Passage
from submissions.evidence.preparing import text_of
from submissions.models import Attachment, Comment, Revision, SectionAnswers, Submission
from submissions.questions.answers import answer_records
from submissions.states import UNSENT
from submissions.workflow.hand_offs import page_for

Kind = Literal["answer", "comment", "document"]
KINDS: dict[Kind, str] = {"answer": "Answers", "comment": "Comments", "document": "Documents"}
SEARCHING_ROLES = (*FILING_ROLES, Role.REVIEWER, Role.AUDITOR)
_MOST_TERMS = 8
_AROUND = 110
_PAGE = "file__preview__pages__"

# The way from each kind of row to a hit's reference, title, provider and revision.
_ABOUT_A_DRAFT = ("submission__reference", "submission__title", "submission__organisation__name", Value(0))
_ABOUT_A_REVISION = tuple(
    f"revision__{name}" for name in ("submission__reference", "title", "submission__organisation__name", "number")
)
_ABOUT_A_COMMENT = tuple(
    f"comment__submission__{name}"
    for name in ("reference", "revision__title", "organisation__name", "revision__number")
)


class Terms:
    """Words and "quoted phrases". A text must hold each, whatever its case and wherever its lines break."""

    def __init__(self, typed: str) -> None:
        found = re.findall(r'["“]([^"”]*)["”]?|(\S+)', storable(typed))
        self.terms = [words for phrase, word in found if (words := (phrase or word).split())][:_MOST_TERMS]
        self.patterns = [r"\s+".join(map(re.escape, words)) for words in self.terms]

    def __bool__(self) -> bool:
        return bool(self.terms)

    def held_by(self, field: str) -> Q:
        """SQLite's LIKE is much the faster, but knows the case of ASCII letters alone."""
        condition = Q()
        for (word, *more), pattern in zip(self.terms, self.patterns, strict=True):
            is_plain = word.isascii() and not more
            condition &= Q(**{f"{field}__icontains": word} if is_plain else {f"{field}__iregex": pattern})
        return condition

    def fit(self, text: str) -> bool:
        return all(re.search(pattern, text, re.IGNORECASE) for pattern in self.patterns)

    def marked(self, text: str) -> list[tuple[str, bool]]:
        """The text in pieces, each with whether it is one of the terms."""
        pieces = re.split(f"({'|'.join(self.patterns)})", text, flags=re.IGNORECASE) if self else [text]
        return [(piece, bool(at % 2)) for at, piece in enumerate(pieces) if piece]

    def excerpt(self, text: str) -> str:
        line = " ".join(text.split())
        found = re.search("|".join(self.patterns), line, re.IGNORECASE)
        start, end = found.span() if found else (0, 0)
        start, end = line.rfind(" ", 0, max(0, start - _AROUND)) + 1, end + _AROUND
        end += len(line[end : end + 30].partition(" ")[0])
        return f"{'… ' if start else ''}{line[start:end]}{' …' if end < len(line) else ''}"


class Hit(NamedTuple):
    kind: Kind
    reference: str
    submission_title: str
    provider: str
    revision: int | None
    """None in a draft, and for a comment."""
    title: str
    excerpt: str
    path: str
    sha256: str | None = None
    page: int | None = None


@dataclass
class _Source:
    kind: Kind
    rows: QuerySet[Any, Any] | Sequence[Any]
    hit: Callable[[Any], Hit]

    @cached_property
    def count(self) -> int:
        return self.rows.count() if isinstance(self.rows, QuerySet) else len(self.rows)


class Search:
    """The hits as a list that can be paged. Only those of a page are fetched."""

    def __init__(self, user: User, typed: str, *, reference: str = "", kind: str = "") -> None:
        self.user, self.typed, self.terms, self.kind = user, typed, Terms(typed), kind
        self._within = {"reference": reference} if reference else {}

    def __len__(self) -> int:
        return sum(source.count for source in self._chosen)

    def __getitem__(self, page: slice) -> list[Hit]:
        hits, (start, stop, _) = [], page.indices(len(self))
        for source in self._chosen:
            if start < source.count and stop > 0:
                hits += [source.hit(row) for row in source.rows[max(start, 0) : stop]]
            start, stop = start - source.count, stop - source.count
        return hits

    def counts(self) -> dict[Kind, int]:
        return {kind: sum(source.count for source in self._sources if source.kind == kind) for kind in KINDS}

    @property
    def _chosen(self) -> list[_Source]:
        return [source for source in self._sources if self.kind in ("", source.kind)]

    @cached_property
    def _sources(self) -> list[_Source]:
        if not self.terms:
            return []
        own = access.own_submissions(self.user).filter(**self._within)
        drafts, reviewed = own.filter(state__in=UNSENT), access.reviewed_submissions(self.user).filter(**self._within)
        revisions = access.readable_revisions(self.user)
        if self._within:
            revisions = revisions.filter(submission__reference=self._within["reference"])
        passages = Passage.objects.filter(revision__in=revisions.values("pk")).order_by("-revision_id", "pk")
        shared = Q(submission__in=own.values("pk"), audience=Comment.Audience.SHARED)
        comments = Comment.objects.filter(shared | Q(submission__in=reviewed.values("pk"))).order_by("-pk")
        said = comments.filter(self.terms.held_by("text")).select_related("author", "submission__organisation")
        attached = Attachment.objects.filter(submission__in=drafts.values("pk"), analysis=None).order_by("-pk")
        on_comments = CommentFile.objects.filter(comment__in=comments.values("pk")).order_by("-pk")
        answers = passages.filter(self.terms.held_by("text"), file=None)
        return [
            _Source("answer", list(self._in_drafts(drafts)), lambda hit: hit),
            _Source("answer", answers.values_list(*_ABOUT_A_REVISION, "section", "title", "text"), self._answer),
            _Source(
                "comment",
                said.select_related("submission__revision").defer("submission__revision__content_json"),
                self._comment,
            ),
            *self._documents(attached, "name", _ABOUT_A_DRAFT),
            *self._documents(
                passages.filter(file__isnull=False).exclude(revision__in=self._without_files(revisions)),
                "text",
                _ABOUT_A_REVISION,
            ),
            *self._documents(on_comments, "name", _ABOUT_A_COMMENT),
        ]

    def _without_files(self, revisions: QuerySet[Revision]) -> list[int]:
        """Those that a firm reads to audit one resource, without the other resources' files."""
        if not self.user.is_a(Role.AUDITOR):
            return []
        narrow = revisions.filter(submission__grants__resources__isnull=False).distinct()
        return [each.pk for each in narrow if not access.sees_files(self.user, each)]

    def _in_drafts(self, drafts: QuerySet[Submission]) -> Iterator[Hit]:
        """A draft changes all the time, so it has no passages."""
        saved = SectionAnswers.objects.filter(submission__in=drafts.values("pk")).order_by("-submission_id", "pk")
        for each in saved.select_related("submission__organisation"):
            draft = each.submission
            for section in (section for section in draft.kind.sections if section.key == each.key):
                for answer in answer_records(section.questions_in(draft.year), each.answers):
                    if self.terms.fit(text := text_of(answer)):
                        about = (draft.reference, draft.title, draft.organisation.name, None)
                        path = reverse("submissions:section", args=[draft, section.key])
                        yield Hit("answer", *about, f"{section.title}: {answer.label}", self.terms.excerpt(text), path)

    def _answer(self, row: tuple[Any, ...]) -> Hit:
        reference, name, provider, number, section, title, text = row
        path = reverse("submissions:revision", args=[reference, number]) + (f"#section-{section}" if section else "")
        return Hit("answer", reference, name, provider, number, title, self.terms.excerpt(text), path)

    def _comment(self, comment: Comment) -> Hit:
        submission = comment.submission
        name = submission.revision.title if submission.revision else ""
        path = f"{page_for(submission, submission.revision, self.user)[0]}#comment-{comment.pk}"
        title, excerpt = f"Comment by {comment.author}", self.terms.excerpt(comment.text)
        return Hit("comment", submission.reference, name, submission.organisation.name, None, title, excerpt, path)

    def _documents(self, files: QuerySet[Any], name: str, about: tuple[Any, ...]) -> list[_Source]:
        """Those with the terms in their names, and then the pages that have them."""
        named = files.filter(self.terms.held_by(name)).values_list(*about, "file", name)
        pages = files.filter(self.terms.held_by(f"{_PAGE}text")).order_by(*files.query.order_by, f"{_PAGE}number")
        on_pages = pages.values_list(*about, "file", name, f"{_PAGE}number", f"{_PAGE}text")
        return [_Source("document", rows, lambda row: self._document(*row)) for rows in (named, on_pages)]

    def _document(
        self,
        reference: str,
        title: str,
        provider: str,
        number: int,
        sha256: str,
        name: str,
        page: int | None = None,
        text: str = "",
    ) -> Hit:
        path = reverse("evidence:document", args=[reference, number or "draft", sha256])
        path += f"?{urlencode({'page': page or 1, 'q': self.typed})}"
        heading, excerpt = f"{name}, page {page}" if page else name, self.terms.excerpt(text or name)
        return Hit("document", reference, title, provider, number or None, heading, excerpt, path, sha256, page)

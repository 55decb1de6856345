from collections.abc import Iterator
from typing import Any

from allauth.account.models import EmailAddress
from allauth.socialaccount.models import SocialAccount
from django import forms
from django.contrib import admin
from django.contrib.auth.password_validation import validate_password
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.html import format_html

from mvportal.accounts.codes import has_codes, remove_codes
from mvportal.accounts.mail import send_later
from mvportal.accounts.models import Application, CodeRequirement, Membership, Organisation, User
from mvportal.consequences import Consequence
from mvportal.fields import programme_choices
from mvportal.history.services import SET_UP, record
from mvportal.setup.inlines import LabelledInline
from mvportal.setup.pages import PEOPLE, ReadOnlyAdmin
from mvportal.setup.recorded import RecordedAdmin
from mvportal.web.requests import refusal_as_message, signed_in


class MembershipInline(LabelledInline):
    model = Membership
    extra = 1
    verbose_name_plural = "roles"


class OrganisationForm(forms.ModelForm):
    programmes = forms.MultipleChoiceField(
        choices=programme_choices,
        widget=forms.CheckboxSelectMultiple,
        required=False,
        help_text="The programs that it files in, runs or reviews.",
    )

    class Meta:
        model = Organisation
        fields = ["name", "kind", "programmes", "address", "rehearses"]

    def clean_rehearses(self) -> bool:
        kind = self.cleaned_data.get("kind", self.instance.kind)
        if self.cleaned_data["rehearses"] and kind != Organisation.Kind.PROVIDER:
            raise forms.ValidationError("Only a provider can rehearse.")
        return bool(self.cleaned_data["rehearses"])


@admin.register(Organisation)
class OrganisationAdmin(RecordedAdmin):
    group = PEOPLE
    about = "Providers, the operator, independent firms and distribution companies, and who belongs to each."
    form = OrganisationForm
    list_display = ["name", "kind", "members"]
    list_filter = ["kind"]
    search_fields = ["name"]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        """Its members' roles rest on its kind."""
        return ["kind", "members"] if obj else []

    def members(self, organisation: Organisation) -> str:
        return format_html('<a href="{}">Invite and remove</a>', reverse("accounts:members", args=[organisation.pk]))

    def response_add(self, request: HttpRequest, obj: Any, post_url_continue: Any = None) -> HttpResponse:
        """The next step for a new organization is to invite its first member."""
        return redirect("accounts:members", obj.pk)


class PersonForm(forms.ModelForm):
    new_password = forms.CharField(
        required=False,
        strip=False,
        widget=forms.PasswordInput(attrs={"autocomplete": "new-password"}),
        validators=[validate_password],
        help_text="Leave this empty to let them choose their own, through “Forgot your password?”.",
    )

    class Meta:
        model = User
        fields = ["name", "email", "title", "is_active"]

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        if self.instance.pk:
            # A signature must be the officer's own, so nobody else can set the password of an account in use.
            self.fields["new_password"].disabled = self.instance.last_login is not None

    def save(self, commit: bool = True) -> User:
        if password := self.cleaned_data["new_password"]:
            self.instance.set_password(password)
        elif not self.instance.pk:
            self.instance.set_unusable_password()
        return super().save(commit)


@admin.register(User)
class PersonAdmin(RecordedAdmin):
    group = PEOPLE
    about = "Every account, with its roles. Switch one off, or help somebody who is locked out."
    form = PersonForm
    inlines = [MembershipInline]
    list_display = ["name", "email", "roles", "is_active"]
    list_filter = ["memberships__role", "is_active"]
    search_fields = ["name", "email"]
    actions = ["remove_authenticator", "unlink"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[User]:
        return super().get_queryset(request).prefetch_related("memberships__organisation")

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        """The history names people, so they are switched off and never deleted."""
        return False

    def roles(self, user: User) -> str:
        return "; ".join(f"{held.get_role_display()} at {held.organisation}" for held in user.memberships.all())

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        if change and "email" in form.changed_data:
            # The old address must stop being a way in, and its owner must hear that the new one is.
            EmailAddress.objects.filter(user=obj).delete()
            SocialAccount.objects.filter(user=obj).delete()
            body = f"{request.user} has changed it to {obj.email}. If you did not ask for this, say so at once."
            send_later(form.initial["email"], "The email address of your account has changed", body)

    @admin.action(description="Remove their authenticator and recovery codes")
    def remove_authenticator(self, request: HttpRequest, people: QuerySet[User]) -> None:
        for person in people:
            with refusal_as_message(request):
                remove_codes(person, by=signed_in(request))
                self.message_user(request, f"{person} now has no authenticator.")

    @admin.action(description="Unlink them from single sign-on")
    def unlink(self, request: HttpRequest, people: QuerySet[User]) -> None:
        for person in people:
            if SocialAccount.objects.filter(user=person).delete()[0]:
                record(SET_UP, "user.unlinked", f"Unlinked {person} from single sign-on", by=signed_in(request))
        self.message_user(request, "They are linked again, by their email address, when they next use it.")


@admin.register(Application)
class ApplicationAdmin(ReadOnlyAdmin):
    group = PEOPLE
    about = "Organizations that have asked to join."
    list_display = ["name", "kind", "email", "state"]
    list_filter = ["state"]
    search_fields = ["name", "email"]

    def change_view(self, request: HttpRequest, object_id: str, *arguments: Any, **options: Any) -> HttpResponse:
        return redirect(get_object_or_404(Application, pk=object_id if object_id.isdecimal() else None))


@admin.register(CodeRequirement)
class CodeRequirementAdmin(RecordedAdmin):
    group = PEOPLE
    about = "Whoever holds one of these roles signs in with a code from their phone as well."

    def consequences(self, row: CodeRequirement, *, removed: bool) -> Iterator[Consequence]:
        people = User.objects.filter(is_active=True, memberships__role=row.role).distinct()
        for person in () if removed else people:
            if not has_codes(person):
                yield Consequence(
                    str(person), "Can use neither the portal nor a token until they set up an authenticator."
                )

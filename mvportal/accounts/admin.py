from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.auth.password_validation import validate_password
from django.db.models import QuerySet
from django.http import HttpRequest

from mvportal.accounts.models import Membership, Organisation, User
from mvportal.fields import programme_choices
from mvportal.setup.recorded import RecordedAdmin


class MembershipInline(admin.TabularInline):
    model = Membership
    extra = 1
    autocomplete_fields = ["user", "organisation"]


class OrganisationForm(forms.ModelForm):
    programmes = forms.MultipleChoiceField(
        choices=programme_choices,
        widget=forms.CheckboxSelectMultiple,
        required=False,
        help_text="The programmes that it files in, runs or reviews.",
    )

    class Meta:
        model = Organisation
        fields = ["name", "kind", "programmes", "address"]


@admin.register(Organisation)
class OrganisationAdmin(RecordedAdmin):
    form = OrganisationForm
    inlines = [MembershipInline]
    list_display = ["name", "kind"]
    list_filter = ["kind"]
    search_fields = ["name"]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        """Its members' roles rest on its kind."""
        return ["kind"] if obj else []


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
    form = PersonForm
    inlines = [MembershipInline]
    list_display = ["name", "email", "roles", "is_active"]
    list_filter = ["memberships__role", "is_active"]
    search_fields = ["name", "email"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[User]:
        return super().get_queryset(request).prefetch_related("memberships__organisation")

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        """The history names people, so they are switched off and never deleted."""
        return False

    def roles(self, user: User) -> str:
        return "; ".join(f"{held.get_role_display()} at {held.organisation}" for held in user.memberships.all())

from typing import Any

from allauth.account import forms as allauth_forms
from allauth.mfa.base.forms import AuthenticateForm, ReauthenticateForm
from allauth.mfa.totp.forms import ActivateTOTPForm
from django import forms
from django.contrib.auth.password_validation import password_validators_help_texts

from mvportal.accounts.joining import applications
from mvportal.accounts.models import Role, User
from mvportal.accounts.single_sign_on import provider_name
from mvportal.fields import programme_choices
from mvportal.web.forms import TextField


class _Reworded(forms.Form):
    """One of allauth's forms with the portal's labels, and no placeholders that repeat them."""

    _LABELS = {
        "login": "Email address",
        "email": "Email address",
        "oldpassword": "Current password",
        "password1": "New password",
        "password2": "New password again",
    }

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        for name, field in self.fields.items():
            field.label = self._LABELS.get(name, field.label)
            field.widget.attrs.pop("placeholder", None)
        if "code" in self.fields:
            self.fields["code"].widget.attrs |= {"inputmode": "numeric", "class": "short"}
        if "password1" in self.fields:
            self.fields["password1"].help_text = " ".join(password_validators_help_texts())


class SignInForm(_Reworded, allauth_forms.LoginForm):
    pass


class ConfirmPasswordForm(_Reworded, allauth_forms.ReauthenticateForm):
    pass


class ChangePasswordForm(_Reworded, allauth_forms.ChangePasswordForm):
    pass


class ResetPasswordForm(_Reworded, allauth_forms.ResetPasswordForm):
    pass


class ChoosePasswordForm(_Reworded, allauth_forms.ResetPasswordKeyForm):
    pass


class CodeForm(_Reworded, AuthenticateForm):
    pass


class ConfirmCodeForm(_Reworded, ReauthenticateForm):
    pass


class FirstCodeForm(_Reworded, ActivateTOTPForm):
    pass


class DetailsForm(forms.ModelForm):
    class Meta:
        model = User
        fields = ["name", "title"]


class ApplicationForm(forms.Form):
    name = forms.CharField(label="Organization’s legal name", max_length=200)
    kind = forms.ChoiceField(
        label="What is it?", choices=[(kind.value, kind.label) for kind in applications.KINDS], widget=forms.RadioSelect
    )
    programmes = forms.MultipleChoiceField(choices=programme_choices, widget=forms.CheckboxSelectMultiple)
    address = TextField(label="Postal address", rows=3, max_length=1000)
    contact_name = forms.CharField(label="Your name", max_length=200)
    email = forms.EmailField(label="Your email address", max_length=254, help_text="The invitation will go here.")


def _role_field(roles: list[Role], label: str) -> forms.ChoiceField:
    choices = [(role.value, role.label) for role in roles]
    return forms.ChoiceField(label=label, choices=choices, initial=roles[0], widget=forms.RadioSelect)


class InvitationForm(forms.Form):
    email = forms.EmailField(label="Email address", max_length=254)

    def __init__(self, roles: list[Role], **options: Any) -> None:
        super().__init__(**options)
        self.fields["role"] = _role_field(roles, "Role")
        self.fields["manages_members"] = forms.BooleanField(label="They may invite and remove members", required=False)


class AnswerForm(forms.Form):
    """An administrator's answer to an application."""

    answer = forms.ChoiceField(choices=[("accept", "Accept"), ("decline", "Decline")], widget=forms.RadioSelect)
    reason = TextField(
        rows=3, required=False, help_text="This is mailed to the applicant. If you leave it empty, nothing is sent."
    )

    def __init__(self, roles: list[Role], **options: Any) -> None:
        super().__init__(**options)
        self.fields["role"] = _role_field(roles, "The applicant’s role")
        self.fields["role"].required = False
        for name, answer in (("role", "accept"), ("reason", "decline")):
            self.fields[name].shown_when = {"answer": [answer]}  # type: ignore[attr-defined]


class NewcomerForm(forms.Form):
    name = forms.CharField(label="Your full name", max_length=200)
    title = forms.CharField(label="Your job title (optional)", max_length=200, required=False)
    password = forms.CharField(
        label="Choose a password", strip=False, widget=forms.PasswordInput(attrs={"autocomplete": "new-password"})
    )

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        password = self.fields["password"]
        password.help_text = " ".join(password_validators_help_texts())
        if provider := provider_name():
            password.required = False
            password.help_text += f" Leave it empty if you will sign in with {provider}."
